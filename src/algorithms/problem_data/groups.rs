//! Finds the stops that coincide or nearly do, such as the parcels for one address.
//!
//! Groups come from single-linkage clustering: the shortest edges of a minimum spanning tree link
//! their stops, as long as those edges are tiny beside the rest of the tree.

use super::{Node, ProblemData};
use crate::algorithms::ablation::is_off;
use crate::problem::Geometry;

/// Larger instances are never merged.
const MAX_STOPS: usize = 100_000;
/// An edge within a group is shorter than this share of the spacing.
const MAX_LINK: f64 = 0.04;
/// All edges within groups add up to at most this share of the spacing for each group.
const MAX_INNER_SHARE: f64 = 0.15;
/// The most stops in an average group, unless they coincide exactly.
const MAX_MEAN_GROUP_STOPS: usize = 64;
/// A group of more stops is cut into several.
const MAX_GROUP_STOPS: usize = 256;
/// So is one of which an average route could not hold this many.
const MIN_GROUPS_PER_ROUTE: usize = 2;
/// With more groups for each stop than this, none is merged.
const MAX_GROUPS_PER_STOP: f64 = 0.85;

/// An edge's length and its two stops.
type Edge = (f64, Node, Node);

/// Every stop in one group, and the groups in the order of their first stops. `None` if merging
/// would not save enough stops.
pub fn find_groups(data: &ProblemData) -> Option<Vec<Vec<Node>>> {
    if data.stops > MAX_STOPS || is_off("merging") {
        return None;
    }
    let tree = spanning_tree(data);
    let (links, reach) = tiny_edges(&tree)?;
    let mut sets = DisjointSets::new(data.stops);
    for &(_, one, other) in links {
        if have_same_distances(data, one, other, reach) {
            sets.join(one, other);
        }
    }
    let owner = |stop| if data.is_plain() { None } else { data.owner(stop) };
    let mut stops: Vec<_> =
        (0..data.stops as Node).map(|stop| ((sets.find(stop), owner(stop)), stop)).collect();
    stops.sort_unstable();
    // There must be enough groups to share out among the salesmen.
    let most = (data.stops / data.salesmen / MIN_GROUPS_PER_ROUTE).clamp(1, MAX_GROUP_STOPS);
    let mut groups: Vec<Vec<_>> = stops
        .chunk_by(|a, b| a.0 == b.0)
        .flat_map(|set| set.chunks(set.len().div_ceil(set.len().div_ceil(most))))
        .map(|group| group.iter().map(|&(_, stop)| stop).collect())
        .collect();
    groups.sort_unstable();
    (groups.len() as f64 <= MAX_GROUPS_PER_STOP * data.stops as f64).then_some(groups)
}

/// Kruskal's algorithm on the neighbour lists. The edges come shortest first.
fn spanning_tree(data: &ProblemData) -> Vec<Edge> {
    let edges_of = |stop: Node| {
        let others = data.neighbours(stop).iter().filter(|other| !data.is_depot(other.site));
        others.map(move |other| {
            let back = if data.symmetric { 0.0 } else { data.distance(other.site, stop) };
            (other.distance.max(back), stop, other.site)
        })
    };
    let mut edges: Vec<_> = (0..data.stops as Node).flat_map(edges_of).collect();
    edges.sort_unstable_by_key(|&(length, one, other)| (length.to_bits(), one, other));
    let mut sets = DisjointSets::new(data.stops);
    edges.retain(|&(_, one, other)| sets.join(one, other));
    edges
}

/// As many of the tree's first edges as are tiny beside the median of the others, one by one and in
/// sum. Also the greatest length that counts as tiny.
fn tiny_edges(tree: &[Edge]) -> Option<(&[Edge], f64)> {
    let (mut sum, mut found) = (0.0, None);
    for count in 1..tree.len() {
        let (length, left) = (tree[count - 1].0, tree.len() - count);
        let spacing = tree[count + (left - 1) / 2].0;
        let reach = MAX_LINK * spacing;
        sum += length;
        // Many stops that are only fairly close make a town, whose inner order needs a full search.
        let is_town = length > 0.0 && left * MAX_MEAN_GROUP_STOPS < count;
        if length < reach && sum <= MAX_INNER_SHARE * spacing * left as f64 && !is_town {
            found = Some((&tree[..count], reach));
        }
    }
    found
}

/// In a matrix, two stops at no distance from each other may still differ in all other distances.
fn have_same_distances(data: &ProblemData, one: Node, other: Node, tolerance: f64) -> bool {
    let instance = &*data.problem.instance;
    let Geometry::Matrix { cities, .. } = instance.geometry else { return true };
    let [one, other] = [one, other].map(|stop| data.cities[stop as usize]);
    (0..).take(cities).all(|city| {
        (instance.distance(one, city) - instance.distance(other, city)).abs() <= tolerance
            && (data.symmetric
                || (instance.distance(city, one) - instance.distance(city, other)).abs()
                    <= tolerance)
    })
}

/// Union-find. Holds each stop's parent.
struct DisjointSets(Vec<Node>);

impl DisjointSets {
    fn new(stops: usize) -> Self {
        Self((0..stops as Node).collect())
    }

    fn find(&mut self, mut stop: Node) -> Node {
        while self.0[stop as usize] != stop {
            let grandparent = self.0[self.0[stop as usize] as usize];
            (self.0[stop as usize], stop) = (grandparent, grandparent);
        }
        stop
    }

    /// False if they were in one set already.
    fn join(&mut self, one: Node, other: Node) -> bool {
        let (one, other) = (self.find(one), self.find(other));
        self.0[one.max(other) as usize] = one.min(other);
        one != other
    }
}
