//! Makes an [`Analysis`] from either kind of input: a table of scores, or an experiment's grid.

use super::analysis::{Analysis, Question};
use super::{conclusions, gaps};
use crate::experiment::Grid;
use crate::formats::Scores;
use crate::stats;

impl Analysis {
    pub fn of_table(scores: Scores, question: &Question) -> Result<Self, String> {
        let mut analysis = Self::new(scores, "value", question.higher_is_better, question)?;
        analysis.conclusions = conclusions::findings(&analysis);
        Ok(analysis)
    }

    /// Ranks mean scores, on the problems where every algorithm has finished a run.
    pub fn of_grid(grid: &Grid, question: &Question) -> Result<Self, String> {
        let cases = grid.plan().problems.iter().enumerate();
        let mut samples: Vec<_> =
            cases.map(|(nth, case)| (case.name.clone(), grid.scores(nth))).collect();
        samples.retain(|(_, runs)| runs.iter().all(|scores| !scores.is_empty()));
        if samples.is_empty() {
            let missing = conclusions::missing_cells(grid).unwrap_or_default();
            return Err(format!("no problem has a result from every algorithm yet. {missing}"));
        }
        let means = |runs: &Vec<Vec<f64>>| runs.iter().map(|scores| stats::mean(scores)).collect();
        let (problems, values) =
            samples.iter().map(|(name, runs)| (name.clone(), means(runs))).unzip();
        let scores = Scores { algorithms: grid.plan().names(), problems, values };
        let mut analysis = Self::new(scores, grid.measure(), grid.scores_fronts(), question)?;
        samples.retain(|(problem, _)| analysis.problems.contains(problem));
        for (problem, runs) in &samples {
            analysis.add_summaries(problem, runs);
            if grid.plan().repeats > 1 {
                analysis.add_rank_sums(problem, runs);
            }
        }
        analysis.gaps = gaps::of_grid(grid, &analysis.problems);
        analysis.missing = grid.missing().map(|cell| cell + 1).collect();
        analysis.conclusions = conclusions::caveats(grid);
        analysis.conclusions.extend(conclusions::findings(&analysis));
        Ok(analysis)
    }

    /// The places of the ranked problems among those of the plan.
    pub(super) fn places_in(&self, grid: &Grid) -> Vec<usize> {
        let cases = &grid.plan().problems;
        (0..cases.len()).filter(|&place| self.problems.contains(&cases[place].name)).collect()
    }
}
