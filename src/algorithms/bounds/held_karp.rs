//! Held and Karp's bound on the total, the bounds that follow from it, and branch and bound.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Waker};

use super::branching;
use super::costs::{Costs, Sum};
use super::findings::Findings;
use super::fleet;
use super::longest::{self, DepotPaths};
use super::relaxation::Relaxation;
use super::{Bound, BoundStep};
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

pub struct HeldKarp {
    findings: Arc<Findings>,
    /// `None` once it has finished.
    computation: Option<Pin<Box<dyn Future<Output = ()> + Send>>>,
}

impl HeldKarp {
    pub fn new(problem: &Problem, is_proof: bool) -> Self {
        let findings = Arc::<Findings>::default();
        let (problem, shared) = (problem.clone(), Arc::clone(&findings));
        let computation = Box::pin(async move { compute(&problem, &shared, is_proof).await });
        Self { findings, computation: Some(computation) }
    }
}

impl Bound for HeldKarp {
    fn step(&mut self, problem: &Problem, incumbent: Option<&Measured>) -> BoundStep {
        if let Some(incumbent) = incumbent.filter(|best| best.lengths.is_feasible()) {
            self.findings.improve(problem.goal.fitness(&incumbent.lengths).value);
        }
        let mut context = Context::from_waker(Waker::noop());
        self.computation.take_if(|computation| computation.as_mut().poll(&mut context).is_ready());
        let mut state = self.findings.state();
        if state.upper_bound.zip(state.lower_bound).is_some_and(|(upper, lower)| upper <= lower) {
            self.computation = None;
        }
        // It solves a relaxation, which may have other cities and has no limits.
        let is_feasible = |solution: &Solution| {
            problem.validate(solution).is_ok() && problem.measure(solution).is_feasible()
        };
        BoundStep {
            work: std::mem::take(&mut state.work).max(1),
            lower_bound: state.lower_bound,
            solution: state.solution.take().filter(is_feasible),
            is_last: self.computation.is_none(),
        }
    }
}

async fn compute(problem: &Problem, findings: &Findings, is_proof: bool) {
    if let Some(bound) = problem.lower_bound() {
        findings.raise(bound);
    }
    if problem.goal.objective != Objective::Amplitude
        && problem.cities() <= MAX_CITIES
        && let Some(plain) = fleet::relax(problem, findings).await
    {
        bound_plain(&plain, findings, is_proof).await;
    }
}

async fn bound_plain(problem: &Problem, findings: &Findings, is_proof: bool) {
    let (objective, salesmen) = (problem.goal.objective, problem.salesmen);
    let is_total = objective == Objective::Total
        || salesmen == 1
        || (objective != Objective::Longest && problem.goal.weight == 0.0);
    let costs = &Costs::new(problem, findings).await;
    let report = |total: Sum, longest: f64| {
        findings.raise(match is_total {
            true => costs.length(total, 1),
            false => fitness_bound(costs, total, longest),
        });
    };

    let (mut whole, mut total) = Relaxation::new(costs, findings).await;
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
        let paths = DepotPaths::new(costs, findings).await;
        let farthest = costs.length(paths.farthest_round_trip().into(), 1);
        report(total, farthest);
        longest::raise(costs, findings, whole, &paths, farthest, |bound| report(total, bound))
            .await;
    }
    if let Some((forest, start)) = root {
        branching::prove(costs, findings, forest, start).await;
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
