//! How a restart searches, chosen once from the problem and the goal.
//!
//! Temperatures and smoothing are in scales, and a pair moves geometrically over its phase. See
//! [`super::tuning`] for the units.

use super::tuning::generation::HUGE_STOPS;
use super::weights::Weights;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Locality, ProblemData};

/// So cold that annealing only polishes.
pub const POLISHING: f64 = 0.02;

#[derive(Clone, Copy)]
pub struct Strategy {
    pub weights: Weights,
    /// The work of a full restart.
    pub work_per_squared_stop: f64,
    /// The work that an individual needs, per stop^1.5.
    pub individual_work: f64,
    /// A smaller population does worse than annealing alone.
    pub min_population: usize,
    /// The work per stop that a lone start needs.
    pub start_work: f64,
    /// The shares of a restart at which multi-start, populate and crossover end: without a
    /// population, and with one.
    pub phase_ends: [[f64; 3]; 2],
    /// Over the multi-start phase, given enough work.
    pub start_temperature: [f64; 2],
    pub population_temperature: [f64; 2],
    /// `None` to cool again from where the multi-start ended.
    pub final_temperature: Option<[f64; 2]>,
    /// The least factors on the smoothing, for the size of the routes and for their slack.
    pub min_smoothing_factors: [f64; 2],
    /// Where the smoothing begins in the final annealing, if not as before it, and where it ends.
    pub final_smoothing: (Option<f64>, f64),
    /// k-opt's share of the work of annealing. Ruin and recreate has the rest.
    pub k_opt_share: f64,
}

impl Strategy {
    /// The *slack* is low if the longest route is little more than the trip to the farthest stop.
    pub fn choose(weights: Weights, data: &ProblemData, has_low_slack: bool) -> Self {
        let even = Self {
            weights,
            work_per_squared_stop: 1_500.0,
            individual_work: 120.0,
            min_population: 20,
            start_work: 1e4,
            phase_ends: [[0.6, 0.9, 0.9], [0.4, 0.6, 0.85]],
            start_temperature: [1.8, 0.2],
            population_temperature: [0.1, 0.03],
            final_temperature: None,
            min_smoothing_factors: [0.2, 0.4],
            final_smoothing: (None, 0.03),
            k_opt_share: if is_off("k-opt") {
                0.0
            } else if is_off("ruin-recreate") {
                1.0
            } else {
                0.55
            },
        };
        // Lengths that jump with each move would make a sharp cost reject nearly all moves. So find
        // a short total, and then anneal at length to come across even routes.
        let erratic = Self {
            work_per_squared_stop: 3e4,
            individual_work: 400.0,
            phase_ends: [even.phase_ends[0], [0.0, 0.2, 0.6]],
            final_temperature: Some([0.1, 0.03]),
            min_smoothing_factors: [100.0, 0.4],
            final_smoothing: (None, 15.0),
            ..even
        };
        match () {
            // Salesmen have no areas to settle, so crossover gets most of the work.
            () if weights.is_total_only() => Self {
                work_per_squared_stop: 5_000.0,
                individual_work: 30.0,
                // New individuals would break a cap on length. Lin-Kernighan takes one huge solution
                // further than crossover takes a few.
                min_population: match data.stops {
                    _ if weights.is_capped() => usize::MAX,
                    HUGE_STOPS.. => even.min_population,
                    _ => 6,
                },
                start_work: f64::INFINITY,
                phase_ends: [[0.4, 1.0, 1.0], [0.0, 0.3, 0.99]],
                population_temperature: [POLISHING; 2],
                final_temperature: Some([POLISHING; 2]),
                ..even
            },
            () if weights.is_amplitude_first() => Self {
                phase_ends: if is_off("amplitude-phases") {
                    even.phase_ends
                } else {
                    [[0.2; 3]; 2]
                },
                final_smoothing: (Some(1.0), 1e-10),
                ..even
            },
            // Most edges are forbidden, so a removed stop has few places to go.
            () if weights.is_erratic && data.locality == Locality::Sparse => Self {
                final_temperature: Some([0.1, 0.07]),
                min_smoothing_factors: [10.0, 0.4],
                k_opt_share: 0.9,
                ..erratic
            },
            () if weights.is_erratic => erratic,
            // Most depends on how many salesmen go far, which annealing seldom changes. So try many
            // cold starts, and no crossover.
            () if has_low_slack => Self {
                min_population: usize::MAX,
                start_work: 600.0,
                start_temperature: [0.4, 0.12],
                min_smoothing_factors: [0.2, 0.2],
                ..even
            },
            () => even,
        }
    }
}
