//! The results of the tests, in sentences.

use super::analysis::Analysis;
use crate::experiment::Grid;
use crate::formats::is_stand_in;
use crate::report::number::{self, counted, probability};
use crate::stats::Comparison;

/// The statistics and p-values of the tests over all problems.
pub fn tests(analysis: &Analysis) -> Vec<String> {
    let Some(tests) = &analysis.tests else { return Vec::new() };
    let (friedman, gap) = (&tests.friedman, &tests.critical_difference);
    let iman_davenport = match &tests.iman_davenport {
        Some(test) => {
            let freedom: Vec<_> = test.degrees_of_freedom.iter().map(usize::to_string).collect();
            format!(
                "F({}) = {:.4}, p = {}",
                freedom.join(", "),
                test.statistic,
                probability(test.p)
            )
        }
        None => "undefined, since every problem gives the same ranks".into(),
    };
    vec![
        format!(
            "Friedman: chi-squared({}) = {:.4}, p = {}",
            friedman.degrees_of_freedom[0],
            friedman.statistic,
            probability(friedman.p)
        ),
        format!("Iman-Davenport: {iman_davenport}"),
        format!(
            "Critical difference at {}, against the control: {:.4} (q = {:.4})",
            analysis.alpha, gap.control, gap.q_control
        ),
        format!(
            "Critical difference at {}, over all pairs: {:.4} (q = {:.4})",
            analysis.alpha, gap.all_pairs, gap.q_all_pairs
        ),
    ]
}

/// Which algorithms the tests tell apart from the control, and which way.
pub fn findings(analysis: &Analysis) -> Vec<String> {
    let Analysis { control, alpha, .. } = analysis;
    let problems = counted(analysis.problems.len(), "problem", "problems");
    let mut sentences = match &analysis.tests {
        None if analysis.algorithms.len() == 1 => {
            vec![format!("There is nothing to compare {control} with.")]
        }
        None => {
            vec!["One problem is too few for a test over problems: its ranks prove nothing.".into()]
        }
        Some(tests) if tests.friedman.p >= *alpha => vec![format!(
            "Over {problems}, the data cannot tell the algorithms apart at level {alpha}."
        )],
        Some(tests) => {
            let those = |holds: &dyn Fn(&Comparison) -> bool| {
                listed(tests.comparisons.iter().filter(|c| holds(c)).map(|c| c.algorithm.clone()))
            };
            let sentences = [
                Some(format!("Over {problems}, by Holm's procedure at level {alpha}:")),
                those(&|c| c.holm < *alpha && c.z > 0.0)
                    .map(|names| format!("{control} beats {names}.")),
                those(&|c| c.holm < *alpha && c.z < 0.0)
                    .map(|names| format!("{control} is beaten by {names}.")),
                those(&|c| c.holm >= *alpha)
                    .map(|names| format!("The data cannot tell {control} from {names}.")),
            ];
            sentences.into_iter().flatten().collect()
        }
    };
    if let ([problem], [_, ..]) = (&analysis.problems[..], &analysis.rank_sums[..]) {
        let those = |outcome: usize| {
            listed(analysis.others().filter(|other| analysis.tally(other)[outcome] > 0).cloned())
        };
        let verdicts = [
            those(0).map(|names| format!("{control} beats {names}.")),
            those(2).map(|names| format!("{control} is beaten by {names}.")),
            those(1).map(|names| format!("The data cannot tell {control} from {names}.")),
        ];
        sentences.push(format!(
            "On {problem}, by rank-sum tests and Holm's procedure at level {alpha}:"
        ));
        sentences.extend(verdicts.into_iter().flatten());
        return sentences;
    }
    for other in analysis.others().filter(|_| !analysis.rank_sums.is_empty()) {
        let [better, level, worse] = analysis.tally(other);
        sentences.push(format!("Problem by problem, {control} beats {other} on {better}, loses on {worse}, and {level} are open."));
    }
    sentences
}

/// What a reader has to know before trusting the conclusions.
pub fn caveats(grid: &Grid) -> Vec<String> {
    let has_stand_ins =
        grid.experiment.instances.iter().any(|instance| is_stand_in(&instance.name));
    let sentences = [
        has_stand_ins
            .then(|| "The gsa instances are stand-ins for the paper's unpublished ones.".into()),
        grid.plan()
            .budget
            .generations
            .map(|_| "Equal generations are not equal effort: compare the times too.".into()),
        missing_cells(grid).map(|cells| format!("The grid is incomplete. {cells}")),
    ];
    sentences.into_iter().flatten().chain(failures(grid)).collect()
}

/// A sentence for each algorithm that failed in some of its runs.
fn failures(grid: &Grid) -> impl Iterator<Item = String> {
    let plan = grid.plan();
    plan.variants.iter().enumerate().filter_map(move |(index, variant)| {
        let own = grid.finished().filter(|cell| plan.place(cell.index).variant == index);
        let errors: Vec<_> = own.filter_map(|cell| cell.error.as_ref()).collect();
        Some(format!(
            "{} failed in {}, each scored by its best routes until then. In the first, {}.",
            variant.name,
            counted(errors.len(), "run", "runs"),
            errors.first()?
        ))
    })
}

/// A sentence that names the first few unfinished cells. The report's `stats.json` has them all.
pub fn missing_cells(grid: &Grid) -> Option<String> {
    const NAMED: usize = 8;
    let (plan, count) = (grid.plan(), grid.missing().count());
    let name = |cell: usize| {
        let place = plan.place(cell);
        let (problem, variant) =
            (&plan.problems[place.problem].name, &plan.variants[place.variant].name);
        format!("{} ({problem}, {variant}, repeat {})", cell + 1, place.repeat + 1)
    };
    let more = (count > NAMED).then(|| format!("{} more", number::count((count - NAMED) as u64)));
    let names = listed(grid.missing().take(NAMED).map(name).chain(more))?;
    Some(format!("Missing {}: {names}.", counted(count, "cell", "cells")))
}

/// `a, b and c`.
pub fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    let mut names: Vec<_> = names.collect();
    let last = names.pop()?;
    Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
}
