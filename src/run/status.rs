//! The small file that says how a run is doing.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::log_search::LogSearch;
use super::{Folder, Holder, Result, Settings, State, store};
use crate::problem::{Measure, Objective, Problem};
use crate::search::{Advice, AppliedChange, Budget, Executor, Limit, Metrics, Row};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Status {
    pub state: State,
    /// Why the run failed, or why it cannot be saved.
    pub trouble: Option<String>,
    pub created: DateTime<Utc>,
    pub saved: Option<DateTime<Utc>>,
    /// The running time that the latest checkpoint holds.
    pub saved_elapsed: Option<f64>,
    pub instance: String,
    pub cities: usize,
    pub salesmen: usize,
    pub objective: Objective,
    #[serde(default)]
    pub measure: Measure,
    pub seed: u64,
    pub budget: Budget,
    /// Running time without pauses, in seconds.
    pub elapsed: f64,
    /// When the latest worker began. A new worker may have cut the log back.
    pub worker_started: Option<DateTime<Utc>>,
    pub log_bytes: u64,
    /// Changes whenever the results file does.
    pub results_revision: u64,
    pub rows: Vec<Row>,
    /// No solution has a lower fitness.
    #[serde(default)]
    pub lower_bound: Option<f64>,
    /// A fitness from elsewhere, to measure gaps against.
    #[serde(default)]
    pub best_known: Option<f64>,
    /// After `-m auto`: any fewer salesmen are proven unable to keep the limits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub salesmen_lower_bound: Option<usize>,
    /// The run that this one was forked from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    #[serde(default)]
    pub advice: Vec<Advice>,
    #[serde(default)]
    pub changes: Vec<AppliedChange>,
    /// The best metrics at half the running time. Readers take it from the log.
    #[serde(skip)]
    pub halfway: Option<Metrics>,
}

impl Status {
    /// The status of a run that is about to start.
    pub fn new(settings: &Settings) -> Self {
        Self {
            state: State::Running,
            trouble: None,
            created: settings.created,
            saved: None,
            saved_elapsed: None,
            instance: settings.instance.name.clone(),
            cities: settings.instance.cities(),
            salesmen: settings.salesmen,
            objective: settings.goal.objective,
            measure: settings.fleet.as_ref().map(|fleet| fleet.measure()).unwrap_or_default(),
            seed: settings.seed,
            budget: settings.budget,
            elapsed: 0.0,
            worker_started: None,
            log_bytes: 0,
            results_revision: 0,
            rows: Vec::new(),
            lower_bound: None,
            best_known: settings.best_known,
            salesmen_lower_bound: settings.salesmen_lower_bound,
            parent: settings.parent.clone(),
            advice: Vec::new(),
            changes: Vec::new(),
            halfway: None,
        }
    }

    /// With the executor's budget, clock, rows and bound.
    pub fn with_progress(self, executor: &Executor) -> Self {
        Self {
            budget: executor.budget,
            elapsed: executor.elapsed,
            rows: executor.rows(),
            advice: executor.advice(),
            changes: executor.lineup.changes.clone(),
            lower_bound: executor.lower_bound(),
            ..self
        }
    }

    /// The status as it truly is: a run is only running while its worker lives.
    pub fn read(folder: &Folder) -> Result<Self> {
        let mut status: Self = store::read(&folder.status())?;
        if status.state.has_worker() {
            let holder = Holder::of(folder);
            if !holder.alive {
                // The worker may have ended in good order since the first look.
                status = store::read(&folder.status())?;
            }
            if status.state.has_worker() {
                status.state = holder.true_state(status.state);
                status.trouble = holder.trouble.or(status.trouble);
            }
        }
        Ok(status)
    }

    /// Takes from the log the last gains that an older worker did not record, for the rows that are
    /// `wanted`.
    pub fn recover_gains(&mut self, folder: &Folder, wanted: impl Fn(&Row) -> bool) {
        let lacks = |row: &&mut Row| row.last_improvement.is_none() && wanted(row);
        for row in self.rows.iter_mut().filter(lacks) {
            let log = LogSearch::open(&folder.log(), self.log_bytes);
            row.last_improvement = log.and_then(|mut log| log.last_improvement(row, self.elapsed));
        }
    }

