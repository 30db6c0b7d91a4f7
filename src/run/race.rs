//! Several algorithms advancing evenly on some threads.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::lane::Lane;
use super::{Budget, Limit, Result, Row, RunError, Settings, parallel};
use crate::algorithms::SearchInput;
use crate::problem::Problem;

/// How long a thread stays with one lane before it takes the one furthest behind.
const TURN: Duration = Duration::from_millis(2);

pub struct Race {
    pub problem: Problem,
    pub budget: Budget,
    pub lanes: Vec<Lane>,
    /// Running time without pauses, in seconds.
    pub elapsed: f64,
}

/// What the threads of one round share.
struct Round<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    waiting: Mutex<Vec<&'a mut Lane>>,
    elapsed_before: f64,
    start: Instant,
    end: Instant,
}

impl Race {
    pub fn start(settings: &Settings, problem: Problem) -> Result<Self> {
        let began = Instant::now();
        let entries = settings.entries().map_err(RunError::Refused)?;
        let Settings { parameters, start, .. } = settings;
        let input = SearchInput { problem: &problem, parameters, given: start.as_ref() };
        let start = |entry| Lane::start(entry, &input, settings.seed);
        let lanes = entries.into_iter().map(start).collect();
        Ok(Self { problem, budget: settings.budget, lanes, elapsed: began.elapsed().as_secs_f64() })
    }

    pub fn ending(&self, lane: &Lane) -> Option<Limit> {
        self.budget.reached(&lane.metrics(&self.problem), self.elapsed)
    }

    pub fn is_finished(&self) -> bool {
        self.lanes.iter().all(|lane| self.ending(lane).is_some())
    }

    pub fn can_advance(&self) -> bool {
        self.lanes.iter().any(|lane| !lane.held && self.ending(lane).is_none())
    }

    pub fn rows(&self) -> Vec<Row> {
        let row = |lane: &Lane| Row {
            algorithm: lane.name.into(),
            held: lane.held,
            ended: self.ending(lane),
            metrics: lane.metrics(&self.problem),
        };
        self.lanes.iter().map(row).collect()
    }

    /// Runs the lanes for about `length`. Between rounds no thread runs, so all can be saved.
    pub fn round(&mut self, length: Duration, threads: usize) {
        let (problem, budget, elapsed) = (&self.problem, &self.budget, &self.elapsed);
        let left = budget.seconds.and_then(|all| Duration::try_from_secs_f64(all - elapsed).ok());
        let start = Instant::now();
        let end = start + left.map_or(length, |left| left.min(length));
        let runs = |lane: &&mut Lane| {
            !lane.held && budget.reached(&lane.metrics(problem), *elapsed).is_none()
        };
        let mut waiting: Vec<_> = self.lanes.iter_mut().filter(runs).collect();
        let spare = threads.saturating_sub(waiting.len());
        waiting.iter_mut().for_each(|lane| lane.threads = 1 + spare);
        let threads = threads.min(waiting.len());
        let waiting = Mutex::new(waiting);
        let round = Round { problem, budget, waiting, elapsed_before: *elapsed, start, end };
        parallel::together(threads, || round.work());
        self.pass_time(start.elapsed().as_secs_f64());
    }

    /// Counts time towards the budget, and samples the lanes that this ends.
    pub fn pass_time(&mut self, seconds: f64) {
        self.elapsed += seconds;
        for index in 0..self.lanes.len() {
            let ended = self.ending(&self.lanes[index]).is_some();
            self.lanes[index].sample(&self.problem, self.elapsed, ended);
        }
    }
}

impl<'a> Round<'a> {
    fn work(&self) {
        let mut unfinished = None;
        while let Some(lane) = self.swap(unfinished) {
            unfinished = self.take_turn(lane).then_some(lane);
        }
    }

    /// Hands back a lane, and takes the one furthest behind unless the round is over.
    fn swap(&self, lane: Option<&'a mut Lane>) -> Option<&'a mut Lane> {
        let mut waiting = self.waiting.lock().unwrap_or_else(PoisonError::into_inner);
        waiting.extend(lane);
        let position = |index: &usize| self.position(waiting[*index]);
        let last = (0..waiting.len()).min_by(|a, b| position(a).total_cmp(&position(b)))?;
        (Instant::now() < self.end).then(|| waiting.remove(last))
    }

    /// Time is shared evenly, unless only generations or evaluations are limited.
    fn position(&self, lane: &Lane) -> f64 {
        let metrics = lane.metrics(self.problem);
        let counted = self.budget.counted_share(metrics.generations, metrics.evaluations);
        counted.filter(|_| self.budget.seconds.is_none()).unwrap_or(lane.seconds)
    }

    fn elapsed_at(&self, now: Instant) -> f64 {
        self.elapsed_before + (now - self.start).as_secs_f64()
    }

    /// Says whether the lane has more to do.
    fn take_turn(&self, lane: &mut Lane) -> bool {
        let mut now = Instant::now();
        let end = self.end.min(now + TURN);
        loop {
            lane.step(self.problem, self.budget, self.elapsed_at(now));
            let before = std::mem::replace(&mut now, Instant::now());
            lane.seconds += (now - before).as_secs_f64();
            let elapsed = self.elapsed_at(now);
            let ended = self.budget.reached(&lane.metrics(self.problem), elapsed).is_some();
            lane.sample(self.problem, elapsed, ended);
            if ended || now >= end {
                return !ended;
            }
        }
    }
}
