//! What exports say of a city: the user's own columns, and its position on the globe.

use crate::problem::{City, Instance, UserColumn};

/// The titles of the CSV's columns that describe routes.
pub const COMPUTED: [&str; 12] = [
    "salesman",
    "stop",
    "city",
    "leg",
    "cumulative",
    "salesman_name",
    "arrival",
    "departure",
    "arrival_seconds",
    "departure_seconds",
    "feasible",
    "violations",
];

/// Where the instance is itself an export, the columns of its old routes are left out.
pub fn user_columns(instance: &Instance) -> Vec<&UserColumn> {
    let has = |title: &&str| instance.columns.iter().any(|column| column.title == *title);
    let is_export = ["stop", "leg", "cumulative"].iter().all(has);
    let is_stale = |column: &UserColumn| is_export && COMPUTED.contains(&column.title.as_str());
    instance.columns.iter().filter(|column| !is_stale(column)).collect()
}

pub fn cell(column: &UserColumn, city: City) -> String {
    single_line(&column.cells[city as usize])
}

/// Joins the lines of a cell, such as an address, with spaces.
pub fn single_line(text: &str) -> String {
    let lines = text.split(['\r', '\n', '\t']).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(" ")
}

/// The title and the text of each of a city's cells that is not blank.
pub fn details(columns: &[&UserColumn], city: City) -> Vec<[String; 2]> {
    let all = columns.iter().map(|column| [single_line(&column.title), cell(column, city)]);
    all.filter(|[_, text]| !text.is_empty()).collect()
}

/// Latitude and longitude to about a centimetre, the longitude from -180 to under 180.
pub fn position(instance: &Instance, city: City) -> Option<[String; 2]> {
    const STEPS_PER_DEGREE: f64 = 1e7;
    let [latitude, longitude] = instance.degrees(city)?.map(|v| (v * STEPS_PER_DEGREE).round());
    let half_turn = 180.0 * STEPS_PER_DEGREE;
    let longitude = (longitude + half_turn).rem_euclid(2.0 * half_turn) - half_turn;
    Some([latitude, longitude].map(|steps| (steps / STEPS_PER_DEGREE).to_string()))
}

#[test]
fn positions_are_in_range() {
    use crate::problem::{Geometry, Metric};
    let points = vec![[47.3769, -8.5417, 0.0], [-90.0, 180.0, 0.0], [80.0, 350.0, 0.0]];
    let instance = Instance::new("", Geometry::Points { metric: Metric::GreatCircle, points });
    let positions = [0, 1, 2].map(|city| position(&instance, city).unwrap().join(" "));
    assert_eq!(positions, ["47.3769 -8.5417", "-90 -180", "80 -10"]);
}
