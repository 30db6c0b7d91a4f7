//! Point-feature label placement: each name takes the best free position around its city.

use crate::report::figure::drawing::{Anchor, Figure, Place, WIDTH, rectangle};
use crate::report::figure::style::{Color, DARK, GREY, NORMAL, Pen, SMALL, WHITE, text_width};

const HALF_HEIGHT: f64 = 12.0;
const MARKER_RADIUS: f64 = 11.0;
/// From a city to the edge of its label. Past the first, a leader line joins the two.
const GAPS: [f64; 7] = [15.0, 36.0, 60.0, 90.0, 125.0, 165.0, 210.0];
const DIRECTIONS: u8 = 16;
/// A label moves this much further out to keep off one leg, or its leader line off one label.
const CROSSING_COST: f64 = 18.0;
const LEADER_CROSSING_COST: f64 = 80.0;
/// The same, to keep away from another city that it could be taken to name.
const RIVAL_COST: f64 = 25.0;

pub struct Label {
    pub name: String,
    /// A stop's place in its route, and the route's colour.
    pub order: Option<(usize, Color)>,
    pub place: Place,
}

#[derive(Clone, Copy)]
struct Rectangle {
    centre: Place,
    half: [f64; 2],
}

struct Position {
    area: Rectangle,
    leader: Option<[Place; 2]>,
}

/// Draws the labels that have room, and counts the others.
pub fn draw(figure: &mut Figure, labels: &[Label], legs: &[[Place; 2]]) -> usize {
    let positions = arrange(labels, legs, figure.height);
    for leader in positions.iter().flatten().filter_map(|position| position.leader) {
        figure.line(&leader, Pen::solid(GREY, 1.5));
    }
    for (label, position) in labels.iter().zip(&positions) {
        let Some(Position { area, .. }) = position else { continue };
        let ([x, y], [across, up]) = (area.centre, area.half);
        if legs.iter().any(|leg| area.is_crossed_by(leg)) {
            figure.area(&rectangle([x - across, y - up], [x + across, y + up]), WHITE, 0.75);
        }
        let split = x - across + label.order_width();
        match label.order {
            Some((nth, color)) => {
                figure.small_label(&format!("{nth})"), [split - 5.0, y], Anchor::Right, color);
                figure.small_label(&label.name, [split, y], Anchor::Left, DARK);
            }
            None => figure.small_label(&label.name, [x, y], Anchor::Center, DARK),
        }
    }
    positions.iter().filter(|position| position.is_none()).count()
}

/// Greedy: depots choose first, and then the stops with the most neighbours.
fn arrange(labels: &[Label], legs: &[[Place; 2]], height: f64) -> Vec<Option<Position>> {
    let marker = |label: &Label| Rectangle { centre: label.place, half: [MARKER_RADIUS; 2] };
    let mut taken: Vec<_> = labels.iter().map(marker).collect();
    let mut turns: Vec<_> = (0..labels.len()).collect();
    turns.sort_by_cached_key(|&nth| {
        let around = Rectangle { centre: labels[nth].place, half: [120.0, 60.0] };
        (labels[nth].order.is_some(), taken.iter().filter(|other| !around.overlaps(other)).count())
    });
    let mut positions: Vec<_> = labels.iter().map(|_| None).collect();
    let mut leaders = Vec::new();
    for nth in turns {
        let mut best: Option<(f64, Position)> = None;
        for (gap, position) in labels[nth].positions() {
            let Position { area, leader } = &position;
            if best.as_ref().is_some_and(|(least, _)| *least <= gap) {
                break;
            }
            if !area.is_within([WIDTH, height]) || taken.iter().any(|other| area.overlaps(other)) {
                continue;
            }
            let lines = legs.iter().chain(&leaders).filter(|line| area.is_crossed_by(line)).count();
            let is_in_the_way =
                |other: &&Rectangle| leader.is_some_and(|l| other.is_crossed_by(&l));
            let obstacles = taken[labels.len()..].iter().filter(is_in_the_way).count();
            let surroundings = Rectangle { half: area.half.map(|half| half + GAPS[0]), ..*area };
            let is_rival = |&other: &usize| other != nth && surroundings.overlaps(&taken[other]);
            let rivals = (0..labels.len()).filter(is_rival).count();
            let cost = gap
                + CROSSING_COST * lines as f64
                + LEADER_CROSSING_COST * obstacles as f64
                + RIVAL_COST * rivals as f64;
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, position));
            }
        }
        if let Some((_, position)) = best {
            taken.push(position.area);
            leaders.extend(position.leader);
            positions[nth] = Some(position);
        }
    }
    positions
}

