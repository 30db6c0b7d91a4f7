//! A figure as a TikZ picture, which pdflatex draws without a converter.

use super::drawing::{Anchor, Figure, Place, Shape, WIDTH};
use super::style::Color;
use crate::report::markup::latex;

const MILLIMETRES_PER_UNIT: f64 = 0.1;
/// A taller figure is shrunk to this many millimetres, to fit a page with its caption.
const MAX_HEIGHT: f64 = 200.0;

pub fn picture(figure: &Figure) -> String {
    let scale = MILLIMETRES_PER_UNIT.min(MAX_HEIGHT / figure.height);
    let length = |units: f64| format!("{:.3}mm", units * scale);
    let at = |[x, y]: &Place| format!("({:.2},{:.2})", x * scale, y * scale);
    // TeX limits the length of a line of input.
    let path = |points: &[Place]| {
        let line = |part: &[Place]| part.iter().map(at).collect::<Vec<_>>().join("--");
        points.chunks(8).map(line).collect::<Vec<_>>().join("\n  --")
    };
    let rgb = |Color(red, green, blue)| format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}");
    let command = |shape: &Shape| match shape {
        Shape::Line { points, pen } => {
            let dash = |pair: &[f64]| format!("on {} off {} ", length(pair[0]), length(pair[1]));
            let dashes: String = pen.dashes.chunks_exact(2).map(dash).collect();
            let dashes = if dashes.is_empty() { dashes } else { format!(",dash pattern={dashes}") };
            let (color, width) = (rgb(pen.color), length(pen.width));
            format!("\\path[draw={color},line width={width}{dashes}] {};\n", path(points))
        }
        Shape::Area { corners, color, opacity } => {
            let opacity = if *opacity < 1.0 { format!(",opacity={opacity}") } else { "".into() };
            format!("\\path[fill={}{opacity}] {}--cycle;\n", rgb(*color), path(corners))
        }
        Shape::Text { text, place, size, anchor, color } => {
            let anchor = match anchor {
                Anchor::Left => "mid west",
                Anchor::Center => "mid",
                Anchor::Right => "mid east",
                Anchor::Upwards => "mid,rotate=90",
            };
            let (color, size, place) = (rgb(*color), length(*size), at(place));
            format!(
                "\\node[anchor={anchor},text={color}] at {place} \
                 {{\\fontsize{{{size}}}{{0}}\\selectfont {}}};\n",
                latex::text(text)
            )
        }
    };
    format!(
        "\\begin{{tikzpicture}}[x=1mm,y=-1mm,line join=round,inner sep=0,font=\\sffamily]\n\
         \\useasboundingbox (0,0) rectangle {};\n{}\\end{{tikzpicture}}\n",
        at(&[WIDTH, figure.height]),
        figure.shapes.iter().map(command).collect::<String>()
    )
}
