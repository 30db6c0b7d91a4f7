//! The routes' costs as they steer a walk, kept so that a move's effect takes constant time.

use crate::problem::{Lengths, Problem, Workload, forbidden_edges};

/// A move changes two routes at most, so one of the three longest stays as it is.
const RANKED: usize = 3;
/// The smoothed longest route raises each cost to the power of 2 to this. More evens the routes
/// better, but lets fewer stops change route at once.
const SQUARINGS: u32 = 3;
/// The share of it that is the plain cost, without which short routes would stay untidy.
const LINEAR_SHARE: f64 = 0.1;

#[derive(Default)]
pub struct RouteCosts {
    /// Each route's cost and violation.
    routes: Vec<(f64, f64)>,
    /// Costs with their routes, from the extreme inwards.
    longest: [(f64, usize); RANKED],
    shortest: [(f64, usize); RANKED],
    total: f64,
}

impl RouteCosts {
    /// A forbidden edge counts here as a violation alone. Its weight would be a barrier that no
    /// temperature crosses, and would pass for balance if every route had one.
    #[inline(always)]
    fn evaluate(problem: &Problem, salesman: usize, workload: &Workload) -> (f64, f64) {
        let (cost, violation) = problem.evaluate(salesman, workload);
        let Some(weight) = problem.instance.forbidden else { return (cost, violation) };
        let length = workload.length - weight * forbidden_edges(workload.length, weight);
        (problem.terms(salesman).cost(&Workload { length, ..*workload }), violation)
    }

    pub fn recompute(&mut self, problem: &Problem, workloads: impl Iterator<Item = Workload>) {
        self.routes.clear();
        self.total = 0.0;
        self.longest = [(0.0, usize::MAX); RANKED];
        self.shortest = [(f64::INFINITY, usize::MAX); RANKED];
        for (salesman, workload) in workloads.enumerate() {
            let (cost, violation) = Self::evaluate(problem, salesman, &workload);
            self.routes.push((cost, violation));
            self.total += cost;
            rank(&mut self.longest, (cost, salesman), |other| cost > other);
            rank(&mut self.shortest, (cost, salesman), |other| cost < other);
        }
    }

    /// The violation is left at 0.
    #[inline(always)]
    pub fn lengths(&self) -> Lengths {
        let (longest, shortest) = (self.longest[0].0, self.shortest[0].0);
        Lengths { total: self.total, longest, shortest, violation: 0.0 }
    }

    /// The lengths if these salesmen had these workloads. The violation is the change in it.
    #[inline(always)]
    pub fn lengths_with(&self, problem: &Problem, changed: &[(usize, Workload)]) -> Lengths {
        let first_unchanged = |ranked: &[(f64, usize); RANKED]| {
            let stays = |entry: &&(f64, usize)| changed.iter().all(|route| route.0 != entry.1);
            ranked[..RANKED - 1].iter().find(stays).unwrap_or(&ranked[RANKED - 1]).0
        };
        let [longest, shortest] = [&self.longest, &self.shortest].map(first_unchanged);
        let mut lengths = Lengths { longest, shortest, ..self.lengths() };
        for (salesman, workload) in changed {
            let (cost, violation) = Self::evaluate(problem, *salesman, workload);
            let (old_cost, old_violation) = self.routes[*salesman];
            lengths.total -= old_cost;
            lengths = lengths.with_route((cost, violation - old_violation));
        }
        lengths
    }

    /// The change in a smooth stand-in for the longest route, and that in the violation.
    ///
    /// Under the true maximum, shortening any other route is worth little and lengthening the
    /// longest is a wall, which small moves cannot get round. Here each route counts by a power of
    /// its cost, scaled so that a small change to the longest counts in full.
    #[inline(always)]
    pub fn smoothed_change(&self, problem: &Problem, changed: &[(usize, Workload)]) -> (f64, f64) {
        let longest = self.longest[0].0;
        let per_longest = if longest > 0.0 { 1.0 / longest } else { 0.0 };
        let smoothed = |cost: f64| {
            let power = (0..SQUARINGS).fold(cost * per_longest, |power, _| power * power);
            (1.0 - LINEAR_SHARE) * longest * power / f64::from(1 << SQUARINGS) + LINEAR_SHARE * cost
        };
        changed.iter().fold((0.0, 0.0), |(change, violation), (salesman, workload)| {
            let (new, old) = (Self::evaluate(problem, *salesman, workload), self.routes[*salesman]);
            (change + (smoothed(new.0) - smoothed(old.0)), violation + (new.1 - old.1))
        })
    }
}

/// Puts an entry before the first whose cost it `beats`.
#[inline(always)]
fn rank(ranked: &mut [(f64, usize); RANKED], mut entry: (f64, usize), beats: impl Fn(f64) -> bool) {
    for kept in ranked.iter_mut().filter(|kept| beats(kept.0)) {
        std::mem::swap(kept, &mut entry);
    }
}
