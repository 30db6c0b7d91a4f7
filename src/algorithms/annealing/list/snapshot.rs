//! A copy of the routes that takes O(√n), because it shares the list's base order.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::node::{NodeId, Slots};
use crate::problem::{Problem, Solution};

#[derive(Clone, Serialize, Deserialize)]
pub struct Snapshot {
    pub order: Arc<[NodeId]>,
    /// The segments of all routes, as they are travelled.
    pub segments: Vec<Slots>,
}

impl Snapshot {
    /// Every route's start, stops and end.
    pub fn path(&self) -> Vec<NodeId> {
        let mut path = Vec::with_capacity(self.order.len());
        self.segments.iter().for_each(|slots| slots.append_to(&mut path, &self.order));
        path
    }

    pub fn write_to(&self, solution: &mut Solution) {
        write_path(&self.path(), solution);
    }

    /// Whether a saved snapshot is one that a list could have made of this valid solution.
    pub fn is_of(&self, problem: &Problem, solution: &Solution) -> bool {
        let is_within =
            |slots: &Slots| self.order.get(slots.range()).is_some_and(|s| !s.is_empty());
        let size = |slots: &Slots| slots.range().count();
        // A segment ends with its route at the latest, and one with a depot is never reversed.
        let is_one_route = |slots: &Slots| {
            let is_depot = |node: &NodeId| *node as usize >= problem.cities();
            let is_end =
                |node: &NodeId| is_depot(node) && (*node as usize - problem.cities()) % 2 == 1;
            let nodes = &self.order[slots.range()];
            let turns_depot = slots.reversed && nodes.iter().any(is_depot);
            !(turns_depot || nodes[..nodes.len() - 1].iter().any(is_end))
        };
        if !self.segments.iter().all(|slots| is_within(slots) && is_one_route(slots))
            || self.segments.iter().map(size).sum::<usize>() != self.order.len()
            || self.path() != path_of(problem, solution)
        {
            return false;
        }
        let mut base = Solution::default();
        write_path(&self.order, &mut base);
        problem.validate(&base).is_ok() && path_of(problem, &base) == *self.order
    }
}

/// Every route's start, stops and end.
pub fn path_of(problem: &Problem, solution: &Solution) -> Vec<NodeId> {
    let mut path = Vec::with_capacity(solution.order.len() + 2 * solution.counts.len());
    for (stops, start) in solution.routes().zip((problem.cities() as NodeId..).step_by(2)) {
        path.push(start);
        path.extend(stops);
        path.push(start + 1);
    }
    path
}

fn write_path(path: &[NodeId], solution: &mut Solution) {
    solution.order.clear();
    solution.counts.clear();
    // The first start has the lowest number that is no city's.
    for stops in path[1..].split(|&node| node >= path[0]).step_by(2) {
        solution.order.extend(stops);
        solution.counts.push(stops.len() as u32);
    }
}
