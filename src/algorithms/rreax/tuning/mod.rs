//! The constants of `rreax`'s cost and operators. They were tuned on the benchmark's instances, and
//! seeded results depend on them.
//!
//! Two units recur:
//! - *Scales* measure lengths and costs. One scale is `ProblemData::scale`, the typical size of a
//!   small change to a route, so that one value suits instances in any unit.
//! - *Work* measures time without a clock. One unit is about one distance lookup, and a core does
//!   about 150 million a second.
//!
//! A pair `[from, to]` moves geometrically from one value to the other over a phase. *Balance
//! counts* unless the goal is the total, there is one salesman, or the longest route has met its
//! lower bound.

mod model;
mod moves;

pub use model::{cost, generation, limits};
pub use moves::{eax, k_opt, lin_kernighan, ruin_recreate, tightening, work};

/// Interpolates geometrically, as `progress` goes from 0 to 1.
pub fn geometric([from, to]: [f64; 2], progress: f64) -> f64 {
    from * libm::pow(to / from, progress)
}
