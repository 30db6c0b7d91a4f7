//! How many solutions exhaustive search would have to try.

use crate::problem::{Fleet, Problem};

/// Sets of stops are bits of one word.
const MAX_STOPS: usize = 32;
/// Each salesman adds to the depth of the search, even if he stays at home.
const MAX_SALESMEN: usize = 64;

/// Whether two salesmen could swap routes without any change in cost or violation.
pub fn are_interchangeable(fleet: &Fleet, one: usize, other: usize) -> bool {
    let owns_stops = |salesman| fleet.owners.contains(&Some(salesman as u32));
    fleet.salesmen[one].is_like(&fleet.salesmen[other]) && !owns_stops(one) && !owns_stops(other)
}

/// How many valid solutions there are, feasible or not, if interchangeable salesmen are not told
/// apart. For a plain problem that is a Lah number. Infinite if the search cannot take the problem.
pub fn solution_count(problem: &Problem) -> f64 {
    let (stops, salesmen) = (problem.stops().len(), problem.salesmen);
    if stops > MAX_STOPS || salesmen > MAX_SALESMEN {
        return f64::INFINITY;
    }
    // Entry k counts the ways to share k stops among the salesmen so far, divided by k!.
    let mut ways = vec![0.0; stops + 1];
    ways[0] = 1.0;
    for first in 0..salesmen {
        let is_twin = |other: &usize| are_interchangeable(&problem.fleet, first, *other);
        if (0..first).any(|other| is_twin(&other)) {
            continue;
        }
        let group = 1 + (first + 1..salesmen).filter(is_twin).count();
        let mut with_idle = ways.clone();
        for busy in 1..=group {
            // One more route takes at least one stop, and the order of the routes does not count.
            ways = (0..=stops).map(|k| ways[..k].iter().sum::<f64>() / busy as f64).collect();
            with_idle.iter_mut().zip(&ways).for_each(|(sum, more)| *sum += more);
        }
        if problem.terms(first).min_stops == 0 {
            ways = with_idle;
        }
    }
    (1..=stops).fold(ways[stops], |count, factor| count * factor as f64)
}
