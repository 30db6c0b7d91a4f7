//! A random walk through neighbouring solutions, one level of temperature after another.

use serde::{Deserialize, Serialize};

use super::ledger::Ledger;
use super::metropolis::Metropolis;
use super::pricing::{Pricing, RunningTotal};
use super::schedule::Schedule;
use super::tour::{Move, Tour};
use crate::algorithms::distances::{Distances, with_distances};
use crate::algorithms::goal_schedule::Stage;
use crate::algorithms::random::Draws;
use crate::algorithms::{Progress, Random, STEP_WORK, StepBudget, ensure};
use crate::problem::{Archive, Goal, Lengths, Objective, Problem, Solution};

pub struct Walk {
    pricer: Pricer,
    trail: Trail,
    schedule: Schedule,
    level_moves: u64,
    level: u64,
}

enum Pricer {
    Total(RunningTotal),
    Routes(Ledger),
}

/// Evaluates `$body` with the walk's [`Pricing`] and the problem's [`Distances`].
macro_rules! with_pricing {
    ($walk:expr, $problem:expr, $pricing:ident, $distances:ident => $body:expr) => {
        with_distances!($problem, $distances => match &mut $walk.pricer {
            Pricer::Total($pricing) => $body,
            Pricer::Routes($pricing) => $body,
        })
    };
}

/// Where the walk is and has been.
struct Trail {
    tour: Tour,
    best: Tour,
    best_lengths: Lengths,
    /// The moves proposed in this level, and the sum of the fitness after each.
    moves: u64,
    fitness_sum: f64,
    offered: Solution,
}

/// How a level went.
pub struct Level {
    pub average: f64,
    /// The lengths that it ended on.
    pub lengths: Lengths,
}

#[derive(Serialize, Deserialize)]
pub struct SavedWalk {
    current: Solution,
    best: Solution,
    level: u64,
    moves: u64,
    fitness_sum: f64,
    /// With its rounding, so that a restored walk goes on exactly.
    running_total: Option<f64>,
}

impl Walk {
    /// A walk that has yet to [`Self::begin`].
    pub fn new(problem: &Problem, goal: Goal, schedule: Schedule, moves_per_city: u64) -> Self {
        let symmetric = problem.instance.is_symmetric();
        let pricer = match goal.objective {
            Objective::Total if symmetric => Pricer::Total(RunningTotal::new(problem.salesmen)),
            _ => Pricer::Routes(Ledger::new(problem, symmetric)),
        };
        let trail = Trail {
            tour: Tour::default(),
            best: Tour::default(),
            best_lengths: Lengths::of([]),
            moves: 0,
            fitness_sum: 0.0,
            offered: Solution::default(),
        };
        let level_moves = moves_per_city * problem.cities() as u64;
        Self { pricer, trail, schedule, level_moves, level: 0 }
    }

    pub fn begin(&mut self, problem: &Problem, from: &Solution, level: u64) {
        self.trail.tour.read(from, problem.depot());
        self.trail.best.read(from, problem.depot());
        self.trail.best_lengths = self.recount(problem);
        (self.level, self.trail.moves, self.trail.fitness_sum) = (level, 0, 0.0);
    }

    fn recount(&mut self, problem: &Problem) -> Lengths {
        with_pricing!(self, problem, pricing, distances => {
            pricing.recount(&self.trail.tour, distances)
        })
    }

    pub fn best(&self) -> &Tour {
        &self.trail.best
    }

    pub fn temperature(&self) -> f64 {
        self.schedule.temperature(self.level)
    }

    /// Skips levels where the cooling would not end with the stage.
    pub fn hurry(&mut self, stage: &Stage) {
        self.level = self.level.max(stage.level(self.schedule.levels));
    }

    /// Whether the last level is over.
    pub fn is_cold(&self) -> bool {
        self.level >= self.schedule.levels
    }

    /// Proposes some moves. If they complete the level, cools and says how it went.
    pub fn step(
        &mut self,
        problem: &Problem,
        goal: Goal,
        progress: &mut Progress,
        pace: &StepBudget,
        random: &mut Random,
    ) -> Option<Level> {
        let setting = Setting { problem, goal, metropolis: Metropolis::at(self.temperature()) };
        let before = self.trail.moves;
        let most = (self.level_moves - before).min(pace.evaluations);
        with_pricing!(self, problem, pricing, distances => {
            self.trail.wander(&setting, most, pricing, distances, &mut progress.archive, random);
        });
        progress.count_evaluations(self.trail.moves - before);
        (self.trail.moves == self.level_moves).then(|| {
            let average = self.trail.fitness_sum / self.level_moves as f64;
            (self.level, self.trail.moves, self.trail.fitness_sum) = (self.level + 1, 0, 0.0);
            Level { average, lengths: self.recount(problem) }
        })
    }

