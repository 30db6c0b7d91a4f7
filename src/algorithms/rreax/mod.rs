//! Ruin and recreate with edge assembly crossover (EAX): the strongest algorithm, which `solve`
//! uses. It is a memetic algorithm whose local search is simulated annealing.
//!
//! From the outside in:
//!
//! 1. The [`scheduler`] divides the budget into restarts, and chooses a [`strategy`] for each.
//! 2. A [`restart`] has four phases. It anneals several first solutions, builds a population from
//!    the best of them, recombines that population, and anneals the best individuals once more. As
//!    it goes on, it sets the population's size, the temperature and the cost's smoothing. Stops
//!    that coincide are merged in those phases, and a fifth refines the result with all stops.
//!    On a small problem the fifth may tighten it instead.
//! 3. A [`generation`] is a few milliseconds of one phase, split into tasks for the threads. All
//!    its tasks share one [`context`].
//! 4. A task applies [`operators`] to an [`individual`] or a few: k-opt and then ruin and recreate
//!    to anneal, or EAX to recombine.
//! 5. The operators judge moves by the [`cost_evaluator`], a smoothed form of the objective's
//!    [`weights`] with penalties for the fleet's [`limits`]. The archive, which holds the result,
//!    judges solutions by their true fitness.
//!
//! [`routes`] holds a solution in the form that the
//! operators change, and [`tuning`] the operators' constants, with the units *scale* and *work*.
//!
//! This file keeps the population at the size that the restart asks for, and fits generations to
//! [`Algorithm::step`]. A step may allow fewer evaluations than a generation makes. So the first
//! step computes the whole generation, later ones only count its evaluations, and its solutions
//! reach the archive when the last is counted. The last generation of a budget in evaluations is cut
//! short to fit it.

mod context;
mod cost_evaluator;
mod generation;
mod individual;
mod limits;
mod operators;
mod restart;
mod routes;
mod scheduler;
mod statistics;
mod strategy;
#[cfg(test)]
mod tests;
mod tuning;
mod weights;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::random;
use super::{Algorithm, Diagnostics, Progress, Random, SearchInput, StepBudget, ensure};
use crate::algorithms::ablation::is_off;
use crate::algorithms::construction::{construct, construct_varied, order};
use crate::algorithms::problem_data::{Forms, Node, ProblemData};
use crate::problem::{Archive, Problem, Solution};
use context::{Effort, SearchContext};
use cost_evaluator::{CostEvaluator, CostSettings, Multipliers};
use generation::Generation;
use individual::Individual;
use operators::tightening::PartialSolution;
use restart::Phase;
use routes::Routes;
use scheduler::Scheduler;
use statistics::{Operator, Statistics};
use strategy::Strategy;
use tuning::generation::OFFERED_STOPS;
use weights::Weights;

pub struct Rreax {
    forms: Forms,
    population: Vec<Individual>,
    state: State,
}

#[derive(Clone, Serialize, Deserialize)]
struct State {
    random: Random,
    #[serde(rename = "agenda")]
    scheduler: Scheduler,
    /// The last generation's evaluations that no step has counted yet.
    #[serde(rename = "owed")]
    uncounted_evaluations: u32,
    /// The last generation's solutions, which go to the archive once those are counted.
    #[serde(rename = "found")]
    pending_solutions: Vec<Solution>,
    /// What the tightening phase works on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    partial_solution: Option<PartialSolution>,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    #[serde(flatten)]
    state: State,
    #[serde(rename = "members")]
    population: Vec<(Solution, Multipliers)>,
}

impl Rreax {
    pub fn start(
        &SearchInput { problem, given, .. }: &SearchInput,
        mut random: Random,
    ) -> (Self, Progress) {
        let forms = Forms::new(problem);
        let (scheduler, data) = (Scheduler::new(problem, &forms), forms.get(true));
        let routes = match given {
            Some(given) => Routes::of(data, given),
            None => Routes::new(
                data,
                construct(data, !scheduler.strategy(data).weights.is_total_only(), &mut random),
            ),
        };
        let first = given.cloned().unwrap_or_else(|| routes.to_solution(data));
        let progress = Progress::new(problem, first);
        let (uncounted_evaluations, pending_solutions, partial_solution) = Default::default();
        let state =
            State { random, scheduler, uncounted_evaluations, pending_solutions, partial_solution };
        let population = vec![Individual::new(data, routes)];
        (Self { forms, population, state }, progress)
    }

