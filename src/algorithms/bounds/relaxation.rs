//! Raises the forest's bound by the subgradient method.
//!
//! A few candidate edges steer the steps. A bound counts only just after the cheapest spanning tree
//! of the complete graph has joined them, since the cheapest forest is a part of that tree.

use std::collections::HashSet;

use super::assignment;
use super::costs::{Cost, Costs, Sum};
use super::findings::Findings;
use super::forest::{Edge, Forest, Multipliers};
use crate::problem::City;

const NEIGHBOURS: usize = 5;
/// The largest assignment problem that is solved, since it can take n³ steps.
const MAX_ASSIGNED: usize = 1_000;
/// The share of a direction that is kept from one step to the next.
const MOMENTUM: f64 = 0.7;
/// The potentials are piecewise linear in the radius, with this many pieces.
const BANDS: usize = 8;

/// For each city, the least cost of some way out of it, and into it.
#[derive(Clone)]
pub struct Ways {
    pub leaving: Vec<Cost>,
    pub arriving: Vec<Cost>,
}

/// What a route can save by passing through stops that are left out.
pub struct Detours<'a> {
    /// By shortest paths.
    pub depot: &'a Ways,
    /// By one edge, to or from the nearest of those stops.
    pub left_out: Ways,
}

/// The demand that every route visits a stop at this radius or beyond.
pub struct Reach<'a> {
    pub radii: &'a [Cost],
    pub radius: Cost,
    /// Of the potential, in each band of radii; from 0 to 1.
    pub slopes: [f64; BANDS],
}

pub struct Relaxation<'a> {
    costs: &'a Costs<'a>,
    findings: &'a Findings,
    detours: Option<Detours<'a>>,
    pub reach: Option<Reach<'a>>,
    pub forest: Forest,
    pub multipliers: Multipliers,
    edges: Vec<Edge>,
    known: HashSet<(City, City)>,
    /// The typical cost of an edge, which sets the size of a step.
    unit: f64,
}

impl<'a> Relaxation<'a> {
    /// For all stops and salesmen. Returns a first bound too.
    pub async fn new(costs: &'a Costs<'a>, findings: &'a Findings) -> (Self, Sum) {
        let problem = costs.problem;
        let forest = Forest::new(costs, problem.stops().to_vec(), problem.salesmen);
        let mut this = Self::at_depot(costs, findings, forest, None);
        if !costs.is_symmetric && problem.cities() + problem.salesmen <= MAX_ASSIGNED {
            this.multipliers.penalties = assignment::penalties(costs, findings).await;
        } else if !costs.is_symmetric {
            this.reduce_rows_and_columns().await;
        }
        let bound = this.verify().await;
        (this, bound)
    }

    /// For some of the stops, starting from this one's candidates and penalties.
    pub async fn part(&self, stops: Vec<City>, routes: usize, detours: Detours<'a>) -> Self {
        let forest = Forest::new(self.costs, stops, routes);
        let mut part = Self::at_depot(self.costs, self.findings, forest, Some(detours));
        let mut is_kept = vec![false; self.costs.problem.cities()];
        for stop in part.forest.stops.iter().map(|&stop| stop as usize) {
            is_kept[stop] = true;
            for end in [stop, stop + self.forest.arrival_offset] {
                part.multipliers.penalties[end] = self.multipliers.penalties[end];
            }
        }
        for edges in self.edges.chunks(1_000) {
            for edge in edges {
                if is_kept[edge.from as usize] && is_kept[edge.to as usize] {
                    part.add(edge.from, edge.to);
                }
            }
            self.findings.spend(edges.len() * (10 + self.costs.lookup_work)).await;
        }
        part.unit = self.unit;
        part
    }

