//! A search from start to end, in memory.

use std::time::Duration;

use super::background::{self, Reporter};
use super::{Budget, Executor, Improvement, Metrics, Row, Stopwatch};
use crate::algorithms::curve_solution;
use crate::problem::{Archive, Lengths, Problem, Solution};

/// The time between two calls of the observer.
const SLICE: Duration = Duration::from_millis(100);
/// How long a search that has to end may take to finish its step, in seconds.
const PATIENCE: f64 = 0.12;
/// From this many cities on, a step can be so long that the time limit does not wait for it.
const LONG_STEP_CITIES: usize = 50_000;

/// Where a search stands.
#[derive(Default)]
pub struct Standing {
    pub elapsed: f64,
    pub rows: Vec<Row>,
    pub lower_bound: Option<f64>,
    pub archives: Vec<Archive>,
    /// Each algorithm's samples: the search's clock in seconds, and the metrics at that time.
    pub logs: Vec<Vec<(f64, Metrics)>>,
}

impl Standing {
    /// Takes in a report, which has only new samples, and archives only if they have changed.
    fn update(&mut self, report: Self) {
        (self.elapsed, self.rows) = (report.elapsed, report.rows);
        self.lower_bound = report.lower_bound;
        if !report.archives.is_empty() {
            self.archives = report.archives;
        }
        self.logs.resize(report.logs.len(), Vec::new());
        self.logs.iter_mut().zip(report.logs).for_each(|(log, new)| log.extend(new));
    }
}

/// What [`Solve::run`] needs to know before its executor exists.
pub struct Solve<'a> {
    pub problem: &'a Problem,
    pub algorithm: &'a str,
    pub given: Option<&'a Solution>,
    pub budget: Budget,
    pub threads: usize,
}

impl Solve<'_> {
    /// Searches with the executor that `start` makes, until the budget ends or `is_interrupted`.
    /// There are always routes, even if that comes before the algorithm has its first.
    pub fn run(
        &self,
        start: impl FnOnce() -> Executor + Send + 'static,
        mut observe: impl FnMut(&Standing),
        is_interrupted: impl Fn() -> bool,
    ) -> std::io::Result<Standing> {
        let (stopwatch, mut standing, threads) =
            (Stopwatch::start(), Standing::default(), self.threads);
        let is_large = self.problem.cities() >= LONG_STEP_CITIES;
        let deadline = self.budget.seconds.filter(|_| is_large);
        let is_late = || deadline.is_some_and(|seconds| stopwatch.seconds() >= seconds);
        let receive = |report| {
            standing.update(report);
            observe(&standing);
        };
        let work = move |reporter: &Reporter<Standing>| search(start(), threads, reporter);
        let curve = std::thread::scope(|scope| {
            // Made meanwhile where it takes a moment, so that it is ready when time is up.
            let is_wanted = is_large && self.given.is_none();
            let make = || curve_solution(self.problem);
            let curve = is_wanted.then(|| std::thread::Builder::new().spawn_scoped(scope, make));
            background::follow(work, receive, || is_interrupted() || is_late(), PATIENCE)?;
            std::io::Result::Ok(curve.and_then(|thread| thread.ok()?.join().ok()))
        })?;
        let is_cut_short = standing.rows.is_empty() || is_interrupted() || is_late();
        if standing.rows.is_empty() {
            standing = self.without_search(curve);
        } else if let Some(curve) = curve.filter(|_| is_cut_short) {
            // It can beat a first solution that has had no time to improve.
            let (archive, row) = (&mut standing.archives[0], &mut standing.rows[0]);
            archive.offer(self.problem, &curve);
            row.metrics = row.metrics.with_lengths(self.problem, &archive.best().lengths);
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
        let problem = self.problem;
        let first = self.given.cloned().or(curve).unwrap_or_else(|| curve_solution(problem));
        let archive = Archive::new(problem, first);
        let metrics = Metrics { average: archive.fitness(problem).value, ..Metrics::default() }
            .with_lengths(problem, &archive.best().lengths);
        let row = Row {
            algorithm: self.algorithm.into(),
            held: false,
            ended: None,
            metrics,
            last_improvement: Some(Improvement::default()),
            error: None,
        };
        let logs = vec![vec![(0.0, metrics)]];
        Standing { rows: vec![row], archives: vec![archive], logs, ..Standing::default() }
    }
}

fn search(mut executor: Executor, threads: usize, reporter: &Reporter<Standing>) {
    let mut reported = Vec::new();
    let mut flow = reporter.report(report(&mut executor, &mut reported));
    while flow.is_continue() {
        executor.advance(SLICE, threads);
        flow = reporter.report(report(&mut executor, &mut reported));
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
        run.sampler.entries.drain(..).map(|entry| (entry.elapsed, entry.metrics)).collect()
    });
    Standing {
        logs: logs.collect(),
        elapsed: executor.elapsed,
        rows: executor.rows(),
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
        let solve = Solve {
            problem: &problem,
            algorithm: "rreax",
            given: None,
            budget: Budget::default(),
            threads: 1,
        };
        let never_starts = || loop {
            std::thread::park();
        };
        let standing = solve.run(never_starts, |_| (), || true).unwrap();
        let best = standing.archives[0].best();
        assert_eq!(problem.accept(best.solution.clone()).as_ref(), Ok(best));
        // A good tour of random points has 0.71 √(n × area), and a random one 16 times that here.
        assert!(!problem.is_plain() || best.lengths.total < 1.2 * (2000.0f64 * 1e6).sqrt());
    }
}
