//! Makes an [`Analysis`] from either kind of input: a table of scores, or an experiment's grid.

use super::analysis::{Analysis, Question};
use super::{conclusions, feasibility, gaps};
use crate::experiment::Grid;
use crate::formats::Scores;
use crate::stats;

impl Analysis {
    pub fn of_table(scores: Scores, question: &Question) -> Result<Self, String> {
        let mut analysis =
            Self::new(scores, "value", question.higher_is_better, |_| Vec::new(), question)?;
        analysis.conclusions = conclusions::findings(&analysis);
        Ok(analysis)
    }

    /// Ranks mean scores, on the problems where every algorithm has finished a run.
    pub fn of_grid(grid: &Grid, question: &Question) -> Result<Self, String> {
        let finished =
            |problem| Vec::from_iter(grid.variants().map(|v| grid.runs(problem, v).count()));
        let cases = &grid.plan().problems;
        let places: Vec<_> = (0..cases.len()).filter(|&p| !finished(p).contains(&0)).collect();
        if places.is_empty() {
            let missing = conclusions::missing_cells(grid).unwrap_or_default();
            return Err(format!("no problem has a result from every algorithm yet. {missing}"));
        }
        let mean =
            |scores: &Vec<f64>| if scores.is_empty() { f64::NAN } else { stats::mean(scores) };
        let row = |&p: &usize| (cases[p].name.clone(), grid.scores(p).iter().map(mean).collect());
        let (problems, values) = places.iter().map(row).unzip();
        let scores = Scores { algorithms: grid.plan().names(), problems, values };
        let shares = |row: usize| grid.infeasible_shares(places[row]);
        let mut analysis =
            Self::new(scores, grid.measure(), grid.scores_fronts(), shares, question)?;
        let places = analysis.places_in(grid);
        for &problem in &places {
            let (name, runs) = (&cases[problem].name, grid.scores(problem));
            analysis.add_summaries(name, &runs);
            if grid.plan().repeats > 1 {
                analysis.add_rank_sums(name, &runs, &finished(problem));
            }
        }
        analysis.score_measures =
            places.iter().map(|&problem| grid.score_measure(problem)).collect();
        analysis.feasibility = feasibility::of_grid(grid, &places);
        analysis.gaps = gaps::of_grid(grid, &analysis.problems);
        analysis.missing = grid.missing().map(|cell| cell + 1).collect();
        analysis.conclusions = conclusions::caveats(grid);
        analysis.conclusions.extend(feasibility::sentence(&analysis.feasibility));
        analysis.conclusions.extend(conclusions::findings(&analysis));
        Ok(analysis)
    }

    /// The places of the ranked problems among those of the plan.
    pub(super) fn places_in(&self, grid: &Grid) -> Vec<usize> {
        let cases = &grid.plan().problems;
        (0..cases.len()).filter(|&place| self.problems.contains(&cases[place].name)).collect()
    }
}
