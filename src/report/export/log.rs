//! Every sample of a search, as a table.

use std::collections::BTreeSet;

use crate::report::table::{Table, Value};
use crate::run::Status;
use crate::search::{LogEntry, Metrics};

const TITLES: &str = "algorithm elapsed seconds generations evaluations fitness average total longest amplitude temperature";
const DIAGNOSTICS: &str = "diversity acceptance level levels restart phase";
const OF_OPERATORS: [&str; 4] = ["tried", "improved", "gain", "seconds"];

/// Columns that no sample has a value for are left out, from `violation` on.
pub fn table(status: &Status, logs: &[Vec<LogEntry>], rows: &[usize]) -> Table {
    let samples = || logs.iter().flatten();
    let has_violation = samples().any(|sample| !sample.metrics.is_feasible());
    let mut diagnostics = samples().filter_map(|sample| sample.diagnostics.as_ref()).peekable();
    let (has_diagnostics, has_changes) = (diagnostics.peek().is_some(), !status.changes.is_empty());
    let operators: BTreeSet<_> = diagnostics.flat_map(|x| &x.operators).map(|x| &x.name).collect();
    let of_operators = operators.iter().flat_map(|name| {
        let words: Vec<_> =
            name.split(|c: char| !c.is_alphanumeric()).filter(|x| !x.is_empty()).collect();
        OF_OPERATORS.map(|figure| format!("{}_{figure}", words.join("_").to_lowercase()))
    });
    let of_operators: Vec<_> = of_operators.collect();
    let titles = TITLES.split(' ').chain(has_violation.then_some("violation"));
    let titles = titles.chain(DIAGNOSTICS.split(' ').filter(|_| has_diagnostics));
    let titles = titles
        .chain(of_operators.iter().map(String::as_str))
        .chain(has_changes.then_some("changes"));
    let mut table = Table::new("", titles);
    let number = |value: Option<f64>| value.map_or(Value::text(""), super::tables::exact);
    let count = |value: Option<u64>| value.map_or(Value::text(""), Value::count);
    for (name, log) in rows.iter().map(|&row| (&status.rows[row].algorithm, &logs[row])) {
        for LogEntry { elapsed, metrics, diagnostics, .. } in log {
            let Metrics { fitness, average, total, longest, amplitude, .. } = *metrics;
            let mut row =
                vec![Value::text(name), number(Some(*elapsed)), number(Some(metrics.seconds))];
            row.extend([metrics.generations, metrics.evaluations].map(Value::count));
            row.extend([fitness, average, total, longest, amplitude].map(Some).map(number));
            row.push(number(metrics.temperature));
            row.extend(has_violation.then(|| number(Some(metrics.violation))));
            let own = diagnostics.clone().unwrap_or_default();
            if has_diagnostics {
                row.extend([own.diversity, own.acceptance].map(number));
                row.extend([own.level, own.levels, own.restart.map(u64::from)].map(count));
                row.push(Value::text(own.phase.as_deref().unwrap_or_default()));
            }
            for &name in &operators {
                let used = own.operators.iter().find(|operator| operator.name == *name);
                row.extend(
                    [used.map(|x| x.counts.tried), used.map(|x| x.counts.improved)].map(count),
                );
                row.extend([used.map(|x| x.counts.gain), used.map(|x| x.seconds)].map(number));
            }
            let made = status
                .changes
                .iter()
                .filter(|made| made.concerns(name) && made.elapsed <= *elapsed);
            let made: Vec<_> =
                made.map(|made| format!("set {}", made.change.words().join(" "))).collect();
            row.extend(has_changes.then(|| Value::text(made.join("; "))));
            table.rows.push(row);
        }
    }
    table
}
