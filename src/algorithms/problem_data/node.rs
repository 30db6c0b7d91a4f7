//! How the search numbers stops and depots.

/// The stops come first, in their order along a Hilbert curve, so that stops that are close in the
/// plane are close in memory. Then comes one *depot node* for each salesman. As the tail of an edge
/// it is his start, and as the head it is his end.
pub type Node = u32;

/// Where an end of an edge lies. A stop is its own site, and salesmen who start or end at one city
/// share a site. That is the depot node of the first who starts there, or else a number after the
/// nodes. All open routes end at the last site, which is at no distance from anywhere.
pub type Site = u32;

#[derive(Clone, Copy)]
pub struct Neighbour {
    /// `EdgeEnd::any_at` expands a depot to every salesman who starts or ends there.
    pub site: Site,
    /// To this site, from the one whose neighbour it is.
    pub distance: f64,
}
