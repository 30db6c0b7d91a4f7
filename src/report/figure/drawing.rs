//! A figure as a list of shapes. Coordinates run right and down, and a unit is 0.1 mm on paper.

use super::style::{Color, DARK, NORMAL, Pen, SMALL, hue};

pub const WIDTH: f64 = 1600.0;

pub type Place = [f64; 2];

/// Which part of a text lies at its place.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Left,
    Center,
    Right,
    /// The centre of a text that reads upwards.
    Upwards,
}

pub enum Shape {
    Line { points: Vec<Place>, pen: Pen },
    Area { corners: Vec<Place>, color: Color, opacity: f64 },
    Text { text: String, place: Place, size: f64, anchor: Anchor, color: Color },
}

pub struct Figure {
    /// Shown where the figure stands alone, without a caption.
    pub(super) title: String,
    pub(super) subtitle: String,
    pub(super) height: f64,
    pub(super) shapes: Vec<Shape>,
}

impl Figure {
    pub(super) fn new(title: &str, height: f64) -> Self {
        Self { title: title.into(), subtitle: String::new(), height, shapes: Vec::new() }
    }

    pub fn with_subtitle(self, subtitle: String) -> Self {
        Self { subtitle, ..self }
    }

    pub(super) fn line(&mut self, points: &[Place], pen: Pen) {
        let points = rounded(points);
        if points.len() > 1 {
            self.shapes.push(Shape::Line { points, pen });
        }
    }

    pub(super) fn area(&mut self, corners: &[Place], color: Color, opacity: f64) {
        let corners = rounded(corners);
        if corners.len() > 2 {
            self.shapes.push(Shape::Area { corners, color, opacity });
        }
    }

    /// Each hue has a shape of its own, which survives printing in grey.
    pub(super) fn marker(&mut self, nth: usize, place: Place, size: f64) {
        self.colored_marker(nth, place, size, hue(nth));
    }

    pub(super) fn colored_marker(&mut self, nth: usize, place: Place, size: f64, color: Color) {
        let (corners, turn) =
            [(4, 0.5), (3, 0.0), (3, 0.25), (3, 0.5), (16, 0.0), (4, 0.0), (5, 0.0)][nth % 7];
        self.area(&polygon(place, size, corners, turn), color, 1.0);
    }

    pub(super) fn label(&mut self, text: &str, place: Place, anchor: Anchor) {
        self.text(text, place, NORMAL, anchor, DARK);
    }

    pub(super) fn small_label(&mut self, text: &str, place: Place, anchor: Anchor, color: Color) {
        self.text(text, place, SMALL, anchor, color);
    }

    fn text(&mut self, text: &str, place: Place, size: f64, anchor: Anchor, color: Color) {
        for place in rounded(&[place]) {
            self.shapes.push(Shape::Text { text: text.into(), place, size, anchor, color });
        }
    }
}

/// A regular polygon, turned by a share of the angle between two corners. Those with fewer corners
/// reach further, so that all look about equally large.
pub fn polygon([x, y]: Place, size: f64, corners: u8, turn: f64) -> Vec<Place> {
    let corner = |corner: u8| {
        let angle = std::f64::consts::TAU * (f64::from(corner) + turn) / f64::from(corners);
        let size = size * (1.0 + 1.0 / f64::from(corners));
        [x + size * angle.sin(), y - size * angle.cos()]
    };
    (0..corners).map(corner).collect()
}

pub fn rectangle([left, top]: Place, [right, bottom]: Place) -> [Place; 5] {
    [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]
}

/// To half a unit, which is invisible and keeps the files small.
fn rounded(points: &[Place]) -> Vec<Place> {
    let finite = points.iter().filter(|point| point.iter().all(|value| value.is_finite()));
    let mut points: Vec<_> = finite.map(|point| point.map(|v| (v * 2.0).round() / 2.0)).collect();
    points.dedup();
    points
}
