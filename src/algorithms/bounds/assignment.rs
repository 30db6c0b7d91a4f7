//! The assignment problem: each stop, and each salesman at the depot, picks a successor of its own.
//!
//! Its dual values, as penalties, leave no edge negative. So the forest's bound starts at the
//! assignment's, which with asymmetric costs is often close to the optimum.

use super::costs::{Cost, Costs, MAX_COST};
use super::findings::Findings;
use crate::problem::City;

/// A penalty for leaving each city, then one for arriving at each. By the Hungarian method.
pub async fn penalties(costs: &Costs<'_>, findings: &Findings) -> Vec<Cost> {
    let (problem, depot) = (costs.problem, costs.problem.depot());
    let cities: Vec<City> =
        problem.stops().iter().copied().chain(vec![depot; problem.salesmen]).collect();
    let size = cities.len();
    let cost = |row: usize, column: usize| match cities[row] == cities[column] {
        true => 2 * MAX_COST,
        false => costs.between(cities[row], cities[column]),
    };
    // The extra column holds the row that is being added.
    let (mut leaving, mut arriving) = (vec![0; size], vec![0; size + 1]);
    let mut row_of = vec![None; size + 1];
    for added in 0..size {
        let (mut slack, mut previous) = (vec![Cost::MAX; size], vec![size; size]);
        let (mut open, mut reached): (Vec<_>, _) = ((0..size).collect(), Vec::new());
        let mut column = size;
        row_of[size] = Some(added);
        while let Some(row) = row_of[column] {
            reached.push((row, column));
            let mut nearest = (Cost::MAX, true, 0);
            for (place, &other) in open.iter().enumerate() {
                let reduced = cost(row, other) + leaving[row] + arriving[other];
                if reduced < slack[other] {
                    (slack[other], previous[other]) = (reduced, column);
                }
                // Of equals, a free column ends the search soonest.
                nearest = nearest.min((slack[other], row_of[other].is_some(), place));
            }
            for &(row, column) in &reached {
                leaving[row] -= nearest.0;
                arriving[column] += nearest.0;
            }
            open.iter().for_each(|&other| slack[other] -= nearest.0);
            column = open.swap_remove(nearest.2);
            findings.spend(size * (1 + costs.lookup_work)).await;
        }
        while column != size {
            (row_of[column], column) = (row_of[previous[column]], previous[column]);
        }
    }
    let mut penalties = vec![0; 2 * problem.cities()];
    for (place, stop) in problem.stops().iter().copied().enumerate() {
        penalties[stop as usize] = leaving[place];
        penalties[stop as usize + problem.cities()] = arriving[place];
    }
    penalties
}
