//! What an algorithm reports of its own workings. None of it touches the search.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::problem::{EdgeSet, Problem, Solution};

/// What does not apply to an algorithm is `None`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Diagnostics {
    /// The mean share of edges in which two members differ.
    pub diversity: Option<f64>,
    /// The share of uphill moves that were taken in the last level.
    pub acceptance: Option<f64>,
    /// The place in the cooling, from 1.
    pub level: Option<u64>,
    pub levels: Option<u64>,
    /// The share of the cooling, or of the restart, that is over.
    pub cooled: Option<f64>,
    pub restart: Option<u32>,
    pub phase: Option<Cow<'static, str>>,
    pub operators: Vec<Operator>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Operator {
    pub name: Cow<'static, str>,
    #[serde(flatten)]
    pub counts: Counts,
    pub seconds: f64,
}

/// An operator's tries, those that improved the solution that they were made on, and by how much.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub tried: u64,
    pub improved: u64,
    pub gain: f64,
    /// The work for which no time has been charged yet.
    #[serde(skip)]
    pub work: u64,
}

impl Counts {
    /// Counts the outcome of a try. Only a gain above 0 is one.
    #[inline(always)]
    pub fn credit(&mut self, gain: f64) {
        self.improved += u64::from(gain > 0.0);
        self.gain += if gain > 0.0 { gain } else { 0.0 };
    }

    pub fn add(&mut self, other: Self) {
        self.tried = self.tried.saturating_add(other.tried);
        self.improved = self.improved.saturating_add(other.improved);
        self.gain = (self.gain + other.gain).min(f64::MAX);
        self.work = self.work.saturating_add(other.work);
    }
}

impl Diagnostics {
    pub fn operator(&mut self, name: &'static str) -> &mut Counts {
        let place =
            self.operators.iter().position(|known| known.name == name).unwrap_or_else(|| {
                let counts = Counts::default();
                self.operators.push(Operator { name: name.into(), counts, seconds: 0.0 });
                self.operators.len() - 1
            });
        &mut self.operators[place].counts
    }

    /// Adds a step's counts. Each try took so much `work`, unless the counts say what it took.
    pub fn count(&mut self, names: &[&'static str], counts: &[Counts], work: u64) {
        for (name, counts) in names.iter().zip(counts).filter(|(_, counts)| counts.tried > 0) {
            self.operator(name).add(Counts { work: counts.work + work * counts.tried, ..*counts });
        }
    }

    /// Shares a step's time among the operators by their work. Reading a clock for each try would
    /// take longer than the try.
    pub fn charge(&mut self, seconds: f64) {
        let all = self.operators.iter().map(|operator| operator.counts.work as f64).sum::<f64>();
        for Operator { counts, seconds: own, .. } in &mut self.operators {
            *own += std::mem::take(&mut counts.work) as f64 * (seconds / all.max(1.0));
        }
    }

    /// `level` counts from 0.
    pub fn set_level(&mut self, level: u64, levels: u64) {
        let level = levels.min(level + 1);
        (self.level, self.levels) = (Some(level), Some(levels));
        self.cooled = Some(level as f64 / levels as f64);
    }

    pub fn set_acceptance(&mut self, taken: u64, uphill: u64) {
        self.acceptance = (uphill > 0).then(|| taken as f64 / uphill as f64).or(self.acceptance);
    }

    /// Compares a few pairs of a population's `size` members. The pairs follow from the generation,
    /// so no random number is drawn.
    pub fn measure_diversity(
        &mut self,
        problem: &Problem,
        generation: u64,
        size: usize,
        member: impl Fn(usize) -> Solution,
    ) {
        let pairs = (20_000 / problem.cities()).clamp(1, 6).min(size / 2);
        let difference = |pair: usize| {
            let first =
                (generation as usize).wrapping_mul(7).wrapping_add(pair * size / pairs / 2) % size;
            let [one, other] = [first, (first + size / 2) % size].map(&member);
            1.0 - EdgeSet::of(problem, &one).share_of(problem, &other)
        };
        self.diversity =
            (pairs > 0).then(|| (0..pairs).map(difference).sum::<f64>() / pairs as f64);
    }

    /// Whether to measure after this generation: ever more seldom, but at least once in 2^`most`.
    pub fn is_due(generation: u64, most: u32) -> bool {
        generation.is_multiple_of(1 << generation.max(4).ilog2().saturating_sub(2).min(most))
    }

    /// With six digits, which keeps the log short and hides where the steps were cut.
    pub fn rounded(&self) -> Self {
        let round = |value: f64| format!("{value:.5e}").parse().unwrap_or(value);
        let mut rounded = self.clone();
        for share in [&mut rounded.diversity, &mut rounded.acceptance, &mut rounded.cooled] {
            *share = share.map(round);
        }
        for Operator { counts, seconds, .. } in &mut rounded.operators {
            (counts.gain, *seconds) = (round(counts.gain.min(1e300)), round(*seconds));
        }
        rounded.operators.sort_by(|a, b| a.name.cmp(&b.name));
        rounded
    }
}
