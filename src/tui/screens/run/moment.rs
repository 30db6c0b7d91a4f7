//! What the screen shows of each algorithm: the present, or a moment from the log.

use crate::problem::{Solution, TradeOff};
use crate::run::{Metrics, Row, Sample, View};
use crate::tui::panels::scatter::Series;
use crate::tui::render::theme::Ink;

pub struct Lane<'a> {
    pub row: &'a Row,
    pub ink: Ink,
    pub metrics: Metrics,
    /// The samples up to this moment.
    pub samples: &'a [Sample],
    pub routes: Option<&'a Solution>,
    pub front: Vec<TradeOff>,
}

pub fn lanes(view: &View, moment: Option<f64>) -> Vec<Lane<'_>> {
    let rows = view.status.rows.iter().zip(&view.archives).enumerate();
    let lanes = rows.map(|(index, (row, archive))| {
        let ink = Ink::of_algorithm(&row.algorithm);
        let samples = view.history.until(index, moment.unwrap_or(f64::INFINITY));
        if moment.is_none() {
            let (routes, front) = (Some(&archive.best().solution), archive.front().trade_offs());
            return Lane { row, ink, metrics: row.metrics, samples, routes, front };
        }
        let last = samples.last();
        let is_valid = |routes: &&Solution| {
            routes.validate(&view.problem.instance, view.problem.salesmen).is_ok()
        };
        Lane {
            row,
            ink,
            metrics: last.map(|sample| sample.metrics).unwrap_or_default(),
            samples,
            routes: last.and_then(|sample| sample.routes.as_deref()).filter(is_valid),
            front: last.map(|sample| sample.front.to_vec()).unwrap_or_default(),
        }
    });
    lanes.collect()
}

pub fn fronts(lanes: &[Lane]) -> Vec<Series> {
    lanes.iter().map(|lane| Series { ink: lane.ink, points: lane.front.clone() }).collect()
}
