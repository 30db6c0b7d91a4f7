//! Routes in true proportions, with a key below.

use std::collections::BTreeSet;

use super::drawing::{Anchor, Figure, Place, WIDTH, polygon};
use super::style::{Color, DARK, NORMAL, Pen, RED, SMALL, hue, text_width};
use crate::problem::{City, Measured, Problem, Solution};
use crate::report::itinerary::{Itinerary, Usage};
use crate::report::number::counted;
use crate::report::plot::layout::Layout;
use crate::report::text::one_line;
use crate::report::violations;

const MARGIN: f64 = 130.0;
const TOP: f64 = 70.0;
const MAX_HEIGHT: f64 = 1300.0;
/// Past these counts, names and markers would hide the routes.
const MAX_NAMED: usize = 80;
const MAX_MARKED: usize = 1500;
const MAX_LISTED: usize = 30;
const MAX_VIOLATIONS: usize = 5;
const MAX_KEY_COLUMNS: usize = 3;
const KEY_ROW: f64 = 45.0;

pub fn routes(problem: &Problem, Measured { solution, lengths }: &Measured) -> Figure {
    let (instance, layout) = (&*problem.instance, Layout::of(&problem.instance));
    let [low, high] = layout.bounds();
    let size = [0, 1].map(|axis| (high[axis] - low[axis]).max(1e-100));
    let scale = ((WIDTH - 2.0 * MARGIN) / size[0]).min(MAX_HEIGHT / size[1]);
    let at = |city: City| -> Place {
        let [x, y] = layout.places[city as usize];
        [WIDTH / 2.0 + (x - f64::midpoint(low[0], high[0])) * scale, TOP + (high[1] - y) * scale]
    };
    let mark = if lengths.is_feasible() { "" } else { ", INFEASIBLE" };
    let salesmen = counted(problem.salesmen, "salesman", "salesmen");
    let title = format!("{}: {salesmen}{mark}", instance.name);

    let [total, longest, amplitude] = [lengths.total, lengths.longest, lengths.amplitude()]
        .map(|sum| problem.fleet.measure().text(sum));
    let caveat = if layout.is_derived { "; a layout derived from the distances" } else { "" };
    let sums = format!("total {total}, longest {longest}, amplitude {amplitude}{caveat}");
    let mut figure = Figure::new(&title, TOP + size[1] * scale + 80.0).with_subtitle(sums);
    let is_sparse = problem.cities() <= MAX_MARKED;
    let width = match problem.cities() {
        _ if is_sparse => 4.0,
        ..20_000 => 2.0,
        _ => 1.0,
    };
    for (route, stops) in solution.routes().enumerate() {
        let path: Vec<_> = problem.path(route, stops).map(at).collect();
        figure.line(&path, Pen::solid(hue(route), width));
        let radius = if problem.cities() <= MAX_NAMED { 8.0 } else { 4.0 };
        stops.iter().filter(|_| is_sparse).for_each(|&city| figure.marker(route, at(city), radius));
        if let (Some(&last), None) = (stops.last(), problem.fleet.salesmen[route].end) {
            mark_end(&mut figure, at(last), hue(route));
        }
    }
    let salesmen = &problem.fleet.salesmen;
    let starts = BTreeSet::from_iter(salesmen.iter().map(|salesman| salesman.start));
    let ends = salesmen.iter().filter_map(|own| own.end.filter(|&end| end != own.start));
    BTreeSet::from_iter(ends).into_iter().for_each(|end| mark_end(&mut figure, at(end), DARK));
    starts.into_iter().for_each(|start| mark_start(&mut figure, at(start)));
    let stops = solution.order.iter().copied().filter(|_| problem.cities() <= MAX_NAMED);
    let depots = problem.fleet.depots().into_iter().take(MAX_NAMED);
    let depots = depots.filter(|_| problem.cities() <= MAX_NAMED || !problem.is_plain());
    label_apart(&mut figure, depots.chain(stops).map(|city| (instance.label(city), at(city))));
    key(&mut figure, problem, solution);
    figure
}

fn mark_start(figure: &mut Figure, [x, y]: Place) {
    figure.line(&[[x - 10.0, y], [x + 10.0, y]], Pen::solid(DARK, 20.0));
}

