//! The paper's two-part chromosome (4.1.1): an order of the stops, then each salesman's count.

use super::gene::Gene;
use crate::algorithms::distances::Distances;
use crate::problem::{City, Lengths, Problem, Solution, Workload};

#[derive(Clone, Copy)]
pub struct Chromosome<'a, G> {
    pub order: &'a [G],
    pub counts: &'a [G],
}

impl<'a, G: Gene> Chromosome<'a, G> {
    #[inline(always)]
    pub fn new(genes: &'a [G], stops: usize) -> Self {
        let (order, counts) = genes.split_at(stops);
        Self { order, counts }
    }

    /// The lengths that its fitness comes from. In a plain problem, forbidden edges are penalised.
    #[inline(always)]
    pub fn measure(self, problem: &Problem, distances: impl Distances) -> Lengths {
        if !problem.is_plain() {
            return self.measure_fleet(problem, distances);
        }
        let (depot, mut rest) = (problem.depot(), self.order);
        Lengths::of(self.counts.iter().map(|count| {
            let stops;
            (stops, rest) = rest.split_at(count.index());
            route_length(stops, depot, Some(depot), distances)
        }))
        .penalised(problem.instance.forbidden)
    }

    #[inline(never)]
    fn measure_fleet(self, problem: &Problem, distances: impl Distances) -> Lengths {
        let (fleet, mut rest) = (&*problem.fleet, self.order);
        let routes = self.counts.iter().zip(&fleet.salesmen).enumerate();
        problem.measure_workloads(routes.map(|(nth, (count, salesman))| {
            let stops;
            (stops, rest) = rest.split_at(count.index());
            let end = salesman.end.filter(|_| !stops.is_empty());
            let length = route_length(stops, salesman.start, end, distances);
            let mut workload = Workload { length, ..Workload::default() };
            stops.iter().for_each(|&stop| workload.add_stop(fleet, nth, stop.into()));
            workload
        }))
    }

    pub fn write_to(self, solution: &mut Solution) {
        for (wide, genes) in
            [(&mut solution.order, self.order), (&mut solution.counts, self.counts)]
        {
            wide.clear();
            wide.extend(genes.iter().map(|&gene| gene.into()));
        }
    }
}

/// Keeps four sums, so that an addition need not wait for the one before.
#[inline(always)]
fn route_length<G: Gene>(
    stops: &[G],
    start: City,
    end: Option<City>,
    distances: impl Distances,
) -> f64 {
    let mut here = start;
    let mut travel = |to: City| distances.between(std::mem::replace(&mut here, to), to);
    let mut sums = [0.0; 4];
    let (fours, rest) = stops.as_chunks::<4>();
    for four in fours {
        for (sum, &stop) in sums.iter_mut().zip(four) {
            *sum += travel(stop.into());
        }
    }
    for &stop in rest {
        sums[0] += travel(stop.into());
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + end.map_or(0.0, travel)
}
