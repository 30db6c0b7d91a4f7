//! Fronts and convergence on two axes.

use super::{Anchor, DARK, DrawResult, Figure, GREY, PALE, Place, WIDTH, hue};
use crate::problem::Goal;
use crate::report::number;
use crate::report::plot::axis::Axis;
use crate::report::plot::convergence::{self, Level};

const LEFT: f64 = 220.0;
const RIGHT: f64 = WIDTH - 330.0;
const TOP: f64 = 110.0;
const BOTTOM: f64 = 860.0;

pub struct Line {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// A range around the points: x, low and high.
    pub band: Vec<[f64; 3]>,
}

pub fn fronts(title: &str, lines: &[Line]) -> DrawResult<String> {
    let points = || lines.iter().flat_map(|line| &line.points);
    let totals = Axis::for_totals(points().map(|point| point[0]));
    let axes = [totals, Axis::around(points().map(|point| point[1]), false)];
    draw(title, ["total", "amplitude"], axes, lines, &[], 1)
}

pub fn convergence(
    title: &str,
    goal: Goal,
    lines: &[Line],
    levels: &[Level],
) -> DrawResult<String> {
    let ends = lines.iter().filter_map(|line| Some(line.points.last()?[0]));
    let first = convergence::first_effort(ends, 1.0);
    let later_part = |Line { name, points, band }: &Line| Line {
        name: name.clone(),
        points: convergence::from_effort(points, first),
        band: convergence::from_effort(band, first),
    };
    let lines: Vec<_> = lines.iter().map(later_part).collect();
    let points = || lines.iter().flat_map(|line| &line.points);
    let bands = lines.iter().flat_map(|line| &line.band).flat_map(|&[_, low, high]| [low, high]);
    let fitness = convergence::fitness_axis(points().map(|p| p[1]).chain(bands), levels, true);
    let axes = [Axis::around(points().map(|point| point[0]), true), fitness];
    let stride = lines.iter().map(|line| line.points.len() / 5).fold(1, usize::max);
    let measure = format!("{}: gap to the best found (log scale)", goal.description());
    draw(title, ["evaluations", &measure], axes, &lines, levels, stride)
}

fn dashed(figure: &Figure, [left, right]: [f64; 2], y: f64, dash: f64) -> DrawResult {
    let starts = (0..).map(|nth| left + f64::from(nth) * (dash + 10.0));
    let draw = |x: f64| figure.line(&[[x, y], [(x + dash).min(right), y]], GREY, 3);
    starts.take_while(|&x| x < right).try_for_each(draw)
}

/// Every `stride`th point of a line gets a marker.
fn draw(
    title: &str,
    names: [&str; 2],
    axes: [Axis; 2],
    lines: &[Line],
    levels: &[Level],
    stride: usize,
) -> DrawResult<String> {
    let [x, y] = axes.map(|axis| axis.part(-0.03, 1.03));
    let at = |[across, up]: [f64; 2]| -> Place {
        [LEFT + x.share(across) * (RIGHT - LEFT), BOTTOM - y.share(up) * (BOTTOM - TOP)]
    };
    let named =
        |name: &str, axis: Axis| format!("{name}{}", if axis.is_log { " (log scale)" } else { "" });
    Figure::draw(title, BOTTOM + 140.0, |figure| {
        for (tick, label) in x.labels(8, number::compact) {
            let [across, _] = at([tick, 1.0]);
            figure.line(&[[across, TOP], [across, BOTTOM]], PALE, 2)?;
            figure.label(&label, [across, BOTTOM + 35.0], Anchor::Center, DARK)?;
        }
        for (tick, label) in y.labels(7, number::compact) {
            let [_, up] = at([1.0, tick]);
            figure.line(&[[LEFT, up], [RIGHT, up]], PALE, 2)?;
            figure.label(&label, [LEFT - 15.0, up], Anchor::Right, DARK)?;
        }
        figure.line(&[[LEFT, TOP], [LEFT, BOTTOM], [RIGHT, BOTTOM]], DARK, 2)?;
        figure.label(
            &named(names[0], x),
            [f64::midpoint(LEFT, RIGHT), BOTTOM + 95.0],
            Anchor::Center,
            DARK,
        )?;
        figure.side_label(&named(names[1], y), [40.0, f64::midpoint(TOP, BOTTOM)])?;
        let row_height = ((BOTTOM - TOP) / (lines.len() + 2 * levels.len()) as f64).min(52.0);
        let legend_row = |nth: usize| TOP + 30.0 + nth as f64 * row_height;
        for (nth, Level { name, fitness }) in levels.iter().enumerate() {
            let ([_, up], row) = (at([1.0, *fitness]), legend_row(lines.len() + 2 * nth));
            let dash = if nth == 0 { 16.0 } else { 4.0 };
            dashed(figure, [LEFT, RIGHT], up, dash)?;
            dashed(figure, [RIGHT + 28.0, RIGHT + 70.0], row, dash)?;
            figure.label(name, [RIGHT + 80.0, row], Anchor::Left, GREY)?;
            let place = [RIGHT + 80.0, row + 0.75 * row_height];
            figure.small_label(&number::length(*fitness), place, Anchor::Left, GREY)?;
        }
        for (nth, Line { name, points, band }) in lines.iter().enumerate() {
            let lows = band.iter().map(|&[spent, low, _]| at([spent, low]));
            let outline: Vec<_> =
                lows.chain(band.iter().rev().map(|&[spent, _, high]| at([spent, high]))).collect();
            figure.area(&outline, hue(nth))?;
            let places: Vec<_> = points.iter().copied().map(at).collect();
            figure.line(&places, hue(nth), if stride > 1 { 4 } else { 2 })?;
            places
                .iter()
                .rev()
                .step_by(stride)
                .try_for_each(|&place| figure.marker(nth, place, 7.0))?;
            let row = legend_row(nth);
            figure.marker(nth, [RIGHT + 50.0, row], 11.0)?;
            figure.label(name, [RIGHT + 80.0, row], Anchor::Left, DARK)?;
        }
        Ok(())
    })
}
