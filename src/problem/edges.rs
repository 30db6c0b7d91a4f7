//! The edges that two solutions have in common, whichever way each is travelled.

use super::{City, Problem, Solution};

pub struct EdgeSet {
    /// By city: for a stop, the cities before and after it. Every edge has a stop at one end.
    adjacent: Vec<[City; 2]>,
}

impl EdgeSet {
    pub fn of(problem: &Problem, solution: &Solution) -> Self {
        let mut adjacent = vec![[City::MAX; 2]; problem.cities()];
        for (from, to) in Self::edges(problem, solution) {
            (adjacent[from as usize][1], adjacent[to as usize][0]) = (to, from);
        }
        Self { adjacent }
    }

    pub fn edges(problem: &Problem, solution: &Solution) -> impl Iterator<Item = (City, City)> {
        solution.routes().enumerate().flat_map(|(salesman, stops)| problem.legs(salesman, stops))
    }

    pub fn contains(&self, (from, to): (City, City)) -> bool {
        self.adjacent[from as usize].contains(&to) || self.adjacent[to as usize].contains(&from)
    }

    /// The share of a solution's edges that are in this set. It must be of the same cities.
    pub fn share_of(&self, problem: &Problem, solution: &Solution) -> f64 {
        let count = |(shared, all), edge| (shared + u32::from(self.contains(edge)), all + 1);
        let (shared, all) = Self::edges(problem, solution).fold((0, 0), count);
        f64::from(shared) / f64::from(all)
    }
}
