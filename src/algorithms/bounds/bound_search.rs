//! Raises a lower bound step by step.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Waker};

use super::branching;
use super::costs::{Costs, Sum};
use super::fleet;
use super::longest::{self, DepotPaths};
use super::progress::Progress;
use super::relaxation::Relaxation;
use crate::problem::{Measured, Objective, Problem, Solution};

/// Every bound takes passes over all pairs of cities, which at this size last seconds.
const MAX_CITIES: usize = 20_000;
/// The most cities for branch and bound, unasked and for a proof: where the fitness is the total,
/// and where it is not.
const MAX_BRANCHED_TOTAL: [usize; 2] = [50, 1_500];
const MAX_BRANCHED_OTHER: [usize; 2] = [12, 30];
/// The ascent on the total ends after two rounds that gain less than this share, or at this many
/// steps in a round.
const LEAST_GAIN: f64 = 5e-5;
const MAX_STEPS: usize = 20_000;
const FIRST_STEPS: usize = 100;

pub struct BoundSearch {
    progress: Arc<Progress>,
    /// `None` once it has finished.
    computation: Option<Pin<Box<dyn Future<Output = ()> + Send + Sync>>>,
}

impl BoundSearch {
    /// Takes no time. With `is_proof` it goes on to branch and bound at any size that it can.
    pub fn new(problem: &Problem, is_proof: bool) -> Self {
        let progress = Arc::<Progress>::default();
        let (problem, shared) = (problem.clone(), Arc::clone(&progress));
        let computation = Box::pin(async move { compute(&problem, &shared, is_proof).await });
        Self { progress, computation: Some(computation) }
    }

    /// Works for a few milliseconds, and returns that work in units of about one distance lookup.
    /// Without a feasible `incumbent`, the steps depend on the problem alone.
    pub fn step(&mut self, problem: &Problem, incumbent: Option<&Measured>) -> u64 {
        let Some(computation) = &mut self.computation else { return 1 };
        if let Some(incumbent) = incumbent.filter(|best| best.lengths.is_feasible()) {
            self.progress.improve(problem.goal.fitness(&incumbent.lengths).value);
        }
        let has_ended =
            computation.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready();
        let mut state = self.progress.state();
        // It solves a relaxation, which may have other cities and has no limits.
        state.solution.take_if(|solution| {
            problem.validate(solution).is_err() || !problem.measure(solution).is_feasible()
        });
        let bounds = state.upper_bound.zip(state.lower_bound);
        if has_ended || bounds.is_some_and(|(upper, lower)| upper <= lower) {
            self.computation = None;
        }
        std::mem::take(&mut state.work).max(1)
    }

    /// No solution has a lower fitness. It never falls.
    pub fn lower_bound(&self) -> Option<f64> {
        self.progress.state().lower_bound
    }

    /// Whether more steps would change nothing.
    pub fn is_finished(&self) -> bool {
        self.computation.is_none()
    }

    /// The best solution that it has met since the last call, if that is feasible.
    pub fn take_solution(&mut self) -> Option<Solution> {
        self.progress.state().solution.take()
    }
}

async fn compute(problem: &Problem, progress: &Progress, is_proof: bool) {
    if let Some(bound) = problem.lower_bound() {
        progress.raise(bound);
    }
    if problem.goal.objective != Objective::Amplitude
        && problem.cities() <= MAX_CITIES
        && let Some(plain) = fleet::relax(problem, progress).await
    {
        bound_plain(&plain, progress, is_proof).await;
    }
}

async fn bound_plain(problem: &Problem, progress: &Progress, is_proof: bool) {
    let (objective, salesmen) = (problem.goal.objective, problem.salesmen);
    let is_total = objective == Objective::Total
        || salesmen == 1
        || (objective != Objective::Longest && problem.goal.weight == 0.0);
    let costs = &Costs::new(problem, progress).await;
    let report = |total: Sum, longest: f64| {
        progress.raise(match is_total {
            true => costs.length(total, 1),
            false => fitness_bound(costs, total, longest),
        });
    };

    let (mut whole, mut total) = Relaxation::new(costs, progress).await;
    report(total, 0.0);
    whole.add_neighbours().await;
    // Under `longest` the total only gives the penalties a start.
    let max_steps = match objective {
        _ if is_total => MAX_STEPS,
        Objective::Longest => FIRST_STEPS,
        _ => 4 * FIRST_STEPS,
    };
    total = ascend_in_rounds(&mut whole, total, max_steps, |sum| report(sum, 0.0)).await;

    let sizes = if is_total { MAX_BRANCHED_TOTAL } else { MAX_BRANCHED_OTHER };
    let mut root = None;
    if problem.cities() <= sizes[usize::from(is_proof)] {
        let bound = whole.verify().await;
        root = Some((whole.forest.clone(), (whole.multipliers.clone(), bound)));
    }
    if !is_total {
        let paths = DepotPaths::new(costs, progress).await;
        let farthest = costs.length(paths.farthest_round_trip().into(), 1);
        report(total, farthest);
        longest::raise(costs, progress, whole, &paths, farthest, |bound| report(total, bound))
            .await;
    }
    if let Some((forest, start)) = root {
        branching::prove(costs, progress, forest, start).await;
    }
}

/// Ever longer ascents, each from the best multipliers so far. Returns the best bound.
async fn ascend_in_rounds(
    whole: &mut Relaxation<'_>,
    mut best: Sum,
    max_steps: usize,
    report: impl Fn(Sum),
) -> Sum {
    let (mut steps, mut idle_rounds) = (FIRST_STEPS, 0);
    let mut kept = whole.multipliers.clone();
    loop {
        // Long rounds start with long steps, which whole clusters of stops need.
        let sizes = [(steps as f64 / 200.0).max(0.5), 0.5 / steps as f64];
        let bound = whole.ascend(steps, sizes, &report).await;
        let has_gained = (bound - best) as f64 > LEAST_GAIN * best as f64;
        idle_rounds = if has_gained { 0 } else { idle_rounds + 1 };
        if bound > best {
            (best, kept) = (bound, whole.multipliers.clone());
        }
        whole.multipliers.clone_from(&kept);
        steps *= 2;
        if idle_rounds == 2 || steps > max_steps.min(100 * whole.forest.stops.len()) {
            return best;
        }
    }
}

/// The least fitness under `longest` or `balanced`, from bounds on the total and the longest route.
fn fitness_bound(costs: &Costs, total: Sum, longest: f64) -> f64 {
    let Problem { goal, salesmen, .. } = *costs.problem;
    if goal.objective == Objective::Longest {
        return longest.max(costs.length(total, salesmen));
    }
    // The other routes share the rest of the total, so (m − 1) × amplitude ≥ m × longest − total.
    // Each unit of that excess costs its weight, or else a unit of total that makes up for it.
    let (total, routes) = (costs.length(total, 1), salesmen as f64);
    let excess = (routes * longest - total).max(0.0);
    let bound = total + (goal.weight / (routes - 1.0)).min(1.0) * excess;
    total.max(bound * (1.0 - 2.0 * costs.margin()))
}