    pub fn restore(problem: &Problem, Saved { state, population }: Saved) -> Result<Self, String> {
        ensure(state.scheduler.is_valid(population.len()), "its schedule is out of range")?;
        let solutions = population.iter().map(|(solution, _)| solution);
        for solution in solutions.chain(&state.pending_solutions) {
            problem.validate(solution).map_err(|why| format!("an individual: {why}"))?;
        }
        let forms = Forms::new(problem);
        let data = forms.get(state.scheduler.restart.is_merged());
        let are_valid = population.iter().all(|(_, multipliers)| multipliers.are_valid(data));
        ensure(are_valid, "an individual's multipliers are out of range")?;
        let is_valid = state.partial_solution.as_ref().is_none_or(|partial| partial.is_valid(data));
        ensure(is_valid, "its partial solution is damaged")?;
        let individual = |(solution, multipliers)| {
            Individual::with_multipliers(Routes::of(data, &solution), multipliers)
        };
        let population = population.into_iter().map(individual).collect();
        let state = State { random: random::validated(state.random)?, ..state };
        Ok(Self { forms, population, state })
    }

    /// The form of the problem that the population has now.
    fn data(&self) -> &ProblemData {
        self.forms.get(self.state.scheduler.restart.is_merged())
    }

    fn incumbent(&self, archive: &Archive) -> Individual {
        let solution = &self.state.scheduler.incumbent(archive).solution;
        Individual::new(self.data(), Routes::of(self.data(), solution))
    }

    /// Keeps the `count` individuals of least cost, the best first.
    fn select_survivors(&mut self, count: usize, cost: CostSettings) {
        let data = self.forms.get(self.state.scheduler.restart.is_merged());
        let with_cost = |mut individual: Individual| {
            let Individual { routes, multipliers, .. } = &mut individual;
            (CostEvaluator::new(data, cost, routes, multipliers).cost, individual)
        };
        let mut ranked: Vec<_> = self.population.drain(..).map(with_cost).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.population.extend(ranked.into_iter().take(count).map(|(_, individual)| individual));
    }

    /// Adds individuals until there are `count`. After the multi-start phase, and where balance
    /// counts, each copies an existing one's assignment of stops to salesmen.
    fn grow_population(&mut self, count: usize, weights: Weights, phase: Phase) {
        let Self { forms, population, state } = self;
        let data = forms.get(state.scheduler.restart.is_merged());
        let (existing, random) = (population.len(), &mut state.random);
        let from_scratch = phase == Phase::MultiStart
            || weights.is_total_only()
            || existing == 0
            || is_off("inherited-areas");
        for index in existing..count {
            population.push(if from_scratch {
                let even = !weights.is_total_only();
                let routes = if even && index > 0 && !is_off("varied-sectors") {
                    construct_varied(data, random)
                } else {
                    construct(data, even, random)
                };
                Individual::new(data, Routes::new(data, routes))
            } else {
                let Individual { routes, multipliers, .. } = &population[index % existing];
                let mut groups = vec![Vec::new(); data.salesmen];
                (0..data.stops as Node).for_each(|x| groups[routes[x].route as usize].push(x));
                Individual::with_multipliers(
                    Routes::new(data, order(data, &groups, random)),
                    multipliers.clone(),
                )
            });
        }
    }

    /// Brings the population to the size that the restart asks for now.
    fn resize_population(&mut self, strategy: &Strategy, cost: CostSettings) {
        let restart = &self.state.scheduler.restart;
        match restart.population_size(strategy) {
            size if size < self.population.len() => self.select_survivors(size, cost),
            size => self.grow_population(size, cost.weights, restart.phase(strategy).0),
        }
    }

    /// Replaces the population by its first individual and the incumbent, each with all stops.
    fn begin_refining(&mut self, archive: &Archive) {
        self.population.truncate(1);
        for Individual { routes, .. } in &mut self.population {
            *routes = Routes::of(&self.forms.full, &routes.to_solution(self.forms.get(true)));
        }
        self.population.push(self.incumbent(archive));
    }

