//! Routes in true proportions, with their order and direction, and a scale.

mod key;
mod labels;
mod symbols;

use std::collections::BTreeSet;

use super::drawing::{Anchor, Figure, Place, WIDTH};
use super::style::{DARK, GREY, Pen, route_color};
use crate::problem::{City, Measure, Measured, Problem};
use crate::report::itinerary::Itinerary;
use crate::report::number::counted;
use crate::report::plot::layout::Layout;
use crate::report::text::one_line;
use labels::Label;

const MARGIN: f64 = 130.0;
const TOP: f64 = 70.0;
const MAX_HEIGHT: f64 = 1300.0;
/// Past these counts of cities, names and markers would hide the routes.
const MAX_NAMED: usize = 200;
const MAX_NAMED_ON_SHEET: usize = 60;
const MAX_MARKED: usize = 1500;
const MAX_NAME_WIDTH: usize = 40;

/// All routes, with a title and a key.
pub fn routes(problem: &Problem, Measured { solution, lengths }: &Measured) -> Figure {
    let (layout, itineraries) = (Layout::of(&problem.instance), Itinerary::all(problem, solution));
    let mark = if lengths.is_feasible() { "" } else { ", INFEASIBLE" };
    let salesmen = counted(problem.salesmen, "salesman", "salesmen");
    let measure = problem.fleet.measure();
    let unit = if measure == Measure::Length { layout.unit } else { "" };
    let [total, longest, amplitude] =
        [lengths.total, lengths.longest, lengths.amplitude()].map(|sum| measure.text(sum) + unit);
    let caveat = if layout.is_derived { "; a layout derived from the distances" } else { "" };
    let mut figure = Figure {
        title: format!("{}: {salesmen}{mark}", problem.instance.name),
        subtitle: format!("total {total}, longest {longest}, amplitude {amplitude}{caveat}"),
        ..overview(problem, &layout, &itineraries)
    };
    key::draw(&mut figure, problem, solution, layout.unit);
    figure
}

/// All routes, for a page that has its own key.
pub fn overview(problem: &Problem, layout: &Layout, itineraries: &[Itinerary]) -> Figure {
    draw(problem, layout, itineraries, MAX_HEIGHT, MAX_NAMED)
}

/// The route of one salesman who goes out, for his sheet.
pub fn route(problem: &Problem, layout: &Layout, itinerary: &Itinerary, max_height: f64) -> Figure {
    draw(problem, layout, std::slice::from_ref(itinerary), max_height, MAX_NAMED_ON_SHEET)
}

fn draw(
    problem: &Problem,
    layout: &Layout,
    itineraries: &[Itinerary],
    max_height: f64,
    max_named: usize,
) -> Figure {
    let salesmen = || itineraries.iter().map(|one| &problem.fleet.salesmen[one.salesman]);
    let starts = BTreeSet::from_iter(salesmen().map(|own| own.start));
    let ends = salesmen().filter_map(|own| own.end.filter(|&end| end != own.start));
    let ends = BTreeSet::from_iter(ends);
    let stops = itineraries.iter().flat_map(|one| one.stops);
    let cities: Vec<_> = starts.union(&ends).chain(stops).copied().collect();
    let [[left, right], [bottom, top]] = [0, 1].map(|axis| {
        let values = cities.iter().map(|&city| layout.places[city as usize][axis]);
        [f64::min, f64::max].map(|end| values.clone().reduce(end).unwrap_or(0.0))
    });
    let size = [right - left, top - bottom].map(|side| side.max(1e-100));
    let zoom = ((WIDTH - 2.0 * MARGIN) / size[0]).min(max_height / size[1]);
    let at = |city: City| -> Place {
        let [x, y] = layout.places[city as usize];
        [WIDTH / 2.0 + (x - f64::midpoint(left, right)) * zoom, TOP + (top - y) * zoom]
    };

    let mut figure = Figure::new("Map of the routes", 2.0 * TOP + size[1] * zoom);
    let is_named = cities.len() <= max_named;
    let width = match cities.len() {
        ..=MAX_MARKED => 4.0,
        count if count < 20_000 => 2.0,
        _ => 1.0,
    };
    let mut legs = Vec::new();
    for &Itinerary { salesman, stops, .. } in itineraries {
        let path: Vec<_> = problem.path(salesman, stops).map(at).collect();
        figure.line(&path, Pen::solid(route_color(salesman), width));
        symbols::arrows(&mut figure, &path, route_color(salesman).darkened(), width);
        for &stop in stops.iter().filter(|_| cities.len() <= MAX_MARKED) {
            let size = if is_named { 8.0 } else { 4.0 };
            figure.colored_marker(salesman, at(stop), size, route_color(salesman));
        }
        if let (Some(&last), None) = (stops.last(), problem.fleet.salesmen[salesman].end) {
            symbols::end(&mut figure, at(last), route_color(salesman));
        }
        legs.extend(path.windows(2).filter(|_| is_named).map(|leg| [leg[0], leg[1]]));
    }
    ends.iter().for_each(|&end| symbols::end(&mut figure, at(end), DARK));
    starts.iter().for_each(|&start| symbols::start(&mut figure, at(start)));

    let label = |city, order| Label {
        name: one_line(&problem.instance.label(city), MAX_NAME_WIDTH),
        order,
        place: at(city),
    };
    let depots = starts.union(&ends).take(max_named).filter(|_| is_named || !problem.is_plain());
    let mut labels: Vec<_> = depots.map(|&depot| label(depot, None)).collect();
    for one in itineraries.iter().filter(|_| is_named) {
        let color = route_color(one.salesman).darkened();
        labels
            .extend(one.stops.iter().zip(1..).map(|(&stop, nth)| label(stop, Some((nth, color)))));
    }
    let left_out = labels::draw(&mut figure, &labels, &legs);

    let y = figure.height + 15.0;
    if let Some(scale) = layout.scale.filter(|_| right > left || top > bottom) {
        symbols::scale(&mut figure, [MARGIN - 10.0, y], scale / zoom, layout.unit);
    }
    let notes = [
        is_named.then(|| "1), 2), … give the visiting order".to_owned()),
        (left_out > 0).then(|| format!("no room for {}", counted(left_out, "name", "names"))),
    ];
    if let Some(notes) = notes.into_iter().flatten().reduce(|a, b| format!("{a}; {b}")) {
        figure.small_label(&notes, [WIDTH - MARGIN, y], Anchor::Right, GREY);
    }
    figure.height += 70.0;
    figure
}
