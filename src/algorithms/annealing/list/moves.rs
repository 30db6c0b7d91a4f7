//! The moves on a list. Each joins a stop to another node: any under `--moves uniform`, and one of
//! its neighbours under `--moves near`.

use super::exchange::{Exchange, Span};
use super::node::NodeId;
use super::two_level::TwoLevelList;
use crate::algorithms::NeighbourLists;
use crate::algorithms::random::Draws;
use crate::problem::Problem;

/// The most stops in a string that a near move shifts or swaps.
const MAX_STRING: usize = 3;
/// One near move in this many goes to any node, and as many to any depot. Limits may need a stop on
/// a route that has none of its neighbours, and an idle salesman has no stops to be near.
const FAR_ODDS: usize = 32;

#[derive(Debug, Clone, Copy)]
pub struct Move {
    pub kind: Kind,
    pub stop: NodeId,
    pub other: NodeId,
    /// Whether the stop takes the place of the node after the other, or of the one before.
    pub forward: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Kind {
    /// 2-opt. Between two routes, one's tail and the other's head change places, both reversed.
    Reversal,
    /// 2-opt*: two routes exchange their tails.
    Tails,
    /// A string of `given` stops from this one on, going `forward` or back, changes places with
    /// `taken` stops beside the other node. With none taken it is Or-opt.
    Strings { given: u8, taken: u8, forward: bool },
    /// Or-opt of any length: all from the stop to `last` moves beside the other node.
    Insertion { last: NodeId },
    /// Two salesmen exchange their routes.
    Routes,
}

impl Move {
    /// The paper's swap or reversal. In a fleet, a reversal between two routes seldom helps, so
    /// half of them move the one stop instead.
    #[inline(always)]
    pub fn uniform(problem: &Problem, list: &TwoLevelList, swaps: bool, mut draws: Draws) -> Self {
        let stops = problem.stops();
        let stop = stops[draws.below(stops.len())];
        let drawn = draws.below(stops.len() + problem.salesmen);
        let other = stops.get(drawn).copied().unwrap_or_else(|| list.ends(drawn - stops.len())[0]);
        let string = |taken| Kind::Strings { given: 1, taken, forward: true };
        let is_special =
            !problem.is_plain() && draws.below(2) == 0 && list.route(stop) != list.route(other);
        let kind = match swaps {
            true if is_special && !list.is_stop(other) => Kind::Routes,
            true => string(1),
            false if is_special => string(0),
            false => Kind::Reversal,
        };
        Self { kind, stop, other, forward: true }
    }

    #[inline(always)]
    pub fn near(
        problem: &Problem,
        list: &TwoLevelList,
        lists: &NeighbourLists,
        mut draws: Draws,
    ) -> Self {
        let stops = problem.stops();
        let (stop, forward) = (stops[draws.below(stops.len())], draws.below(2) == 0);
        let (kind, far) = (draws.below(8), draws.below(FAR_ODDS));
        let other = match far {
            0 => stops[draws.below(stops.len())],
            1 => problem.depot(),
            _ => lists.draw(stop, &mut draws),
        };
        let other = match problem.is_stop(other) {
            true => other,
            false => list.ends(draws.below(problem.salesmen))[usize::from(!forward)],
        };
        let is_between = list.route(stop) != list.route(other);
        let mut strings = |most_taken: usize| Kind::Strings {
            given: 1 + draws.below(MAX_STRING) as u8,
            taken: (most_taken - draws.below(most_taken)) as u8,
            forward: draws.below(2) == 0,
        };
        let kind = match kind {
            0 if is_between && !list.is_stop(other) => Kind::Routes,
            0..2 => Kind::Reversal,
            2 if is_between => Kind::Tails,
            3 => strings(MAX_STRING),
            4 | 5 => strings(0),
            _ => match list.step(other, forward) {
                beyond if list.is_stop(beyond) => {
                    Kind::Insertion { last: lists.draw(beyond, &mut draws) }
                }
                _ => strings(0),
            },
        };
        Self { kind, stop, other, forward }
    }

    /// What it does, unless that is nothing or cannot be done.
    #[inline(always)]
    pub fn exchange(self, problem: &Problem, list: &TwoLevelList) -> Option<Exchange> {
        let Self { kind, stop, other, forward } = self;
        // The stops between two nodes, of which the second lies `forward` of the first or behind it.
        let span = |from, to, forward: bool, reversed| {
            let (before, after) = if forward { (from, to) } else { (to, from) };
            Span::new(list, before, after, reversed)
        };
        let to_end = |from, forward: bool, reversed| {
            span(from, list.ends(list.route(from))[usize::from(forward)], forward, reversed)
        };
        // The node after some stops, or the end of the route if it comes sooner.
        let beyond = |from, count: u8, forward| {
            (0..count).fold(list.step(from, forward), |node, _| {
                if list.is_stop(node) { list.step(node, forward) } else { node }
            })
        };
        let (given, taken) = match kind {
            Kind::Reversal if list.route(stop) == list.route(other) => {
                let is_first = (list.position(stop) < list.position(other)) == forward;
                let (from, to) = if is_first { (stop, other) } else { (other, stop) };
                if from == to || list.step(from, forward) == to {
                    return None;
                }
                return Some(Exchange::Reversal(span(from, list.step(to, forward), forward, true)));
            }
            Kind::Reversal => {
                (to_end(stop, forward, true), to_end(list.step(other, forward), !forward, true))
            }
            Kind::Tails => {
                (to_end(list.step(stop, !forward), forward, false), to_end(other, forward, false))
            }
            Kind::Routes => {
                let whole = |node| to_end(list.ends(list.route(node))[0], true, false);
                (whole(stop), whole(other))
            }
            Kind::Strings { given, taken, forward: onward } => {
                let (behind, reversed) = (list.step(stop, !onward), onward != forward);
                (
                    span(behind, beyond(behind, given, onward), onward, reversed),
                    span(other, beyond(other, taken, forward), forward, reversed),
                )
            }
            Kind::Insertion { last } => {
                if !problem.is_stop(last) || list.route(last) != list.route(stop) {
                    return None;
                }
                let onward = list.position(stop) <= list.position(last);
                let (behind, ahead) = (list.step(stop, !onward), list.step(last, onward));
                (
                    span(behind, ahead, onward, onward != forward),
                    span(other, list.step(other, forward), forward, false),
                )
            }
        };
        Exchange::of(list, given, taken)
    }
}
