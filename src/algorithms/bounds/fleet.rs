//! A plain problem whose optimum is at most a fleet's, so that its bounds hold for the fleet.
//!
//! Limits and reserved stops only rule solutions out, so they are dropped. Every valid solution of
//! the fleet then has a counterpart here in which no route costs more.

use std::sync::Arc;

use super::findings::Findings;
use crate::problem::{
    City, Fleet, Geometry, Goal, Instance, Measure, Objective, Problem, Salesman,
};

/// The most cities of a contracted problem, whose matrix then takes 32 MB.
const MAX_CONTRACTED_CITIES: usize = 2_000;

/// `None` if the problem is too large. A plain problem is its own relaxation.
pub async fn relax(problem: &Problem, findings: &Findings) -> Option<Problem> {
    let depot = problem.depot();
    let is_plain_but_for_limits = |salesman: &Salesman| {
        salesman.start == depot && salesman.end == Some(depot) && salesman.min_stops > 0
    };
    if problem.is_plain() {
        Some(problem.clone())
    } else if problem.fleet.measure() == Measure::Length
        && problem.fleet.salesmen.iter().all(is_plain_but_for_limits)
    {
        let fleet = Arc::new(Fleet::plain(depot, problem.salesmen));
        Problem::with_fleet(Arc::clone(&problem.instance), fleet, problem.goal).ok()
    } else {
        contract(problem, findings).await
    }
}

/// Makes one depot of all starts and ends, which is as near to each stop as the nearest of them.
/// Everybody travels at the greatest speed, and half of a stop's service goes on each of its edges.
///
/// Each salesman who may stay at home adds a copy of the depot as a stop. Visiting only that is his
/// idle route. If he has stops he visits it first, at no cost.
async fn contract(problem: &Problem, findings: &Findings) -> Option<Problem> {
    let Problem { fleet, instance, goal, .. } = problem;
    let depots = 1 + fleet.salesmen.iter().filter(|salesman| salesman.min_stops == 0).count();
    let cities = depots + problem.stops().len();
    if cities.max(problem.salesmen) > MAX_CONTRACTED_CITIES {
        return None;
    }
    let leg = |from: Option<City>, to: Option<City>| match (from, to) {
        (None, None) => 0.0,
        (Some(from), Some(to)) => instance.distance(from, to),
        (None, Some(to)) => least(fleet, |salesman| instance.distance(salesman.start, to)),
        (Some(from), None) => {
            least(fleet, |salesman| salesman.end.map_or(0.0, |end| instance.distance(from, end)))
        }
    };
    // Durations are summed in another order here, which must not raise them by rounding.
    let margin = match fleet.measure() {
        Measure::Length => 1.0,
        Measure::Duration => 1.0 - (2 * (cities + problem.salesmen) + 16) as f64 * f64::EPSILON,
    };
    let (pace, service) = (problem.least_pace(), |city| fleet.service_at(city));
    let cost = |from: Option<City>, to: Option<City>| {
        let served = from.map_or(0.0, service) + to.map_or(0.0, service);
        if from == to { 0.0 } else { (leg(from, to) * pace + served / 2.0) * margin }
    };
    let stops = || problem.stops().iter().copied().map(Some);
    let from_depot = Vec::from_iter(stops().map(|to| cost(None, to)));
    let mut weights = Vec::with_capacity(cities * cities);
    for from in std::iter::repeat_n(None, depots).chain(stops()) {
        weights.extend(std::iter::repeat_n(cost(from, None), depots));
        match from {
            None => weights.extend(&from_depot),
            Some(_) => weights.extend(stops().map(|to| cost(from, to))),
        }
        findings.spend(4 * (cities + problem.salesmen)).await;
    }
    let matrix = Geometry::Matrix { cities, weights: weights.into(), display: None };
    // Shorter routes can have a greater amplitude, so of `balanced` only the total is left.
    let goal =
        if goal.objective == Objective::Longest { *goal } else { Goal::new(Objective::Total) };
    Problem::new(Arc::new(Instance::new(&instance.name, matrix)), problem.salesmen, goal).ok()
}

fn least(fleet: &Fleet, distance: impl Fn(&Salesman) -> f64) -> f64 {
    fleet.salesmen.iter().map(distance).fold(f64::INFINITY, f64::min)
}
