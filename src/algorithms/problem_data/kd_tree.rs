//! Each point's nearest neighbours, by a k-d tree that is implicit in the order of the points.

use super::node::Node;

use super::neighbours::NEAREST_NEIGHBOURS;

/// The most points in a leaf.
const LEAF: usize = 12;

type Entry<const N: usize> = ([f64; N], Node);

/// For each point, the positions of its nearest neighbours, nearest first.
pub fn nearest<const N: usize>(points: &[[f64; N]]) -> Vec<Vec<Node>> {
    let mut entries: Vec<_> = points.iter().copied().zip(0..).collect();
    let mut splits = vec![(0, 0.0); 2 * points.len().div_ceil(LEAF).next_power_of_two()];
    build(&mut entries, &mut splits, 1);
    let mut lists = vec![Vec::new(); points.len()];
    for &(point, node) in &entries {
        let mut query = Query { point, node, found: [(f64::INFINITY, node); NEAREST_NEIGHBOURS] };
        query.search(&entries, &splits, 1);
        let found = query.found.iter().map(|found| found.1).filter(|&other| other != node);
        // With room for the links that are added to most lists.
        lists[node as usize].reserve_exact(NEAREST_NEIGHBOURS + 2);
        lists[node as usize].extend(found);
    }
    lists
}

/// Halves the entries along their widest axis. `splits` holds the axis and the coordinate for each
/// branch, whose children are `2 * branch` and the next.
fn build<const N: usize>(entries: &mut [Entry<N>], splits: &mut [(usize, f64)], branch: usize) {
    if entries.len() <= LEAF {
        return;
    }
    let (mut low, mut high) = (entries[0].0, entries[0].0);
    for (point, _) in entries.iter() {
        for axis in 0..N {
            (low[axis], high[axis]) = (low[axis].min(point[axis]), high[axis].max(point[axis]));
        }
    }
    let width = |axis: &usize| high[*axis] - low[*axis];
    let axis = (0..N).max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(0);
    let middle = entries.len() / 2;
    entries.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    splits[branch] = (axis, entries[middle].0[axis]);
    let (lower, upper) = entries.split_at_mut(middle);
    build(lower, splits, 2 * branch);
    build(upper, splits, 2 * branch + 1);
}

struct Query<const N: usize> {
    point: [f64; N],
    node: Node,
    /// The squared distances and positions of the nearest so far, nearest first.
    found: [(f64, Node); NEAREST_NEIGHBOURS],
}

impl<const N: usize> Query<N> {
    fn search(&mut self, entries: &[Entry<N>], splits: &[(usize, f64)], branch: usize) {
        if entries.len() <= LEAF {
            return entries.iter().for_each(|entry| self.offer(entry));
        }
        let ((axis, split), (lower, upper)) = (splits[branch], entries.split_at(entries.len() / 2));
        let offset = self.point[axis] - split;
        let (halves, near) = ([lower, upper], usize::from(offset >= 0.0));
        self.search(halves[near], splits, 2 * branch + near);
        if offset * offset < self.found[NEAREST_NEIGHBOURS - 1].0 {
            self.search(halves[1 - near], splits, 2 * branch + 1 - near);
        }
    }

    #[inline(always)]
    fn offer(&mut self, &(point, node): &Entry<N>) {
        let squared: f64 = (0..N).map(|axis| (point[axis] - self.point[axis]).powi(2)).sum();
        let mut place = NEAREST_NEIGHBOURS - 1;
        if squared < self.found[place].0 && node != self.node {
            while place > 0 && squared < self.found[place - 1].0 {
                self.found[place] = self.found[place - 1];
                place -= 1;
            }
            self.found[place] = (squared, node);
        }
    }
}

#[test]
fn the_neighbours_are_those_of_a_full_scan() {
    use crate::algorithms::random::{fraction, stream};
    let mut random = stream(1, "tree");
    for count in [1, 2, 9, 13, 24, 25, 49, 97, 400] {
        let points = Vec::from_iter((0..count).map(|_| [(); 3].map(|()| fraction(&mut random))));
        for (list, from) in nearest(&points).into_iter().zip(&points) {
            let squared = |to: &Node| -> f64 {
                from.iter().zip(points[*to as usize]).map(|(a, b)| (a - b).powi(2)).sum()
            };
            let mut all = Vec::from_iter(0..count);
            all.sort_by(|a, b| squared(a).total_cmp(&squared(b)));
            assert!(list.iter().eq(all.iter().skip(1).take(NEAREST_NEIGHBOURS)));
        }
    }
}
