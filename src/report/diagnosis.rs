//! Why a run is stuck, what its algorithms report, and how it has been changed: in words and rows.

use serde::Serialize;

use super::number::{self, compact, count};
use super::text::columns;
use crate::algorithms::{Diagnostics, Operator};
use crate::problem::Measure;
use crate::run::Status;
use crate::search::{Advice, AppliedChange, Finding};

/// Stands for what an algorithm does not report, or an older run did not record.
const ABSENT: &str = "-";

/// Advice as the result JSON has it.
#[derive(Serialize)]
pub struct Diagnosis {
    pub algorithm: String,
    finding: Finding,
    /// What is wrong, with the figure that shows it.
    pub message: String,
    pub flags: Vec<String>,
}

impl Diagnosis {
    /// The most useful first.
    pub fn all(status: &Status) -> Vec<Self> {
        let of = |advice: &Advice| {
            let (algorithm, flags) = (advice.algorithm.clone(), advice.change.words());
            Some(Self {
                message: message(advice, status)?,
                algorithm,
                finding: advice.finding,
                flags,
            })
        };
        status.advice.iter().filter_map(of).collect()
    }

    /// `hgsa is too hot: …; try --t-start 150`
    pub fn text(&self) -> String {
        format!("{}; try {}", self.message, self.flags.join(" "))
    }
}

fn message(advice: &Advice, status: &Status) -> Option<String> {
    let row = status.rows.iter().find(|row| row.algorithm == advice.algorithm)?;
    let (metrics, diagnostics) = (row.metrics, row.diagnostics.clone().unwrap_or_default());
    let (name, place) = (&row.algorithm, place(&diagnostics));
    let (taken, allowed) = (
        percent(diagnostics.acceptance),
        advice.generations.map_or(ABSENT.into(), |x| compact(x.ceil())),
    );
    Some(match advice.finding {
        Finding::UniformMoves => {
            format!(
                "{name} wastes its moves: uniform ones on {} cities nearly all join far places",
                count(status.cities as u64)
            )
        }
        Finding::TooHot => {
            format!("{name} is too hot: it takes {taken} of uphill moves, at {place}")
        }
        Finding::Frozen => {
            format!(
                "{name} is frozen: it takes {taken} of uphill moves, with no gain in {} generations",
                count(metrics.stalled)
            )
        }
        Finding::CoolingTooSlow => {
            format!(
                "{name} cannot finish cooling: it is at {place}, and the budget allows about {allowed}"
            )
        }
        Finding::PopulationTooLarge => {
            format!(
                "{name} has too large a population: the budget allows about {allowed} generations"
            )
        }
        Finding::Collapsed => {
            format!(
                "{name} has collapsed: its members differ in {} of their edges",
                percent(diagnostics.diversity)
            )
        }
        Finding::Behind => {
            let leader = status.leader()?;
            let gap = number::percent(metrics.fitness / leader.metrics.fitness - 1.0);
            format!("{name} is {gap} behind: {} would use its time better", leader.algorithm)
        }
        Finding::Converged => {
            let fruitless = metrics.evaluations.saturating_sub(row.last_improvement?.evaluations);
            format!(
                "{name} has converged, and may as well stop: no gain in {} evaluations",
                compact(fruitless as f64)
            )
        }
    })
}

pub fn percent(share: Option<f64>) -> String {
    share.map_or(ABSENT.into(), number::percent)
}

/// `level 12 of 140`, or `restart 3, crossover`.
pub fn place(diagnostics: &Diagnostics) -> String {
    let Diagnostics { level, levels, restart, phase, .. } = diagnostics;
    let parts = [
        level
            .zip(*levels)
            .map(|(level, levels)| format!("level {} of {}", count(level), count(levels))),
        restart.map(|restart| format!("restart {restart}")),
        phase.as_deref().map(super::text::printable),
    ];
    parts
        .into_iter()
        .flatten()
        .reduce(|all, part| format!("{all}, {part}"))
        .unwrap_or(ABSENT.into())
}

/// Titles, and then a row for each operator.
pub fn operators(diagnostics: &Diagnostics, measure: Measure) -> Vec<Vec<String>> {
    let row = |Operator { name, counts, seconds }: &Operator| {
        let rate = number::percent(counts.improved as f64 / counts.tried.max(1) as f64);
        let gain = if measure == Measure::Duration {
            number::span(counts.gain)
        } else {
            compact(counts.gain)
        };
        vec![
            name.to_string(),
            compact(counts.tried as f64),
            compact(counts.improved as f64),
            rate,
            gain,
            number::span(*seconds),
        ]
    };
    let titles = ["operator", "tried", "improved", "rate", "gain", "time"].map(String::from);
    [titles.to_vec()].into_iter().chain(diagnostics.operators.iter().map(row)).collect()
}

/// Every algorithm's diagnostics, in two tables.
pub fn tables(status: &Status) -> String {
    let mut measures =
        vec![["algorithm", "place", "diversity", "uphill taken"].map(String::from).to_vec()];
    let mut all = vec![
        [vec!["algorithm".into()], operators(&Diagnostics::default(), status.measure).concat()]
            .concat(),
    ];
    for row in &status.rows {
        let own = row.diagnostics.clone().unwrap_or_default();
        measures.push(vec![
            row.algorithm.clone(),
            place(&own),
            percent(own.diversity),
            percent(own.acceptance),
        ]);
        let rows = operators(&own, status.measure).into_iter().skip(1);
        all.extend(rows.map(|cells| [vec![row.algorithm.clone()], cells].concat()));
    }
    let tables = [measures, all].into_iter().filter(|table| table.len() > 1);
    tables.map(|table| columns(&table, 2)).collect::<Vec<_>>().join("\n\n")
}

/// A change as the result JSON has it.
#[derive(Serialize)]
pub struct Described<'a> {
    flags: Vec<String>,
    elapsed: f64,
    evaluations: &'a std::collections::BTreeMap<String, u64>,
    /// Present if the run made it on its own advice.
    #[serde(skip_serializing_if = "Option::is_none")]
    finding: Option<Finding>,
}

impl<'a> Described<'a> {
    pub fn of(
        AppliedChange { change, elapsed, evaluations, finding, .. }: &'a AppliedChange,
    ) -> Self {
        Self { flags: change.words(), elapsed: *elapsed, evaluations, finding: *finding }
    }
}

/// `at 0:42: --cooling 0.99`
pub fn change_text(made: &AppliedChange) -> String {
    let when =
        if made.elapsed < 10.0 { number::span(made.elapsed) } else { number::clock(made.elapsed) };
    let why = if made.finding.is_some() { ", on its own advice" } else { "" };
    super::text::printable(&format!("at {when}{why}: {}", made.change.words().join(" ")))
}
