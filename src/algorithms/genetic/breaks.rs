//! Breaks: the places in an order where one salesman's stops end and the next one's begin.

use super::gene::Gene;
use crate::algorithms::Random;
use crate::algorithms::distances::Distances;
use crate::algorithms::random::{self, Draws};
use crate::problem::{City, Problem, Solution};

/// A random order with equal breaks: where every search begins.
pub fn random_solution(
    problem: &Problem,
    distances: impl Distances,
    random: &mut Random,
) -> Solution {
    let mut order: Vec<City> = problem.stops().to_vec();
    let mut counts = vec![0; problem.salesmen];
    random::shuffle(&mut order, random);
    equalise(&order, &mut counts, problem.depot(), distances);
    Solution { order, counts }
}

/// Sets `counts` so that routes end where the running length passes 1/m, 2/m, … of the whole (the
/// paper's Fig. 3), but leaves every salesman a stop.
pub fn equalise<G: Gene>(order: &[G], counts: &mut [G], depot: City, distances: impl Distances) {
    let city = |place: usize| order.get(place).map_or(depot, |&gene| gene.into());
    let leg_from = |place: usize| distances.between(city(place), city(place + 1));
    let mut running = distances.between(depot, city(0));
    let whole = running + (0..order.len()).map(leg_from).sum::<f64>();
    let salesmen = counts.len();
    let mut taken = 0;
    for (count, nth) in counts.iter_mut().zip(1..) {
        let share = if nth < salesmen { whole * nth as f64 / salesmen as f64 } else { f64::MAX };
        let (start, limit) = (taken, order.len() - (salesmen - nth));
        while taken == start || (taken < limit && running <= share) {
            running += leg_from(taken);
            taken += 1;
        }
        *count = G::new((taken - start) as u32);
    }
}

/// Moves one break to a random place between its neighbours.
#[inline]
pub fn shift<G: Gene>(counts: &mut [G], mut draws: Draws) {
    let route = draws.below(counts.len() - 1);
    if let [before, after, ..] = &mut counts[route..] {
        let shared = before.index() + after.index();
        let taken = 1 + draws.below(shared - 1);
        (*before, *after) = (G::new(taken as u32), G::new((shared - taken) as u32));
    }
}
