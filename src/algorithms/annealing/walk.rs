//! A random walk through neighbouring solutions, one level of temperature after another.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::chain::{Chain, OPERATORS, StepContext, Tally};
use super::fleet::FleetRoutes;
use super::list::{ListRoutes, Snapshot};
use super::metropolis::Metropolis;
use super::neighbourhood::{Neighbourhood, Steering};
use super::plain::{PlainTour, PrefixSums, RunningTotal};
use super::schedule::Schedule;
use crate::algorithms::NeighbourLists;
use crate::algorithms::distances::{Euclidean, with_distances};
use crate::algorithms::goal_schedule::Stage;
use crate::algorithms::{Progress, Random, StepBudget, ensure};
use crate::problem::{Goal, Lengths, Objective, Problem, Solution};

/// Up to these many cities, uniform moves are quicker on arrays than on a list, although one may
/// take O(n) there: in a plain problem, and in a fleet.
const MAX_TOUR_CITIES: usize = 1250;
const MAX_FLEET_CITIES: usize = 256;

/// The Markov chain of simulated annealing, with its place in the cooling schedule.
pub struct Walk {
    current: Current,
    chain: Chain,
    pub schedule: Schedule,
    level_moves: u64,
    level: u64,
}

/// The current solution, in the quickest form that suits the problem.
enum Current {
    Total(PlainTour<RunningTotal>),
    Routes(PlainTour<PrefixSums>),
    Fleet(FleetRoutes),
    List(Box<ListRoutes>),
}

/// Evaluates `$body` with `$name` bound to the [`Neighbourhood`] in a [`Current`].
macro_rules! with_neighbourhood {
    ($current:expr, $name:ident => $body:expr) => {
        match $current {
            Current::Total($name) => $body,
            Current::Routes($name) => $body,
            Current::Fleet($name) => $body,
            Current::List($name) => $body,
        }
    };
}

/// How a level went.
pub struct LevelResult {
    pub average: f64,
    /// The lengths that it ended on.
    pub lengths: Lengths,
    /// The uphill moves that were taken, and all that were proposed.
    pub uphill: (u64, u64),
}

#[derive(Serialize, Deserialize)]
pub struct SavedWalk {
    current: Solution,
    best: Solution,
    level: u64,
    moves: u64,
    fitness_sum: f64,
    #[serde(default, skip_serializing_if = "Tally::is_empty")]
    feasible: Tally,
    #[serde(default)]
    slopes: [u64; 2],
    /// Saved with its accumulated rounding error, so that a restored walk goes on exactly.
    running_total: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    list: Option<SavedList>,
}

/// What the rounding errors of a walk on a list depend on.
#[derive(Serialize, Deserialize)]
struct SavedList {
    current: Snapshot,
    best_lengths: Lengths,
}

impl Walk {
    /// A walk that has yet to [`Self::begin`]. With `neighbours` it makes near moves.
    pub fn new(
        problem: &Problem,
        goal: Goal,
        schedule: Schedule,
        moves_per_city: u64,
        neighbours: Option<Arc<NeighbourLists>>,
    ) -> Self {
        let most = if problem.is_plain() { MAX_TOUR_CITIES } else { MAX_FLEET_CITIES };
        let is_list = neighbours.is_some() || problem.cities() > most;
        let is_tour = problem.is_plain() && !is_list;
        let current = match is_tour.then(|| problem.instance.is_symmetric()) {
            None if is_list => Current::List(Box::new(ListRoutes::new(problem, neighbours))),
            None => Current::Fleet(FleetRoutes::new(problem)),
            Some(true) if goal.objective == Objective::Total => {
                Current::Total(PlainTour::new(RunningTotal::new(problem)))
            }
            Some(symmetric) => Current::Routes(PlainTour::new(PrefixSums::new(problem, symmetric))),
        };
        let level_moves = moves_per_city * problem.cities() as u64;
        Self { current, chain: Chain::new(), schedule, level_moves, level: 0 }
    }

    /// For the levels that have yet to begin.
    pub fn set_level_moves(&mut self, problem: &Problem, moves_per_city: u64) {
        self.level_moves = moves_per_city * problem.cities() as u64;
    }

    pub fn begin(&mut self, problem: &Problem, from: &Solution, level: u64) {
        self.chain.best.order.clone_from(&from.order);
        self.chain.best.counts.clone_from(&from.counts);
        self.chain.best_lengths = self.move_to(problem, from);
        self.chain.begin_level();
        self.level = level;
    }

    fn move_to(&mut self, problem: &Problem, solution: &Solution) -> Lengths {
        with_neighbourhood!(&mut self.current, current => current.read(problem, solution));
        self.recompute(problem)
    }

