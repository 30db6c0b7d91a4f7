//! Curves on two axes: fronts, convergence, and the share of targets reached.

use super::drawing::{Anchor, Figure, Place, WIDTH};
use super::frame::{Frame, Tick};
use super::style::{GREY, Pen, hue};
use crate::problem::Problem;
use crate::report::number;
use crate::report::plot::axis::Axis;
use crate::report::plot::convergence::{self, Level};
use crate::report::plot::quantity;

const FRAME: Frame = Frame::PLOT;

pub struct Line {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// A range around the points: x, low and high.
    pub band: Vec<[f64; 3]>,
}

pub fn fronts(title: &str, problem: &Problem, lines: &[Line]) -> Figure {
    let points = || lines.iter().flat_map(|line| &line.points);
    let totals = Axis::for_totals(points().map(|point| point[0]));
    let axes = [totals, Axis::around(points().map(|point| point[1]), false)].map(Axis::padded);
    let (measure, unit) = (problem.fleet.measure(), quantity::unit(problem));
    let (mut figure, axes) = (FRAME.figure(title), axes.map(|axis| axis.measuring(measure)));
    if points().next().is_none() {
        return without_result(figure);
    }
    let scale = if totals.is_log { ", log scale" } else { "" };
    let across = format!("total {} ({unit}{scale})", quantity::name(measure));
    FRAME.x_axis(&mut figure, &across, &ticks(axes[0], 8));
    FRAME.y_axis(&mut figure, [&format!("amplitude ({unit})"), ""], &ticks(axes[1], 6));
    for (nth, line) in lines.iter().enumerate() {
        let places: Vec<_> = line.points.iter().map(|&point| at(axes, point)).collect();
        figure.line(&places, Pen { width: 2.0, ..Pen::series(nth) });
        places.iter().for_each(|&place| figure.marker(nth, place, 7.0));
    }
    FRAME.key(&mut figure, &key(lines));
    figure
}

/// `changes` has the efforts at which each line's search was changed.
pub fn convergence(
    title: &str,
    problem: &Problem,
    lines: &[Line],
    levels: &[Level],
    changes: &[Vec<f64>],
) -> Figure {
    let ends = lines.iter().filter_map(|line| Some(line.points.last()?[0]));
    let first = convergence::first_effort(ends, 1.0);
    let later_part = |Line { name, points, band }: &Line| Line {
        name: name.clone(),
        points: convergence::from_effort(points, first),
        band: convergence::from_effort(band, first),
    };
    let lines: Vec<_> = lines.iter().map(later_part).collect();
    let points = || lines.iter().flat_map(|line| &line.points);
    let measure = problem.fleet.measure();
    let bands = lines.iter().flat_map(|line| &line.band).flat_map(|&[_, low, high]| [low, high]);
    let fitness = convergence::fitness_axis(points().map(|p| p[1]).chain(bands), levels, true);
    let axes = [Axis::around(points().map(|point| point[0]), true), fitness.measuring(measure)]
        .map(Axis::padded);
    let mut figure = FRAME.figure(title);
    if points().next().is_none() {
        return without_result(figure);
    }
    FRAME.x_axis(&mut figure, "evaluations (log scale)", &ticks(axes[0], 8));
    let titles = [&quantity::fitness_with_unit(problem), quantity::GAP_SCALE];
    FRAME.y_axis(&mut figure, titles, &ticks(axes[1], 7));
    let mut key = key(&lines);
    for (nth, Level { name, fitness }) in levels.iter().enumerate() {
        let dashes: &[f64] = if nth == 0 { &[30.0, 8.0] } else { &[2.0, 8.0] };
        let (pen, up) = (Pen { color: GREY, width: 2.5, dashes }, axes[1].share(*fitness));
        figure.line(&[FRAME.at([0.0, up]), FRAME.at([1.0, up])], pen);
        key.push((format!("{name} {}", measure.text(*fitness)), pen, None));
    }
    let pen = Pen { color: GREY, width: 1.5, dashes: &[6.0, 6.0] };
    for effort in changes.iter().flatten() {
        let across = axes[0].share(effort.max(first)).clamp(0.0, 1.0);
        figure.line(&[FRAME.at([across, 0.0]), FRAME.at([across, 1.0])], pen);
    }
    key.extend(changes.iter().any(|own| !own.is_empty()).then(|| ("a change".into(), pen, None)));
    for (nth, Line { band, .. }) in lines.iter().enumerate() {
        let lows = band.iter().map(|&[spent, low, _]| at(axes, [spent, low]));
        let highs = band.iter().rev().map(|&[spent, _, high]| at(axes, [spent, high]));
        figure.area(&lows.chain(highs).collect::<Vec<_>>(), hue(nth), 0.16);
    }
    for (nth, line) in lines.iter().enumerate() {
        let places: Vec<_> = line.points.iter().map(|&point| at(axes, point)).collect();
        curve(&mut figure, &places, nth, lines.len());
    }
    FRAME.key(&mut figure, &key);
    figure
}

