//! The rank tests of a table or an experiment.

use std::collections::BTreeMap;

use serde::Serialize;

use super::feasibility::{Feasibility, ranking_costs};
use super::gaps::Gap;
use crate::formats::Scores;
use crate::formats::suggestion;
use crate::options::{Flag, comma_separated, options};
use crate::problem::Measure;
use crate::stats::{self, BoxPlot, RankSum, RankTests, Summary, adjust};

options! {
    /// The options of the statistical tests.
    #[derive(Clone)]
    pub struct Question {
        /// The algorithm that the others are compared with [default: the best ranked]
        control: Option<String> => Flag::PLAIN.of("NAME");
        /// The level of significance
        alpha: f64 = 0.05 => Flag::PLAIN.of("P");
        /// Rank only the problems whose names start with one of these, with commas between
        only: Vec<String> => Flag::PLAIN.of("NAMES"), by comma_separated;
        /// In this table, higher values are better
        higher_is_better: bool => Flag::PLAIN;
    }
}

#[derive(Serialize)]
pub struct Analysis {
    pub measure: &'static str,
    pub higher_is_better: bool,
    pub alpha: f64,
    pub control: String,
    pub algorithms: Vec<String>,
    pub problems: Vec<String>,
    /// A row for each problem. NaN, and null in JSON, where no run is feasible.
    pub values: Vec<Vec<f64>>,
    /// For each problem: what its values are, and each algorithm's share of infeasible runs.
    #[serde(skip)]
    pub score_measures: Vec<Measure>,
    #[serde(skip)]
    pub infeasible_shares: Vec<Vec<f64>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub feasibility: Vec<Feasibility>,
    pub mean_ranks: BTreeMap<String, f64>,
    /// Absent with one problem or one algorithm.
    #[serde(flatten)]
    pub tests: Option<RankTests>,
    /// The control against each other algorithm on each problem, where there are repeats.
    pub rank_sums: Vec<PairwiseTest>,
    /// The feasible runs of each algorithm on each problem of an experiment.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub summaries: Vec<Sample>,
    /// Each algorithm on each problem that has a bound.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub gaps: Vec<Gap>,
    /// The cells of a grid that are not finished, from 1.
    pub missing: Vec<usize>,
    pub conclusions: Vec<String>,
}

/// The scores of one algorithm's runs on one problem.
#[derive(Serialize)]
pub struct Sample {
    pub problem: String,
    pub algorithm: String,
    #[serde(flatten)]
    pub summary: Summary,
    #[serde(flatten)]
    pub box_plot: BoxPlot,
}

/// The rank-sum test of the control against one other algorithm, on one problem.
#[derive(Serialize)]
pub struct PairwiseTest {
    pub problem: String,
    pub algorithm: String,
    #[serde(flatten)]
    pub test: RankSum,
    /// The p-value, adjusted by Holm's procedure for the other algorithms on the same problem.
    pub holm: f64,
}

impl Analysis {
    /// `infeasible_shares` takes a problem's place in `scores`.
    pub(super) fn new(
        scores: Scores,
        measure: &'static str,
        higher_is_better: bool,
        infeasible_shares: impl Fn(usize) -> Vec<f64>,
        question: &Question,
    ) -> Result<Self, String> {
        let (Scores { algorithms, problems, values }, alpha) = (scores, question.alpha);
        if !(1e-12..1.0).contains(&alpha) {
            return Err(format!("--alpha must be from 1e-12 to below 1, not {alpha}"));
        }
        let is_wanted = |name: &str| {
            let begins = |start: &String| name.to_lowercase().starts_with(&start.to_lowercase());
            question.only.is_empty() || question.only.iter().any(begins)
        };
        let wanted = (0..problems.len()).filter(|&place| is_wanted(&problems[place]));
        let infeasible_shares = wanted.map(infeasible_shares).collect();
        let (problems, values): (Vec<_>, _) =
            problems.into_iter().zip(values).filter(|(name, _)| is_wanted(name)).unzip();
        if problems.is_empty() {
            return Err(format!("--only {}: no problem's name starts so", question.only.join(",")));
        }
        let mut analysis = Self {
            measure,
            higher_is_better,
            alpha,
            control: String::new(),
            algorithms: algorithms.clone(),
            score_measures: vec![Measure::Length; problems.len()],
            problems,
            values,
            infeasible_shares,
            feasibility: Vec::new(),
            mean_ranks: BTreeMap::new(),
            tests: None,
            rank_sums: Vec::new(),
            summaries: Vec::new(),
            gaps: Vec::new(),
            missing: Vec::new(),
            conclusions: Vec::new(),
        };
        let costs: Vec<_> = analysis
            .values
            .iter()
            .zip(&analysis.infeasible_shares)
            .map(|(row, shares)| ranking_costs(analysis.costs(row), shares))
            .collect();
        analysis.mean_ranks = algorithms.iter().cloned().zip(stats::mean_ranks(&costs)).collect();
        analysis.control = match &question.control {
            Some(wanted) => find(&algorithms, wanted)?,
            None => analysis.ranking()[0].0.into(),
        };
        let testable = costs.len() > 1 && algorithms.len() > 1;
        analysis.tests =
            testable.then(|| RankTests::of(&costs, &algorithms, analysis.control_index(), alpha));
        Ok(analysis)
    }