    fn recompute(&mut self, problem: &Problem) -> Lengths {
        with_distances!(problem, distances => {
            with_neighbourhood!(&mut self.current, current => current.recompute(problem, distances))
        })
    }

    pub fn best(&self) -> &Solution {
        &self.chain.best
    }

    pub fn current(&self) -> Solution {
        let mut solution = Solution::default();
        with_neighbourhood!(&self.current, current => current.write_to(&mut solution));
        solution
    }

    pub fn report(&self, progress: &mut Progress) {
        self.schedule.report(self.level, progress);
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
        let context = StepContext {
            steering: Steering { problem, goal, penalty: self.schedule.penalty(self.level, goal) },
            metropolis: Metropolis::at(self.temperature()),
        };
        let (before, archive) = (self.chain.all.moves, &mut progress.archive);
        let most = (self.level_moves - before).min(budget.evaluations);
        let (chain, context) = (&mut self.chain, &context);
        with_distances!(problem, distances => match &mut self.current {
            Current::Total(tour) => chain.make_moves(context, most, tour, distances, archive, random),
            Current::Routes(tour) => chain.make_moves(context, most, tour, distances, archive, random),
            Current::Fleet(fleet) => chain.make_moves(context, most, fleet, distances, archive, random),
            Current::List(list) => match Euclidean::of(problem) {
                Some(lines) => chain.make_list_moves(context, most, list, lines, archive, random),
                None => chain.make_list_moves(context, most, list, distances, archive, random),
            },
        });
        let (after, mut operators) =
            (self.chain.all.moves, std::mem::take(&mut self.chain.operators));
        if matches!(self.current, Current::Total(_) | Current::Routes(_)) {
            operators[1].tried = after / 2 - before / 2;
            operators[0].tried = after - before - operators[1].tried;
        }
        progress.diagnostics.count(&OPERATORS, &operators, 1);
        progress.count_evaluations(after - before);
        (after == self.level_moves).then(|| {
            let (average, [taken, others]) = (self.chain.average(), self.chain.slopes);
            progress.coldest = Some(self.temperature().min(progress.coldest.unwrap_or(f64::MAX)));
            self.chain.begin_level();
            self.level += 1;
            LevelResult {
                average,
                lengths: self.recompute(problem),
                uphill: (taken, after - others),
            }
        })
    }

    pub fn save(&self) -> SavedWalk {
        SavedWalk {
            current: self.current(),
            best: self.chain.best.clone(),
            level: self.level,
            moves: self.chain.all.moves,
            fitness_sum: self.chain.all.fitness_sum,
            feasible: self.chain.feasible,
            slopes: self.chain.slopes,
            running_total: match &self.current {
                Current::Total(tour) => Some(tour.sums.total),
                _ => None,
            },
            list: match &self.current {
                Current::List(list) => Some(SavedList {
                    current: list.snapshot(),
                    best_lengths: self.chain.best_lengths,
                }),
                _ => None,
            },
        }
    }

    pub fn restore(&mut self, problem: &Problem, saved: SavedWalk) -> Result<(), String> {
        let accept = |solution| problem.accept(solution).map_err(|why| format!("the walk: {why}"));
        let (current, best) = (accept(saved.current)?, accept(saved.best)?);
        let SavedWalk { moves, fitness_sum, feasible, .. } = saved;
        ensure(saved.level < self.schedule.levels, "the walk is past its last level")?;
        let is_within = moves < self.level_moves && feasible.moves <= moves;
        ensure(is_within, "the walk is past the end of its level")?;
        ensure(fitness_sum.min(feasible.fitness_sum) >= 0.0, "the walk has a negative fitness")?;
        self.begin(problem, &best.solution, saved.level);
        (self.chain.all, self.chain.feasible) = (Tally { moves, fitness_sum }, feasible);
        self.chain.slopes = saved.slopes.map(|count| count.min(moves));
        let exact = self.move_to(problem, &current.solution).total;
        if let Current::Total(tour) = &mut self.current {
            let close = |total: &f64| (total - exact).abs() <= exact * 1e-6;
            tour.sums.total = saved.running_total.filter(close).unwrap_or(exact);
        }
        // Earlier releases saved no list. Theirs begins with the current solution.
        if let (Current::List(list), Some(saved)) = (&mut self.current, saved.list) {
            let is_sound = saved.current.is_of(problem, &current.solution);
            ensure(is_sound, "the walk's segments do not match its solution")?;
            with_distances!(problem, distances => list.restore(problem, &saved.current, distances));
            let total = self.chain.best_lengths.total;
            if (saved.best_lengths.total - total).abs() <= total * 1e-6 {
                self.chain.best_lengths = saved.best_lengths;
            }
        }
        Ok(())
    }
}