    fn run_generation(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) {
        let (scheduler, archive) = (&mut self.state.scheduler, &progress.archive);
        let was_merged = scheduler.restart.is_merged();
        if scheduler.advance(problem, &self.forms, archive, budget.share) {
            let is_warm_start = scheduler.is_warm_start();
            self.state.partial_solution = None;
            self.population = Vec::from_iter(is_warm_start.then(|| self.incumbent(archive)));
        } else if was_merged && !scheduler.restart.is_merged() {
            self.begin_refining(archive);
        }
        let Scheduler { restart, goal, .. } = self.state.scheduler.clone();
        let strategy = self.state.scheduler.strategy(self.data());
        let Strategy { weights, k_opt_share, .. } = strategy;
        let temperature = restart.temperature(self.data(), &strategy);
        let smoothing = restart.smoothing(self.data(), &strategy);
        let cost = CostSettings { weights, smoothing, is_strict: restart.is_strict(&strategy) };
        self.resize_population(&strategy, cost);

        let Self { forms, population, state } = self;
        let data = forms.get(state.scheduler.restart.is_merged());
        let State { random, scheduler, uncounted_evaluations, pending_solutions, partial_solution } =
            state;
        let incumbent_fitness = goal.fitness(&scheduler.incumbent(archive).lengths);
        let context =
            SearchContext { data, goal, cost, temperature, k_opt_share, incumbent_fitness };
        let mut generation = Generation {
            context,
            max_evaluations: budget.evaluations_left,
            parallel: budget.parallel,
            random,
        };
        let (phase, mut statistics) = (restart.phase(&strategy).0, Statistics::default());
        let mut result = match phase {
            Phase::Crossover => {
                generation.recombine(population, restart.max_cycles(data, &strategy))
            }
            Phase::Tightening => generation.tighten(
                partial_solution
                    .get_or_insert_with(|| PartialSolution::of(data, &population[0].routes)),
            ),
            _ => generation
                .anneal(population, matches!(phase, Phase::FinalAnnealing | Phase::Refine)),
        };
        let Effort { evaluations, work } = result.effort;
        scheduler.record_work(budget.share, work);
        population.iter_mut().for_each(|one| statistics.add(std::mem::take(&mut one.statistics)));
        if phase == Phase::Crossover {
            statistics.spend(Operator::Crossover, evaluations, work);
        } else if phase == Phase::Tightening {
            statistics.spend(Operator::Tightening, evaluations, work);
            let reached = result.improvements.iter().map(|x| goal.fitness(&x.measure(data)).value);
            reached.for_each(|x| {
                statistics.of(Operator::Tightening).credit(incumbent_fitness.value - x)
            });
        }
        let (diagnostics, generations) = (&mut progress.diagnostics, progress.generations);
        statistics.report(diagnostics);
        (diagnostics.restart, diagnostics.cooled) =
            (Some(scheduler.restart_number()), Some(restart.progress));
        diagnostics.phase = Some(<&str>::from(phase).into());
        if Diagnostics::is_due(generations, 4) {
            let member = |nth: usize| population[nth].routes.to_solution(data);
            diagnostics.measure_diversity(problem, generations, population.len(), member);
        }

        result.improvements.extend(population.iter_mut().filter_map(|one| one.best_met.take()));
        let current = population.iter().map(|individual| &individual.routes);
        let candidates = result.improvements.iter().chain(current);
        let mut wanted: Vec<_> =
            candidates.filter(|routes| archive.wants(problem, &routes.measure(data))).collect();
        wanted.sort_by_cached_key(|routes| {
            let fitness = goal.fitness(&routes.measure(data));
            [fitness.violation, fitness.value, fitness.tie].map(f64::to_bits)
        });
        *pending_solutions = wanted
            .iter()
            .take(OFFERED_STOPS.div_ceil(data.stops))
            .map(|routes| routes.to_solution(data))
            .collect();
        *uncounted_evaluations = result.effort.evaluations.clamp(1, u32::MAX.into()) as u32;
        progress.temperature = Some(temperature);
    }
}

impl Algorithm for Rreax {
    fn step(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) {
        if self.state.uncounted_evaluations == 0 {
            self.run_generation(problem, progress, budget);
        }
        let counted = budget.evaluations.min(self.state.uncounted_evaluations.into());
        self.state.uncounted_evaluations -= counted as u32;
        progress.count_evaluations(counted);
        if self.state.uncounted_evaluations == 0 {
            for solution in self.state.pending_solutions.drain(..) {
                progress.archive.offer(problem, &solution);
            }
            let fitness =
                |one: &Individual| problem.goal.fitness(&one.routes.measure(self.data())).value;
            let sum: f64 = self.population.iter().map(fitness).sum();
            progress.count_generation(sum / self.population.len() as f64);
        }
    }

    fn has_pending_results(&self) -> bool {
        self.state.uncounted_evaluations > 0
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        let saved =
            |one: &Individual| (one.routes.to_solution(self.data()), one.multipliers.clone());
        to_raw_value(&Saved {
            state: self.state.clone(),
            population: self.population.iter().map(saved).collect(),
        })
    }
}
