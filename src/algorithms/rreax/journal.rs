//! What it takes to undo changes to some routes.

use super::atlas::Node;
use super::routes::{Link, Routes};

/// The values that were overwritten, the oldest first.
#[derive(Default)]
pub struct Journal {
    pub links: Vec<(Node, Link)>,
    pub lengths: Vec<(u32, f64)>,
}

/// A moment in a journal. The default is its beginning.
#[derive(Clone, Copy, Default)]
pub struct Mark(usize, usize);

impl Journal {
    pub fn mark(&self) -> Mark {
        Mark(self.links.len(), self.lengths.len())
    }

    pub fn clear(&mut self) {
        self.links.clear();
        self.lengths.clear();
    }

    pub fn undo(&mut self, routes: &mut Routes, Mark(links, lengths): Mark) {
        for (node, link) in self.links.drain(links..).rev() {
            routes[node] = link;
        }
        for (route, length) in self.lengths.drain(lengths..).rev() {
            routes.lengths[route as usize] = length;
        }
    }
}
