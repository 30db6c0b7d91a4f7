//! The hybrid (the paper's 4.3 and Algorithm 9): breed a generation, anneal its fittest, and put
//! them back.

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::annealing::{SavedWalk, Schedule, Walk};
use super::genetic::{Evolution, Gene, SavedEvolution, Score, Variant};
use super::goal_schedule::GoalSchedule;
use super::{
    Algorithm, Diagnostics, Parameters, Progress, Random, SearchInput, StepBudget, ensure, random,
};
use crate::problem::{Fitness, Problem, Solution, is_zero};

pub struct Hybrid<G> {
    parameters: Parameters,
    schedule: Schedule,
    random: Random,
    /// Its goal is that of the walks too.
    evolution: Evolution<G>,
    walk: Walk,
    state: State,
    ranking: Vec<(Score, usize)>,
    /// Reused to hand members to the walk.
    buffer: Solution,
}

#[derive(Clone, Default, Serialize, Deserialize)]
struct State {
    /// The level at which this generation's walks start.
    level: u64,
    /// Generations for which `--throttle` still skips annealing.
    resting: u64,
    /// The members still to be annealed, in reverse: the last is being annealed now. Empty while
    /// breeding.
    waiting: Vec<usize>,
    /// The population's best fitness before annealing.
    bred_best: f64,
    #[serde(default, skip_serializing_if = "is_zero")]
    bred_violation: f64,
    /// The lowest fitness, and its tie, that a level of this walk has ended on.
    low: Option<(f64, f64)>,
    #[serde(default, skip_serializing_if = "is_zero")]
    low_violation: f64,
    /// The levels since then.
    stalled: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    random: Random,
    evolution: SavedEvolution,
    state: State,
    walk: Option<SavedWalk>,
}

impl<G: Gene> Hybrid<G> {
    fn new(
        problem: &Problem,
        parameters: &Parameters,
        evolution: Evolution<G>,
        random: Random,
    ) -> Self {
        let neighbours = evolution.neighbours.clone();
        let schedule = Schedule::new(problem, parameters, neighbours.as_deref());
        Self {
            parameters: parameters.clone(),
            schedule,
            random,
            walk: Walk::new(problem, evolution.goal, schedule, parameters.hybrid_moves, neighbours),
            evolution,
            state: State::default(),
            ranking: Vec::new(),
            buffer: Solution::default(),
        }
    }

    pub fn start(input: &SearchInput, variant: Variant, mut random: Random) -> (Self, Progress) {
        let (evolution, mut progress) = Evolution::start(input, variant, &mut random);
        let this = Self::new(input.problem, input.parameters, evolution, random);
        this.schedule.report(0, &mut progress);
        (this, progress)
    }

    pub fn restore(
        problem: &Problem,
        parameters: &Parameters,
        variant: Variant,
        Saved { random, evolution, state, walk }: Saved,
    ) -> Result<Self, String> {
        let evolution = Evolution::restore(problem, parameters, variant, &evolution)?;
        let mut this = Self::new(problem, parameters, evolution, random::validated(random)?);
        ensure(state.level < this.schedule.levels, "the hybrid is past its last level")?;
        ensure(state.resting <= parameters.throttle_rest, "the hybrid rests too long")?;
        ensure(state.stalled < parameters.patience, "the walk is past its patience")?;
        let known = state.waiting.iter().all(|&member| member < parameters.population);
        let matched = state.waiting.is_empty() == walk.is_none()
            && (walk.is_none() || this.evolution.is_drawn());
        let sound = known && matched && state.waiting.len() <= parameters.annealed;
        ensure(sound, "the members being annealed do not match the population")?;
        walk.map_or(Ok(()), |walk| this.walk.restore(problem, walk))?;
        Ok(Self { state, ..this })
    }

    /// The first phase of a generation: breeds some children, and after the last one chooses the
    /// members to anneal. Says whether the generation is over, as it is while annealing rests.
    fn breed(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) -> bool {
        if !self.evolution.step(problem, progress, budget, &mut self.random) {
            return false;
        }
        if self.state.resting > 0 {
            self.state.resting -= 1;
            return true;
        }
        self.evolution.population.rank(self.parameters.annealed, &mut self.ranking);
        self.state.waiting.extend(self.ranking.iter().rev().map(|&(_, member)| member));
        let best = self.best_score();
        (self.state.bred_best, self.state.bred_violation) = (best.value(), best.violation());
        self.begin_walk(problem);
        false
    }

