//! How the search numbers stops and depots.

/// The stops come first, in their order along a Hilbert curve, so that stops that are close in the
/// plane are close in memory. Then comes one copy of the depot for each salesman.
pub type Node = u32;

#[derive(Clone, Copy)]
pub struct Neighbour {
    /// The depot is listed as its first node; `EdgeEnd::any_at` expands that to every salesman's.
    pub node: Node,
    /// To this node, from the one whose neighbour it is.
    pub distance: f64,
}
