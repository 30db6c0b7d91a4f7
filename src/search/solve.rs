//! A search from start to end, in memory.
//!
//! It has a thread of its own. On a million cities, neighbour lists or one generation take seconds
//! and cannot be cut short, so a caller who cannot wait takes the last report and leaves.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use super::{
    Advice, AppliedChange, BoundMode, Budget, Executor, Improvement, LogEntry, Metrics, Row,
    RunningTime, SavedBound, Stopwatch,
};
use crate::algorithms::{AlgorithmSpec, Parameters, SearchInput, curve_solution};
use crate::problem::{Archive, Lengths, Problem, Solution};

/// The time between two reports, and between two looks for one.
const SLICE: Duration = Duration::from_millis(100);
const POLL: Duration = Duration::from_millis(2);
/// How long a search that has to end may take to finish its step, in seconds.
const PATIENCE: f64 = 0.12;
/// From this many cities on, a step can be so long that the time limit does not wait for it.
const LONG_STEP_CITIES: usize = 50_000;
/// That of a main thread.
const STACK_BYTES: usize = 8 << 20;

/// Where a search stands.
#[derive(Default)]
pub struct Standing {
    pub elapsed: f64,
    pub rows: Vec<Row>,
    pub lower_bound: Option<f64>,
    pub archives: Vec<Archive>,
    /// Each algorithm's samples, without routes and fronts.
    pub logs: Vec<Vec<LogEntry>>,
    pub advice: Vec<Advice>,
    pub changes: Vec<AppliedChange>,
}

impl Standing {
    /// Takes in a report, which has only new samples, and archives only if they have changed.
    fn update(&mut self, report: Self) {
        (self.elapsed, self.rows) = (report.elapsed, report.rows);
        (self.lower_bound, self.advice, self.changes) =
            (report.lower_bound, report.advice, report.changes);
        if !report.archives.is_empty() {
            self.archives = report.archives;
        }
        self.logs.resize(report.logs.len(), Vec::new());
        self.logs.iter_mut().zip(report.logs).for_each(|(log, new)| log.extend(new));
    }
}

/// What the search's thread shares with its caller.
#[derive(Default)]
struct Mailbox {
    /// The reports that have not been taken yet, merged.
    unread: Mutex<Option<Standing>>,
    must_end: AtomicBool,
}

/// All that decides a search.
#[derive(Clone)]
pub struct SearchSetup {
    pub problem: Problem,
    pub algorithms: Vec<&'static AlgorithmSpec>,
    pub parameters: Parameters,
    pub given: Option<Solution>,
    pub seed: u64,
    pub budget: Budget,
    pub bound: Option<BoundMode>,
}

impl SearchSetup {
    pub fn start(&self) -> Executor {
        let Self { problem, parameters, .. } = self;
        let input = SearchInput { problem, parameters, given: self.given.as_ref() };
        let executor =
            Executor::start(&self.algorithms, &input, self.seed, self.budget, &RunningTime);
        self.bound.into_iter().fold(executor, |x, mode| x.with_bound(mode, SavedBound::default()))
    }

    /// Searches until the budget ends or `is_interrupted`. There are always routes, even if that
    /// comes before the algorithm has its first.
    pub fn solve(
        &self,
        threads: usize,
        observe: impl FnMut(&Standing),
        is_interrupted: &dyn Fn() -> bool,
    ) -> std::io::Result<Standing> {
        let setup = self.clone();
        self.follow(move |mailbox| search(setup.start(), threads, mailbox), observe, is_interrupted)
    }

