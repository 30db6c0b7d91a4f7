//! Advice on the search as a whole: who is far behind, and whether it has converged.

use super::{Advice, Adviser, Finding};
use crate::problem::Problem;
use crate::search::{Budget, Change, Limit, Metrics, Row};

/// An algorithm is behind from the first gap to the leader on, until it is within the second.
const BEHIND: [f64; 2] = [0.1, 0.05];
/// Neither is judged in the first seconds, unless those are a tenth of the budget.
const SETTLING_SECONDS: f64 = 3.0;
/// A leader has converged after so many evaluations for each pair of cities without a gain, if
/// those are most of its search.
const FRUITLESS_PER_PAIR: f64 = 2e4;
const FRUITLESS_SHARE: f64 = 0.9;

impl Adviser {
    /// Notes whether it is far behind, and gains too slowly to catch up.
    pub fn compare(&mut self, own: &Metrics, leader: &Metrics, budget: &Budget, elapsed: f64) {
        let is_settled = elapsed
            >= budget.seconds.map_or(SETTLING_SECONDS, |all| SETTLING_SECONDS.min(all / 10.0));
        let (gap, lately) = (own.fitness - leader.fitness, self.earlier.0[0] - own.fitness);
        let is_far = gap > BEHIND[usize::from(self.is_behind)] * leader.fitness;
        // Only under a time limit alone does the leader get the time that another leaves.
        let shares_time = budget.seconds.is_some() && !budget.is_counted();
        self.is_behind = (is_far && (self.is_behind || (is_settled && lately < gap / 2.0)))
            && own.is_feasible()
            && leader.fitness > 0.0
            && shares_time;
    }
}

/// All advice, the most useful first. `advisers` are in the order of the `rows`.
pub fn advise(problem: &Problem, rows: &[Row], advisers: &[&Adviser]) -> Vec<Advice> {
    let is_in = |(row, _): &(&Row, &Adviser)| {
        !matches!(row.ended, Some(Limit::Dropped | Limit::Failed | Limit::Optimal | Limit::Target))
    };
    let mut ranked: Vec<_> = rows.iter().zip(advisers.iter().copied()).filter(is_in).collect();
    ranked.sort_by(|a, b| a.0.metrics.rank(&b.0.metrics));
    // Parameters that can be mended get their chance first.
    let (behind, others): (Vec<_>, Vec<_>) =
        ranked.iter().enumerate().partition(|(place, (_, adviser))| {
            *place > 0
                && adviser.is_behind
                && adviser.advice.as_ref().is_none_or(|x| x.finding == Finding::Collapsed)
        });
    let is_new = |advice: &&Advice| {
        !ranked.iter().any(|(row, _)| advice.change.add.contains(&row.algorithm))
    };
    // A collapse holds the run back only if it is the leader's.
    let own = others.iter().filter_map(|(place, (_, adviser))| {
        adviser.advice.as_ref().filter(|x| *place == 0 || x.finding != Finding::Collapsed)
    });
    let own: Vec<_> = own.filter(is_new).collect();
    let mut all: Vec<_> =
        own.iter().map(|advice| for_all_alike(advice, &own, rows.len())).collect();
    let general = |row: &Row, finding, change| Advice {
        algorithm: row.algorithm.clone(),
        finding,
        generations: None,
        change,
    };
    if let Some((_, (last, _))) = behind.last() {
        let is_behind =
            |row: &&Row| behind.iter().any(|(_, (own, _))| own.algorithm == row.algorithm);
        let drop = rows.iter().filter(is_behind).map(|row| row.algorithm.clone()).collect();
        all.push(general(last, Finding::Behind, Change { drop, ..Change::default() }));
    }
    if let Some((leader, _)) =
        ranked.first().filter(|(row, _)| own.is_empty() && has_converged(problem, row))
    {
        let budget = Budget { stall: Some(1), ..Budget::default() };
        all.insert(0, general(leader, Finding::Converged, Change { budget, ..Change::default() }));
    }
    all
}

/// One change serves all who have the same advice, and needs no `--for` if that is everybody.
fn for_all_alike(advice: &Advice, all: &[&Advice], algorithms: usize) -> Advice {
    let alike = all.iter().filter(|other| other.change.parameters == advice.change.parameters);
    let mut names: Vec<_> = alike.flat_map(|other| other.change.algorithms.clone()).collect();
    names.sort();
    let algorithms = if names.len() == algorithms { Vec::new() } else { names };
    Advice { change: Change { algorithms, ..advice.change.clone() }, ..advice.clone() }
}

fn has_converged(problem: &Problem, Row { metrics, last_improvement, ended, .. }: &Row) -> bool {
    let fruitless =
        last_improvement.map_or(0, |x| metrics.evaluations.saturating_sub(x.evaluations)) as f64;
    let needed = FRUITLESS_PER_PAIR * (problem.cities() as f64).powi(2);
    ended.is_none()
        && metrics.seconds >= 1.0
        && fruitless >= needed.max(FRUITLESS_SHARE * metrics.evaluations as f64)
}