    fn at_depot(
        costs: &'a Costs<'a>,
        findings: &'a Findings,
        forest: Forest,
        detours: Option<Detours<'a>>,
    ) -> Self {
        let (depot, mut edges) = (forest.depot, Vec::new());
        for &stop in &forest.stops {
            let (out, back) = match &detours {
                Some(Detours { depot, .. }) => {
                    (depot.arriving[stop as usize], depot.leaving[stop as usize])
                }
                None => (costs.between(depot, stop), costs.between(stop, depot)),
            };
            edges.push(Edge { from: depot, to: stop, cost: out, is_required: false });
            edges.push(Edge { from: stop, to: depot, cost: back, is_required: false });
        }
        let (multipliers, known) = (forest.zero_multipliers(), HashSet::new());
        Self { costs, findings, detours, reach: None, forest, multipliers, edges, known, unit: 1.0 }
    }

    /// An edge between two stops.
    #[inline(always)]
    fn edge(&self, from: City, to: City) -> Edge {
        let mut cost = self.costs.between(from, to);
        if let Some(Detours { left_out, .. }) = &self.detours {
            cost = cost.min(left_out.leaving[from as usize] + left_out.arriving[to as usize]);
        }
        Edge { from, to, cost, is_required: false }
    }

    #[inline(always)]
    fn reduced_cost(&self, from: City, to: City) -> Cost {
        self.forest.reduced_cost(&self.edge(from, to), &self.multipliers)
    }

    fn add(&mut self, from: City, to: City) {
        let pair = if self.costs.is_symmetric && from > to { (to, from) } else { (from, to) };
        if self.known.insert(pair) {
            self.edges.push(self.edge(pair.0, pair.1));
        }
    }

    /// A quick stand-in for the assignment problem: each end gets an edge that is free.
    async fn reduce_rows_and_columns(&mut self) {
        for is_arrival in [false, true] {
            for stop in self.forest.stops.clone() {
                let others = self.forest.stops.iter().filter(|&&other| other != stop);
                let costs = others.map(|&other| match is_arrival {
                    true => self.reduced_cost(other, stop),
                    false => self.reduced_cost(stop, other),
                });
                let end = stop as usize + usize::from(is_arrival) * self.forest.arrival_offset;
                self.multipliers.penalties[end] = -costs.min().unwrap_or(0);
                self.findings.spend(self.forest.stops.len() * self.costs.lookup_work).await;
            }
        }
    }

    /// Adds each end's cheapest edges to the candidates. Call it before the first ascent.
    pub async fn add_neighbours(&mut self) {
        let stops = self.forest.stops.clone();
        let mut nearest = vec![[(Cost::MAX, 0, 0); NEIGHBOURS]; self.forest.excess.len()];
        for (place, &from) in stops.iter().enumerate() {
            let others = if self.costs.is_symmetric { &stops[..place] } else { &stops };
            for &to in others.iter().filter(|&&to| to != from) {
                let cost = self.reduced_cost(from, to);
                for end in [from as usize, to as usize + self.forest.arrival_offset] {
                    let list = &mut nearest[end];
                    if cost < list[NEIGHBOURS - 1].0 {
                        let rank = list.partition_point(|entry| entry.0 <= cost);
                        list.copy_within(rank..NEIGHBOURS - 1, rank + 1);
                        list[rank] = (cost, from, to);
                    }
                }
            }
            self.findings.spend(others.len() * (self.costs.lookup_work + 1)).await;
        }
        for list in &nearest {
            for &(_, from, to) in list.iter().filter(|entry| entry.0 < Cost::MAX) {
                self.add(from, to);
            }
            self.findings.spend(NEIGHBOURS * (10 + self.costs.lookup_work)).await;
        }
        let chosen = self.forest.chosen.iter().map(|&place| self.edges[place as usize].cost as f64);
        self.unit = chosen.sum::<f64>() / self.forest.chosen.len() as f64;
    }

