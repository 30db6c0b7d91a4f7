//! A result in the formats that other programs read.

mod geojson;
mod gpx;
mod log;
mod page;
mod place;
mod tables;

use std::path::Path;

use strum::{EnumMessage, IntoStaticStr, VariantArray};

use super::assessment::Assessment;
use super::figure::chart::{self, Line};
use super::figure::{map, svg};
use super::plot::convergence;
use super::result::Outcome;
use crate::formats::{sol, tour};
use crate::options::{Choice, Value};
use crate::problem::{Measured, Problem};
use crate::run::Solved;
use crate::search::LogEntry;

#[derive(Debug, Clone, Copy, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Format {
    /// The stops in order
    #[strum(to_string = "csv", serialize = "stops")]
    Csv,
    /// A page with a map, and a sheet to print for each salesman
    #[strum(to_string = "html", serialize = "htm")]
    Html,
    /// A route for each salesman, for a navigation device; needs latitude and longitude
    Gpx,
    /// The result JSON
    Json,
    /// A VRPLIB solution
    Sol,
    /// A tour file as LKH writes it
    Tour,
    /// Routes and stops for a map; needs latitude and longitude
    Geojson,
    /// An SVG of the routes
    #[strum(to_string = "map", serialize = "svg", serialize = "map-svg")]
    Map,
    /// An SVG of total against amplitude
    #[strum(to_string = "front", serialize = "front-svg")]
    Front,
    /// An SVG of the best fitness over the search
    #[strum(to_string = "convergence", serialize = "convergence-svg")]
    Convergence,
    /// Every sample of the search, as CSV
    #[strum(to_string = "log", serialize = "log-csv")]
    Log,
}

impl Choice for Format {}

impl Format {
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::parse(path.extension()?).ok()
    }

    pub fn needs_log(self) -> bool {
        matches!(self, Self::Convergence | Self::Log)
    }

    pub fn check(self, problem: &Problem) -> Result<(), String> {
        let name = &problem.instance.name;
        match self {
            Self::Geojson if problem.instance.degrees(0).is_none() => Err(format!(
                "GeoJSON needs latitude and longitude, which {name} lacks; use csv or svg"
            )),
            Self::Gpx if problem.instance.degrees(0).is_none() => Err(format!(
                "GPX needs latitude and longitude, which {name} lacks; use html or csv"
            )),
            Self::Tour if problem.fleet.depots().len() > 1 => Err(format!(
                "a tour file holds one depot, but these salesmen start or end at {} cities; use \
                 sol, csv or json",
                problem.fleet.depots().len()
            )),
            _ => Ok(()),
        }
    }
}

/// What is exported of a search.
pub struct Subject<'a> {
    pub solved: &'a Solved,
    /// The algorithms that plots and logs cover, as indices into `status.rows`.
    pub rows: Vec<usize>,
    /// The routes to write.
    pub chosen: &'a Measured,
    /// Whether the user picked those routes, rather than taking the search's best.
    pub is_picked: bool,
}

impl<'a> Subject<'a> {
    /// Every algorithm, and the best routes of all.
    pub fn whole(solved: &'a Solved) -> Self {
        let rows = (0..solved.archives.len()).collect();
        Self { solved, rows, chosen: solved.leader().best(), is_picked: false }
    }

    pub fn render(&self, format: Format) -> anyhow::Result<Vec<u8>> {
        let (Solved { settings, problem, status, archives, logs }, chosen) =
            (self.solved, self.chosen);
        let name = &problem.instance.name;
        Ok(match format {
            Format::Csv => tables::stops(problem, chosen).csv()?,
            Format::Html => page::render(problem, chosen)?.into(),
            Format::Gpx => gpx::file(problem, chosen)?,
            Format::Log => log::table(status, logs, &self.rows).csv()?,
            Format::Json if self.is_picked => {
                json_line(&super::result::Routes::of(chosen, problem))?
            }
            Format::Json => json_line(&Outcome::new(settings, problem, status, archives))?,
            Format::Geojson => json_line(&geojson::collection(problem, chosen))?,
            Format::Sol => sol::write(chosen).into(),
            Format::Tour => tour::write(problem, chosen).into(),
            Format::Map => svg::file(&map::routes(problem, chosen)).into(),
            Format::Front => {
                let lines = self.lines(|row| archives[row].front().trade_offs());
                let title = format!("{name}: total against amplitude");
                svg::file(&chart::fronts(&title, problem, &lines)).into()
            }
            Format::Convergence => {
                let point = |LogEntry { metrics, .. }: &LogEntry| {
                    [metrics.evaluations.max(1) as f64, metrics.fitness]
                };
                let feasible = |row: usize| logs[row].iter().filter(|s| s.metrics.is_feasible());
                let lines = self.lines(|row| feasible(row).map(point).collect());
                let levels = convergence::levels(&Assessment::of(status));
                let title = format!("{name}: convergence");
                let names = self.rows.iter().map(|&row| &status.rows[row].algorithm);
                let changes: Vec<Vec<_>> = names
                    .map(|name| {
                        let own = status.changes.iter().filter(|made| made.concerns(name));
                        own.filter_map(|made| Some(*made.evaluations.get(name)? as f64)).collect()
                    })
                    .collect();
                svg::file(&chart::convergence(&title, problem, &lines, &levels, &changes)).into()
            }
        })
    }

    fn lines(&self, points: impl Fn(usize) -> Vec<[f64; 2]>) -> Vec<Line> {
        let line = |&row: &usize| Line {
            name: self.solved.status.rows[row].label(),
            points: points(row),
            band: Vec::new(),
        };
        self.rows.iter().map(line).collect()
    }
}

fn json_line(value: &impl serde::Serialize) -> serde_json::Result<Vec<u8>> {
    super::text::json_line(value).map(Into::into)
}
