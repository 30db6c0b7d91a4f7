//! One generation of annealing or of crossover, split into tasks. The tasks and their results are
//! the same on any number of threads.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rand::{Rng, SeedableRng};

use super::context::{Effort, SearchContext};
use super::individual::Individual;
use super::operators::eax::Eax;
use super::operators::k_opt::k_opt;
use super::operators::route_swap::swap_routes;
use super::operators::ruin_recreate::ruin_and_recreate;
use super::problem_data::Node;
use super::routes::Routes;
use super::tuning::generation as tuning;
use crate::algorithms::random::{Draws, shuffle};
use crate::algorithms::{Parallel, Random};

/// The result of one task, or the sum of several.
#[derive(Default)]
pub struct TaskResult {
    pub effort: Effort,
    /// Solutions met on the way that beat the incumbent.
    pub improvements: Vec<Routes>,
    /// The AB-cycles that crossover applied.
    pub cycles_applied: usize,
}

pub struct Generation<'a> {
    pub context: SearchContext<'a>,
    /// What is left of the search's budget. The tasks share it evenly.
    pub max_evaluations: u64,
    pub parallel: Parallel<'a>,
    pub random: &'a mut Random,
}

impl Generation<'_> {
    /// The work for each of `tasks` tasks of annealing.
    fn work_limit(&self, tasks: usize) -> u64 {
        let stops = self.context.data.stops as u64;
        let in_all = (stops * tuning::WORK_PER_STOP).min(tuning::MAX_WORK);
        (in_all / tasks as u64).max(stops * tuning::MIN_TASK_WORK_PER_STOP)
    }

    /// Anneals each individual by route swaps, k-opt and then ruin and recreate. A large individual
    /// that is alone is split into regions to make several tasks, unless `keep_whole` is set.
    pub fn anneal(&mut self, population: &mut [Individual], keep_whole: bool) -> TaskResult {
        let (context, work_limit) = (self.context, self.work_limit(population.len()));
        let k_opt_work = (work_limit as f64 * tuning::K_OPT_SHARE) as u64;
        let k_opt_limit = |most: u64| Effort {
            evaluations: most - most / tuning::RUIN_EVALUATION_DIVISOR,
            work: k_opt_work,
        };
        let exchange_edges = |individual: &mut Individual, most: u64, random: &mut Random| {
            let Effort { evaluations, work } = k_opt_limit(most);
            let swap_limit = Effort { evaluations, work: work / tuning::ROUTE_SWAP_DIVISOR };
            let mut effort = swap_routes(&context, individual, swap_limit, random);
            effort += k_opt(
                &context,
                individual,
                Effort { evaluations: evaluations - effort.evaluations, work },
                random,
            );
            effort
        };
        let regions = (context.data.stops / tuning::REGION_STOPS).min(tuning::MAX_REGIONS);
        if let [individual] = population
            && regions > 1
            && !keep_whole
        {
            let effort = exchange_edges(individual, self.max_evaluations, self.random);
            self.max_evaluations -= effort.evaluations;
            let mut result = self.ruin_regions(individual, regions, work_limit - k_opt_work);
            result.effort += effort;
            return result;
        }
        self.run_tasks(population.iter_mut(), |individual, most, random| {
            let mut effort = exchange_edges(individual, most, random);
            let everything = 0..context.data.nodes() as Node;
            let (more, improvement) = ruin_and_recreate(
                &context,
                individual,
                everything,
                Effort { evaluations: most - effort.evaluations, work: work_limit - k_opt_work },
                random,
            );
            individual.routes.recompute(context.data);
            effort += more;
            TaskResult {
                effort,
                improvements: improvement.into_iter().collect(),
                cycles_applied: 0,
            }
        })
    }

    /// Runs ruin and recreate on each region of one individual, as a task of its own. A region is a
    /// range of nodes, which is a compact area since they follow a Hilbert curve. Each task works
    /// on a copy, changes only edges within its region, and writes that region back. Only the first
    /// region's multipliers are kept.
    fn ruin_regions(
        &mut self,
        individual: &mut Individual,
        regions: usize,
        work_limit: u64,
    ) -> TaskResult {
        let (context, stops) = (self.context.without_improvements(), self.context.data.stops);
        // The borders move at random, so that no edge is always on one.
        let shift = Draws::new(self.random).below(stops / regions / 2);
        let border = |index: usize| match index {
            0 => 0,
            _ if index == regions => stops,
            _ => index * stops / regions + shift - stops / regions / 4,
        };
        let original = individual.clone();
        let mut rest = &mut individual.routes.links[..];
        let mut region_multipliers = vec![original.multipliers.clone(); regions];
        let parts = region_multipliers.iter_mut().enumerate().filter_map(|(index, multipliers)| {
            let region: Range<usize> = border(index)..border(index + 1);
            Some((rest.split_off_mut(..region.len())?, region, multipliers))
        });
        let result = self.run_tasks(parts, |(links, region, multipliers), evaluations, random| {
            let (mut copy, nodes) = (original.clone(), region.start as Node..region.end as Node);
            let (effort, _) = ruin_and_recreate(
                &context,
                &mut copy,
                nodes,
                Effort { evaluations, work: work_limit / regions as u64 },
                random,
            );
            links.copy_from_slice(&copy.routes.links[region]);
            *multipliers = copy.multipliers;
            TaskResult { effort, ..TaskResult::default() }
        });
        individual.multipliers = region_multipliers.swap_remove(0);
        individual.routes.recompute(context.data);
        result
    }

    /// Recombines random pairs. Each parent takes up to `max_cycles` AB-cycles from the other.
    pub fn recombine(&mut self, population: &mut [Individual], max_cycles: usize) -> TaskResult {
        shuffle(population, self.random);
        let context = self.context;
        self.run_tasks(population.chunks_mut(tuning::CROSSOVER_GROUP), |group, most, random| {
            let mut eax = Eax::new(&context, most);
            let pairs = group.as_chunks_mut().0.iter_mut();
            let cycles_applied =
                pairs.map(|[one, other]| eax.recombine([one, other], max_cycles, random)).sum();
            TaskResult { effort: eax.effort(), improvements: Vec::new(), cycles_applied }
        })
    }

    /// Gives each task its own evaluation limit and random generator, and gathers the results in
    /// the tasks' order, so that it does not matter which thread runs which.
    fn run_tasks<T: Send>(
        &mut self,
        tasks: impl Iterator<Item = T>,
        work: impl Fn(T, u64, &mut Random) -> TaskResult + Sync,
    ) -> TaskResult {
        let tasks: Vec<_> =
            tasks.map(|task| (task, Random::seed_from_u64(self.random.next_u64()))).collect();
        let mut results: Vec<_> = tasks.iter().map(|_| TaskResult::default()).collect();
        let count = tasks.len();
        let queue = Mutex::new(tasks.into_iter().zip(&mut results).zip(0..));
        let (each, rest) =
            (self.max_evaluations / count as u64, self.max_evaluations % count as u64);
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        (self.parallel)(count, &|| {
            while let Some((((task, mut random), result), nth)) = next() {
                *result = work(task, each + u64::from(nth < rest), &mut random);
            }
        });
        drop(queue);
        results.into_iter().fold(TaskResult::default(), |mut all, one| {
            all.effort += one.effort;
            all.improvements.extend(one.improvements);
            TaskResult { cycles_applied: all.cycles_applied + one.cycles_applied, ..all }
        })
    }
}