/// Step functions that rise from 0. Each line's points are the efforts, and its shares from then on.
pub fn ecdf(title: &str, [effort, share]: [&str; 2], lines: &[Line]) -> Figure {
    /// Steps closer than this are drawn as one, at the later place.
    const STEP_WIDTH: f64 = 2.0;
    let efforts = lines.iter().flat_map(|line| &line.points).map(|point| point[0]);
    let axes = [Axis::around(efforts, true), Axis::around([0.0, 100.0], false)].map(Axis::padded);
    let mut figure = FRAME.figure(title);
    FRAME.x_axis(&mut figure, &format!("{effort} (log scale)"), &ticks(axes[0], 8));
    FRAME.y_axis(&mut figure, [&format!("{share} (%)"), ""], &ticks(axes[1], 5));
    for (nth, line) in lines.iter().enumerate().filter(|(_, line)| !line.points.is_empty()) {
        let mut places = vec![FRAME.at([0.0, axes[1].share(0.0)])];
        for &[spent, share] in &line.points {
            let [x, y] = at(axes, [spent, 100.0 * share]);
            let x = (x / STEP_WIDTH).ceil() * STEP_WIDTH;
            match places.last_mut() {
                Some(last) if last[0] == x => last[1] = y,
                Some(&mut [_, before]) => places.extend([[x, before], [x, y]]),
                None => {}
            }
        }
        curve(&mut figure, &places, nth, lines.len());
    }
    FRAME.key(&mut figure, &key(lines));
    figure
}

/// In place of axes that would have nothing on them.
pub(super) fn without_result(mut figure: Figure) -> Figure {
    figure.label("No feasible routes were found", [WIDTH / 2.0, 60.0], Anchor::Center);
    Figure { height: 120.0, ..figure }
}

pub(super) fn ticks(axis: Axis, wanted: usize) -> Vec<Tick> {
    let labels = axis.labels(wanted, short).into_iter();
    labels.map(|(value, label)| (axis.share(value), label)).collect()
}

/// Fractions of a second read better as `0.0001` than as `1.0e-4`.
fn short(value: f64) -> String {
    let label = number::compact(value);
    let small = label.parse::<f64>().ok().filter(|value| (1e-7..1e-3).contains(value));
    small.map_or(label, |value| value.to_string())
}

fn at([x, y]: [Axis; 2], [across, up]: [f64; 2]) -> Place {
    FRAME.at([x.share(across), y.share(up)])
}

fn key(lines: &[Line]) -> Vec<(String, Pen, Option<usize>)> {
    let entry = |(nth, line): (usize, &Line)| (line.name.clone(), Pen::series(nth), Some(nth));
    lines.iter().enumerate().map(entry).collect()
}

/// Draws a curve that runs from left to right. Each of the `count` curves has its markers at other
/// places, so that curves that coincide can still be told apart.
fn curve(figure: &mut Figure, places: &[Place], nth: usize, count: usize) {
    const MARKERS: u8 = 5;
    figure.line(places, Pen::series(nth));
    for marker in 0..MARKERS {
        let offset = (nth as f64 + 0.5) / count as f64;
        let [x, _] = FRAME.at([(f64::from(marker) + offset) / f64::from(MARKERS), 0.0]);
        let spans = |pair: &&[Place]| pair[0][0] <= x && x < pair[1][0];
        if let Some(&[from, to]) = places.windows(2).find(spans) {
            let y = from[1] + (to[1] - from[1]) * (x - from[0]) / (to[0] - from[0]);
            figure.marker(nth, [x, y], 9.0);
        }
    }
    places.last().iter().for_each(|&&end| figure.marker(nth, end, 9.0));
}
