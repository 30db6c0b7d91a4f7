//! The fewest salesmen who can keep their limits.
//!
//! [`Precheck`] rules out the smallest numbers. From there, short searches look for feasible routes
//! with ever more salesmen, and then bisect between the last failure and the first success.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::{Budget, Metrics, SearchSetup, Stopwatch};
use crate::algorithms::{AlgorithmSpec, Parameters, exhaustive};
use crate::problem::{Measured, Precheck, Problem, Solution};

/// Up to this many solutions all are tried, which proves a number too small in a tenth of a second.
const MAX_ENUMERATED: f64 = 5e6;
/// The part of the remaining budget that one attempt may spend. One that succeeds stops at once.
const ATTEMPT_SHARE: f64 = 0.2;
/// The budget where the user's has no time and no count.
const DEFAULT_EVALUATIONS: u64 = 10_000_000;
/// If even the most salesmen fail, the numbers this near to the most promising one are tried too.
/// Where a detour can be shorter than the direct way, more salesmen may do worse.
const NEAR: usize = 8;

#[derive(Debug, PartialEq)]
pub struct Fewest {
    pub salesmen: usize,
    /// Any fewer than these are proven unable to keep the limits.
    pub lower_bound: usize,
    /// Feasible routes for them. Without any, the number is only the most promising one.
    pub routes: Option<Solution>,
}

/// What to count. The problems must differ only in that each has one more salesman than the last.
pub struct FewestSearch<'a> {
    pub problem_of: &'a dyn Fn(usize) -> Result<Problem, String>,
    pub least: usize,
    pub seed: u64,
    pub budget: Budget,
    pub threads: usize,
    /// Ends the counting as the end of its time does.
    pub is_interrupted: &'a dyn Fn() -> bool,
}

impl FewestSearch<'_> {
    /// Fails if no number will do. `observe` is told the number being tried.
    pub fn run(&self, mut observe: impl FnMut(usize)) -> Result<Fewest, String> {
        let (stopwatch, mut left) = (Stopwatch::start(), self.budget);
        let (lowest, most) = self.plausible_counts()?.into_inner();
        if (left.seconds, left.generations, left.evaluations) == (None, None, None) {
            left.evaluations = Some(DEFAULT_EVALUATIONS);
        }
        let mut best = Fewest { salesmen: lowest, lower_bound: lowest, routes: None };
        let (mut count, mut share, mut step) = (lowest, ATTEMPT_SHARE, 1);
        let (mut failures, mut least_violation) = (BTreeSet::new(), f64::INFINITY);
        loop {
            left.seconds = self.budget.seconds.map(|seconds| seconds - stopwatch.seconds());
            if left.seconds.is_some_and(|seconds| seconds <= 0.0) || (self.is_interrupted)() {
                let is_rising = best.routes.is_none() && !failures.contains(&most);
                return Ok(if is_rising { Fewest { salesmen: count, ..best } } else { best });
            }
            observe(count);
            let problem = (self.problem_of)(count)?;
            let is_exact = exhaustive::solution_count(&problem) <= MAX_ENUMERATED;
            let Measured { solution, lengths } = match is_exact {
                true => exhaustive::solve(&problem).best().clone(),
                false => match self.attempt(&problem, &mut left, share)? {
                    Some(best) => best,
                    None => continue,
                },
            };
            if lengths.is_feasible() {
                (best.salesmen, best.routes) = (count, Some(solution));
            } else {
                failures.insert(count);
                best.lower_bound += usize::from(is_exact && count == best.lower_bound);
                if best.routes.is_none() && lengths.violation < least_violation {
                    (best.salesmen, least_violation) = (count, lengths.violation);
                }
            }
            let failed = failures.range(..best.salesmen).next_back().map_or(lowest - 1, |&x| x);
            if best.lower_bound > most {
                return Err(
                    "no number of salesmen can keep the limits; every solution was tried".into()
                );
            } else if best.routes.is_none() && !failures.contains(&most) {
                // A violation of 1 is about one route's worth of length or time.
                let guess = (lengths.violation.ceil() as usize).min(count.div_ceil(2)).max(step);
                (count, step) =
                    if is_exact { (count + 1, 1) } else { (most.min(count + guess), 2 * step) };
            } else if best.routes.is_none() {
                let near =
                    lowest.max(best.salesmen.saturating_sub(NEAR))..=most.min(best.salesmen + NEAR);
                let untried = near.rev().filter(|count| !failures.contains(count));
                let Some(next) = untried.min_by_key(|x| x.abs_diff(best.salesmen)) else {
                    return Ok(best);
                };
                count = next;
            } else if failed + 1 < best.salesmen {
                count = failed.midpoint(best.salesmen);
            } else if failed >= best.lower_bound && (share < 1.0 || lengths.is_feasible()) {
                // One fewer gets all that is left.
                (count, share) = (failed, 1.0);
            } else {
                return Ok(best);
            }
        }
    }

    /// The numbers that are not plainly too small or too large.
    fn plausible_counts(&self) -> Result<RangeInclusive<usize>, String> {
        let (mut precheck, problem_of) = (Precheck::default(), self.problem_of);
        let most = problem_of(self.least)?.stops().len().max(self.least);
        let mut is_enough = |count| precheck.has_enough_salesmen(&problem_of(count)?);
        is_enough(most).map_err(|cause| format!("no number of salesmen is enough: {cause}"))?;
        let lowest = first(self.least..=most, |count| is_enough(count).is_ok());
        let mut has_work = |count| precheck.has_enough_stops(&problem_of(count)?);
        has_work(lowest).map_err(|cause| format!("it takes at least {lowest}, but {cause}"))?;
        Ok(lowest..=first(lowest..=most, |count| has_work(count).is_err()) - 1)
    }

    /// Searches until the routes are feasible or a `share` of the budget is spent, and takes the
    /// spent counts off what is `left`. Gives nothing if it is interrupted.
    fn attempt(
        &self,
        problem: &Problem,
        left: &mut Budget,
        share: f64,
    ) -> Result<Option<Measured>, String> {
        let part = |count: u64| ((count as f64 * share) as u64).max(1);
        let budget = Budget {
            seconds: left.seconds.map(|seconds| seconds * share),
            generations: left.generations.map(part),
            evaluations: left.evaluations.map(part),
            stall: left.stall,
            // Only feasible routes meet a target.
            target: Some(f64::MAX),
        };
        let setup = SearchSetup {
            problem: problem.clone(),
            algorithms: vec![AlgorithmSpec::strongest()],
            parameters: Parameters::default(),
            given: None,
            seed: self.seed,
            budget,
            bound: None,
        };
        let standing = setup.solve(self.threads, |_| (), self.is_interrupted);
        let standing = standing.map_err(|error| format!("cannot start a thread: {error}"))?;
        let (Metrics { generations, evaluations, .. }, best) =
            (standing.rows[0].metrics, standing.archives[0].best().clone());
        left.generations = left.generations.map(|count| count.saturating_sub(generations));
        left.evaluations = left.evaluations.map(|count| count.saturating_sub(evaluations));
        Ok(Some(best).filter(|best| best.lengths.is_feasible() || !(self.is_interrupted)()))
    }
}

