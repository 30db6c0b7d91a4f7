//! Routes and stops as GeoJSON (RFC 7946).

use serde_json::{Value, json};

use crate::problem::{City, Measured, Problem, Salesman};
use crate::report::figure::hue;
use crate::report::itinerary::{Itinerary, Visit};
use crate::report::violations;

/// Longitude, then latitude.
type Position = [f64; 2];

pub fn collection(problem: &Problem, best: &Measured) -> Value {
    let instance = &*problem.instance;
    let position = |city| {
        let [latitude, longitude] = instance.degrees(city).unwrap_or_default();
        [if longitude > 180.0 { longitude - 360.0 } else { longitude }, latitude]
    };
    let (fleet, is_feasible) = (&*problem.fleet, best.lengths.is_feasible());
    // Viewers show a feature's properties, but seldom those of the collection.
    let feature = |kind: &str, coordinates: Value, mut properties: Value| {
        if !is_feasible {
            properties["feasible"] = false.into();
        }
        feature(kind, coordinates, properties)
    };
    let properties = |city: City, salesman: Option<usize>, stop: usize| json!({"name": instance.label(city), "city": city + 1, "depot": !problem.is_stop(city), "salesman": salesman, "stop": stop});
    let (mut lines, mut points) = (Vec::new(), Vec::new());
    for depot in fleet.depots() {
        let mut properties = properties(depot, None, 0);
        if !problem.is_plain() {
            let those = |is_here: &dyn Fn(&Salesman) -> bool| -> Value {
                (1_usize..).zip(&fleet.salesmen).filter(|x| is_here(x.1)).map(|x| x.0).collect()
            };
            properties["start_of"] = those(&|salesman| salesman.start == depot);
            properties["end_of"] = those(&|salesman| salesman.end == Some(depot));
        }
        points.push(feature("Point", json!(position(depot)), properties));
    }
    for itinerary in Itinerary::all(problem, &best.solution) {
        let Itinerary { salesman, stops, .. } = itinerary;
        let named = |mut properties: Value| {
            if fleet.has_names() {
                properties["salesman_name"] = itinerary.label().into();
            }
            properties
        };
        let path = problem.path(salesman, stops).map(position);
        let line = named(line_properties(&itinerary));
        match cut_at_date_line(path).as_slice() {
            _ if stops.is_empty() => {}
            [whole] => lines.push(feature("LineString", json!(whole), line)),
            parts => lines.push(feature("MultiLineString", json!(parts), line)),
        }
        let at_stops = itinerary.visits().enumerate().skip(1).take(stops.len());
        for (stop, Visit { city, times, .. }) in at_stops {
            let mut properties = named(properties(city, Some(salesman + 1), stop));
            if let Some([arrival, departure]) = times {
                properties["arrival_seconds"] = arrival.into();
                properties["departure_seconds"] = departure.into();
            }
            points.push(feature("Point", json!(position(city)), properties));
        }
    }
    let mut collection =
        json!({"type": "FeatureCollection", "features": ([lines, points].concat())});
    if !is_feasible {
        collection["feasible"] = false.into();
        collection["violations"] = json!(violations::of(problem, &best.solution));
    }
    collection
}

fn line_properties(itinerary: &Itinerary) -> Value {
    let color = hue(itinerary.salesman);
    let mut properties = json!({
        "salesman": itinerary.salesman + 1, "stops": itinerary.stops.len(),
        "length": itinerary.length.value,
        "stroke": format!("#{:02x}{:02x}{:02x}", color.0, color.1, color.2),
    });
    if let Some(duration) = itinerary.duration {
        properties["duration"] = duration.value.into();
    }
    properties
}

fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties})
}

/// Splits a path where it crosses longitude 180. A viewer would otherwise draw that leg the long
/// way round the world.
fn cut_at_date_line(path: impl Iterator<Item = Position>) -> Vec<Vec<Position>> {
    let (mut parts, mut part) = (Vec::new(), Vec::<Position>::new());
    for to in path {
        if let Some(&from) = part.last().filter(|from| (to[0] - from[0]).abs() > 180.0) {
            let edge = 180.0_f64.copysign(from[0]);
            let span = (to[0] + 2.0 * edge - from[0]).abs().max(f64::MIN_POSITIVE);
            let latitude = from[1] + (to[1] - from[1]) * ((edge - from[0]).abs() / span);
            part.push([edge, latitude]);
            parts.push(std::mem::replace(&mut part, vec![[-edge, latitude]]));
        }
        part.push(to);
    }
    parts.push(part);
    parts
}

#[test]
fn a_leg_over_the_date_line_is_cut_there() {
    let parts = cut_at_date_line([[179.0, 0.0], [-177.0, 8.0]].into_iter());
    assert_eq!(parts, [[[179.0, 0.0], [180.0, 2.0]], [[-180.0, 2.0], [-177.0, 8.0]]]);
}