    pub fn save(&self) -> SavedWalk {
        let Trail { tour, best, moves, fitness_sum, .. } = &self.trail;
        SavedWalk {
            current: tour.to_solution(),
            best: best.to_solution(),
            level: self.level,
            moves: *moves,
            fitness_sum: *fitness_sum,
            running_total: match &self.pricer {
                Pricer::Total(running) => Some(running.total),
                Pricer::Routes(_) => None,
            },
        }
    }

    pub fn restore(&mut self, problem: &Problem, saved: SavedWalk) -> Result<(), String> {
        let accept = |solution| problem.accept(solution).map_err(|why| format!("the walk: {why}"));
        let (current, best) = (accept(saved.current)?, accept(saved.best)?);
        ensure(saved.level < self.schedule.levels, "the walk is past its last level")?;
        ensure(saved.moves < self.level_moves, "the walk is past the end of its level")?;
        ensure(saved.fitness_sum >= 0.0, "the walk has a negative fitness")?;
        self.begin(problem, &best.solution, saved.level);
        self.trail.tour.read(&current.solution, problem.depot());
        (self.trail.moves, self.trail.fitness_sum) = (saved.moves, saved.fitness_sum);
        let exact = self.recount(problem).total;
        if let Pricer::Total(running) = &mut self.pricer {
            let close = |total: &f64| (total - exact).abs() <= exact * 1e-6;
            running.total = saved.running_total.filter(close).unwrap_or(exact);
        }
        Ok(())
    }
}

/// What stays the same during a step.
struct Setting<'a> {
    problem: &'a Problem,
    goal: Goal,
    metropolis: Metropolis,
}

impl Trail {
    /// Proposes from 1 to `most` moves, fewer if they are much work.
    fn wander(
        &mut self,
        setting: &Setting,
        most: u64,
        pricing: &mut impl Pricing,
        distances: impl Distances,
        archive: &mut Archive,
        random: &mut Random,
    ) {
        let move_work = 8 * distances.work() + setting.problem.salesmen as u64;
        let taken_work = (setting.problem.cities() as u64 * distances.work()).div_ceil(move_work);
        let end = self.moves + most.max(1);
        let mut allowance = self.moves + (STEP_WORK / move_work).max(1);
        let mut fitness = setting.goal.fitness(&pricing.lengths()).value;
        while let Some((change, delta)) =
            self.seek(setting, end.min(allowance), fitness, pricing, distances, random)
        {
            self.tour.apply(change);
            pricing.follow(&self.tour, change, delta, distances);
            fitness = self.arrive(setting, pricing, distances, archive);
            self.moves += 1;
            self.fitness_sum += fitness;
            allowance = allowance.saturating_sub(taken_work);
        }
    }

    /// Counts refused moves up to `end`, and returns the first accepted one with its price.
    /// A function of its own, so that this loop has the registers to itself.
    #[inline(never)]
    fn seek(
        &mut self,
        &Setting { goal, metropolis, .. }: &Setting,
        end: u64,
        fitness: f64,
        pricing: &impl Pricing,
        distances: impl Distances,
        random: &mut Random,
    ) -> Option<(Move, f64)> {
        let tour = &self.tour;
        while self.moves < end {
            let draws = Draws::new(random);
            let (change, byte) = (tour.propose(self.moves % 2 == 1, draws), draws.spare_byte());
            let delta = pricing.price(tour, change, metropolis.ceiling(byte), goal, distances);
            if metropolis.accepts(delta, byte, random) && tour.allows(change) {
                return Some((change, delta));
            }
            self.moves += 1;
            self.fitness_sum += fitness;
        }
        None
    }

    /// Notes the solution that a move has led to, and returns its fitness.
    #[inline]
    fn arrive(
        &mut self,
        &Setting { problem, goal, .. }: &Setting,
        pricing: &mut impl Pricing,
        distances: impl Distances,
        archive: &mut Archive,
    ) -> f64 {
        let lowest = goal.fitness(&self.best_lengths);
        if goal.fitness(&pricing.lengths()) < lowest {
            let lengths = pricing.recount(&self.tour, distances);
            if goal.fitness(&lengths) < lowest {
                self.best.cities.clone_from(&self.tour.cities);
                self.best_lengths = lengths;
            }
        }
        let lengths = pricing.lengths();
        if archive.wants(problem, &lengths) && archive.wants(problem, &self.tour.measure(distances))
        {
            self.tour.write_to(&mut self.offered);
            archive.offer(problem, &self.offered);
        }
        goal.fitness(&lengths).value
    }
}
