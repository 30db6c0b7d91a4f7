//! The signs on a map: starts, ends, arrows and the scale.

use crate::report::figure::drawing::{Anchor, Figure, Place, polygon};
use crate::report::figure::style::{Color, DARK, Pen};

pub fn start(figure: &mut Figure, [x, y]: Place) {
    figure.line(&[[x - 10.0, y], [x + 10.0, y]], Pen::solid(DARK, 20.0));
}

/// A ring, wide enough to go round a start at the same city.
pub fn end(figure: &mut Figure, place: Place, color: Color) {
    let mut ring = polygon(place, 14.0, 24, 0.0);
    ring.push(ring[0]);
    figure.line(&ring, Pen::solid(color, 4.0));
}

/// Arrowheads in the middle of the longest leg, and of others that have room for one.
pub fn arrows(figure: &mut Figure, path: &[Place], color: Color, line_width: f64) {
    const SPACING: f64 = 150.0;
    let length_of = |leg: &[Place]| (leg[1][0] - leg[0][0]).hypot(leg[1][1] - leg[0][1]);
    let longest = path.windows(2).map(length_of).fold(f64::MIN_POSITIVE, f64::max);
    let (size, mut since_arrow) = (4.0 + 1.5 * line_width, SPACING);
    for leg in path.windows(2) {
        let length = length_of(leg);
        since_arrow += length;
        if length == longest || (since_arrow >= SPACING && length >= 5.0 * size) {
            since_arrow = 0.0;
            // Off the middle, so that the arrows of a leg there and back do not cover each other.
            let [x, y] = [0, 1].map(|axis| 0.44 * leg[0][axis] + 0.56 * leg[1][axis]);
            let [dx, dy] = [0, 1].map(|axis| (leg[1][axis] - leg[0][axis]) / length * size);
            let wing = |side: f64| [x - dx - side * dy, y - dy + side * dx];
            figure.line(&[wing(0.8), [x, y], wing(-0.8)], Pen::solid(color, line_width.max(2.0)));
        }
    }
}

/// A bar of a round length, where a unit of the figure stands for `per_unit`.
pub fn scale(figure: &mut Figure, [x, y]: Place, per_unit: f64, unit: &str) {
    const MAX_WIDTH: f64 = 300.0;
    let most = MAX_WIDTH * per_unit;
    let exponent = most.log10().floor() as i32;
    let power = 10_f64.powi(exponent);
    let length = power * [5.0, 2.0].into_iter().find(|step| step * power <= most).unwrap_or(1.0);
    let right = x + length / per_unit;
    let bar = [[x, y - 8.0], [x, y + 4.0], [right, y + 4.0], [right, y - 8.0]];
    figure.line(&bar, Pen::solid(DARK, 2.5));
    let unit = if unit.is_empty() { " units" } else { unit };
    let text = format!("{length:.*}{unit}", exponent.min(0).unsigned_abs() as usize);
    figure.small_label(&text, [right + 12.0, y], Anchor::Left, DARK);
}
