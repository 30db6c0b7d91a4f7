//! Groups of runs as rows of text. Each table begins with its titles.

use super::groups::{Fitnesses, Group};
use crate::problem::Measure;
use crate::report::number;
use crate::report::text::{columns, printable};

/// A row for each group. The first column holds words.
pub fn results(groups: &[Group], show: fn(Measure, f64) -> String) -> Vec<Vec<String>> {
    let row = |group: &Group| {
        let mut row = vec![group.name.clone()];
        if !group.results.is_empty() {
            row.extend(numbers(group, group.fitness.as_ref(), show));
            row.push(group.hypervolume.map_or("-".into(), |area| format!("{:.4e}", area.mean)));
        }
        row
    };
    let titles = ["group", "seeds", "mean", "deviation", "best", "worst", "hypervolume"];
    table(&titles, groups.iter().map(row))
}

/// The paragraphs that sum up the groups.
pub fn text(groups: &[Group]) -> Vec<String> {
    let repeated = groups.iter().filter(|group| group.has_repeats());
    let members = repeated.clone().map(|group| {
        let runs =
            group.runs.iter().zip(&group.seeds).map(|(run, seed)| format!("{run} (seed {seed})"));
        printable(&format!("{}: {}", group.name, runs.collect::<Vec<_>>().join(", ")))
    });
    let members = members.collect::<Vec<_>>().join("\n");
    let mut parts = vec![
        format!("Runs that differ only in seed are grouped.\n{members}"),
        columns(&results(groups, Measure::text), 1),
    ];
    if repeated.clone().any(|group| group.results.len() > 1) {
        let rows = repeated.clone().flat_map(|group| {
            group.results.iter().map(|result| {
                let names = [group.name.clone(), result.algorithm.clone()];
                names
                    .into_iter()
                    .chain(numbers(group, result.fitness.as_ref(), Measure::text))
                    .collect()
            })
        });
        let titles = ["group", "algorithm", "seeds", "mean", "deviation", "best", "worst"];
        parts.push(columns(&table(&titles, rows), 2));
    }
    let rows = repeated.flat_map(|group| {
        // Every third point, which gives a decade between them.
        group.band.iter().rev().step_by(3).rev().map(|point| {
            let range = [point.summary.mean, point.summary.min, point.summary.max];
            let place = [group.name.clone(), number::count(point.evaluations)];
            place.into_iter().chain(range.map(|value| group.measure.text(value))).collect()
        })
    });
    let band = table(&["group", "evaluations", "mean", "best", "worst"], rows);
    let title = "The band of convergence, by each run's best algorithm";
    parts.extend((band.len() > 1).then(|| format!("{title}\n{}", columns(&band, 1))));
    parts
}

/// The seeds read `2 of 3 feasible` where not all count.
fn numbers(
    group: &Group,
    fitness: Option<&Fitnesses>,
    show: fn(Measure, f64) -> String,
) -> [String; 5] {
    let (feasible, all) = (fitness.map_or(0, |own| own.summary.count), group.seeds.len());
    let seeds =
        if feasible == all { all.to_string() } else { format!("{feasible} of {all} feasible") };
    let figures = fitness.map_or([None; 4], |Fitnesses { best, summary }| {
        [Some(summary.mean), summary.deviation, Some(*best), Some(summary.max)]
    });
    let [mean, deviation, best, worst] =
        figures.map(|figure| figure.map_or("-".into(), |figure| show(group.measure, figure)));
    [seeds, mean, deviation, best, worst]
}

fn table(titles: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    [titles.iter().map(|&title| title.into()).collect()].into_iter().chain(rows).collect()
}
