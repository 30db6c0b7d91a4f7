//! A figure as SVG.

use super::drawing::{Anchor, Figure, Place, Shape, WIDTH};
use super::style::{Color, DARK, GREY, NORMAL, text_width};
use crate::report::markup::html;

/// A file of its own, with the figure's title above it.
pub fn file(figure: &Figure) -> String {
    let top = if figure.subtitle.is_empty() { 80.0 } else { 120.0 };
    let heading = |text: &str, y: f64, largest: f64, color: Color| {
        let size = (WIDTH / text_width(text).max(1.0) * NORMAL).min(largest).floor();
        let (text, place, anchor) = (text.into(), [WIDTH / 2.0, y - top], Anchor::Center);
        element(&Shape::Text { text, place, size, anchor, color })
    };
    let title =
        heading(&figure.title, 45.0, 36.0, DARK) + &heading(&figure.subtitle, 98.0, 24.0, GREY);
    let height = figure.height + top;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 -{top} {WIDTH} {height}\" {STYLE}>\n\
         <rect y=\"-{top}\" width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n\
         {title}{}</svg>\n",
        elements(figure)
    )
}

/// An element for a page of HTML, where a caption takes the title's place.
pub fn inline(figure: &Figure) -> String {
    let (title, height, shapes) = (html::text(&figure.title), figure.height, elements(figure));
    format!(
        "<svg viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" aria-label=\"{title}\" {STYLE}>\n\
         {shapes}</svg>"
    )
}

const STYLE: &str =
    r#"font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round""#;

fn elements(figure: &Figure) -> String {
    figure.shapes.iter().map(element).collect()
}

fn element(shape: &Shape) -> String {
    let hex = Color::hex;
    let list = |points: &[Place]| {
        points.iter().map(|[x, y]| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
    };
    match shape {
        Shape::Line { points, pen } => {
            let dashes = pen.dashes.iter().map(f64::to_string).reduce(|a, b| a + " " + &b);
            format!(
                "<polyline stroke=\"{}\" stroke-width=\"{}\"{} points=\"{}\"/>\n",
                hex(pen.color),
                pen.width,
                dashes.map(|list| format!(" stroke-dasharray=\"{list}\"")).unwrap_or_default(),
                list(points)
            )
        }
        Shape::Area { corners, color, opacity } => format!(
            "<polygon fill=\"{}\" opacity=\"{opacity}\" points=\"{}\"/>\n",
            hex(*color),
            list(corners)
        ),
        Shape::Text { text, place: [x, y], size, anchor, color } => {
            let anchor = match anchor {
                Anchor::Left => String::new(),
                Anchor::Center => " text-anchor=\"middle\"".into(),
                Anchor::Right => " text-anchor=\"end\"".into(),
                Anchor::Upwards => {
                    format!(" text-anchor=\"middle\" transform=\"rotate(-90 {x} {y})\"")
                }
            };
            format!(
                "<text x=\"{x}\" y=\"{y}\" dy=\".35em\" font-size=\"{size}\" fill=\"{}\"{anchor}>{}</text>\n",
                hex(*color),
                html::text(text)
            )
        }
    }
}