    fn follow(
        &self,
        work: impl FnOnce(&Mailbox) + Send + 'static,
        mut observe: impl FnMut(&Standing),
        is_interrupted: &dyn Fn() -> bool,
    ) -> std::io::Result<Standing> {
        let (stopwatch, mut standing) = (Stopwatch::start(), Standing::default());
        let is_large = self.problem.cities() >= LONG_STEP_CITIES;
        let deadline = self.budget.seconds.filter(|_| is_large);
        let is_late = || deadline.is_some_and(|seconds| stopwatch.seconds() >= seconds);
        let mailbox = Arc::new(Mailbox::default());
        let shared = Arc::clone(&mailbox);
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || work(&shared))?;
        let curve = thread::scope(|scope| {
            // Made meanwhile where it takes a moment, so that it is ready when time is up.
            let make = || curve_solution(&self.problem);
            let is_wanted = is_large && self.given.is_none();
            let curve = is_wanted.then(|| thread::Builder::new().spawn_scoped(scope, make));
            let mut told_at = None;
            while told_at.is_none_or(|told_at| stopwatch.seconds() < told_at + PATIENCE) {
                thread::sleep(POLL);
                let has_ended = worker.is_finished();
                let report = mailbox.unread.lock().unwrap_or_else(PoisonError::into_inner).take();
                if let Some(report) = report {
                    standing.update(report);
                    observe(&standing);
                }
                if has_ended {
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                    break;
                } else if told_at.is_none() && (is_interrupted() || is_late()) {
                    mailbox.must_end.store(true, Ordering::Relaxed);
                    told_at = Some(stopwatch.seconds());
                }
            }
            curve.and_then(|thread| thread.ok()?.join().ok())
        });
        let is_cut_short = standing.rows.is_empty() || is_interrupted() || is_late();
        if standing.rows.is_empty() {
            standing = self.without_search(curve);
        } else if let Some(curve) = curve.filter(|_| is_cut_short) {
            // It can beat a first solution that has had no time to improve.
            let (archive, row) = (&mut standing.archives[0], &mut standing.rows[0]);
            archive.offer(&self.problem, &curve);
            row.metrics = row.metrics.with_lengths(&self.problem, &archive.best().lengths);
        }
        if is_cut_short && (is_large || standing.elapsed == 0.0) {
            standing.elapsed = standing.elapsed.max(stopwatch.seconds());
            for row in &mut standing.rows {
                row.ended = row.ended.or(self.budget.reached(&row.metrics, standing.elapsed));
            }
        }
        Ok(standing)
    }

    fn without_search(&self, curve: Option<Solution>) -> Standing {
        let problem = &self.problem;
        let first = self.given.clone().or(curve).unwrap_or_else(|| curve_solution(problem));
        let archive = Archive::new(problem, first);
        let metrics = Metrics { average: archive.fitness(problem).value, ..Metrics::default() }
            .with_lengths(problem, &archive.best().lengths);
        let row = Row {
            algorithm: self.algorithms[0].name.into(),
            held: false,
            ended: None,
            metrics,
            last_improvement: Some(Improvement::default()),
            error: None,
            diagnostics: None,
            is_steered: false,
        };
        let logs = vec![vec![LogEntry { metrics, ..LogEntry::default() }]];
        Standing { rows: vec![row], archives: vec![archive], logs, ..Standing::default() }
    }
}

fn search(mut executor: Executor, threads: usize, mailbox: &Mailbox) {
    let mut reported = Vec::new();
    let mut send = |executor: &mut Executor| {
        let report = report(executor, &mut reported);
        let mut unread = mailbox.unread.lock().unwrap_or_else(PoisonError::into_inner);
        unread.get_or_insert_default().update(report);
    };
    send(&mut executor);
    while !mailbox.must_end.load(Ordering::Relaxed) {
        executor.advance(SLICE, threads);
        send(&mut executor);
        if executor.is_finished() {
            return;
        }
    }
}

/// `reported` holds the lengths in the last archives that were sent, by which a change is noticed.
fn report(executor: &mut Executor, reported: &mut Vec<Lengths>) -> Standing {
    let archives = || executor.runs.iter().map(|run| run.archive());
    let solutions = archives().flat_map(|x| x.front().members().iter().chain([x.best()]));
    let lengths: Vec<_> = solutions.map(|solution| solution.lengths).collect();
    let archives = if lengths == *reported { Vec::new() } else { archives().cloned().collect() };
    *reported = lengths;
    let logs = executor.runs.iter_mut().map(|run| {
        run.sampler
            .entries
            .drain(..)
            .map(|entry| LogEntry { routes: None, front: None, ..entry })
            .collect()
    });
    Standing {
        logs: logs.collect(),
        elapsed: executor.elapsed,
        rows: executor.rows(),
        advice: executor.advice(),
        changes: executor.lineup.changes.clone(),
        lower_bound: executor.lower_bound(),
        archives,
    }
}

#[test]
fn an_interruption_during_the_set_up_gives_routes_along_a_curve() {
    use crate::problem::{Objective, testing};
    let plane = testing::problem(testing::points(2000, 1000.0, 1), 4, Objective::Total);
    let fleets = (0..3).map(|seed| testing::tiny_fleet(9, Objective::Total, seed));
    for problem in fleets.chain([plane]) {
        let setup = SearchSetup {
            problem: problem.clone(),
            algorithms: vec![AlgorithmSpec::strongest()],
            parameters: Parameters::default(),
            given: None,
            seed: 1,
            budget: Budget::default(),
            bound: None,
        };
        let never_starts = |_: &Mailbox| loop {
            thread::park();
        };
        let standing = setup.follow(never_starts, |_| (), &|| true).unwrap();
        let best = standing.archives[0].best();
        assert_eq!(problem.accept(best.solution.clone()).as_ref(), Ok(best));
        // A good tour of random points has 0.71 √(n × area), and a random one 16 times that here.
        assert!(!problem.is_plain() || best.lengths.total < 1.2 * (2000.0f64 * 1e6).sqrt());
    }
}
