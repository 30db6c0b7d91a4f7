//! The algorithms, through the interface that the worker uses.

mod fleets;
mod forbidden;
mod lists;
mod operators;
mod parameters;
mod results;
mod saving;
mod start;
mod strongest;
mod strongest_fleets;

use super::*;
use crate::problem::testing::{self, OBJECTIVES};
use crate::problem::{Objective, Problem};

/// Short generations and a short schedule, so that a test passes through every phase.
fn brief() -> Parameters {
    Parameters {
        population: 12,
        elite: 2,
        cooling: 0.4,
        level_moves: 5,
        hybrid_moves: 2,
        patience: 2,
        ..Parameters::default()
    }
}

fn spec(name: &str) -> &'static AlgorithmSpec {
    AlgorithmSpec::named(name).unwrap()
}

struct Search<'a> {
    problem: &'a Problem,
    algorithm: Box<dyn Algorithm>,
    progress: Progress,
    /// The generations that make a whole budget.
    horizon: u64,
}

impl<'a> Search<'a> {
    fn new(spec: &AlgorithmSpec, problem: &'a Problem, parameters: &Parameters, seed: u64) -> Self {
        parameters.validate(problem, &[spec]).unwrap();
        let (algorithm, progress) =
            spec.start(&SearchInput { problem, parameters, given: None }, seed);
        Self { problem, algorithm, progress, horizon: 12 }
    }

    /// One step, held to the contract of [`Algorithm::step`].
    fn step(&mut self, most: u64) {
        let Progress { generations, evaluations, .. } = self.progress;
        let share = (generations % self.horizon) as f64 / self.horizon as f64;
        self.algorithm.step(
            self.problem,
            &mut self.progress,
            &StepBudget {
                evaluations: most,
                evaluations_left: u64::MAX,
                share,
                parallel: &|_, work| work(),
            },
        );
        let progress = &self.progress;
        assert!((1..=most).contains(&(progress.evaluations - evaluations)));
        assert!(progress.generations - generations <= 1);
        assert!(progress.average.is_finite() && progress.temperature.is_none_or(f64::is_finite));
    }

    fn run(mut self, generations: u64) -> Self {
        while self.progress.generations < generations {
            self.step(u64::MAX);
        }
        let archive = &self.progress.archive;
        for kept in archive.front().members().iter().chain([archive.best()]) {
            assert_eq!(self.problem.accept(kept.solution.clone()).as_ref(), Ok(kept));
        }
        self
    }

    fn fitness(&self) -> f64 {
        self.progress.archive.fitness(self.problem).value
    }

    /// The algorithm and its progress as they would be written to a file.
    fn saved(&self) -> [String; 2] {
        [self.algorithm.save().unwrap().to_string(), serde_json::to_string(&self.progress).unwrap()]
    }
}
