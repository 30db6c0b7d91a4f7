//! Routes in true proportions, with a key below.

use super::drawing::{Anchor, Figure, Place, WIDTH};
use super::style::{DARK, Pen, hue};
use crate::problem::{City, Measured, Problem};
use crate::report::number::{counted, length};
use crate::report::plot::layout::Layout;

const MARGIN: f64 = 130.0;
const TOP: f64 = 70.0;
const MAX_HEIGHT: f64 = 1300.0;
/// Past these counts, names and markers would hide the routes.
const MAX_NAMED: usize = 80;
const MAX_MARKED: usize = 1500;
const MAX_LISTED: usize = 30;
const KEY_COLUMNS: usize = 3;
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
    let key_top = TOP + size[1] * scale + 80.0;
    let key_rows = problem.salesmen.min(MAX_LISTED).div_ceil(KEY_COLUMNS);
    let title = format!("{}: {}", instance.name, counted(problem.salesmen, "salesman", "salesmen"));

    let [total, longest, amplitude] =
        [lengths.total, lengths.longest, lengths.amplitude()].map(length);
    let caveat = if layout.is_derived { "; a layout derived from the distances" } else { "" };
    let sums = format!("total {total}, longest {longest}, amplitude {amplitude}{caveat}");
    let height = key_top + key_rows as f64 * KEY_ROW + 20.0;
    let mut figure = Figure::new(&title, height).with_subtitle(sums);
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
        if route < MAX_LISTED {
            let column = (route % KEY_COLUMNS) as f64 * (WIDTH - 2.0 * MARGIN) / KEY_COLUMNS as f64;
            let [x, y] = [MARGIN + column, key_top + (route / KEY_COLUMNS) as f64 * KEY_ROW];
            let entry = format!(
                "{}: {}, {}",
                route + 1,
                length(problem.route_length(route, stops)),
                counted(stops.len(), "stop", "stops")
            );
            figure.marker(route, [x, y], 10.0);
            figure.small_label(&entry, [x + 28.0, y], Anchor::Left, DARK);
        }
    }
    let [x, y] = at(instance.depot);
    figure.line(&[[x - 10.0, y], [x + 10.0, y]], Pen::solid(DARK, 20.0));
    let named = problem
        .path(0, &solution.order)
        .take(problem.cities())
        .filter(|_| problem.cities() <= MAX_NAMED);
    label_apart(&mut figure, named.map(|city| (instance.label(city), at(city))));
    figure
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
