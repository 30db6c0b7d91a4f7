//! Records changes to routes, so that they can be undone.

use super::{Link, Routes};
use crate::algorithms::problem_data::Node;
use crate::problem::Workload;

/// The values that were overwritten, the oldest first.
#[derive(Default)]
pub struct UndoLog {
    pub links: Vec<(Node, Link)>,
    pub lengths: Vec<(u32, f64)>,
    pub visits: Vec<(u32, Workload)>,
}

/// A point in the log to undo back to. The default is its beginning.
#[derive(Clone, Copy, Default)]
pub struct Mark(usize, usize, usize);

impl UndoLog {
    pub fn mark(&self) -> Mark {
        Mark(self.links.len(), self.lengths.len(), self.visits.len())
    }

    pub fn clear(&mut self) {
        self.links.clear();
        self.lengths.clear();
        self.visits.clear();
    }

    pub fn undo(&mut self, routes: &mut Routes, Mark(links, lengths, visits): Mark) {
        for (node, link) in self.links.drain(links..).rev() {
            routes[node] = link;
        }
        for (route, length) in self.lengths.drain(lengths..).rev() {
            routes.lengths[route as usize] = length;
        }
        for (route, visited) in self.visits.drain(visits..).rev() {
            routes.visits[route as usize] = visited;
        }
    }
}
