//! Choosing parents (the paper's Algorithms 2 and 3).

use std::hint::select_unpredictable;

use super::score::Score;
use crate::algorithms::random::{self, Draws};
use crate::algorithms::{Parameters, Random, Selection};

pub enum Selector {
    Tournament {
        contestants: usize,
        /// How many contestants can be drawn from one random word.
        per_word: usize,
    },
    /// `wheel` holds the cumulative selection weights of the members.
    Roulette { wheel: Vec<f64> },
}

impl Selector {
    pub fn new(parameters: &Parameters) -> Self {
        match parameters.selection {
            Selection::Tournament => {
                let bits = parameters.population.next_power_of_two().ilog2().max(1);
                let per_word = (Draws::BITS / bits) as usize;
                Self::Tournament { contestants: parameters.tournament, per_word }
            }
            Selection::Roulette => Self::Roulette { wheel: Vec::new() },
        }
    }

    /// What choosing one parent costs, in distance lookups.
    pub fn work(&self) -> u64 {
        match self {
            Self::Tournament { contestants, .. } => 4 * *contestants as u64,
            Self::Roulette { .. } => 40,
        }
    }

    /// Must be called whenever the scores have changed.
    pub fn prepare(&mut self, scores: &[Score]) {
        let Self::Roulette { wheel } = self else { return };
        let best = scores.iter().min().copied().unwrap_or_default();
        let worst_feasible = scores.iter().filter(|score| score.is_feasible()).max();
        // The weight is best / fitness: proportional to 1 / fitness, and defined at 0 too.
        let share = |value: f64| if value > best.value() { best.value() / value } else { 1.0 };
        let weight = |score: &Score| match worst_feasible {
            _ if score.is_feasible() => share(score.value()),
            Some(worst) => share(worst.value()) / (1.0 + score.violation()),
            None => best.violation() / score.violation(),
        };
        wheel.clear();
        wheel.extend(scores.iter().scan(0.0, |sum, score| {
            *sum += weight(score);
            Some(*sum)
        }));
    }

    #[inline(always)]
    pub fn select(&self, scores: &[Score], random: &mut Random) -> usize {
        match self {
            Self::Tournament { contestants, per_word } => {
                tournament(scores, *contestants, *per_word, random)
            }
            Self::Roulette { wheel } => {
                let last = wheel.len() - 1;
                let spin = random::fraction(random) * wheel[last];
                wheel[..last].partition_point(|&edge| edge <= spin)
            }
        }
    }
}

#[inline(always)]
fn tournament(scores: &[Score], contestants: usize, per_word: usize, random: &mut Random) -> usize {
    let mut draws = Draws::new(random);
    let mut winner = draws.below(scores.len());
    let mut best = scores[winner];
    let mut unspent = per_word - 1;
    for _ in 1..contestants {
        if unspent == 0 {
            (draws, unspent) = (Draws::new(random), per_word);
        }
        unspent -= 1;
        let rival = draws.below(scores.len());
        let wins = scores[rival] < best;
        winner = select_unpredictable(wins, rival, winner);
        best = select_unpredictable(wins, scores[rival], best);
    }
    winner
}
