//! The reply of OSRM's table service.

use super::file::InstanceFile;
use super::options::ReadOptions;
use super::weights;
use crate::formats::container::json::{Json, Object};
use crate::formats::error::{InputError, quoted};
use crate::formats::text::dialect::Purpose;
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::source::Source;
use crate::problem::{Embedding, Geometry, Instance, MAX_MATRIX_CITIES, Metric};

const TABLES: [&str; 2] = ["durations", "distances"];

/// A name, and a longitude and a latitude.
type Waypoint = (String, [f64; 2]);

pub fn recognises(reply: &Object) -> bool {
    TABLES.iter().chain(&["code"]).any(|key| reply.get(key).is_some())
}

pub fn parse(
    source: &Source,
    reply: &Object,
    options: &ReadOptions,
) -> Result<InstanceFile, InputError> {
    if let Some(code) = reply.get("code").filter(|code| code.text() != "Ok") {
        let message = reply.get("message").map(|text| format!(": {}", quoted(&text.text())));
        let cause =
            format!("the server answered {}{}", quoted(&code.text()), message.unwrap_or_default());
        return Err(source.error_at(code.0, cause));
    }
    let present: Vec<_> = TABLES.iter().filter_map(|&key| Some((key, reply.get(key)?))).collect();
    let wanted = options.dialect.sheet_for(Purpose::Main).filter(|wanted| TABLES.contains(wanted));
    let Some(&(key, table)) = present.iter().find(|(key, _)| wanted.is_none_or(|x| x == *key))
    else {
        let missing = wanted.unwrap_or("durations or distances");
        return Err(source.error(format!("it has no {missing}; ask OSRM's table service for them")));
    };
    let [from, to] = ["sources", "destinations"].map(|key| waypoints(source, reply.get(key)));
    let (from, to) = (from?, to?);
    if from.is_some() && to.is_some() && from != to {
        return Err(
            source.error("its sources are not its destinations; ask OSRM without those options")
        );
    }
    let (cities, entries) = matrix(source, table)?;
    let places = from.or(to);
    if let Some(places) = places.as_ref().filter(|places| places.len() != cities) {
        return Err(source.error(format!("it has {} places, but {cities} rows", places.len())));
    }
    let degrees: Vec<_> =
        places.iter().flatten().map(|(_, [east, north])| [*north, *east]).collect();
    let display = places.is_some().then(|| {
        let points = degrees.iter().map(|&[north, east]| [north, east, 0.0]).collect();
        Embedding::of(&Instance::new("", Geometry::Points { metric: Metric::GreatCircle, points }))
            .points
    });
    let mut file =
        InstanceFile::of(weights::instance(source.stem(), cities, entries.into(), display));
    file.instance.degrees = degrees;
    file.instance.reading = Some(format!("OSRM's {key}"));
    let named = places.filter(|places| places.iter().any(|place| !place.0.is_empty()));
    file.instance.names = named.into_iter().flatten().map(|place| place.0).collect();
    file.stated.travel_time_unit = (key == "durations").then_some(TimeUnit::Seconds.seconds());
    let mut warn = |cause: &str| file.warnings.push(source.error(cause).to_string());
    if present.len() > 1 && wanted.is_none() {
        warn("its durations are read; for its distances, give --sheet distances");
    }
    if reply.get("fallback_speed_cells").and_then(Json::list).is_some_and(|x| !x.is_empty()) {
        warn("OSRM found no road for some pairs, and estimated them by the straight line");
    }
    Ok(file)
}

/// The number of cities, and the entries row by row. Null forbids an edge.
fn matrix(source: &Source, table: Json) -> Result<(usize, Vec<f64>), InputError> {
    let rows = table.list().ok_or_else(|| source.error_at(table.0, "expected a list of rows"))?;
    let (cities, mut entries) = (rows.len(), Vec::new());
    if !(2..=MAX_MATRIX_CITIES).contains(&cities) {
        let cause =
            format!("{cities} rows; the limits of a matrix are 2 and {MAX_MATRIX_CITIES} cities");
        return Err(source.error_at(table.0, cause));
    }
    for (from, row) in rows.iter().enumerate() {
        let cells = row.list().filter(|cells| cells.len() == cities).ok_or_else(|| {
            source
                .error_at(row.0, format!("a matrix is square, so this row needs {cities} entries"))
        })?;
        for (to, cell) in cells.into_iter().enumerate() {
            let entry = match cell.0.parse() {
                Ok(_) if from == to => Ok(0.0),
                Ok(value) => weights::checked(value, cell.0),
                Err(_) if cell.is_null() => Ok(if from == to { 0.0 } else { f64::INFINITY }),
                Err(_) => Err(format!("{} is not a number", quoted(cell.0))),
            };
            entries.push(entry.map_err(|cause| source.error_at(cell.0, cause))?);
        }
    }
    Ok((cities, entries))
}

fn waypoints(source: &Source, list: Option<Json>) -> Result<Option<Vec<Waypoint>>, InputError> {
    let waypoint = |item: Json| {
        let object = item.object()?;
        let [east, north]: [f64; 2] = serde_json::from_str(object.get("location")?.0).ok()?;
        let name = object.get("name").map(Json::text).unwrap_or_default();
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        (east.abs() <= 180.0 && north.abs() <= 90.0).then_some((name, [east, north]))
    };
    let read = |item: Json| {
        let cause = "expected a waypoint with a `location`: [longitude, latitude]";
        waypoint(item).ok_or_else(|| source.error_at(item.0, cause))
    };
    list.map(|list| list.list().unwrap_or(vec![list]).into_iter().map(read).collect()).transpose()
}