/// A ring, wide enough to go round a start at the same city.
fn mark_end(figure: &mut Figure, place: Place, color: Color) {
    let mut ring = polygon(place, 14.0, 24, 0.0);
    ring.push(ring[0]);
    figure.line(&ring, Pen::solid(color, 4.0));
}

/// Lengthens the figure by each salesman's figures, the symbols, and what the routes break.
fn key(figure: &mut Figure, problem: &Problem, solution: &Solution) {
    let itineraries = Itinerary::all(problem, solution);
    let entries: Vec<_> = itineraries.iter().take(MAX_LISTED).map(entry).collect();
    let widest = entries.iter().map(|entry| text_width(entry)).fold(0.0, f64::max) * SMALL / NORMAL;
    let room = WIDTH - 2.0 * MARGIN;
    let columns = ((room / (widest + 50.0)) as usize).clamp(1, MAX_KEY_COLUMNS);
    for (route, entry) in entries.iter().enumerate() {
        let x = MARGIN + (route % columns) as f64 * room / columns as f64;
        let y = figure.height + (route / columns) as f64 * KEY_ROW;
        let color = if itineraries[route].is_feasible { DARK } else { RED };
        figure.marker(route, [x, y], 10.0);
        figure.small_label(entry, [x + 28.0, y], Anchor::Left, color);
    }
    figure.height += entries.len().div_ceil(columns) as f64 * KEY_ROW;
    let has_ends = problem.fleet.salesmen.iter().any(|own| own.end != Some(own.start));
    if !problem.is_plain() {
        let y = figure.height;
        let start = if has_ends { "start" } else { "start and end" };
        mark_start(figure, [MARGIN, y]);
        figure.small_label(start, [MARGIN + 28.0, y], Anchor::Left, DARK);
        if has_ends {
            mark_end(figure, [MARGIN + 140.0, y], DARK);
            let end = "end of a route that does not return";
            figure.small_label(end, [MARGIN + 170.0, y], Anchor::Left, DARK);
        }
        figure.height += KEY_ROW;
    }
    for line in violations::messages(problem, solution, MAX_VIOLATIONS) {
        figure.small_label(
            &one_line(&line, 120),
            [MARGIN - 10.0, figure.height],
            Anchor::Left,
            RED,
        );
        figure.height += KEY_ROW;
    }
    figure.height += 20.0;
}

/// `Anna: 7h 42m (limit 8h), length 310, 5 stops`
fn entry(itinerary: &Itinerary) -> String {
    let name = one_line(&itinerary.label(), 30);
    if itinerary.stops.is_empty() {
        return format!("{name}: stays at home");
    }
    let limited = |text: String, usage: Usage| match usage.limits() {
        limits if limits.is_empty() => text,
        limits => format!("{text} (limit {limits})"),
    };
    let Itinerary { count, length, duration, stops, .. } = *itinerary;
    let word = if duration.is_some() { "length " } else { "" };
    let parts = [
        duration.map(|duration| limited(duration.text(), duration)),
        itinerary.has_distance().then(|| limited(format!("{word}{}", length.text()), length)),
        Some(limited(counted(stops.len(), "stop", "stops"), count)),
    ];
    format!("{name}: {}", Vec::from_iter(parts.into_iter().flatten()).join(", "))
}

/// Puts each name above its place or else below, and leaves out one that fits neither way.
fn label_apart(figure: &mut Figure, names: impl Iterator<Item = (String, Place)>) {
    const LETTER: [f64; 2] = [15.0, 26.0];
    let mut taken: Vec<(Place, f64)> = Vec::new();
    for (name, [x, y]) in names {
        let half = name.chars().count() as f64 * LETTER[0] / 2.0;
        let x = x.max(half).min(WIDTH - half);
        let is_free = |[x, y]: &Place| {
            taken.iter().all(|(other, reach)| {
                (x - other[0]).abs() > half + reach || (y - other[1]).abs() > LETTER[1]
            })
        };
        if let Some(place) = [[x, y - LETTER[1]], [x, y + LETTER[1]]].into_iter().find(is_free) {
            figure.small_label(&name, place, Anchor::Center, DARK);
            taken.push((place, half));
        }
    }
}
