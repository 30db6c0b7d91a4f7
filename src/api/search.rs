//! What a program's own algorithm sees of the search that it is part of.

use super::Problem;
use super::problem::solution_of;
use super::solution::routes_of;
use crate::algorithms::random::{self, Draws};
use crate::algorithms::{Counts, Progress, Random, StepBudget};
use crate::problem;

/// How good some routes are. Lower is better: first by how far they break the fleet's limits, then
/// by the objective, and then by the total.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Fitness(problem::Fitness);

impl Fitness {
    const WORST: Self = Self(problem::Fitness {
        violation: f64::INFINITY,
        value: f64::INFINITY,
        tie: f64::INFINITY,
    });

    /// The value of the objective.
    pub fn value(self) -> f64 {
        self.0.value
    }

    /// How far the routes break the limits, or 0 if they are feasible. A stop too many or too few
    /// counts 1, and an excess of length or duration counts its share of the limit.
    pub fn violation(self) -> f64 {
        self.0.violation
    }
}

/// An [`Algorithm`](super::Algorithm)'s access to the problem, to random numbers and to its results.
///
/// Routes are each salesman's stops, as indices from 0, without his start and end.
pub struct Search<'a> {
    problem: &'a Problem,
    progress: &'a mut Progress,
    random: &'a mut Random,
    share: f64,
    evaluations_left: u64,
    evaluations: u64,
    /// The sum and the number of the fitness values that were measured in this generation.
    measured: (f64, u64),
}

impl<'a> Search<'a> {
    /// The problem to solve.
    pub fn problem(&self) -> &'a Problem {
        self.problem
    }

    /// Validates and measures routes, counts one evaluation, and keeps them if they are the best or
    /// belong on the front. Once the budget's last evaluation is made, it only measures.
    ///
    /// Valid routes visit every stop once, and are empty only for a salesman who may stay at home.
    /// Others get an infinite fitness, and end the algorithm after this generation.
    pub fn evaluate(&mut self, routes: &[impl AsRef<[usize]>]) -> Fitness {
        let problem = &self.problem.0;
        let measured = match problem.accept(solution_of(routes)) {
            Ok(measured) => measured,
            Err(cause) => {
                self.fail(format!("its routes are invalid: {cause} (counting from 1)"));
                return Fitness::WORST;
            }
        };
        let fitness = problem.goal.fitness(&measured.lengths);
        if self.evaluations < self.evaluations_left {
            self.evaluations += 1;
            self.measured = (self.measured.0 + fitness.value, self.measured.1 + 1);
            if self.progress.archive.wants(problem, &measured.lengths) {
                self.progress.archive.offer(problem, &measured.solution);
            }
        }
        Fitness(fitness)
    }

    /// Counts moves that the algorithm has judged by its own arithmetic, so that a budget in
    /// evaluations is fair to the others.
    pub fn count_evaluations(&mut self, moves: u64) {
        self.evaluations = self.evaluations.saturating_add(moves).min(self.evaluations_left);
    }

    /// This algorithm's best routes so far. At first they are those of `--start`, or random.
    pub fn best(&self) -> Vec<Vec<usize>> {
        routes_of(&self.progress.archive.best().solution)
    }

    /// The fitness of [`Self::best`].
    pub fn best_fitness(&self) -> Fitness {
        Fitness(self.progress.archive.fitness(&self.problem.0))
    }

    /// How much of the budget was spent when this generation began, from 0 to 1.
    pub fn share_spent(&self) -> f64 {
        self.share
    }

    /// Reports the mean share of edges in which two members of its population differ. Like the
    /// other reports, it is shown, logged and exported. A value outside 0 to 1 clears it.
    pub fn report_diversity(&mut self, share: f64) {
        self.progress.diagnostics.diversity = (0.0..=1.0).contains(&share).then_some(share);
    }

    /// Reports the share of uphill moves that it has lately taken.
    pub fn report_acceptance(&mut self, share: f64) {
        self.progress.diagnostics.acceptance = (0.0..=1.0).contains(&share).then_some(share);
    }

    /// Reports what it is doing, in a word or two.
    pub fn report_phase(&mut self, phase: &'static str) {
        self.progress.diagnostics.phase = Some(phase.into());
    }

    /// Adds to an operator's tries, and to those that improved a solution by `gain` in all. The
    /// generation's time is shared among the operators by their tries.
    pub fn report_operator(&mut self, name: &'static str, tried: u64, improved: u64, gain: f64) {
        let counts = Counts { tried, improved, gain: gain.max(0.0), work: tried };
        self.progress.diagnostics.operator(name).add(counts);
    }

    /// A uniform whole number from 0 up to, but not including, `bound`; 0 if that is 0.
    pub fn random_below(&mut self, bound: usize) -> usize {
        Draws::new(self.random).below(bound)
    }

    /// A uniform number from 0 up to, but not including, 1.
    pub fn random_fraction(&mut self) -> f64 {
        random::fraction(self.random)
    }

    pub(super) fn new(
        problem: &'a Problem,
        progress: &'a mut Progress,
        random: &'a mut Random,
        &StepBudget { share, evaluations_left, .. }: &StepBudget,
    ) -> Self {
        let measured = (0.0, 0);
        Self { problem, progress, random, share, evaluations_left, evaluations: 0, measured }
    }

    pub(super) fn fail(&mut self, cause: String) {
        self.progress.failure.get_or_insert(cause);
    }

    pub(super) fn end_generation(self) {
        let average = match self.measured {
            (_, 0) => self.progress.average,
            (sum, count) => sum / count as f64,
        };
        // A budget in evaluations has to end, even if the algorithm makes none.
        self.progress.count_evaluations(self.evaluations.max(1));
        self.progress.count_generation(average);
    }
}
