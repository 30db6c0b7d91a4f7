//! What the screen shows of each algorithm: the present, or a moment from the log.

use crate::algorithms::Diagnostics;
use crate::problem::{Solution, TradeOff};
use crate::run::{Sample, View};
use crate::search::{Improvement, Metrics, Row};
use crate::tui::panels::scatter::Series;
use crate::tui::render::theme::Marker;

/// One algorithm's state at the moment that the screen shows.
pub struct Snapshot<'a> {
    pub row: &'a Row,
    pub marker: Marker,
    pub metrics: Metrics,
    pub diagnostics: Option<&'a Diagnostics>,
    pub last_improvement: Option<Improvement>,
    /// The samples up to this moment.
    pub samples: &'a [Sample],
    pub routes: Option<&'a Solution>,
    pub front: Vec<TradeOff>,
}

/// Every algorithm's state at `moment`, in seconds on the run's clock, or now if that is `None`.
pub fn snapshots(view: &View, moment: Option<f64>) -> Vec<Snapshot<'_>> {
    let rows = view.status.rows.iter().zip(&view.archives).enumerate();
    let snapshots = rows.map(|(index, (row, archive))| {
        let marker = Marker::of_algorithm(&row.algorithm);
        let samples = view.history.until(index, moment.unwrap_or(f64::INFINITY));
        if moment.is_none() {
            let (routes, front) = (Some(&archive.best().solution), archive.front().trade_offs());
            let Row { metrics, last_improvement, .. } = *row;
            let diagnostics = row.diagnostics.as_ref();
            return Snapshot {
                row,
                marker,
                metrics,
                diagnostics,
                last_improvement,
                samples,
                routes,
                front,
            };
        }
        let last = samples.last();
        let is_valid = |routes: &&Solution| view.problem.validate(routes).is_ok();
        Snapshot {
            row,
            marker,
            metrics: last.map(|sample| sample.metrics).unwrap_or_default(),
            last_improvement: last.map(|sample| sample.last_improvement),
            diagnostics: last.and_then(|sample| sample.diagnostics.as_ref()),
            samples,
            routes: last.and_then(|sample| sample.routes.as_deref()).filter(is_valid),
            front: last.map(|sample| sample.front.to_vec()).unwrap_or_default(),
        }
    });
    snapshots.collect()
}

pub fn fronts(snapshots: &[Snapshot]) -> Vec<Series> {
    snapshots
        .iter()
        .map(|snapshot| Series { marker: snapshot.marker, points: snapshot.front.clone() })
        .collect()
}
