//! The ends of edges, and walks between them.

use super::atlas::{Atlas, Node};
use super::routes::Routes;

/// One end of an edge: its tail, or else its head.
#[derive(Clone, Copy, PartialEq)]
pub struct End {
    pub edge: Node,
    pub is_head: bool,
}

impl End {
    #[inline(always)]
    pub fn node(self, routes: &Routes) -> Node {
        if self.is_head { routes[self.edge].next } else { self.edge }
    }

    #[inline(always)]
    pub fn opposite(self) -> Self {
        Self { is_head: !self.is_head, ..self }
    }

    /// Visits the ends at a stop, or at all depot nodes, until `visit` is true of one. On
    /// asymmetric distances those are only heads, so that no piece is ever reversed.
    #[inline(always)]
    pub fn any_at(
        atlas: &Atlas,
        routes: &Routes,
        node: Node,
        mut visit: impl FnMut(Self) -> bool,
    ) -> bool {
        let count = if atlas.is_depot(node) { atlas.salesmen as Node } else { 1 };
        (node..node + count).any(|node| {
            visit(Self { edge: routes[node].previous, is_head: true })
                || atlas.symmetric && visit(Self { edge: node, is_head: false })
        })
    }
}

/// Visits a piece from its first node to its last, with the leg that leads on from each.
#[inline(always)]
pub fn walk(
    routes: &Routes,
    mut node: Node,
    last: Node,
    forward: bool,
    mut visit: impl FnMut(Node, f64),
) {
    while node != last {
        let link = &routes[node];
        visit(node, if forward { link.leg } else { routes[link.previous].leg });
        node = if forward { link.next } else { link.previous };
    }
    visit(last, 0.0);
}