/// The first count from which on `holds` is true, or one past the last.
fn first(counts: RangeInclusive<usize>, mut holds: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (*counts.start(), counts.end() + 1);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::problem::{Fleet, Objective, Salesman, testing};

    #[test]
    fn an_interruption_ends_the_counting_with_no_claim() {
        let plane = testing::problem(testing::points(60, 100.0, 1), 1, Objective::Total);
        let model = Salesman { max_stops: Some(10), ..Salesman::at(0) };
        let problem_of =
            |count| plane.with_other_fleet(Arc::new(Fleet::of(vec![model.clone(); count])));
        let search = FewestSearch {
            problem_of: &problem_of,
            least: 1,
            seed: 1,
            budget: Budget::default(),
            threads: 1,
            is_interrupted: &|| true,
        };
        assert_eq!(search.run(|_| ()), Ok(Fewest { salesmen: 6, lower_bound: 6, routes: None }));
    }

    #[test]
    fn without_the_triangle_inequality_no_easy_number_is_passed_over() {
        let mut solvable = 0;
        for seed in 0..40 {
            let drawn = testing::problem(testing::asymmetric(14, seed), 1, Objective::Total);
            let max_length = drawn.lower_bound().map(|reach| 1.3 * reach);
            let model = Salesman { max_length, ..Salesman::at(drawn.depot()) };
            let problem_of =
                |count| drawn.with_other_fleet(Arc::new(Fleet::of(vec![model.clone(); count])));
            let budget = Budget { generations: Some(30), ..Budget::default() };
            let is_interrupted = &|| false;
            let search = FewestSearch {
                problem_of: &problem_of,
                least: 1,
                seed,
                budget,
                threads: 1,
                is_interrupted,
            };
            let Ok(Fewest { salesmen, routes, .. }) = search.run(|_| ()) else { continue };
            solvable += usize::from(routes.is_some());
            for count in [salesmen - 1, salesmen + 1].into_iter().filter(|_| routes.is_none()) {
                let Ok(problem) = problem_of(count) else { continue };
                let found = search.attempt(&problem, &mut { budget }, 0.1).unwrap().unwrap();
                assert!(!found.lengths.is_feasible(), "{seed}: {count} is easy");
            }
        }
        assert!(solvable > 10, "{solvable}");
    }

    #[test]
    fn the_fewest_on_tiny_problems_are_those_of_exhaustive_search() {
        let mut several = 0;
        for seed in 0..300 {
            let drawn = testing::tiny_fleet(6, Objective::Total, seed);
            let model = &drawn.fleet.salesmen[0];
            let model = Salesman { max_length: Some(120.0 + seed as f64 / 2.0), ..model.clone() };
            let problem_of = |count| {
                let (salesmen, owners) = (vec![model.clone(); count], Vec::new());
                drawn.with_other_fleet(Arc::new(Fleet {
                    salesmen,
                    owners,
                    ..Fleet::clone(&drawn.fleet)
                }))
            };
            let is_feasible = |&count: &usize| {
                problem_of(count).is_ok_and(|x| testing::optimum(&x).violation == 0.0)
            };
            let (truth, budget) = ((1..=5).find(is_feasible), Budget::default());
            let search = FewestSearch {
                problem_of: &problem_of,
                least: 1,
                seed,
                budget,
                threads: 1,
                is_interrupted: &|| false,
            };
            let found = search.run(|_| ()).ok();
            let found = found.map(|x| (x.salesmen, x.lower_bound, x.routes.is_some()));
            assert_eq!(found, truth.map(|count| (count, count, true)), "{seed}");
            several += usize::from(truth > Some(1));
        }
        assert!(several > 50, "{several}");
    }
}
