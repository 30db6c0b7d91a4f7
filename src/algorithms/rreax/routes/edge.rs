//! The ends of edges, and walks along a segment of a route.

use super::Routes;
use crate::algorithms::problem_data::{Node, ProblemData, Site};

/// One end of an edge: its head, or else its tail.
#[derive(Clone, Copy, PartialEq)]
pub struct EdgeEnd {
    /// The edge's tail, which identifies it.
    pub edge: Node,
    pub is_head: bool,
}

impl EdgeEnd {
    #[inline(always)]
    pub fn node(self, routes: &Routes) -> Node {
        if self.is_head { routes[self.edge].next } else { self.edge }
    }

    #[inline(always)]
    pub fn site(self, data: &ProblemData, routes: &Routes) -> Site {
        data.site(self.node(routes), self.is_head)
    }

    #[inline(always)]
    pub fn opposite(self) -> Self {
        Self { is_head: !self.is_head, ..self }
    }

    /// Visits the edge ends at a site until `visit` returns true. On
    /// asymmetric distances it visits only heads, so that no move reverses a segment.
    #[inline(always)]
    pub fn any_at(
        data: &ProblemData,
        routes: &Routes,
        site: Site,
        mut visit: impl FnMut(Self) -> bool,
    ) -> bool {
        if !data.is_depot(site) {
            return visit(Self { edge: routes[site].previous, is_head: true })
                || data.symmetric && visit(Self { edge: site, is_head: false });
        }
        let nodes = &data.depots.nodes_at[site as usize - data.stops];
        nodes.iter().any(|&(node, [is_head, is_tail])| {
            is_head && visit(Self { edge: routes[node].previous, is_head: true })
                || is_tail && data.symmetric && visit(Self { edge: node, is_head: false })
        })
    }
}

/// Visits the nodes from `node` to `last`, each with the length of the edge to the next one
/// visited, or 0 for `last`.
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
