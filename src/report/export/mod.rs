//! A result in the formats that other programs read.

mod geojson;
mod gpx;
mod page;
mod place;
mod tables;

use std::path::Path;

use super::figure::chart::{self, Line};
use super::figure::{map, svg};
use super::plot::convergence;
use super::progress::Progress;
use super::result::Outcome;
use crate::formats::{sol, tour};
use crate::problem::{Archive, Measured, Problem};
use crate::run::Status;
use crate::search::Metrics;

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// The stops in order
    #[value(alias = "stops")]
    Csv,
    /// A page with a map, and a sheet to print for each salesman
    #[value(alias = "htm")]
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
    #[value(aliases = ["svg", "map-svg"])]
    Map,
    /// An SVG of total against amplitude
    #[value(alias = "front-svg")]
    Front,
    /// An SVG of the best fitness over the search
    #[value(alias = "convergence-svg")]
    Convergence,
    /// Every sample of the search, as CSV
    #[value(alias = "log-csv")]
    Log,
}

impl Format {
    pub fn of_path(path: &Path) -> Option<Self> {
        clap::ValueEnum::from_str(path.extension()?.to_str()?, true).ok()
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

/// What is exported: a search's state. `archives` and `logs` are in the order of `status.rows`.
pub struct Subject<'a> {
    pub problem: &'a Problem,
    pub status: &'a Status,
    pub archives: &'a [Archive],
    /// The run's clock and the metrics, at each sample.
    pub logs: &'a [Vec<(f64, Metrics)>],
    /// The algorithms that plots and logs cover, as indices into `status.rows`.
    pub rows: Vec<usize>,
    /// The routes to write.
    pub chosen: &'a Measured,
    /// Whether the user picked those routes, rather than taking the search's best.
    pub is_picked: bool,
}

impl Subject<'_> {
    pub fn render(&self, format: Format) -> anyhow::Result<Vec<u8>> {
        let (problem, chosen) = (self.problem, self.chosen);
        let name = &problem.instance.name;
        Ok(match format {
            Format::Csv => tables::stops(problem, chosen).csv()?,
            Format::Html => page::render(problem, chosen)?.into(),
            Format::Gpx => gpx::file(problem, chosen)?,
            Format::Log => tables::log(self.status, self.logs, &self.rows).csv()?,
            Format::Json if self.is_picked => {
                json_line(&super::result::Routes::of(chosen, problem))?
            }
            Format::Json => json_line(&Outcome::new(problem, self.status, self.archives))?,
            Format::Geojson => json_line(&geojson::collection(problem, chosen))?,
            Format::Sol => sol::write(chosen).into(),
            Format::Tour => tour::write(problem, chosen).into(),
            Format::Map => svg::file(&map::routes(problem, chosen)).into(),
            Format::Front => {
                let lines = self.lines(|row| self.archives[row].front().trade_offs());
                let title = format!("{name}: total against amplitude");
                svg::file(&chart::fronts(&title, problem, &lines)).into()
            }
            Format::Convergence => {
                let point = |(_, metrics): &(f64, Metrics)| {
                    [metrics.evaluations.max(1) as f64, metrics.fitness]
                };
                let feasible = |row: usize| self.logs[row].iter().filter(|s| s.1.is_feasible());
                let lines = self.lines(|row| feasible(row).map(point).collect());
                let levels = convergence::levels(&Progress::of(self.status));
                let title = format!("{name}: convergence");
                svg::file(&chart::convergence(&title, problem, &lines, &levels)).into()
            }
        })
    }

    fn lines(&self, points: impl Fn(usize) -> Vec<[f64; 2]>) -> Vec<Line> {
        let line = |&row: &usize| Line {
            name: self.status.rows[row].algorithm.clone(),
            points: points(row),
            band: Vec::new(),
        };
        self.rows.iter().map(line).collect()
    }
}

fn json_line(value: &impl serde::Serialize) -> serde_json::Result<Vec<u8>> {
    super::text::json_line(value).map(Into::into)
}