    /// The second phase: advances the current walk, and at its end puts its best solution in the
    /// member's place. Says whether the generation is over.
    fn anneal(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) -> bool {
        let Self { state, walk, evolution, .. } = self;
        let goal = evolution.goal;
        let Some(level) = walk.step(problem, goal, progress, budget, &mut self.random) else {
            return false;
        };
        // Only a walk's first level is at the hybrid's own temperature.
        if state.low.is_none() {
            progress.diagnostics.set_acceptance(level.uphill.0, level.uphill.1);
        }
        let ended_on = Score::ranked(goal.fitness(&level.lengths), problem);
        let violation = state.low_violation;
        if state.low.is_none_or(|(value, tie)| ended_on < Fitness { violation, value, tie }) {
            (state.low, state.stalled) = (Some((ended_on.value, ended_on.tie)), 0);
            state.low_violation = ended_on.violation;
        } else {
            state.stalled += 1;
        }
        if !walk.is_frozen() && state.stalled < self.parameters.patience {
            return false;
        }
        (state.low, state.stalled) = (None, 0);
        if let Some(member) = state.waiting.pop() {
            evolution.population.replace(member, walk.best(), problem, goal);
        }
        self.begin_walk(problem);
        let done = self.state.waiting.is_empty();
        if done {
            self.throttle();
        }
        done
    }

    fn begin_walk(&mut self, problem: &Problem) {
        if let Some(&member) = self.state.waiting.last() {
            self.evolution.population.chromosome(member).write_to(&mut self.buffer);
            self.walk.begin(problem, &self.buffer, self.state.level);
        }
    }

    /// Skips annealing for some generations if it has gained too little (the paper's 5.2.1). The
    /// gain is that in the violation, if there was any.
    fn throttle(&mut self) {
        let Parameters { throttle, throttle_rest, .. } = self.parameters;
        let (State { bred_best, bred_violation, .. }, best) = (&self.state, self.best_score());
        let (before, after) = match best.violation() < *bred_violation {
            true => (*bred_violation, best.violation()),
            false => (*bred_best, best.value()),
        };
        if throttle > 0.0 && before - after < before * throttle / 100.0 {
            self.state.resting = throttle_rest;
        }
    }

    fn best_score(&self) -> Score {
        self.evolution.population.scores.iter().min().copied().unwrap_or_default()
    }
}

impl<G: Gene> Algorithm for Hybrid<G> {
    fn step(&mut self, problem: &Problem, progress: &mut Progress, budget: &StepBudget) {
        let stage = GoalSchedule::PAPER.stage(problem, budget.share);
        self.evolution.set_goal(problem, stage.goal);
        self.state.level = self.state.level.max(stage.level(self.schedule.levels));
        self.schedule.report(self.state.level, progress);
        let ended = if self.state.waiting.is_empty() {
            self.breed(problem, progress, budget)
        } else {
            self.anneal(problem, progress, budget)
        };
        if ended {
            progress.count_generation(self.evolution.population.average());
            self.state.level = (self.state.level + 1) % self.schedule.levels;
            if Diagnostics::is_due(progress.generations, 3) {
                self.evolution.measure_diversity(problem, progress);
            }
        }
    }

    fn steer(&mut self, problem: &Problem, parameters: &Parameters, progress: &mut Progress) {
        if let Some(&member) = self.state.waiting.last() {
            self.evolution.population.replace(
                member,
                self.walk.best(),
                problem,
                self.evolution.goal,
            );
        }
        let evolution = self.evolution.steered(problem, parameters, progress, &mut self.random);
        let mut new = Self::new(problem, parameters, evolution, self.random.clone());
        if !self.parameters.restarts_cooling(parameters) {
            new.state.level = new.schedule.level_at(self.schedule.temperature(self.state.level));
        }
        new.schedule.report(new.state.level, progress);
        *self = new;
    }

    fn is_packed(&self) -> bool {
        self.evolution.is_packed()
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        to_raw_value(&Saved {
            random: self.random.clone(),
            evolution: self.evolution.save(),
            state: self.state.clone(),
            walk: (!self.state.waiting.is_empty()).then(|| self.walk.save()),
        })
    }
}
