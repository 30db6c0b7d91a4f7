//! Lower bounds on lengths that hold without the triangle inequality.

use std::collections::HashMap;
use std::f64::consts::FRAC_1_SQRT_2;

use crate::problem::paths::{settle, shortest_paths};
use crate::problem::{City, Geometry, Problem, Salesman};

/// The distances that shortest paths may look at in all, which takes a few tenths of a second.
const MAX_PATH_WORK: usize = 60_000_000;
/// A spanning tree takes n² steps.
const MAX_TREE_STOPS: usize = 2_000;

/// Whether a lower bound passes a limit by more than rounding in its sum could explain.
pub fn exceeds(bound: f64, limit: f64) -> bool {
    bound > limit * (1.0 + 1e-9)
}

#[derive(Default)]
pub struct LeastLengths {
    stops: Vec<City>,
    /// By depot and by whether they lead away from it, the shortest paths to each city.
    paths: HashMap<(City, bool), Vec<f64>>,
    path_work: usize,
    has_whole_coordinates: bool,
    /// The spanning tree's weight, with the depots that it was found for.
    tree: Option<(Vec<City>, f64)>,
}

impl LeastLengths {
    /// Forgets what was found for other stops.
    pub fn adopt(&mut self, problem: &Problem) {
        if self.stops != problem.stops() {
            let has_whole_coordinates = matches!(&problem.instance.geometry,
                Geometry::Points { points, .. } if points.iter().flatten().all(|x| x.fract() == 0.0));
            *self =
                Self { stops: problem.stops().into(), has_whole_coordinates, ..Self::default() };
        }
    }

    /// The least length of a route of his that visits a stop. It is 0 unless the direct way
    /// `is_too_far`, which spares most problems the search for shorter ways.
    pub fn trip(
        &mut self,
        problem: &Problem,
        salesman: &Salesman,
        stop: City,
        is_too_far: impl Fn(f64) -> bool,
    ) -> f64 {
        if !is_too_far(direct_trip(problem, salesman, stop)) {
            return 0.0;
        }
        let back = salesman.end.map_or(0.0, |end| self.path(problem, end, stop, false));
        self.path(problem, salesman.start, stop, true) + back
    }

    fn path(&mut self, problem: &Problem, depot: City, stop: City, is_outward: bool) -> f64 {
        let instance = &problem.instance;
        let (metric, is_outward) = match instance.geometry {
            Geometry::Points { metric, .. } => (Some(metric), true),
            Geometry::Matrix { .. } => (None, is_outward),
        };
        let distance = |from, to| match is_outward {
            true => instance.distance(from, to),
            false => instance.distance(to, from),
        };
        let is_whole = self.has_whole_coordinates;
        if metric.is_some_and(|x| x.has_no_shortcuts() || (is_whole && !x.is_euclidean())) {
            return distance(depot, stop);
        }
        let work = self.path_work + self.stops.len().pow(2) / 2;
        if work <= MAX_PATH_WORK && !self.paths.contains_key(&(depot, is_outward)) {
            self.path_work = work;
            let mut paths = vec![0.0; instance.cities()];
            shortest_paths(depot, &self.stops, distance)
                .for_each(|(x, way)| paths[x as usize] = way);
            self.paths.insert((depot, is_outward), paths);
        }
        match self.paths.get(&(depot, is_outward)) {
            Some(paths) => paths[stop as usize],
            // Between whole coordinates, rounding shortens no edge more than √2, which becomes 1.
            None if is_whole => (distance(depot, stop) - 0.5).max(0.0) * FRAC_1_SQRT_2,
            None => 0.0,
        }
    }

    /// The least length of all routes together. Without their last legs they are a tree that joins
    /// every stop to some start, so they are no shorter than the least such tree.
    pub fn total(&mut self, problem: &Problem) -> Option<f64> {
        let mut starts: Vec<_> = problem.fleet.salesmen.iter().map(|x| x.start).collect();
        starts.sort_unstable();
        starts.dedup();
        if self.stops.len().max(starts.len()) > MAX_TREE_STOPS {
            return None;
        }
        if self.tree.as_ref().is_none_or(|(known, _)| *known != starts) {
            let instance = &problem.instance;
            let from_start = |stop| {
                starts.iter().map(|&x| instance.distance(x, stop)).fold(f64::INFINITY, f64::min)
            };
            let edge = |_, one, other| match instance.geometry {
                Geometry::Points { .. } => instance.distance(one, other),
                _ => instance.distance(one, other).min(instance.distance(other, one)),
            };
            let first = self.stops.iter().map(|&stop| (stop, from_start(stop))).collect();
            let weight = settle(first, edge).map(|(_, length)| length).sum();
            self.tree = Some((starts, weight));
        }
        self.tree.as_ref().map(|(_, weight)| *weight)
    }
}

/// From his start to the stop, and on to his end if he has one.
pub fn direct_trip(problem: &Problem, salesman: &Salesman, stop: City) -> f64 {
    salesman.legs(&[stop]).map(|(from, to)| problem.instance.distance(from, to)).sum()
}
