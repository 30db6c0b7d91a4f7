//! Distances as whole numbers, so that bounds are computed without rounding errors.
//!
//! A cost is a distance, capped, multiplied by a power of two and rounded down. None of that can
//! raise a bound.

use super::findings::Findings;
use crate::problem::{City, Geometry, Metric, Problem};

pub type Cost = i64;
/// A sum of costs.
pub type Sum = i128;

/// No cost is greater, which leaves room to add penalties.
pub const MAX_COST: Cost = 1 << 56;
/// Up to this many cities the costs are kept in a table, of 18 MB.
const MAX_TABLE_CITIES: usize = 1_500;

pub struct Costs<'a> {
    pub problem: &'a Problem,
    pub is_symmetric: bool,
    /// The work of one call of [`Self::between`].
    pub lookup_work: usize,
    is_whole: bool,
    cap: f64,
    scale: f64,
    table: Vec<Cost>,
}

impl<'a> Costs<'a> {
    pub async fn new(problem: &'a Problem, findings: &Findings) -> Self {
        let (instance, cities) = (&problem.instance, problem.cities());
        let (mut is_symmetric, mut is_whole, mut lookup_work) = (true, true, 2);
        let cap = match &instance.geometry {
            Geometry::Points { metric, .. } => {
                is_whole = !matches!(metric, Metric::Exact | Metric::GreatCircle);
                if matches!(metric, Metric::Geo | Metric::Geom | Metric::GreatCircle) {
                    lookup_work = 30;
                }
                let from_depot =
                    problem.stops().iter().map(|&stop| instance.distance(problem.depot(), stop));
                3.0 * from_depot.fold(0.0, f64::max)
            }
            Geometry::Matrix { weights, .. } => {
                let (mut greatest, mut nearest_sum) = (0.0_f64, 0.0);
                for (from, row) in weights.chunks(cities).enumerate() {
                    let mut nearest = f64::INFINITY;
                    for (to, &weight) in row.iter().enumerate() {
                        is_symmetric = is_symmetric && weight == weights[to * cities + from];
                        is_whole &= weight >= 1e18 || weight == weight as i64 as f64;
                        if weight > 0.0 && Some(weight) != instance.forbidden {
                            (greatest, nearest) = (greatest.max(weight), nearest.min(weight));
                        }
                    }
                    nearest_sum += if nearest.is_finite() { nearest } else { 0.0 };
                    findings.spend(2 * cities).await;
                }
                // A forbidden edge stays dearer than any routes without one, but a huge weight
                // must not use up the digits that the ordinary ones need.
                let edges = if instance.forbidden.is_some() { 2 * cities } else { 1 };
                (greatest * edges as f64).min(nearest_sum * 1e6)
            }
        };
        let cap = if cap > 0.0 { cap } else { 1.0 };
        let exponent = (MAX_COST.ilog2() as i32 - libm::frexp(cap).1).min(900);
        let scale = libm::ldexp(1.0, exponent);
        let mut costs =
            Self { problem, is_symmetric, lookup_work, is_whole, cap, scale, table: Vec::new() };
        if cities <= MAX_TABLE_CITIES {
            let mut table = Vec::with_capacity(cities * cities);
            for from in 0..cities as City {
                table.extend((0..cities as City).map(|to| costs.between(from, to)));
                findings.spend(cities * lookup_work).await;
            }
            (costs.table, costs.lookup_work) = (table, 1);
        }
        costs
    }

    #[inline(always)]
    pub fn between(&self, from: City, to: City) -> Cost {
        if !self.table.is_empty() {
            return self.table[from as usize * self.problem.cities() + to as usize];
        }
        let distance = self.problem.instance.distance(from, to);
        ((if distance < self.cap { distance } else { self.cap }) * self.scale) as Cost
    }

    /// Covers the relative error of summing a solution's distances, and of a few more operations.
    pub fn margin(&self) -> f64 {
        (self.problem.cities() + self.problem.salesmen + 16) as f64 * f64::EPSILON / 2.0
    }

    /// If some `routes` cost `sum` together, the longest of them measures at least this. With
    /// `routes` at 1, it is also what the total measures at least.
    pub fn length(&self, sum: Sum, routes: usize) -> f64 {
        let length = sum.max(0) as f64 / self.scale / routes as f64 * (1.0 - self.margin());
        if self.is_whole { length.ceil() } else { length }
    }

    /// The least sum whose [`Self::length`] reaches `length`.
    pub fn least_sum(&self, length: f64, routes: usize) -> Sum {
        let (mut low, mut high): (Sum, Sum) = (0, 1 << 100);
        while low < high {
            let middle = (low + high) / 2;
            if self.length(middle, routes) >= length { high = middle } else { low = middle + 1 }
        }
        // No solution costs this much, so a `length` out of reach rules nothing out.
        low
    }
}
