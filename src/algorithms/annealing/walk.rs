//! A random walk through neighbouring solutions, one level of temperature after another.

use serde::{Deserialize, Serialize};

use super::giant_tour::{GiantTour, Move};
use super::metropolis::Metropolis;
use super::move_delta::{MoveDelta, RunningTotal};
use super::prefix_sums::PrefixSums;
use super::schedule::Schedule;
use crate::algorithms::distances::{Distances, with_distances};
use crate::algorithms::goal_schedule::Stage;
use crate::algorithms::random::Draws;
use crate::algorithms::{Progress, Random, STEP_WORK, StepBudget, ensure};
use crate::problem::{Archive, Goal, Lengths, Objective, Problem, Solution};

/// The Markov chain of simulated annealing, with its place in the cooling schedule.
pub struct Walk {
    evaluator: Evaluator,
    state: WalkState,
    schedule: Schedule,
    level_moves: u64,
    level: u64,
}

enum Evaluator {
    Total(RunningTotal),
    Routes(PrefixSums),
}

/// Evaluates `$body` with the walk's [`MoveDelta`] and the problem's [`Distances`].
macro_rules! with_evaluator {
    ($walk:expr, $problem:expr, $evaluator:ident, $distances:ident => $body:expr) => {
        with_distances!($problem, $distances => match &mut $walk.evaluator {
            Evaluator::Total($evaluator) => $body,
            Evaluator::Routes($evaluator) => $body,
        })
    };
}

/// The walk's current and best solutions, and its counts for this level.
struct WalkState {
    tour: GiantTour,
    best: GiantTour,
    best_lengths: Lengths,
    /// The moves proposed in this level, and the sum of the fitness after each.
    moves: u64,
    fitness_sum: f64,
    /// Reused to hand solutions to the archive without allocating.
    buffer: Solution,
}

/// How a level went.
pub struct LevelResult {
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
    /// Saved with its accumulated rounding error, so that a restored walk goes on exactly.
    running_total: Option<f64>,
}

impl Walk {
    /// A walk that has yet to [`Self::begin`].
    pub fn new(problem: &Problem, goal: Goal, schedule: Schedule, moves_per_city: u64) -> Self {
        let symmetric = problem.instance.is_symmetric();
        let evaluator = match goal.objective {
            Objective::Total if symmetric => Evaluator::Total(RunningTotal::new(problem.salesmen)),
            _ => Evaluator::Routes(PrefixSums::new(problem, symmetric)),
        };
        let state = WalkState {
            tour: GiantTour::default(),
            best: GiantTour::default(),
            best_lengths: Lengths::of([]),
            moves: 0,
            fitness_sum: 0.0,
            buffer: Solution::default(),
        };
        let level_moves = moves_per_city * problem.cities() as u64;
        Self { evaluator, state, schedule, level_moves, level: 0 }
    }

    pub fn begin(&mut self, problem: &Problem, from: &Solution, level: u64) {
        self.state.tour.read(from, problem.depot());
        self.state.best.read(from, problem.depot());
        self.state.best_lengths = self.recompute(problem);
        (self.level, self.state.moves, self.state.fitness_sum) = (level, 0, 0.0);
    }

    fn recompute(&mut self, problem: &Problem) -> Lengths {
        with_evaluator!(self, problem, evaluator, distances => {
            evaluator.recompute(&self.state.tour, distances)
        })
    }

    pub fn best(&self) -> &GiantTour {
        &self.state.best
    }

    pub fn temperature(&self) -> f64 {
        self.schedule.temperature(self.level)
    }

    /// Skips ahead if the cooling lags behind the stage, so that the two end together.
    pub fn skip_levels(&mut self, stage: &Stage) {
        self.level = self.level.max(stage.level(self.schedule.levels));
    }

    /// Whether the last level is over.
    pub fn is_frozen(&self) -> bool {
        self.level >= self.schedule.levels
    }

    /// Proposes some moves. If they complete the level, cools and says how it went.
    pub fn step(
        &mut self,
        problem: &Problem,
        goal: Goal,
        progress: &mut Progress,
        budget: &StepBudget,
        random: &mut Random,
    ) -> Option<LevelResult> {
        let context = StepContext { problem, goal, metropolis: Metropolis::at(self.temperature()) };
        let before = self.state.moves;
        let most = (self.level_moves - before).min(budget.evaluations);
        with_evaluator!(self, problem, evaluator, distances => {
            self.state.make_moves(&context, most, evaluator, distances, &mut progress.archive, random);
        });
        progress.count_evaluations(self.state.moves - before);
        (self.state.moves == self.level_moves).then(|| {
            let average = self.state.fitness_sum / self.level_moves as f64;
            (self.level, self.state.moves, self.state.fitness_sum) = (self.level + 1, 0, 0.0);
            LevelResult { average, lengths: self.recompute(problem) }
        })
    }

