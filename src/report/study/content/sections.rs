//! The sections of a report, in their order.

use super::{figures, setup};
use crate::experiment::{Grid, TRACE_GROWTH, TRACE_MIN_GAP};
use crate::problem::Objective;
use crate::report::document::{Block, Document, Section};
use crate::report::number::counted;
use crate::report::study::analysis::Analysis;
use crate::report::study::conclusions::{self, listed};
use crate::report::study::targets::{Effort, Targets};
use crate::report::study::{feasibility, gaps, tables};
use crate::report::sweep::Sweep;
use crate::report::table::Table;

/// What a table of averages can give.
pub fn of_table(analysis: &Analysis, source: &str, command: &[String]) -> Document {
    let better = if analysis.higher_is_better { "higher" } else { "lower" };
    let facts = vec![
        ("Problems", listed(analysis.problems.iter().cloned()).unwrap_or_default()),
        ("Algorithms", listed(analysis.algorithms.iter().cloned()).unwrap_or_default()),
        ("Values", format!("from {source}; {better} is better")),
        ("Version", format!("mtsp {}", setup::VERSION)),
    ];
    let setup = [
        Block::Facts(facts),
        Block::Paragraph("This repeats the analysis:".into()),
        setup::command(&[], command),
    ];
    let mut values = tables::averages(analysis);
    values.caption = "The values that are ranked. The best is bold.".into();
    Document {
        title: format!("Rank tests of {source}"),
        subtitle: size(analysis.algorithms.len(), analysis.problems.len()),
        sections: vec![
            Section::new("What was compared", setup.map(Some)),
            findings(analysis),
            rank_tests(analysis, values),
        ],
    }
}

pub fn of_grid(analysis: &Analysis, grid: &Grid, targets: &Targets) -> Document {
    let plan = grid.plan();
    let mut sections =
        vec![setup::section(analysis, grid), findings(analysis), results(analysis, grid)];
    sections.extend(plan.varied_flags().into_iter().map(|flag| sweep(analysis, grid, flag)));
    sections.push(rank_tests(analysis, tables::averages_with_spread(analysis, grid)));
    sections.push(reaching_targets(analysis, grid, targets));
    sections.extend(started_problems(grid).map(|problem| {
        let figures = [
            Some(figures::box_plots(grid, problem)),
            Some(figures::convergence(grid, problem)),
            (plan.problems.len() > 1).then(|| figures::ecdf_of_problem(grid, problem, targets)),
            Some(figures::fronts(grid, problem)),
        ];
        Section::new(format!("Problem {}", plan.problems[problem].name), figures)
    }));
    sections.extend(setup::plan_file(plan));
    let (size, day) = (size(plan.variants.len(), plan.problems.len()), plan.created.date_naive());
    Document {
        title: format!("Experiment {}", grid.folder.name()),
        subtitle: format!(
            "{size}, {}. Started on {day}.",
            counted(plan.repeats, "repeat", "repeats")
        ),
        sections,
    }
}

fn size(algorithms: usize, problems: usize) -> String {
    let algorithms = counted(algorithms, "algorithm", "algorithms");
    format!("{algorithms} on {}", counted(problems, "problem", "problems"))
}

fn started_problems(grid: &Grid) -> impl Iterator<Item = usize> {
    let has_runs = |&problem: &usize| grid.variants().any(|v| grid.runs(problem, v).count() > 0);
    (0..grid.plan().problems.len()).filter(has_runs)
}

fn table(name: &str, table: impl Into<Option<Table>>) -> Option<Block> {
    let mut table = table.into()?;
    // The captions that a terminal also shows have no full stop.
    table.caption = format!("{}.", table.caption.trim_end_matches('.'));
    Some(Block::table(name, table))
}

fn findings(analysis: &Analysis) -> Section {
    // A line that ends in a colon introduces the next.
    let points = analysis.conclusions.chunk_by(|line, _| line.ends_with(':'));
    Section::new("Findings", [Some(Block::List(points.map(|lines| lines.join(" ")).collect()))])
}

fn results(analysis: &Analysis, grid: &Grid) -> Section {
    let method = match grid.plan().repeats {
        1 => "With one repeat there is no deviation and no interval.",
        _ => {
            "Deviations are those of a sample, with one degree of freedom fewer than runs. Intervals are confidence intervals of \
             the mean by Student's t, which takes the mean to be about normal."
        }
    };
    let blocks = [
        Some(Block::Paragraph(method.into())),
        table("feasible", feasibility::table(&analysis.feasibility, &analysis.algorithms)),
        table("table4", tables::results(analysis, grid)),
        table("gaps", gaps::table(&analysis.gaps)),
        table("gains", tables::gains(analysis, grid)),
        table("fronts", tables::fronts(analysis, grid)),
    ];
    Section::new("Results", blocks)
}

fn sweep(analysis: &Analysis, grid: &Grid, flag: &str) -> Section {
    let sweeps: Vec<_> = started_problems(grid).map(|p| Sweep::of(grid, p, flag)).collect();
    let figures =
        started_problems(grid).zip(&sweeps).map(|(p, s)| Some(figures::sweep(grid, p, s)));
    let table = table(&format!("sweep-{flag}"), tables::sweep(analysis, grid, flag, &sweeps));
    Section::new(format!("The effect of {flag}"), figures.chain([table]))
}

fn rank_tests(analysis: &Analysis, values: Table) -> Section {
    let blocks = [
        analysis.tests.is_some().then(|| Block::List(conclusions::tests(analysis))),
        Some(figures::critical_difference(analysis)),
        table("table5", values),
        table("table6", tables::ranks(analysis)),
        table("table7", tables::comparisons(analysis)),
        table("rank-sums", tables::rank_sums(analysis)),
    ];
    Section::new("Ranks and tests", blocks)
}

fn reaching_targets(analysis: &Analysis, grid: &Grid, targets: &Targets) -> Section {
    let names = listed(targets.names().into_iter()).unwrap_or_default();
    let whole = match grid.plan().goal.objective {
        Objective::Amplitude => ", in percent of the best run's longest route",
        _ => "",
    };
    let definition = match targets {
        Targets::Fitness(_) => format!("The target is that of the budget, {names}."),
        Targets::Gaps(_) => format!(
            "A target is a gap to the problem's proven optimum, or else to the best of all runs on \
             it{whole}: {names}."
        ),
    };
    let sampling = format!(
        "A run's best is not recorded at every evaluation, but whenever its evaluations have grown \
         by {}% (at least by {TRACE_MIN_GAP}), and at its end. A target counts from the first such \
         sample that has reached it. So a curve never rises too early, but may rise that much too \
         late, and a smaller distance between two curves means nothing. An evaluation is not the \
         same work in every algorithm; seconds are, but they depend on the machine.",
        100 / TRACE_GROWTH
    );
    let problems = analysis.places_in(grid);
    let figure =
        |effort, name: &str| Some(figures::ecdf(grid, &problems, targets, effort, name.into()));
    let blocks = [
        Some(Block::Paragraph(definition)),
        Some(Block::Paragraph(sampling)),
        figure(Effort::Evaluations, "ecdf-evaluations"),
        figure(Effort::Seconds, "ecdf-seconds"),
        table("targets", tables::targets_reached(grid, &problems, targets)),
    ];
    Section::new("Reaching targets", blocks)
}
