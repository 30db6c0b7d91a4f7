//! For the speed benchmark: how many of a genetic algorithm's children are really measured.

use anyhow::{Context, Result, anyhow};

use crate::algorithms::{AlgorithmSpec, Parameters, SearchInput, StepBudget};
use crate::formats::{ReadOptions, read_instance};
use crate::problem::{Goal, Objective, Problem};

/// Repeats a seeded search under `total`, and returns the share of its evaluations that were not
/// copies of a parent.
pub fn measured_share(
    instance: &str,
    salesmen: usize,
    algorithm: &str,
    seed: u64,
    evaluations: u64,
) -> Result<f64> {
    let instance = read_instance(&instance.into(), &ReadOptions::default())?.instance;
    let problem = &Problem::new(instance.into(), salesmen, Goal::new(Objective::Total))
        .map_err(|cause| anyhow!(cause))?;
    let input = SearchInput { problem, parameters: &Parameters::default(), given: None };
    let spec = AlgorithmSpec::named(algorithm).context("no such algorithm")?;
    let (mut search, mut progress) = spec.start(&input, seed);
    while progress.evaluations < evaluations {
        let left = evaluations - progress.evaluations;
        let budget = StepBudget {
            evaluations: left,
            evaluations_left: left,
            share: 0.0,
            parallel: &|_, work| work(),
        };
        search.step(problem, &mut progress, &budget);
    }
    Ok(1.0 - progress.copies as f64 / progress.evaluations as f64)
}
