//! TSPLIB95 instances, symmetric and asymmetric, with the keywords that VRPLIB and LKH add.

pub mod coordinates;
mod document;
mod fleet;
mod matrix;
pub mod rounding;

use std::num::IntErrorKind;

pub use document::Document;
use document::{Entry, KEYWORDS};
use fleet::{DEPOT, LIMITS};

use super::file::InstanceFile;
use super::weights;
use crate::formats::error::{InputError, quoted};
use crate::formats::numbering::Numbering;
use crate::formats::text::source::{Source, non_blank_lines};
use crate::problem::{Geometry, Instance, MAX_CITIES, MAX_MATRIX_CITIES, Metric};

#[derive(Clone, Copy)]
enum Weights {
    Explicit,
    /// A metric, and how many coordinates a city has.
    Computed(Metric, usize),
}

const WEIGHT_TYPES: [(&str, Weights); 15] = [
    ("EUC_2D", Weights::Computed(Metric::Rounded, 2)),
    ("EUC_3D", Weights::Computed(Metric::Rounded, 3)),
    ("EXACT_2D", Weights::Computed(Metric::Exact, 2)),
    ("EXACT_3D", Weights::Computed(Metric::Exact, 3)),
    ("CEIL_2D", Weights::Computed(Metric::Ceiling, 2)),
    ("FLOOR_2D", Weights::Computed(Metric::Floor, 2)),
    ("FLOOR_3D", Weights::Computed(Metric::Floor, 3)),
    ("MAN_2D", Weights::Computed(Metric::Manhattan, 2)),
    ("MAN_3D", Weights::Computed(Metric::Manhattan, 3)),
    ("MAX_2D", Weights::Computed(Metric::Maximum, 2)),
    ("MAX_3D", Weights::Computed(Metric::Maximum, 3)),
    ("ATT", Weights::Computed(Metric::Att, 2)),
    ("GEO", Weights::Computed(Metric::Geo, 2)),
    ("GEOM", Weights::Computed(Metric::Geom, 2)),
    ("EXPLICIT", Weights::Explicit),
];

const COORDINATES: &str = "NODE_COORD_SECTION";
const DISPLAY: &str = "DISPLAY_DATA_SECTION";

/// Whether the text is TSPLIB. `NAME` or `TYPE` alone is not enough, since a table's header may
/// begin with either.
pub fn recognises(source: &Source) -> bool {
    let is_distinctive = |line: &str| {
        let word = line.split([' ', '\t', ':']).next().unwrap_or_default().to_ascii_uppercase();
        word.ends_with("_SECTION") || word.starts_with("EDGE_WEIGHT_") || word == "DIMENSION"
    };
    let ending = source.name().trim_end_matches(".gz").rsplit('.').next().unwrap_or_default();
    non_blank_lines(source.text()).take(200).any(is_distinctive)
        || ["tsp", "atsp", "vrp"].contains(&ending)
            && source.text().trim_start().starts_with("NAME")
}

pub fn parse(source: &Source) -> Result<InstanceFile, InputError> {
    let document = Document::parse(source)?;
    if let Some(kind) = document.get("TYPE") {
        document.choose(
            kind,
            &["TSP", "ATSP", "MTSP", "CVRP", "ACVRP", "DCVRP", "VRP"].map(|name| (name, ())),
        )?;
    }
    let weights = document.choose(document.required("EDGE_WEIGHT_TYPE")?, &WEIGHT_TYPES)?;
    let cities = dimension(&document, weights)?;
    let (mut instance, numbering) = match weights {
        Weights::Computed(metric, axes) => {
            let section = document.required(COORDINATES)?;
            let (points, numbering) = coordinates::read(source, section, cities, axes)?;
            (Instance::new(name(&document), Geometry::Points { metric, points }), numbering)
        }
        Weights::Explicit => {
            let weights = matrix::read(&document, cities)?;
            let display = display(&document, cities)?;
            (weights::instance(name(&document), cities, weights, display), Numbering::FromOne)
        }
    };
    let warnings = warnings(&document, weights, &numbering);
    let depots = fleet::depots(&document, &numbering, cities)?;
    instance.depot = depots[0];
    let count = document.get("SALESMEN").or(document.get("VEHICLES"));
    let salesmen = count.map(|entry| source.count(entry.value, "salesmen")).transpose()?;
    let stated = fleet::stated(&document, &depots)?;
    Ok(InstanceFile { instance, numbering, warnings, salesmen, stated })
}

