//! One generation of annealing or of crossover, split into tasks. The tasks and their results are
//! the same on any number of threads.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rand::{Rng, SeedableRng};

use super::context::{Effort, SearchContext};
use super::individual::Individual;
use super::operators::eax::Eax;
use super::operators::k_opt::k_opt;
use super::operators::lin_kernighan::{GiantTour, lin_kernighan};
use super::operators::route_swap::swap_routes;
use super::operators::ruin_recreate::ruin_and_recreate;
use super::operators::tightening::{PartialSolution, tighten};
use super::routes::Routes;
use super::statistics::{Operator, Statistics};
use super::strategy::POLISHING;
use super::tuning::generation as tuning;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::Node;
use crate::algorithms::random::{Draws, shuffle};
use crate::algorithms::{Parallel, Random};

/// The result of one task, or the sum of several.
#[derive(Default)]
pub struct TaskResult {
    pub effort: Effort,
    /// Solutions met on the way that beat the incumbent.
    pub improvements: Vec<Routes>,
}

pub struct Generation<'a> {
    pub context: SearchContext<'a>,
    /// What is left of the search's budget. The tasks share it evenly.
    pub max_evaluations: u64,
    pub parallel: Parallel<'a>,
    pub random: &'a mut Random,
}

impl Generation<'_> {
    /// Anneals the population, or as much of it as fits a generation. A large individual that is
    /// alone is split to make several tasks. With `keep_whole`, ruin and recreate sees all of it.
    pub fn anneal(&mut self, population: &mut [Individual], keep_whole: bool) -> TaskResult {
        let SearchContext { data, cost, .. } = self.context;
        let (stops, is_large) = (data.stops as u64, data.stops >= 2 * tuning::REGION_STOPS);
        let least = (stops * tuning::MIN_TASK_WORK_PER_STOP).min(tuning::MAX_LARGE_WORK);
        let in_all = (stops * tuning::WORK_PER_STOP).min(tuning::MAX_WORK);
        let work = (in_all / population.len() as u64).max(least);
        if let [individual] = population
            && is_large
        {
            let pays = cost.weights.is_total_only() || data.stops >= tuning::HUGE_STOPS;
            if pays && !is_off("lin-kernighan") && data.symmetric && cost.weights.is_monotone() {
                return self.shorten(individual, keep_whole);
            }
            if !keep_whole && !is_off("regions") {
                let k_opt_work = (work as f64 * self.context.k_opt_share) as u64;
                return self.anneal_in_regions(individual, k_opt_work, work - k_opt_work);
            }
        }
        // The individuals take turns.
        let count = ((tuning::MAX_LARGE_WORK / work) as usize).min(population.len());
        let k_opt_work = (work as f64 * self.context.k_opt_share) as u64;
        let result = self.anneal_whole(&mut population[..count], k_opt_work, work - k_opt_work);
        population.rotate_left(count);
        result
    }

    /// Gives most of the work to Lin-Kernighan. The annealing that follows moves stops between
    /// routes, and changes the edges at the depots.
    fn shorten(&mut self, individual: &mut Individual, keep_whole: bool) -> TaskResult {
        let SearchContext { data, cost, .. } = self.context;
        let work =
            (data.stops as u64 * tuning::LIN_KERNIGHAN_WORK_PER_STOP).min(tuning::MAX_LARGE_WORK);
        let share = |share: f64| (work as f64 * share) as u64;
        let k_opt_work = share(tuning::K_OPT_SHARE_BESIDE_WINDOWS);
        let ruin_work = share(if cost.weights.is_total_only() {
            tuning::RUIN_SHARE_BESIDE_WINDOWS_TOTAL_ONLY
        } else {
            tuning::RUIN_SHARE_BESIDE_WINDOWS
        });
        // Heat would undo what Lin-Kernighan has gained.
        self.context.temperature = self.context.temperature.min(POLISHING * data.scale);
        let effort = self.search_windows(individual, work - k_opt_work - ruin_work);
        self.max_evaluations -= effort.evaluations;
        let mut result = if keep_whole || cost.weights.is_total_only() {
            self.anneal_whole(std::slice::from_mut(individual), k_opt_work, ruin_work)
        } else {
            self.anneal_in_regions(individual, k_opt_work, ruin_work)
        };
        result.effort += effort;
        result
    }

    /// Runs Lin-Kernighan on some windows of one individual, each as a task.
    fn search_windows(&mut self, individual: &mut Individual, work: u64) -> Effort {
        let (data, weights) = (self.context.data, self.context.cost.weights);
        let routes = &mut individual.routes;
        let across_routes = data.is_plain() && weights.is_total_only() && !weights.is_capped();
        let giant = GiantTour::new(data, routes);
        let per_stop = tuning::WINDOW_WORK_PER_STOP;
        let stops = (work / per_stop) as usize;
        let mut windows = giant.windows(data, routes, stops, across_routes, self.random);
        if windows.is_empty() {
            return Effort::default();
        }
        // With the small ones last, the threads finish together.
        windows.sort_by_key(|window| std::cmp::Reverse(window.len()));
        let mut changes = vec![Vec::new(); windows.len()];
        let tasks = windows.iter().zip(&mut changes);
        let result = self.run_tasks(tasks, |(window, changes), evaluations, random| {
            let limit = Effort { evaluations, work: window.len() as u64 * per_stop };
            let effort;
            (effort, *changes) = lin_kernighan(data, &giant, window, limit, random);
            TaskResult { effort, ..TaskResult::default() }
        });
        let (before, statistics) = (routes.measure(data).total, &mut individual.statistics);
        statistics.spend(Operator::LinKernighan, windows.len() as u64, result.effort.work);
        let counts = statistics.of(Operator::LinKernighan);
        counts.improved += changes.iter().filter(|changes| !changes.is_empty()).count() as u64;
        giant.rewire(data, routes, changes.into_iter().flatten());
        counts.gain += (before - routes.measure(data).total).max(0.0);
        result.effort
    }

    /// Anneals each individual as a task: by route swaps and k-opt, then by ruin and recreate.
    fn anneal_whole(
        &mut self,
        population: &mut [Individual],
        k_opt_work: u64,
        ruin_work: u64,
    ) -> TaskResult {
        let context = self.context;
        self.run_tasks(population.iter_mut(), |individual, most, random| {
            let mut effort = exchange_edges(&context, individual, most, k_opt_work, random);
            let everything = 0..context.data.nodes() as Node;
            let limit = Effort { evaluations: most - effort.evaluations, work: ruin_work };
            let (more, improvement) =
                ruin_and_recreate(&context, individual, everything, limit, random);
            individual.routes.recompute(context.data);
            effort += more;
            TaskResult { effort, improvements: improvement.into_iter().collect() }
        })
    }

    /// Anneals one individual by route swaps and k-opt, then by ruin and recreate in regions.
    fn anneal_in_regions(
        &mut self,
        individual: &mut Individual,
        k_opt_work: u64,
        ruin_work: u64,
    ) -> TaskResult {
        let (context, stops) = (self.context, self.context.data.stops);
        let most = (tuning::MAX_COPIED_STOPS / stops).clamp(2, tuning::MAX_REGIONS);
        let regions = (stops / tuning::REGION_STOPS).min(most);
        let effort =
            exchange_edges(&context, individual, self.max_evaluations, k_opt_work, self.random);
        self.max_evaluations -= effort.evaluations;
        let mut result = self.ruin_regions(individual, regions, ruin_work);
        result.effort += effort;
        result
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
        let original = Individual { statistics: Statistics::default(), ..individual.clone() };
        let mut rest = &mut individual.routes.links[..];
        let mut outcomes = vec![(original.multipliers.clone(), original.statistics); regions];
        let parts = outcomes.iter_mut().enumerate().filter_map(|(index, outcome)| {
            let region: Range<usize> = border(index)..border(index + 1);
            Some((rest.split_off_mut(..region.len())?, region, outcome))
        });
        let result = self.run_tasks(parts, |(links, region, outcome), evaluations, random| {
            let (mut copy, nodes) = (original.clone(), region.start as Node..region.end as Node);
            let (effort, _) = ruin_and_recreate(
                &context,
                &mut copy,
                nodes,
                Effort { evaluations, work: work_limit / regions as u64 },
                random,
            );
            links.copy_from_slice(&copy.routes.links[region]);
            *outcome = (copy.multipliers, copy.statistics);
            TaskResult { effort, ..TaskResult::default() }
        });
        outcomes.iter().for_each(|(_, more)| individual.statistics.add(*more));
        individual.multipliers = outcomes.swap_remove(0).0;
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
            pairs.for_each(|[one, other]| eax.recombine([one, other], max_cycles, random));
            TaskResult { effort: eax.effort(), improvements: Vec::new() }
        })
    }

    /// Tightens a partial solution, as one task.
    pub fn tighten(&mut self, partial: &mut PartialSolution) -> TaskResult {
        let work = self.context.data.stops as u64 * tuning::WORK_PER_STOP;
        let limit = Effort { evaluations: self.max_evaluations, work };
        let (effort, best) = tighten(&self.context, partial, limit, self.random);
        TaskResult { effort, improvements: best.into_iter().collect() }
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
            all
        })
    }
}

/// Route swaps and then k-opt, which leave some of the `most` evaluations for ruin and recreate.
fn exchange_edges(
    context: &SearchContext,
    individual: &mut Individual,
    most: u64,
    work: u64,
    random: &mut Random,
) -> Effort {
    let evaluations = most - most / tuning::RUIN_EVALUATION_DIVISOR;
    let swap_limit = Effort { evaluations, work: work / tuning::ROUTE_SWAP_DIVISOR };
    let mut effort = swap_routes(context, individual, swap_limit, random);
    let limit = Effort { evaluations: evaluations - effort.evaluations, work };
    effort += k_opt(context, individual, limit, random);
    effort
}
