//! Lower bounds on the fitness, and proofs that a solution is optimal. See docs/bounds.md.

mod assignment;
mod bound_search;
mod branching;
mod costs;
mod fleet;
mod forest;
mod longest;
mod progress;
mod relaxation;
#[cfg(test)]
mod tests;

pub use bound_search::BoundSearch;