    pub(super) fn add_summaries(&mut self, problem: &str, runs: &[Vec<f64>]) {
        for (algorithm, scores) in self.algorithms.iter().zip(runs) {
            self.summaries.extend(Summary::of(scores).zip(BoxPlot::of(scores)).map(
                |(summary, box_plot)| Sample {
                    problem: problem.into(),
                    algorithm: algorithm.clone(),
                    summary,
                    box_plot,
                },
            ));
        }
    }

    /// Of each algorithm's `finished` runs, those without a score are infeasible and rank last.
    pub(super) fn add_rank_sums(&mut self, problem: &str, runs: &[Vec<f64>], finished: &[usize]) {
        let control = self.control_index();
        let others: Vec<_> = (0..runs.len()).filter(|&other| other != control).collect();
        let costs = |algorithm: usize| {
            let mut costs = self.costs(&runs[algorithm]);
            costs.resize(finished[algorithm], f64::MAX);
            costs
        };
        let test = |&other: &usize| RankSum::of(&costs(control), &costs(other));
        let tests: Vec<_> = others.iter().map(test).collect();
        let holm = adjust::holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>());
        for ((other, test), holm) in others.into_iter().zip(tests).zip(holm) {
            let algorithm = self.algorithms[other].clone();
            self.rank_sums.push(PairwiseTest { problem: problem.into(), algorithm, test, holm });
        }
    }

    /// The values, negated if need be so that lower is better.
    pub fn costs(&self, values: &[f64]) -> Vec<f64> {
        values.iter().map(|&value| if self.higher_is_better { -value } else { value }).collect()
    }

    pub fn control_index(&self) -> usize {
        self.algorithms.iter().position(|name| *name == self.control).unwrap_or_default()
    }

    /// The algorithms with their mean ranks, best first.
    pub fn ranking(&self) -> Vec<(&str, f64)> {
        let mut ranking: Vec<_> =
            self.algorithms.iter().map(|name| (name.as_str(), self.mean_ranks[name])).collect();
        ranking.sort_by(|a, b| a.1.total_cmp(&b.1));
        ranking
    }

    /// On how many problems the control is significantly better, not told apart, and worse.
    pub fn tally(&self, algorithm: &str) -> [usize; 3] {
        let mut tally = [0; 3];
        for pair in self.rank_sums.iter().filter(|pair| pair.algorithm == algorithm) {
            let outcome = match (pair.holm >= self.alpha, pair.test.a12 < 0.5) {
                (false, false) => 0,
                (true, _) => 1,
                (false, true) => 2,
            };
            tally[outcome] += 1;
        }
        tally
    }

    pub fn others(&self) -> impl Iterator<Item = &String> {
        self.algorithms.iter().filter(|name| **name != self.control)
    }
}

fn find(algorithms: &[String], wanted: &str) -> Result<String, String> {
    let exact = algorithms.iter().find(|name| *name == wanted);
    exact.or(algorithms.iter().find(|name| name.eq_ignore_ascii_case(wanted))).cloned().ok_or_else(
        || {
            let hint = suggestion(wanted, algorithms.iter().map(String::as_str));
            format!("--control {wanted} is not there{hint}; choose from {}", algorithms.join(", "))
        },
    )
}
