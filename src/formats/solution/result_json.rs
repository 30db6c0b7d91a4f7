//! The routes in a result JSON, in a bare `{"routes": [...]}`, or in exported GeoJSON.

use serde::Deserialize;

use super::file::{Candidate, Routes, SolutionFile};
use super::fleet_json::NumberedFleet;
use crate::formats::container::json::check_nesting;
use crate::formats::error::InputError;
use crate::formats::text::source::Source;
use crate::problem::{Goal, MAX_CITIES, Objective};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
struct Document {
    format: Option<u32>,
    salesmen: Option<usize>,
    fleet: Option<NumberedFleet>,
    objective: Option<Objective>,
    weight: Option<f64>,
    #[serde(default)]
    results: Vec<Outcome>,
    routes: Option<Vec<Vec<u64>>>,
    total: Option<f64>,
    #[serde(default)]
    features: Vec<Feature>,
}

#[derive(Deserialize)]
struct Feature {
    properties: Option<Properties>,
}

/// Only the point of a stop has all three.
#[derive(Deserialize)]
struct Properties {
    salesman: Option<usize>,
    stop: Option<u64>,
    city: Option<u64>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `routes`")]
struct Outcome {
    algorithm: Option<String>,
    total: Option<f64>,
    routes: Vec<Vec<u64>>,
    #[serde(default)]
    front: Vec<FrontPoint>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `routes`")]
struct FrontPoint {
    #[serde(default)]
    routes: Vec<Vec<u64>>,
}

pub fn parse(source: &Source) -> Result<SolutionFile, InputError> {
    const EXPECTED: &str = r#"expected a result JSON, or {"routes": [[1, 2, 1], [1, 3, 1]]}"#;
    let text = source.text().trim_start();
    if !text.starts_with('{') {
        return Err(source.error_at(text, EXPECTED));
    }
    check_nesting(source.text()).map_err(|(offset, cause)| source.error_after(offset, cause))?;
    let document: Document =
        serde_json::from_str(source.text()).map_err(|error| located(source, &error))?;
    if let Some(format) = document.format.filter(|&format| format != FORMAT) {
        return Err(source.error(format!("it has format {format}; this mtsp reads {FORMAT}")));
    }
    if let Some(routes) = stops_of(&document.features).map_err(|cause| source.error(cause))? {
        return Ok(SolutionFile::bare(routes));
    }
    let total = document.total;
    let bare =
        document.routes.map(|routes| Outcome { algorithm: None, total, routes, front: vec![] });
    let candidates: Vec<_> = document.results.into_iter().chain(bare).map(candidate).collect();
    if candidates.is_empty() {
        return Err(source.error(format!("it holds no routes; {EXPECTED}")));
    }
    let weight = document.weight.unwrap_or(Goal::DEFAULT_WEIGHT);
    let goal = document.objective.map(|objective| Goal { objective, weight });
    Ok(SolutionFile { candidates, salesmen: document.salesmen, fleet: document.fleet, goal })
}

/// `None` if no feature is a stop.
fn stops_of(features: &[Feature]) -> Result<Option<Routes>, String> {
    let properties = features.iter().filter_map(|feature| feature.properties.as_ref());
    let mut stops: Vec<_> =
        properties.filter_map(|own| Some((own.salesman?, own.stop?, own.city?))).collect();
    stops.sort_unstable();
    let mut routes: Vec<Vec<u64>> = Vec::new();
    for (salesman, _, city) in stops {
        if !(1..=MAX_CITIES).contains(&salesman) || city == 0 {
            return Err(format!(
                "there is no salesman {salesman} with a city {city}: both count from 1"
            ));
        }
        routes.resize(salesman, Vec::new());
        routes[salesman - 1].push(city - 1);
    }
    Ok((!routes.is_empty()).then_some(Routes::FromZero(routes)))
}

fn candidate(outcome: Outcome) -> Candidate {
    let front = outcome.front.into_iter().filter(|point| !point.routes.is_empty());
    Candidate {
        algorithm: outcome.algorithm,
        routes: Routes::Numbered(outcome.routes),
        front: front.map(|point| Routes::Numbered(point.routes)).collect(),
        stated_total: outcome.total,
    }
}

/// Turns serde's error into ours, with the line and column at the front rather than the end.
fn located(source: &Source, error: &serde_json::Error) -> InputError {
    let message = error.to_string().replace("expected u64", "expected a city's number");
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    InputError::at(source.name(), error.line(), error.column().max(1), cause)
}
