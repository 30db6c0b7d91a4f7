//! Lower bounds on the fitness, and proofs that a solution is optimal.

mod bound_search;

pub use bound_search::BoundSearch;
