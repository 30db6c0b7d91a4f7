//! A study's figures, with their captions.

use crate::experiment::Grid;
use crate::report::document::Block;
use crate::report::figure::chart::{self, Line};
use crate::report::figure::{self, boxes, ranks};
use crate::report::plot::quantity;
use crate::report::study::analysis::Analysis;
use crate::report::study::file::file_name;
use crate::report::study::measure;
use crate::report::study::targets::{Effort, Targets};
use crate::report::sweep::Sweep;
use crate::run::slug;

/// The name of a problem, and that of its files in a folder.
fn names<'a>(grid: &'a Grid, problem: usize, folder: &str) -> (&'a str, String) {
    let name = &grid.plan().problems[problem].name;
    (name, format!("{folder}/{}", file_name(problem, name)))
}

fn lines(grid: &Grid, points: impl Fn(usize) -> Vec<[f64; 2]>) -> Vec<Line> {
    let line = |(variant, name)| Line { name, points: points(variant), band: Vec::new() };
    grid.plan().names().into_iter().enumerate().map(line).collect()
}

pub fn box_plots(grid: &Grid, problem: usize) -> Block {
    let ((case, name), measure) =
        (names(grid, problem, "boxes"), measure::of_problem(grid, problem));
    let sample = |(variant, (name, scores)): (usize, (String, Vec<f64>))| match grid
        .runs(problem, variant)
        .count()
    {
        all if all == scores.len() => (name, scores),
        all => (format!("{name} ({} of {all} feasible)", scores.len()), scores),
    };
    let samples = grid.plan().names().into_iter().zip(grid.scores(problem));
    let samples: Vec<_> = samples.enumerate().map(sample).collect();
    let title = format!("{case}: the runs' results");
    let caption = format!(
        "The results on {case}. A box spans the quartiles, with a bar at the median and a diamond \
         at the mean. Whiskers end at the last run within 1.5 box lengths; circles are runs beyond."
    );
    let figure = boxes::figure(
        &title,
        (&measure, grid.score_measure(problem)),
        &samples,
        grid.scores_fronts(),
    );
    Block::Figure { name, caption, figure }
}

pub fn fronts(grid: &Grid, problem: usize) -> Block {
    let ((case, name), lines) =
        (names(grid, problem, "fronts"), lines(grid, |variant| grid.front(problem, variant)));
    let title = format!("{case}: fronts of all runs together");
    let caption = format!(
        "Total {} against amplitude on {case}: of all that an algorithm's runs found, the \
         solutions that no other betters in both.",
        quantity::name(grid.route_measure(problem))
    );
    let figure = chart::fronts(&title, &grid.experiment.problems[problem], &lines);
    Block::Figure { name, caption, figure }
}

pub fn convergence(grid: &Grid, problem: usize) -> Block {
    let line = |(variant, name)| {
        let quartiles =
            grid.convergence(problem, variant, |metrics| metrics.evaluations as f64, 100.0);
        Line {
            name,
            points: quartiles.iter().map(|&(spent, [_, median, _])| [spent, median]).collect(),
            band: quartiles.iter().map(|&(spent, [low, _, high])| [spent, low, high]).collect(),
        }
    };
    let lines: Vec<_> = grid.plan().names().into_iter().enumerate().map(line).collect();
    let (case, name) = names(grid, problem, "convergence");
    let title = format!("{case}: median and quartiles");
    let caption = format!(
        "Convergence on {case}: the best {} so far. Lines are medians over the runs, and bands \
         span the quartiles.",
        quantity::fitness(grid.plan().goal, grid.route_measure(problem))
    );
    let figure = chart::convergence(&title, &grid.experiment.problems[problem], &lines, &[], &[]);
    Block::Figure { name, caption, figure }
}

/// The ECDF of one problem, against the effort that the budget makes equal.
pub fn ecdf_of_problem(grid: &Grid, problem: usize, targets: &Targets) -> Block {
    let budget = grid.plan().budget;
    let is_timed = budget.seconds.is_some() && budget.evaluations.is_none();
    let effort = if is_timed { Effort::Seconds } else { Effort::Evaluations };
    ecdf(grid, &[problem], targets, effort, names(grid, problem, "ecdf").1)
}

pub fn ecdf(
    grid: &Grid,
    problems: &[usize],
    targets: &Targets,
    effort: Effort,
    name: String,
) -> Block {
    let lines = lines(grid, |variant| {
        let mut steps = targets.ecdf(grid, problems, variant, effort);
        // The curve goes on, level, to the end of the longest run.
        let runs = problems.iter().flat_map(|&problem| grid.runs(problem, variant));
        let end = runs.map(|cell| effort.of(&cell.metrics)).reduce(f64::max);
        steps.extend(end.map(|end| [end, steps.last().map_or(0.0, |step| step[1])]));
        steps
    });
    let scope = match problems {
        [problem] => grid.plan().problems[*problem].name.clone(),
        _ => format!("{} problems", problems.len()),
    };
    let (share, subject) = match &targets.names()[..] {
        [target] => {
            ("runs at the target", format!("the runs that have reached the target {target}"))
        }
        all => (
            "targets reached",
            format!("the pairs of a run and one of the {} targets that are reached", all.len()),
        ),
    };
    let caption = format!(
        "ECDF on {scope}: {subject}, against the {} of a run. A step may lie late by one interval \
         between samples.",
        effort.name()
    );
    let title = format!("{scope}: {share} against {}", effort.name());
    Block::Figure { name, caption, figure: chart::ecdf(&title, [effort.name(), share], &lines) }
}

pub fn sweep(grid: &Grid, problem: usize, sweep: &Sweep) -> Block {
    let (case, name) = names(grid, problem, &format!("sweep-{}", slug(&sweep.parameter)));
    let title = format!("{case}: {} against {}", sweep.measure, sweep.parameter);
    let references = match sweep.references.is_empty() {
        true => "",
        false => " A level line is an algorithm for which it is not varied, within its interval.",
    };
    let caption = format!(
        "The effect of {} on {case}. Markers are means, whiskers their 95% intervals, and pale \
         bars span the best and the worst run.{references}",
        sweep.parameter
    );
    let figure = figure::sweep::figure(&title, &measure::of_problem(grid, problem), sweep);
    Block::Figure { name, caption, figure }
}

pub fn critical_difference(analysis: &Analysis) -> Block {
    let Analysis { control, alpha, measure, .. } = analysis;
    let series = |name: &str| analysis.algorithms.iter().position(|other| other == name);
    let row = |(name, rank)| (name, series(name).unwrap_or_default(), rank);
    let rows: Vec<_> = analysis.ranking().into_iter().map(row).collect();
    let gap = analysis.tests.as_ref().map(|tests| tests.critical_difference.control);
    let shaded = gap.map(|gap| [-gap, gap].map(|side| analysis.mean_ranks[control] + side));
    let note = gap.map(|gap| {
        format!(
            "Shaded: within the Bonferroni-Dunn critical difference of {control}, {gap:.2} at level {alpha}."
        )
    });
    let title = format!("Mean ranks by {measure}");
    let caption = format!("{title}. {}", note.clone().unwrap_or_default()).trim_end().into();
    let figure = ranks::figure(&title, &rows, shaded).with_subtitle(note.unwrap_or_default());
    Block::Figure { name: "critical-difference".into(), caption, figure }
}