fn name(document: &Document) -> String {
    let stated = document.get("NAME").map(|entry| entry.value.trim_end_matches(".tsp"));
    stated.filter(|name| !name.is_empty()).map_or_else(|| document.source.stem(), Into::into)
}

fn dimension(document: &Document, weights: Weights) -> Result<usize, InputError> {
    let word = document.required("DIMENSION")?.value;
    let (limit, kind) = match weights {
        Weights::Explicit => (MAX_MATRIX_CITIES, "in a matrix"),
        Weights::Computed(..) => (MAX_CITIES, "with coordinates"),
    };
    let fault = match word.parse::<usize>() {
        Ok(0 | 1) => "is too small: an instance has a depot and at least one other city".into(),
        Ok(cities) if cities <= limit => return Ok(cities),
        Err(error) if *error.kind() != IntErrorKind::PosOverflow => {
            "is not a number of cities".into()
        }
        _ => format!("is past the limit of {limit} cities {kind}"),
    };
    Err(document.source.error_at(word, format!("DIMENSION {} {fault}", quoted(word))))
}

fn display(document: &Document, cities: usize) -> Result<Option<Vec<[f64; 2]>>, InputError> {
    let is_spatial = |kind: Entry| kind.value.eq_ignore_ascii_case("THREED_COORDS");
    let node_axes = if document.get("NODE_COORD_TYPE").is_some_and(is_spatial) { 3 } else { 2 };
    let (section, axes) = match (document.get(DISPLAY), document.get(COORDINATES)) {
        (Some(section), _) => (section, 2),
        (None, Some(section)) => (section, node_axes),
        (None, None) => return Ok(None),
    };
    coordinates::read_display(document.source, section, cities, axes).map(Some)
}

/// Warns of everything in the file that is ignored, or may not do what its author expects.
fn warnings(document: &Document, weights: Weights, numbering: &Numbering) -> Vec<String> {
    let concern = |entry: &Entry| match weights {
        _ if entry.is("FIXED_EDGES_SECTION") => {
            Some("fixed edges are ignored: routes need not use them".into())
        }
        _ if entry.is("CAPACITY") => Some("CAPACITY is ignored: routes have no capacity".into()),
        _ if entry.is("DEMAND_SECTION") => {
            Some("DEMAND_SECTION is ignored: stops have no demands".into())
        }
        _ if entry.is(COORDINATES) && matches!(numbering, Numbering::Irregular(_)) => {
            Some("the ids do not count up by one; cities are numbered from 1 in file order".into())
        }
        _ if KEYWORDS.iter().chain(&[COORDINATES, DISPLAY, DEPOT]).any(|known| entry.is(known)) => {
            None
        }
        _ if LIMITS.iter().any(|(keyword, _)| entry.is(keyword)) => None,
        Weights::Explicit if entry.is("EDGE_WEIGHT_SECTION") => None,
        _ => Some(format!("{} is ignored", quoted(entry.keyword))),
    };
    let entries =
        document.entries.iter().filter_map(|entry| Some((entry.keyword, concern(entry)?)));
    let trailing = document.trailing.map(|line| (line, "the text after EOF is ignored".into()));
    let located =
        |(place, cause): (&str, String)| document.source.error_at(place, cause).to_string();
    entries.chain(trailing).map(located).collect()
}

#[cfg(test)]
mod tests;
