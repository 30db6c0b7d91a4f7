//! The flags that answer a finding. They also mend whatever else would spoil the result.

use super::findings::Evidence;
use super::{Advice, Finding};
use crate::algorithms::{Moves, Mutation, ParameterChanges, Parameters};
use crate::search::Change;

/// A useful cooling ends this many times colder than it begins.
const COOLING_RANGE: f64 = 25.0;
/// It is fitted into this share of what is left, since the user needs a moment to apply it.
const FITTED_SHARE: f64 = 0.6;

impl Evidence<'_> {
    pub fn advice(&self, finding: Finding) -> Option<Advice> {
        let (spec, old) = (self.subject.spec, self.subject.parameters);
        let mut new = old.clone();
        if self.has_far_moves() || (finding == Finding::Collapsed && self.gains_by_near_moves()) {
            new.moves = Moves::Near;
        }
        if spec.has_parameter("cooling") && finding != Finding::PopulationTooLarge {
            self.mend_cooling(finding, &mut new);
        }
        if let Some(population) = self.smaller_population() {
            new.population = two_digits(population as f64) as usize;
            (new.elite, new.annealed) =
                (new.elite.min(new.population / 4), new.annealed.min(new.population));
        }
        let values = spec.effective_values(old);
        if finding == Finding::Collapsed {
            let usual = Parameters::default();
            if !values.contains(&("mutation".into(), "reverse".into())) {
                new.mutation = Some(Mutation::Reverse);
            }
            new.mutation_rate = new.mutation_rate.filter(|&rate| rate >= 0.2);
            (new.tournament, new.population) =
                (new.tournament.min(usual.tournament), new.population.max(50));
        }
        let changed = Parameters::names().into_iter().filter(|flag| new.get(flag) != old.get(flag));
        let parameters =
            ParameterChanges(changed.map(|flag| (flag.clone(), new.get(&flag))).collect());
        let change = match parameters.0.is_empty() {
            false => Change { algorithms: vec![spec.name.into()], parameters, ..Change::default() },
            // Breeding has nothing more to give, but annealing its best routes has.
            true if finding == Finding::Collapsed => {
                Change { add: vec!["hgsa".into()], ..Change::default() }
            }
            true => return None,
        };
        let generations =
            self.left.map(|left| self.subject.metrics.generations as f64 + left.generations);
        Some(Advice { algorithm: spec.name.into(), finding, generations, change })
    }

    fn mend_cooling(&self, finding: Finding, new: &mut Parameters) {
        let (usual, start) = (Parameters::default(), two_digits(self.useful_temperature));
        (new.t_start, new.t_end) = match new.moves {
            Moves::Near => (None, None),
            Moves::Uniform => (Some(start), Some(two_digits(start / COOLING_RANGE))),
        };
        if self.subject.spec.has_parameter("population") {
            new.hybrid_moves = new.hybrid_moves.min(3 * usual.hybrid_moves);
        } else if let Some(left) = self.left.filter(|_| finding != Finding::UniformMoves) {
            let mut levels = FITTED_SHARE * left.generations;
            if self.subject.budget.generations.is_none() {
                let moves = FITTED_SHARE * left.evaluations / self.subject.problem.cities() as f64;
                new.level_moves = new.level_moves.min(two_digits((moves / 60.0).max(1.0)) as u64);
                levels = moves / new.level_moves as f64;
            }
            let cooling = libm::pow(COOLING_RANGE, -1.0 / levels.max(1.0)).clamp(0.1, 0.99);
            new.cooling = (100.0 * cooling).floor() / 100.0;
            return;
        }
        if !(0.9..=0.98).contains(&new.cooling) {
            new.cooling = usual.cooling;
        }
    }
}

fn two_digits(value: f64) -> f64 {
    format!("{value:.1e}").parse().unwrap_or(value)
}
