//! One page of HTML with a map, and a sheet for each salesman.
//!
//! The sheets are plain HTML, which a preview without scripts shows too. The scripts take the
//! routes from the sheets' rows, so no text of the user's is ever part of a script.

use minijinja::value::Serde;
use minijinja::{Value, context};
use serde::Serialize;

use super::place::{details, position, single_line, user_columns};
use crate::problem::{Measure, Measured, Problem, UserColumn};
use crate::report::figure::{Figure, map, route_color, svg};
use crate::report::itinerary::{Itinerary, Visit};
use crate::report::markup::html;
use crate::report::number::{self, counted};
use crate::report::plot::layout::Layout;
use crate::report::violations;

/// At the top of the page. Each sheet has all of its own.
const MAX_VIOLATIONS: usize = 5;

#[derive(Serialize)]
struct Row {
    /// `start`, `stop` or `end`.
    kind: &'static str,
    stop: usize,
    name: String,
    /// Right and down on the map, whose longer side is 1.
    place: String,
    position: Option<String>,
    details: Vec<[String; 2]>,
    leg: String,
    cumulative: String,
    /// Arrival and departure, each in seconds and as text.
    times: Vec<(u64, String)>,
}

struct Page<'a> {
    problem: &'a Problem,
    layout: Layout,
    columns: Vec<&'a UserColumn>,
}

pub fn render(problem: &Problem, best: &Measured) -> Result<String, minijinja::Error> {
    let instance = &*problem.instance;
    let page = Page { problem, layout: Layout::of(instance), columns: user_columns(instance) };
    let (layout, broken) = (&page.layout, violations::of(problem, &best.solution));
    let itineraries = Itinerary::all(problem, &best.solution);
    let inline = |figure: Figure| Value::from_safe_string(svg::inline(&figure));
    let sheet = |itinerary: &Itinerary| {
        let (number, is_idle) = (itinerary.salesman + 1, itinerary.stops.is_empty());
        let own = broken.iter().filter(|one| one.salesman == number);
        let rows = page.rows(itinerary);
        let map = (!is_idle).then(|| map::route(problem, layout, itinerary, map_height(&rows)));
        context! {
            number,
            is_idle,
            title => itinerary.title(),
            color => route_color(itinerary.salesman).hex(),
            dark => route_color(itinerary.salesman).darkened().hex(),
            summary => itinerary.summary(|length| number::distance(length, layout.unit)),
            violations => Serde(Vec::from_iter(own.map(|one| &one.message))),
            is_open => problem.fleet.salesmen[itinerary.salesman].end.is_none(),
            has_distance => itinerary.has_distance(),
            rows => Serde(rows),
            map => map.map(inline),
        }
    };
    let is_timed = problem.fleet.measure() == Measure::Duration;
    let [total, longest] = [best.lengths.total, best.lengths.longest].map(|sum| match is_timed {
        true => number::duration(sum),
        false => number::distance(sum, layout.unit),
    });
    let context = context! {
        title => &instance.name,
        salesmen => counted(problem.salesmen, "salesman", "salesmen"),
        stops => counted(problem.stops().len(), "stop", "stops"),
        total,
        longest,
        is_timed,
        violations => Serde(violations::messages(problem, &best.solution, MAX_VIOLATIONS)),
        has_degrees => instance.degrees(0).is_some(),
        is_derived => layout.is_derived,
        scale => layout.scale.map_or(0.0, |scale| scale * page.side()).to_string(),
        unit => layout.unit,
        overview => inline(map::overview(problem, layout, &itineraries)),
        sheets => Vec::from_iter(itineraries.iter().map(sheet)),
        style => Value::from_safe_string(include_str!("routes.css").into()),
        script => Value::from_safe_string(
            [include_str!("drawing.js"), include_str!("gestures.js"), include_str!("page.js")]
                .join("\n")
        ),
    };
    html::render(include_str!("routes.html"), context)
}

/// What the rows leave of a printed page, in a figure's units. A list that needs a second page
/// anyway gets a large map.
fn map_height(rows: &[Row]) -> f64 {
    const PAGE: f64 = 1680.0;
    const ROW: f64 = 60.0;
    const LINE: f64 = 42.0;
    const CHARACTERS_IN_LINE: usize = 80;
    const HEIGHTS: [f64; 2] = [250.0, 800.0];
    let height = |row: &Row| {
        let characters = row.details.iter().flatten().map(|text| text.chars().count() + 2);
        ROW + LINE * characters.sum::<usize>().div_ceil(CHARACTERS_IN_LINE) as f64
    };
    let left = PAGE - rows.iter().map(height).sum::<f64>();
    if left < 0.0 { HEIGHTS[1] } else { left.clamp(HEIGHTS[0], HEIGHTS[1]) }
}

impl Page<'_> {
    /// The longer side of the layout.
    fn side(&self) -> f64 {
        let [low, high] = self.layout.bounds();
        (high[0] - low[0]).max(high[1] - low[1]).max(1e-100)
    }

    fn rows(&self, itinerary: &Itinerary) -> Vec<Row> {
        let (instance, [low, high]) = (&*self.problem.instance, self.layout.bounds());
        let length = |length| number::distance(length, self.layout.unit);
        let mut last_departure = 0.0;
        let row = |(stop, Visit { city, leg, cumulative, times }): (usize, Visit)| {
            let [x, y] = self.layout.places[city as usize];
            let [arrival, departure] = times.unwrap_or_default();
            let travel = arrival - std::mem::replace(&mut last_departure, departure);
            let [leg, cumulative] = match (stop, itinerary.has_distance()) {
                (0, _) => Default::default(),
                (_, true) => [length(leg), length(cumulative)],
                (_, false) => [number::duration(travel), String::new()],
            };
            let time = |seconds: f64| {
                let minutes = (seconds / 60.0).round() as u64;
                (seconds.round() as u64, format!("{}:{:02}", minutes / 60, minutes % 60))
            };
            Row {
                kind: match stop {
                    0 => "start",
                    _ if self.problem.is_stop(city) => "stop",
                    _ => "end",
                },
                stop,
                name: instance.name_of(city).map_or(format!("City {}", city + 1), single_line),
                place: format!(
                    "{:.8} {:.8}",
                    (x - low[0]) / self.side(),
                    (high[1] - y) / self.side()
                ),
                position: position(instance, city).map(|degrees| degrees.join(",")),
                details: details(&self.columns, city),
                leg,
                cumulative,
                times: times.into_iter().flatten().map(time).collect(),
            }
        };
        itinerary.visits().enumerate().map(row).collect()
    }
}