    /// With all that only the log can tell.
    pub fn with_log(mut self, folder: &Folder) -> Self {
        self.recover_gains(folder, |_| true);
        self.halfway = LogSearch::open(&folder.log(), self.log_bytes).and_then(|mut log| {
            let halfway = |row: &Row| log.metrics_at(&row.algorithm, self.elapsed / 2.0);
            self.rows.iter().filter_map(halfway).min_by(Metrics::rank)
        });
        self
    }

    /// The lower bound, unless a solution refutes it. Rounding never puts it above the best fitness.
    /// It says nothing of infeasible routes, so there is none until some are feasible.
    pub fn valid_bound(&self) -> Option<f64> {
        let best = Some(self.leader()?.metrics).filter(Metrics::is_feasible)?.fitness;
        let bound = self.lower_bound?;
        (bound >= 0.0 && Problem::meets_bound(bound, best)).then(|| bound.min(best))
    }

    /// Whether the best solution is proven optimal.
    pub fn is_optimal(&self) -> bool {
        let both = self.leader().zip(self.valid_bound());
        both.is_some_and(|(leader, bound)| Problem::meets_bound(leader.metrics.fitness, bound))
    }

    /// Whether the search has shown that no feasible routes exist.
    pub fn is_proven_infeasible(&self) -> bool {
        self.rows.iter().all(|row| !row.metrics.is_feasible())
            && self.rows.iter().any(|row| row.ended == Some(Limit::Optimal))
    }

    /// A sentence for each algorithm that has failed.
    pub fn failures(&self) -> impl Iterator<Item = String> {
        let sentence =
            |row: &Row| Some(format!("{} failed: {}", row.algorithm, row.error.as_ref()?));
        self.rows.iter().filter_map(sentence)
    }

    /// The algorithm with the best solution.
    pub fn leader(&self) -> Option<&Row> {
        self.rows.get(self.leader_index()?)
    }

    pub fn leader_index(&self) -> Option<usize> {
        (0..self.rows.len()).min_by(|&a, &b| self.rows[a].metrics.rank(&self.rows[b].metrics))
    }

    /// The budget with the limits in `larger`, and without the others that are already reached.
    pub fn extended_budget(&self, larger: Budget) -> Budget {
        self.budget.extended(larger, self.rows.iter().filter_map(|row| row.ended))
    }

    /// The same, unless the run is past those limits. Repeating the old budget is harmless, and lets
    /// a script resume with the flags that it ran with.
    pub fn checked_budget(&self, larger: Budget) -> Result<Budget, String> {
        let budget = self.extended_budget(larger);
        let is_spent = |row: &Row| budget.reached(&row.metrics, self.elapsed).is_some();
        if budget != self.budget && !self.rows.is_empty() && self.rows.iter().all(is_spent) {
            return Err(format!(
                "the run is already past {larger}; a budget counts from the run's start, so give a \
                 larger one"
            ));
        }
        Ok(budget)
    }

    pub fn algorithms(&self) -> Vec<String> {
        self.rows.iter().map(|row| row.algorithm.clone()).collect()
    }

    pub fn budget_with_more_time(&self, seconds: f64) -> Budget {
        self.extended_budget(Budget { seconds: Some(self.elapsed + seconds), ..Budget::default() })
    }

    /// How much of the budget is spent, where that can be known.
    pub fn share(&self) -> Option<f64> {
        let counted = |row: &Row| match row.ended {
            Some(_) => Some(1.0),
            None => self.budget.counted_share(row.metrics.generations, row.metrics.evaluations),
        };
        let slowest = self.rows.iter().map(counted).reduce(|a, b| Some(a?.min(b?))).flatten();
        slowest.into_iter().chain(self.budget.time_share(self.elapsed)).reduce(f64::max)
    }
}