    pub fn save(&self) -> SavedWalk {
        let WalkState { tour, best, moves, fitness_sum, .. } = &self.state;
        SavedWalk {
            current: tour.to_solution(),
            best: best.to_solution(),
            level: self.level,
            moves: *moves,
            fitness_sum: *fitness_sum,
            running_total: match &self.evaluator {
                Evaluator::Total(running) => Some(running.total),
                Evaluator::Routes(_) => None,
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
        self.state.tour.read(&current.solution, problem.depot());
        (self.state.moves, self.state.fitness_sum) = (saved.moves, saved.fitness_sum);
        let exact = self.recompute(problem).total;
        if let Evaluator::Total(running) = &mut self.evaluator {
            let close = |total: &f64| (total - exact).abs() <= exact * 1e-6;
            running.total = saved.running_total.filter(close).unwrap_or(exact);
        }
        Ok(())
    }
}

/// What stays the same during a step.
struct StepContext<'a> {
    problem: &'a Problem,
    goal: Goal,
    metropolis: Metropolis,
}

impl WalkState {
    /// Proposes from 1 to `most` moves, and stops early after [`STEP_WORK`] or a new best.
    fn make_moves(
        &mut self,
        context: &StepContext,
        most: u64,
        evaluator: &mut impl MoveDelta,
        distances: impl Distances,
        archive: &mut Archive,
        random: &mut Random,
    ) {
        let move_work = 8 * distances.work() + context.problem.salesmen as u64;
        // Applying a move can touch every city, so it counts as this many proposals.
        let accepted_cost =
            (context.problem.cities() as u64 * distances.work()).div_ceil(move_work);
        let end = self.moves + most.max(1);
        let mut work_limit = self.moves + (STEP_WORK / move_work).max(1);
        // The average is reported under the problem's goal, whatever the stage of `front`.
        let mut fitness = context.problem.goal.fitness(&evaluator.lengths()).value;
        while let Some((change, delta)) =
            self.next_accepted(context, end.min(work_limit), fitness, evaluator, distances, random)
        {
            self.tour.apply(change);
            evaluator.update(&self.tour, change, delta, distances);
            let is_best = self.record_solution(context, evaluator, distances, archive);
            fitness = context.problem.goal.fitness(&evaluator.lengths()).value;
            self.moves += 1;
            self.fitness_sum += fitness;
            work_limit = if is_best { 0 } else { work_limit.saturating_sub(accepted_cost) };
        }
    }

    /// Proposes moves until one is accepted, and returns it with its Δ, or until the level's count
    /// of moves reaches `end`. Not inlined, so that this hot loop has the registers to itself.
    #[inline(never)]
    fn next_accepted(
        &mut self,
        &StepContext { goal, metropolis, .. }: &StepContext,
        end: u64,
        fitness: f64,
        evaluator: &impl MoveDelta,
        distances: impl Distances,
        random: &mut Random,
    ) -> Option<(Move, f64)> {
        let tour = &self.tour;
        while self.moves < end {
            let draws = Draws::new(random);
            let (change, byte) = (tour.propose(self.moves % 2 == 1, draws), draws.spare_byte());
            let delta = evaluator.delta(tour, change, metropolis.threshold(byte), goal, distances);
            if metropolis.accepts(delta, byte, random) && tour.is_feasible(change) {
                return Some((change, delta));
            }
            self.moves += 1;
            self.fitness_sum += fitness;
        }
        None
    }

    /// Keeps the current tour if it is the walk's best or the archive wants it, and says whether it
    /// is the archive's best. The evaluator's lengths are estimates, so it is measured first.
    #[inline]
    fn record_solution(
        &mut self,
        &StepContext { problem, goal, .. }: &StepContext,
        evaluator: &mut impl MoveDelta,
        distances: impl Distances,
        archive: &mut Archive,
    ) -> bool {
        let lowest = goal.fitness(&self.best_lengths);
        if goal.fitness(&evaluator.lengths()) < lowest {
            let lengths = evaluator.recompute(&self.tour, distances);
            if goal.fitness(&lengths) < lowest {
                self.best.cities.clone_from(&self.tour.cities);
                self.best_lengths = lengths;
            }
        }
        let lengths = evaluator.lengths();
        archive.wants(problem, &lengths)
            && archive.wants(problem, &self.tour.measure(distances))
            && {
                self.tour.write_to(&mut self.buffer);
                archive.offer(problem, &self.buffer)
            }
    }
}
