//! Breaks: the places in an order where one salesman's stops end and the next one's begin.

use super::gene::Gene;
use crate::algorithms::Random;
use crate::algorithms::distances::Distances;
use crate::algorithms::random::{self, Draws};
use crate::problem::{City, Embedding, Problem, Solution};

/// A random order with equal breaks: where every search begins.
pub fn random_solution(
    problem: &Problem,
    distances: impl Distances,
    random: &mut Random,
) -> Solution {
    let mut order: Vec<City> = problem.stops().to_vec();
    let mut counts = vec![0; problem.salesmen];
    random::shuffle(&mut order, random);
    EqualBreaks::new(problem).apply(&order, &mut counts, distances);
    Solution { order, counts }
}

/// The order of a space-filling curve with equal breaks: fair routes at the cost of one sort.
pub fn curve_solution(problem: &Problem) -> Solution {
    let order = Embedding::of(&problem.instance).hilbert_order(problem.stops());
    let mut counts = vec![0; problem.salesmen];
    EqualBreaks::new(problem).apply(&order, &mut counts, &*problem.instance);
    Solution { order, counts }
}

/// The paper's Fig. 3: routes end where the running length passes 1/m, 2/m, … of the whole. In a
/// fleet the shares follow the speeds, and the limits on stops come first where they can be kept.
pub struct EqualBreaks {
    quotas: Vec<Quota>,
    /// Where the first salesman starts and the last one ends.
    start: City,
    end: Option<City>,
}

/// Where one route may end. The counts are of stops.
struct Quota {
    /// His speed and that of all before him, where the fastest has 1.
    speeds: f64,
    least: usize,
    most: usize,
    /// What those after him take together.
    later_least: usize,
    later_most: usize,
}

impl EqualBreaks {
    pub fn new(problem: &Problem) -> Self {
        let (stops, least_pace) = (problem.stops().len(), problem.least_pace());
        let terms = || (0..problem.salesmen).map(|salesman| problem.terms(salesman));
        let can_keep_least = terms().map(|terms| terms.min_stops as usize).sum::<usize>() <= stops;
        let mut speeds = 0.0;
        let mut quotas = Vec::from_iter(terms().map(|terms| {
            speeds += least_pace / terms.pace;
            let least = terms.min_stops.min(if can_keep_least { u32::MAX } else { 1 }) as usize;
            let most = stops.min(terms.max_stops as usize);
            Quota { speeds, least, most, later_least: 0, later_most: 0 }
        }));
        let (mut least, mut most) = (0, 0);
        for quota in quotas.iter_mut().rev() {
            (quota.later_least, quota.later_most) = (least, most);
            (least, most) = (least + quota.least, most + quota.most);
        }
        let salesmen = &problem.fleet.salesmen;
        Self { quotas, start: salesmen[0].start, end: salesmen[salesmen.len() - 1].end }
    }

    pub fn apply<G: Gene>(&self, order: &[G], counts: &mut [G], distances: impl Distances) {
        let leg_from = |place: usize| {
            let next = order.get(place + 1).map(|&gene| gene.into()).or(self.end);
            next.map_or(0.0, |next| distances.between(order[place].into(), next))
        };
        let mut running = distances.between(self.start, order[0].into());
        let whole = running + (0..order.len()).map(leg_from).sum::<f64>();
        let all_speeds = self.quotas[self.quotas.len() - 1].speeds;
        let mut taken = 0;
        for (count, quota) in counts.iter_mut().zip(&self.quotas) {
            let (start, share) = (taken, whole * quota.speeds / all_speeds);
            let earliest = (start + quota.least).max(order.len().saturating_sub(quota.later_most));
            let latest = (start + quota.most).min(order.len() - quota.later_least);
            while taken < earliest || (taken < latest && running <= share) {
                running += leg_from(taken);
                taken += 1;
            }
            *count = G::new((taken - start) as u32);
        }
    }
}

/// Moves one break to a random place between its neighbours. It may meet one of them if that
/// leaves a salesman idle who is allowed to be.
#[inline]
pub fn shift<G: Gene>(counts: &mut [G], problem: &Problem, mut draws: Draws) {
    let route = draws.below(counts.len() - 1);
    if let [before, after, ..] = &mut counts[route..] {
        let least = |salesman| problem.terms(salesman).min_stops.min(1) as usize;
        let shared = before.index() + after.index();
        let taken = least(route) + draws.below(shared + 1 - least(route) - least(route + 1));
        (*before, *after) = (G::new(taken as u32), G::new((shared - taken) as u32));
    }
}
