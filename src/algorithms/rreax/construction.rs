//! First routes: a sector around the depot for each salesman, walked from neighbour to neighbour.

use std::collections::BTreeSet;

use super::atlas::{Atlas, Node};
use super::routes::Routes;
use crate::algorithms::Random;
use crate::algorithms::random::Draws;

/// How many stops on each side along the Hilbert curve are searched when no neighbour is left.
const WINDOW: usize = 32;

/// With `even`, routes of about one length. Otherwise one salesman takes nearly all stops, as
/// in the shortest total.
pub fn construct(atlas: &Atlas, even: bool, random: &mut Random) -> Routes {
    let groups = if even { sectors(atlas, random) } else { all_for_one(atlas) };
    walk_all(atlas, &groups, random)
}

/// Gives each salesman the same stops in a new order.
pub fn reorder(atlas: &Atlas, routes: &Routes, random: &mut Random) -> Routes {
    let mut groups = vec![Vec::new(); atlas.salesmen];
    (0..atlas.stops as Node).for_each(|stop| groups[routes[stop].route as usize].push(stop));
    walk_all(atlas, &groups, random)
}

fn walk_all(atlas: &Atlas, groups: &[Vec<Node>], random: &mut Random) -> Routes {
    let mut waiting = vec![false; atlas.nodes()];
    Routes::new(atlas, groups.iter().map(|group| walk(atlas, group, &mut waiting, random)))
}

fn sectors(atlas: &Atlas, random: &mut Random) -> Vec<Vec<Node>> {
    let mut stops: Vec<_> = (0..atlas.stops as Node).collect();
    stops.sort_by(|&a, &b| atlas.bearings[a as usize].total_cmp(&atlas.bearings[b as usize]));
    stops.rotate_left(Draws::new(random).below(atlas.stops));
    // About twice what a stop adds to a route.
    let load = |&stop: &Node| -> f64 {
        let nearest = atlas.near(stop).iter().take(2);
        nearest.map(|near| near.distance.min(20.0 * atlas.unit)).sum::<f64>() + 0.01 * atlas.unit
    };
    let mut load_left: f64 = stops.iter().map(load).sum();
    let sector = |salesmen_left: usize| {
        let (for_others, mut group) = (load_left - load_left / salesmen_left as f64, Vec::new());
        while group.is_empty()
            || stops.len() >= salesmen_left && (load_left > for_others || salesmen_left == 1)
        {
            let Some(stop) = stops.pop() else { break };
            load_left -= load(&stop);
            group.push(stop);
        }
        group
    };
    (1..=atlas.salesmen).rev().map(sector).collect()
}

fn all_for_one(atlas: &Atlas) -> Vec<Vec<Node>> {
    let mut stops: Vec<_> = (0..atlas.stops as Node).collect();
    stops.sort_by_cached_key(|&stop| atlas.round_trip(stop).to_bits());
    let rest = stops.split_off(atlas.salesmen - 1);
    stops.into_iter().map(|stop| vec![stop]).chain([rest]).collect()
}

/// A nearest-neighbour ring from a random stop, opened where the depot fits best.
fn walk(atlas: &Atlas, group: &[Node], waiting: &mut [bool], random: &mut Random) -> Vec<Node> {
    group.iter().for_each(|&stop| waiting[stop as usize] = true);
    let mut left: BTreeSet<Node> = group.iter().copied().collect();
    let mut ring = Vec::with_capacity(group.len());
    let mut next = Some(group[Draws::new(random).below(group.len())]);
    while let Some(here) = next {
        waiting[here as usize] = false;
        left.remove(&here);
        ring.push(here);
        let mut neighbours = atlas.near(here).iter().map(|near| near.node);
        next = neighbours.find(|&node| waiting[node as usize]).or_else(|| {
            let window =
                left.range(here..).take(WINDOW).chain(left.range(..here).rev().take(WINDOW));
            window.copied().min_by_key(|&stop| atlas.distance(here, stop).to_bits())
        });
    }
    let detour = |&place: &usize| {
        let (tail, head) = (ring[(place + ring.len() - 1) % ring.len()], ring[place]);
        let depot = atlas.depot(0);
        atlas.distance(tail, depot) + atlas.distance(depot, head) - atlas.distance(tail, head)
    };
    let opening = (0..ring.len()).min_by(|a, b| detour(a).total_cmp(&detour(b)));
    ring.rotate_left(opening.unwrap_or(0));
    ring
}
