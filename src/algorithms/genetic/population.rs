//! One generation's chromosomes, in one block of memory, with their fitness.

use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::chromosome::Chromosome;
use super::gene::{self, Gene};
use super::packing;
use super::score::Score;
use crate::algorithms::distances::with_distances;
use crate::algorithms::ensure;
use crate::problem::{Goal, Lengths, Objective, Problem, Solution};

pub struct Population<G> {
    genes: Vec<G>,
    pub scores: Vec<Score>,
    /// Each member's fitness as it is reported. Only under `front`, where the scores follow each
    /// stage's goal instead.
    reported: Vec<f64>,
    stops: usize,
    /// The genes of one member.
    width: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum SavedMembers {
    /// Every gene, in base64.
    Whole(String),
    Packed {
        packed: String,
    },
}

impl<G: Gene> Population<G> {
    /// Room for `size` members, all yet to be written.
    pub fn blank(problem: &Problem, size: usize) -> Self {
        let stops = problem.stops().len();
        let width = stops + problem.salesmen;
        let genes = vec![G::default(); size * width];
        let reported = vec![0.0; if problem.goal.objective == Objective::Front { size } else { 0 }];
        Self { genes, reported, scores: vec![Score::default(); size], stops, width }
    }

    pub fn size(&self) -> usize {
        self.scores.len()
    }

    #[inline(always)]
    pub fn genes(&self, member: usize) -> &[G] {
        &self.genes[member * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn genes_mut(&mut self, member: usize) -> &mut [G] {
        &mut self.genes[member * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn chromosome(&self, member: usize) -> Chromosome<'_, G> {
        Chromosome::new(self.genes(member), self.stops)
    }

    /// A member's order and counts.
    #[inline(always)]
    pub fn parts_mut(&mut self, member: usize) -> (&mut [G], &mut [G]) {
        let stops = self.stops;
        self.genes_mut(member).split_at_mut(stops)
    }

    #[inline(always)]
    pub fn copy(&mut self, member: usize, source: &Self, original: usize) {
        self.genes_mut(member).copy_from_slice(source.genes(original));
        self.scores[member] = source.scores[original];
        if let Some(reported) = self.reported.get_mut(member) {
            *reported = source.reported[original];
        }
    }

    pub fn replace(&mut self, member: usize, solution: &Solution, problem: &Problem, goal: Goal) {
        let values = solution.order.iter().chain(&solution.counts);
        for (gene, &value) in self.genes_mut(member).iter_mut().zip(values) {
            *gene = G::new(value);
        }
        self.rescore(member, problem, goal);
    }

    pub fn rescore(&mut self, member: usize, problem: &Problem, goal: Goal) {
        let lengths = with_distances!(problem, distances => {
            self.chromosome(member).measure(problem, distances)
        });
        self.score(member, &lengths, problem, goal);
    }

    #[inline(always)]
    pub fn score(&mut self, member: usize, lengths: &Lengths, problem: &Problem, goal: Goal) {
        self.scores[member] = Score::new(Score::ranked(goal.fitness(lengths), problem));
        if let Some(reported) = self.reported.get_mut(member) {
            *reported = problem.goal.fitness(lengths).value;
        }
    }

    /// The mean fitness under the problem's goal. Breaking a limit can lower the fitness, so
    /// infeasible members count only if there are no others.
    pub fn average(&self) -> f64 {
        let feasible = self.scores.iter().filter(|score| score.is_feasible()).count();
        let counts = |score: &Score| score.is_feasible() || feasible == 0;
        let sum: f64 = if self.reported.is_empty() {
            self.scores.iter().copied().filter(counts).map(Score::value).sum()
        } else {
            let members = self.scores.iter().zip(&self.reported);
            members.filter_map(|(score, reported)| counts(score).then_some(reported)).sum()
        };
        sum / if feasible == 0 { self.size() } else { feasible } as f64
    }

    /// Fills `ranking` with the `count` fittest members, best first and equals in their order.
    pub fn rank(&self, count: usize, ranking: &mut Vec<(Score, usize)>) {
        let mut members = self.scores.iter().copied().zip(0..);
        ranking.clear();
        ranking.extend(members.by_ref().take(count));
        let mut fittest = BinaryHeap::from(std::mem::take(ranking));
        for member in members {
            if let Some(mut worst) = fittest.peek_mut().filter(|worst| member.0 < worst.0) {
                *worst = member;
            }
        }
        *ranking = fittest.into_sorted_vec();
    }

    /// The saved form of the first `count` members.
    pub fn encode(&self, count: usize) -> SavedMembers {
        SavedMembers::Whole(gene::encode(&self.genes[..count * self.width]))
    }

    /// The same in the compact form.
    pub fn pack(&self, count: usize, cities: usize) -> SavedMembers {
        SavedMembers::Packed { packed: packing::pack(&self.genes[..count * self.width], cities) }
    }

    /// Validates and measures saved members, puts them first and says how many there were.
    pub fn decode(
        &mut self,
        saved: &SavedMembers,
        problem: &Problem,
        goal: Goal,
    ) -> Result<usize, String> {
        let length = match saved {
            SavedMembers::Whole(text) => {
                let genes: Vec<G> = gene::decode(text).ok_or("the population is not in base64")?;
                ensure(genes.len() <= self.genes.len(), "the population has the wrong size")?;
                self.genes[..genes.len()].copy_from_slice(&genes);
                genes.len()
            }
            SavedMembers::Packed { packed } => {
                packing::unpack(packed, problem.cities(), &mut self.genes)
                    .ok_or("the population is malformed, or has the wrong size")?
            }
        };
        let count = length / self.width;
        ensure(count * self.width == length, "the population has the wrong size")?;
        let mut solution = Solution::default();
        for member in 0..count {
            self.chromosome(member).write_to(&mut solution);
            let valid = problem.validate(&solution);
            valid.map_err(|fault| format!("chromosome {}: {fault}", member + 1))?;
            self.rescore(member, problem, goal);
        }
        Ok(count)
    }
}
