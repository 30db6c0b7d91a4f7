//! Routes and stops as GeoJSON (RFC 7946).

use serde_json::{Value, json};

use crate::problem::{City, Measured, Problem};
use crate::report::figure::hue;

/// Longitude, then latitude.
type Position = [f64; 2];

pub fn collection(problem: &Problem, best: &Measured) -> Value {
    let instance = &*problem.instance;
    let position = |city| {
        let [latitude, longitude] = instance.degrees(city).unwrap_or_default();
        [if longitude > 180.0 { longitude - 360.0 } else { longitude }, latitude]
    };
    let point = |city: City, salesman: Option<usize>, stop: usize| {
        let properties = json!({"name": instance.label(city), "city": city + 1, "depot": city == instance.depot, "salesman": salesman, "stop": stop});
        feature("Point", json!(position(city)), properties)
    };
    let (mut lines, mut points) = (Vec::new(), vec![point(instance.depot, None, 0)]);
    for (route, stops) in best.solution.routes().enumerate() {
        let color = hue(route);
        let properties = json!({
            "salesman": route + 1, "stops": stops.len(), "length": problem.route_length(route, stops),
            "stroke": format!("#{:02x}{:02x}{:02x}", color.0, color.1, color.2),
        });
        lines.push(match cut_at_date_line(problem.path(route, stops).map(position)).as_slice() {
            [whole] => feature("LineString", json!(whole), properties),
            parts => feature("MultiLineString", json!(parts), properties),
        });
        points
            .extend(stops.iter().zip(1..).map(|(&city, stop)| point(city, Some(route + 1), stop)));
    }
    json!({"type": "FeatureCollection", "features": ([lines, points].concat())})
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
