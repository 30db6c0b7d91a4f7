//! Operators and algorithms. Nothing here touches a file, a clock or a thread.

mod ablation;
mod annealing;
mod bounds;
mod construction;
mod diagnostics;
mod distances;
pub mod exhaustive;
mod external;
mod genetic;
mod goal_schedule;
mod hybrid;
mod interface;
mod memory;
mod neighbour_lists;
mod parameter_names;
mod parameters;
mod problem_data;
pub mod random;
mod registry;
mod rreax;
mod segment;
#[cfg(test)]
mod tests;

pub use annealing::useful_temperature;
pub use bounds::{Bound, choose_bound};
pub use diagnostics::{Counts, Diagnostics, Operator};
pub use external::{External, Unusable};
pub use genetic::curve_solution;
pub use interface::{Algorithm, Parallel, Progress, SearchInput, StepBudget};
use interface::{STEP_WORK, ensure};
pub use memory::MemoryNeed;
use neighbour_lists::NeighbourLists;
pub use parameter_names::ParameterChanges;
pub use parameters::{Breaks, Crossover, Moves, Mutation, Parameters, Selection};
pub use random::Random;

pub use registry::{AlgorithmSpec, REGISTRY, choose_algorithms};