impl Label {
    fn order_width(&self) -> f64 {
        self.order.map_or(0.0, |(nth, _)| text_width(&format!("{nth}) ")) * SMALL / NORMAL)
    }

    /// Each with its gap, from the nearest outwards.
    fn positions(&self) -> impl Iterator<Item = (f64, Position)> {
        let width = self.order_width() + text_width(&self.name) * SMALL / NORMAL;
        let (half, [x, y]) = ([width / 2.0 + 2.0, HALF_HEIGHT], self.place);
        let around = GAPS.into_iter().flat_map(|gap| (0..DIRECTIONS).map(move |nth| (gap, nth)));
        around.map(move |(gap, nth)| {
            let angle = std::f64::consts::TAU * f64::from(nth) / f64::from(DIRECTIONS);
            let (dy, dx) = libm::sincos(-angle);
            // On a square, so that the diagonal positions clear the marker too.
            let [dx, dy] = [dx, dy].map(|part| part / dx.abs().max(dy.abs()));
            let edge = [x + dx * gap, y + dy * gap];
            let centre = [edge[0] + dx * half[0], edge[1] + dy * half[1]];
            let leader = (gap > GAPS[0]).then_some([[x + dx * 8.0, y + dy * 8.0], edge]);
            (gap, Position { area: Rectangle { centre, half }, leader })
        })
    }
}

impl Rectangle {
    fn overlaps(&self, other: &Self) -> bool {
        let apart = |axis: usize| (self.centre[axis] - other.centre[axis]).abs();
        apart(0) < self.half[0] + other.half[0] && apart(1) < self.half[1] + other.half[1]
    }

    fn is_within(&self, size: [f64; 2]) -> bool {
        (0..2).all(|axis| {
            (self.half[axis]..=size[axis] - self.half[axis]).contains(&self.centre[axis])
        })
    }

    /// By the separating axis test: the rectangle's two axes, and the line's normal.
    fn is_crossed_by(&self, [from, to]: &[Place; 2]) -> bool {
        let [dx, dy] = [(to[0] - from[0]) / 2.0, (to[1] - from[1]) / 2.0];
        let hull = Self { centre: [from[0] + dx, from[1] + dy], half: [dx.abs(), dy.abs()] };
        let offset = (self.centre[0] - from[0]) * dy - (self.centre[1] - from[1]) * dx;
        self.overlaps(&hull) && offset.abs() < self.half[0] * dy.abs() + self.half[1] * dx.abs()
    }
}

#[test]
fn names_in_a_cluster_all_get_room_until_there_is_none() {
    let placed = |count: usize| {
        let label = |nth: usize| Label {
            name: format!("Customer {nth}"),
            order: Some((nth, DARK)),
            place: [800.0 + (nth % 4) as f64, 400.0 + (nth % 3) as f64],
        };
        let positions = arrange(&Vec::from_iter((0..count).map(label)), &[], 800.0);
        let areas: Vec<_> = positions.iter().flatten().map(|position| position.area).collect();
        for (nth, Rectangle { centre: [x, y], half }) in areas.iter().enumerate() {
            for Rectangle { centre: [u, v], half: other } in &areas[..nth] {
                assert!((x - u).abs() >= half[0] + other[0] || (y - v).abs() >= SMALL);
            }
        }
        areas.len()
    };
    assert_eq!(placed(16), 16);
    assert!((16..200).contains(&placed(200)));
}
