//! The edges in which two solutions differ, as cycles that alternate between the two.

use std::ops::Range;

use super::atlas::{Atlas, Node};
use super::routes::Routes;
use crate::algorithms::Random;
use crate::algorithms::random::Draws;

const NONE: Node = Node::MAX;
const MAX_CYCLES: usize = 30;

pub struct Cycles<'a> {
    atlas: &'a Atlas,
    /// For each stop and parent, the far ends of the unused edges that only this parent has.
    spare: Vec<[[Node; 2]; 2]>,
    depot_spare: [Vec<Node>; 2],
    differing: Vec<Node>,
    path: Vec<Node>,
    /// Where a place is on the path, at an even and at an odd step.
    on_path: Vec<[u32; 2]>,
    /// The cycles one after another.
    places: Vec<Node>,
    spans: Vec<Range<usize>>,
}

impl<'a> Cycles<'a> {
    pub fn new(atlas: &'a Atlas) -> Self {
        let (depot_spare, differing, path, places, spans) = Default::default();
        let (spare, on_path) =
            (vec![[[NONE; 2]; 2]; atlas.stops], vec![[NONE; 2]; atlas.stops + 1]);
        Self { atlas, spare, depot_spare, differing, path, on_path, places, spans }
    }

    /// Draws some of the cycles at random, and returns the work that took.
    pub fn draw(&mut self, parents: [&Routes; 2], random: &mut Random) -> u64 {
        self.compare(parents);
        self.trace(random);
        2 * self.spare.len() as u64 + 10 * self.places.len() as u64
    }

    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// The places that a cycle passes. It begins with an edge of the first parent.
    pub fn get(&self, cycle: usize) -> &[Node] {
        &self.places[self.spans[cycle].clone()]
    }

    fn compare(&mut self, parents: [&Routes; 2]) {
        let atlas = self.atlas;
        let depot = atlas.depot(0);
        self.differing.clear();
        self.depot_spare.iter_mut().for_each(Vec::clear);
        for stop in 0..depot {
            let [mut first, mut second] = parents
                .map(|routes| [routes[stop].next.min(depot), routes[stop].previous.min(depot)]);
            let is_reversed = atlas.symmetric
                & (first[0] != second[0])
                & ((first[0] == second[1]) | (first[1] == second[0]));
            second = if is_reversed { [second[1], second[0]] } else { second };
            for side in 0..2 {
                if first[side] == second[side] {
                    (first[side], second[side]) = (NONE, NONE);
                }
            }
            self.spare[stop as usize] = [first, second];
            if first == [NONE; 2] {
                continue;
            }
            self.differing.push(stop);
            for (parent, ends) in [first, second].into_iter().enumerate() {
                let leads_here =
                    |&side: &usize| ends[side] == depot && (atlas.symmetric || side != parent);
                self.depot_spare[parent].extend((0..2).filter(leads_here).map(|_| stop));
            }
            if !atlas.symmetric {
                // The path takes the first parent's edges forwards and the second's backwards.
                self.spare[stop as usize] = [[first[0], NONE], [NONE, second[1]]];
            }
        }
    }

    /// Uses up a random spare edge of a parent, and returns its far end.
    fn take_edge(&mut self, from: Node, parent: usize, random: &mut Random) -> Option<Node> {
        let atlas = self.atlas;
        let to = if atlas.is_depot(from) {
            let spare = &mut self.depot_spare[parent];
            (!spare.is_empty()).then(|| spare.swap_remove(Draws::new(random).below(spare.len())))?
        } else {
            let spare = &mut self.spare[from as usize][parent];
            let side = if spare.contains(&NONE) {
                usize::from(spare[0] == NONE)
            } else {
                Draws::new(random).below(2)
            };
            Some(std::mem::replace(&mut spare[side], NONE)).filter(|&to| to != NONE)?
        };
        if atlas.symmetric && atlas.is_depot(to) {
            let spare = &mut self.depot_spare[parent];
            spare.swap_remove(spare.iter().position(|&stop| stop == from)?);
        } else if atlas.symmetric {
            let spare = &mut self.spare[to as usize][parent];
            spare[usize::from(spare[0] != from)] = NONE;
        }
        Some(to)
    }

    fn trace(&mut self, random: &mut Random) {
        self.places.clear();
        self.spans.clear();
        while self.spans.len() < MAX_CYCLES && !self.differing.is_empty() {
            let pick = Draws::new(random).below(self.differing.len());
            let (mut here, before) = (Some(self.differing[pick]), self.spans.len());
            while let Some(place) = here {
                let parent = self.path.len() % 2;
                let met_at = self.on_path[place as usize][parent];
                if met_at != NONE {
                    self.close_cycle(met_at as usize);
                }
                self.on_path[place as usize][parent] = self.path.len() as u32;
                self.path.push(place);
                let is_done = self.spans.len() > before && self.path.len() == 1
                    || self.spans.len() >= MAX_CYCLES;
                here = if is_done { None } else { self.take_edge(place, parent, random) };
            }
            for place in self.path.drain(..) {
                self.on_path[place as usize] = [NONE; 2];
            }
            if self.spans.len() == before {
                self.differing.swap_remove(pick);
            }
        }
    }

    fn close_cycle(&mut self, start: usize) {
        let begin = self.places.len();
        for (place, step) in self.path.drain(start..).zip(start..) {
            self.on_path[place as usize][step % 2] = NONE;
            self.places.push(place);
        }
        self.places[begin..].rotate_left(start % 2);
        self.spans.push(begin..self.places.len());
    }
}
