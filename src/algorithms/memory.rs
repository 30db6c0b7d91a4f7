//! Estimates of the memory that a search needs, made before any is taken.

use super::genetic::{gene_bits, with_narrowest_gene};
use crate::problem::Problem;

/// Bytes for each stop and salesman, apart from a population: the archive's front, a walk or
/// neighbour lists, and their text in the results and a checkpoint.
const BYTES_PER_NODE: u64 = 500;
/// A checkpoint's text is held this many times while it is written or read.
const CHECKPOINT_COPIES: u64 = 2;
/// A member's scores and its place in the ranking, in two generations.
const BYTES_PER_SCORE: u64 = 80;

/// In bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct MemoryNeed {
    pub fixed: u64,
    /// For each member of `--population`; 0 for an algorithm that has none.
    pub per_member: u64,
}

impl MemoryNeed {
    pub(super) fn of(problem: &Problem, has_population: bool) -> Self {
        let genes = (problem.stops().len() + problem.salesmen) as u64;
        let held = genes * with_narrowest_gene!(problem, G => size_of::<G>() as u64);
        // Base64 holds six bits in a byte. At worst no two members have anything in common.
        let saved = genes * u64::from(gene_bits(problem.cities()).max(u8::BITS)) / 6;
        let per_member = 2 * (held + CHECKPOINT_COPIES * saved) + BYTES_PER_SCORE;
        Self { fixed: genes * BYTES_PER_NODE, per_member: per_member * u64::from(has_population) }
    }

    pub fn total(self, population: usize) -> u64 {
        self.per_member.saturating_mul(population as u64).saturating_add(self.fixed)
    }
}
