//! SVG figures. Coordinates run right and down. plotters takes whole numbers, so a figure is
//! 1600 units wide to keep the rounding invisible.

pub mod chart;
pub mod map;

use plotters::coord::Shift;
use plotters::prelude::*;
pub use plotters::style::text_anchor::HPos as Anchor;
use plotters::style::text_anchor::{Pos, VPos};

use super::text::printable;

pub const WIDTH: f64 = 1600.0;
pub const DARK: RGBColor = RGBColor(30, 30, 30);
pub const GREY: RGBColor = RGBColor(105, 105, 105);
pub const PALE: RGBColor = RGBColor(226, 226, 226);

pub type DrawResult<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;
pub type Place = [f64; 2];

/// Okabe and Ito's colour-blind-safe set, without its yellow.
pub fn hue(nth: usize) -> RGBColor {
    let hues = [
        (204, 121, 167),
        (0, 158, 115),
        (213, 94, 0),
        (86, 180, 233),
        (0, 114, 178),
        (230, 159, 0),
        (60, 60, 60),
    ];
    let (red, green, blue) = hues[nth % hues.len()];
    RGBColor(red, green, blue)
}

pub struct Figure<'a>(DrawingArea<SVGBackend<'a>, Shift>);

impl Figure<'_> {
    pub fn draw(
        title: &str,
        height: f64,
        paint: impl FnOnce(&Figure) -> DrawResult,
    ) -> DrawResult<String> {
        let mut svg = String::new();
        let figure = Figure(
            SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32)).into_drawing_area(),
        );
        figure.0.fill(&WHITE)?;
        figure.text(title, [WIDTH / 2.0, 55.0], Figure::font(46, Anchor::Center, DARK))?;
        paint(&figure)?;
        figure.0.present()?;
        drop(figure);
        Ok(svg)
    }

    pub fn line(&self, points: &[Place], color: RGBColor, width: u32) -> DrawResult {
        self.0.draw(&PathElement::new(pixels(points), color.stroke_width(width)))
    }

    /// A translucent fill.
    pub fn area(&self, corners: &[Place], color: RGBColor) -> DrawResult {
        self.0.draw(&Polygon::new(pixels(corners), color.mix(0.2)))
    }

    /// Each hue has a shape of its own, which survives printing in grey.
    pub fn marker(&self, nth: usize, [x, y]: Place, size: f64) -> DrawResult {
        let (corners, turn) =
            [(4, 0.5), (3, 0.0), (3, 0.25), (3, 0.5), (16, 0.0), (4, 0.0), (5, 0.0)][nth % 7];
        let corner = |corner: u8| {
            let angle = std::f64::consts::TAU * (f64::from(corner) + turn) / f64::from(corners);
            let size = size * (1.0 + 1.0 / f64::from(corners));
            [x + size * angle.sin(), y - size * angle.cos()]
        };
        self.0.draw(&Polygon::new(pixels(&(0..corners).map(corner).collect::<Vec<_>>()), hue(nth)))
    }

    pub fn label(&self, text: &str, place: Place, anchor: Anchor, color: RGBColor) -> DrawResult {
        self.text(text, place, Self::font(36, anchor, color))
    }

    pub fn small_label(
        &self,
        text: &str,
        place: Place,
        anchor: Anchor,
        color: RGBColor,
    ) -> DrawResult {
        self.text(text, place, Self::font(26, anchor, color))
    }

    /// Reads upwards.
    pub fn side_label(&self, text: &str, place: Place) -> DrawResult {
        self.text(
            text,
            place,
            Self::font(36, Anchor::Center, DARK).transform(FontTransform::Rotate270),
        )
    }

    fn font(size: u32, anchor: Anchor, color: RGBColor) -> TextStyle<'static> {
        ("sans-serif", size).into_font().color(&color).pos(Pos::new(anchor, VPos::Center))
    }

    fn text(&self, text: &str, place: Place, style: TextStyle) -> DrawResult {
        // XML cannot hold these two even when they are escaped.
        let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "?");
        self.0.draw(&Text::new(text, pixels(&[place])[0], style))
    }
}

fn pixels(points: &[Place]) -> Vec<(i32, i32)> {
    points.iter().map(|[x, y]| (x.round() as i32, y.round() as i32)).collect()
}
