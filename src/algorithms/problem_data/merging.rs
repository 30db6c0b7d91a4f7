//! A smaller form of the problem, in which each group of stops that nearly coincide is one stop.
//!
//! Such stops would fill each other's neighbour lists and shrink the scale, and no move would carry
//! a whole group. So most of a restart searches the merged form. Its last phase has all stops, to
//! order those of each group, and to split a group where a limit or the balance gains by that.

use super::groups::find_groups;
use super::{Neighbour, Node, ProblemData};
use crate::problem::Problem;

/// Neighbours that a stop has in its own group.
const NEIGHBOURS_IN_GROUP: usize = 5;

pub struct Forms {
    pub full: ProblemData,
    /// `None` if few stops coincide.
    pub merged: Option<ProblemData>,
}

impl Forms {
    pub fn new(problem: &Problem) -> Self {
        let mut full = ProblemData::new(problem);
        let merged = find_groups(&full).map(|mut groups| {
            let lengths: Vec<_> = groups.iter_mut().map(|group| order(&full, group)).collect();
            let merged = merge(&full, &groups, &lengths);
            link_groups(&mut full, &merged, &groups);
            let inner_edge = lengths.iter().sum::<f64>() / (full.stops - merged.stops) as f64;
            full.scale = merged.scale;
            full.finest_scale = if inner_edge > 0.0 { inner_edge } else { merged.scale };
            merged
        });
        Self { full, merged }
    }

    /// The full form, if there is no other.
    pub fn get(&self, is_merged: bool) -> &ProblemData {
        self.merged.as_ref().filter(|_| is_merged).unwrap_or(&self.full)
    }
}

/// Puts a group in nearest-neighbour order from its first stop, and returns that path's length.
fn order(full: &ProblemData, group: &mut [Node]) -> f64 {
    let mut length = 0.0;
    for next in 1..group.len() {
        let distance = |at: usize| full.distance(group[next - 1], group[at]);
        let nearest = (next..group.len()).min_by_key(|&at| distance(at).to_bits()).unwrap_or(next);
        length += distance(nearest);
        group.swap(next, nearest);
    }
    length
}

/// Each group lies where its first stop does.
fn merge(full: &ProblemData, groups: &[Vec<Node>], inner_lengths: &[f64]) -> ProblemData {
    let mut points = vec![[0.0; 2]; full.problem.cities()];
    full.cities.iter().zip(&full.points).for_each(|(&city, &point)| points[city as usize] = point);
    let cities = |group: &Vec<Node>| group.iter().map(|&stop| full.cities[stop as usize]).collect();
    let members: Vec<Vec<_>> = groups.iter().map(cities).collect();
    let firsts = members.iter().map(|group| group[0]).collect();
    ProblemData::of_stops(&full.problem, &points, firsts, members, inner_lengths)
}

/// Gives each stop new neighbours: the nearest of its own group, and one of each group next to it.
fn link_groups(full: &mut ProblemData, merged: &ProblemData, groups: &[Vec<Node>]) {
    // The depots' sites follow the stops in the same order in both forms.
    let depot_site = |site: Node| site + (full.stops - merged.stops) as Node;
    let list = |from: Node, merged_site: Node, own: &[Node], rank: usize| {
        let neighbour = |site| Neighbour { site, distance: full.distance(from, site) };
        let by_distance = |a: &Neighbour, b: &Neighbour| a.distance.total_cmp(&b.distance);
        // Ties go to the stops that follow this one, so that not every list picks the same few.
        let mut list: Vec<_> =
            (1..own.len()).map(|step| neighbour(own[(rank + step) % own.len()])).collect();
        list.sort_by(by_distance);
        list.truncate(NEIGHBOURS_IN_GROUP);
        list.extend(merged.neighbours(merged_site).iter().map(|other| {
            let group = groups.get(other.site as usize);
            neighbour(group.map_or(depot_site(other.site), |group| group[rank % group.len()]))
        }));
        list.sort_by(by_distance);
        list
    };
    let mut lists = vec![Vec::new(); full.sites()];
    for (group, site) in groups.iter().zip(0..) {
        for (rank, &stop) in group.iter().enumerate() {
            lists[stop as usize] = list(stop, site, group, rank);
        }
    }
    for &site in &merged.depots.distinct {
        lists[depot_site(site) as usize] = list(depot_site(site), site, &[], 0);
    }
    (full.neighbours, full.list_starts) = (Vec::new(), vec![0]);
    for list in lists {
        full.neighbours.extend(list);
        full.list_starts.push(full.neighbours.len() as u32);
    }
}
