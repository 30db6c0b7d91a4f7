//! An experiment's figures.

use super::analysis::Analysis;
use crate::experiment::Grid;
use crate::report::plot::axis::Axis;
use crate::report::svg::chart::{self, Line};
use crate::report::svg::{Anchor, DARK, DrawResult, Figure, GREY, PALE, WIDTH, hue};

pub fn fronts(grid: &Grid, problem: usize) -> DrawResult<String> {
    let line =
        |(variant, name)| Line { name, points: grid.front(problem, variant), band: Vec::new() };
    let lines: Vec<_> = grid.plan().names().into_iter().enumerate().map(line).collect();
    chart::fronts(
        &format!("{}: fronts of all runs together", grid.plan().problems[problem].name),
        &lines,
    )
}

pub fn convergence(grid: &Grid, problem: usize) -> DrawResult<String> {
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
    let title = format!("{}: median and quartiles", grid.plan().problems[problem].name);
    chart::convergence(&title, grid.plan().goal, &lines, &[])
}

/// Mean ranks, with the critical difference shaded around the control (the paper's Fig. 12).
pub fn critical_difference(analysis: &Analysis) -> DrawResult<String> {
    const ROW: f64 = 80.0;
    let (ranking, [left, right, top]) = (analysis.ranking(), [380.0, WIDTH - 120.0, 170.0]);
    let bottom = top + ROW * ranking.len() as f64;
    let axis = Axis::around([0.8, ranking.len() as f64 + 0.2], false);
    let x = |rank: f64| left + axis.share(rank).clamp(0.0, 1.0) * (right - left);
    Figure::draw(&format!("Mean ranks by {}", analysis.measure), bottom + 140.0, |figure| {
        if let Some(tests) = &analysis.tests {
            let (control, gap) =
                (analysis.mean_ranks[&analysis.control], tests.critical_difference.control);
            let [from, to] = [x(control - gap), x(control + gap)];
            figure.area(&[[from, top], [to, top], [to, bottom], [from, bottom]], GREY)?;
            let note = format!(
                "Shaded: within the Bonferroni-Dunn critical difference of {}, {gap:.2} at level {}",
                analysis.control, analysis.alpha
            );
            figure.label(&note, [WIDTH / 2.0, top - 45.0], Anchor::Center, GREY)?;
        }
        for tick in axis.ticks(ranking.len().min(10)).into_iter().filter(|tick| tick.fract() == 0.0)
        {
            figure.line(&[[x(tick), top], [x(tick), bottom]], PALE, 2)?;
            figure.label(&tick.to_string(), [x(tick), bottom + 35.0], Anchor::Center, DARK)?;
        }
        figure.line(&[[left, bottom], [right, bottom]], DARK, 2)?;
        figure.label(
            "mean rank, lower is better",
            [f64::midpoint(left, right), bottom + 90.0],
            Anchor::Center,
            DARK,
        )?;
        for (row, &(name, rank)) in ranking.iter().enumerate() {
            let y = top + ROW * (row as f64 + 0.5);
            let nth =
                analysis.algorithms.iter().position(|other| other == name).unwrap_or_default();
            figure.label(name, [left - 25.0, y], Anchor::Right, DARK)?;
            figure.line(&[[left, y], [x(rank), y]], hue(nth), 4)?;
            figure.marker(nth, [x(rank), y], 14.0)?;
            figure.label(&format!("{rank:.2}"), [x(rank) + 28.0, y], Anchor::Left, DARK)?;
        }
        Ok(())
    })
}