    /// The bound on the complete graph, by Prim's method.
    pub async fn verify(&mut self) -> Sum {
        let mut open: Vec<_> = self.forest.stops.iter().map(|&stop| (stop, Cost::MAX, 0)).collect();
        let mut nearest = 0;
        let directions = if self.costs.is_symmetric { 1 } else { 2 };
        while !open.is_empty() {
            let (here, cost, other) = open.remove(nearest);
            if cost < Cost::MAX {
                let is_inward = self.reduced_cost(other, here) == cost;
                if is_inward { self.add(other, here) } else { self.add(here, other) }
            }
            let mut least = Cost::MAX;
            for (place, (stop, known, other)) in open.iter_mut().enumerate() {
                let mut cost = self.reduced_cost(here, *stop);
                if !self.costs.is_symmetric {
                    cost = cost.min(self.reduced_cost(*stop, here));
                }
                if cost < *known {
                    (*known, *other) = (cost, here);
                }
                if *known < least {
                    (least, nearest) = (*known, place);
                }
            }
            self.findings.spend(20 + open.len() * directions * (self.costs.lookup_work + 1)).await;
        }
        self.forest.build(&self.edges, &self.multipliers).unwrap_or(0)
    }

    /// Takes so many steps, which shrink from the first size to the second, in typical edges.
    /// Reports each valid bound, and returns the best, whose multipliers it keeps.
    pub async fn ascend(&mut self, steps: usize, sizes: [f64; 2], report: impl Fn(Sum)) -> Sum {
        // About as much time for verifying as for the steps.
        let period = (self.forest.stops.len() * self.costs.lookup_work / 50).max(10);
        let shrink = libm::pow(sizes[1] / sizes[0], 1.0 / steps as f64);
        let mut size = sizes[0] * self.unit;
        let mut direction = vec![0.0; self.forest.excess.len()];
        let mut best = (Sum::MIN, self.multipliers.clone());
        self.set_potentials();
        for left in (0..steps).rev() {
            if left % period == 0 || self.forest.build(&self.edges, &self.multipliers).is_none() {
                let bound = self.verify().await;
                if bound > best.0 {
                    best = (bound, self.multipliers.clone());
                    report(bound);
                }
            }
            for (slope, &excess) in direction.iter_mut().zip(&self.forest.excess) {
                *slope = MOMENTUM * *slope + (1.0 - MOMENTUM) * f64::from(excess);
            }
            self.multipliers.shift(&direction, size);
            self.shift_slopes(size);
            size *= shrink;
            self.findings.spend(self.forest.work(&self.edges)).await;
        }
        self.multipliers = best.1;
        best.0
    }

    /// Makes a band cheaper to cross if the forest crosses it less than twice for each route.
    fn shift_slopes(&mut self, size: f64) {
        let Some(Reach { radii, radius, slopes }) = &mut self.reach else { return };
        let width = (*radius).max(1) as f64 / BANDS as f64;
        let mut crossings = [0.0; BANDS];
        for edge in self.forest.chosen.iter().map(|&place| &self.edges[place as usize]) {
            let [a, b] = [edge.from, edge.to].map(|city| radii[city as usize] as f64 / width);
            let (low, high) = (a.min(b), a.max(b));
            for (count, band) in crossings.iter_mut().zip(0..) {
                *count += (high.min(f64::from(band + 1)) - low.max(f64::from(band))).max(0.0);
            }
        }
        let wanted = 2.0 * self.forest.routes as f64;
        for (slope, crossings) in slopes.iter_mut().zip(crossings) {
            let shortfall = (1.0 - crossings / wanted).max(-1.0);
            *slope = (*slope + shortfall * size / self.unit.max(1.0)).clamp(0.0, 1.0);
        }
        self.set_potentials();
    }

    /// A route starts and ends at potential zero, so it saves at least twice its highest one.
    fn set_potentials(&mut self) {
        let Some(Reach { radii, radius, slopes }) = &self.reach else { return };
        let width = (*radius).max(1) as f64 / BANDS as f64;
        let mut below = [0.0; BANDS + 1];
        for band in 0..BANDS {
            below[band + 1] = below[band] + slopes[band];
        }
        let top = (below[BANDS] * width) as Cost;
        for stop in self.forest.stops.iter().map(|&stop| stop as usize) {
            let place = radii[stop] as f64 / width;
            let band = (place as usize).min(BANDS - 1);
            let potential = (below[band] + slopes[band] * (place - band as f64)) * width;
            self.multipliers.potentials[stop] =
                if radii[stop] >= *radius { top } else { potential as Cost };
        }
        self.multipliers.least_saving = 2 * self.forest.routes as Sum * Sum::from(top);
    }
}
