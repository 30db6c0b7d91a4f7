//! The problem itself: cities, distances, the fleet, solutions, objectives and fronts.

mod archive;
mod bound;
mod definition;
mod edges;
mod embedding;
mod fleet;
mod front;
mod instance;
mod metric;
mod objective;
pub mod paths;
mod precheck;
mod solution;
mod spelling;
#[cfg(test)]
pub mod testing;
mod trade_off;
mod validation;
mod violation;
mod workload;

pub use archive::Archive;
pub use definition::Problem;
pub use edges::EdgeSet;
pub use embedding::Embedding;
pub use fleet::{Fleet, Measure, Salesman, Terms};
pub use front::Front;
pub use instance::{
    City, Geometry, Instance, MAX_CITIES, MAX_MATRIX_CITIES, MAX_VALUE, UserColumn,
};
pub use metric::{Metric, Point};
pub use objective::{Fitness, Goal, Lengths, Objective, forbidden_edges, is_zero};
pub use precheck::Precheck;
pub use solution::{Measured, Solution};
pub use spelling::suggestion;
pub use trade_off::{TradeOff, coverage, hypervolume, non_dominated, reference_point};
pub use validation::Invalid;
pub use violation::{Breach, Violation};
pub use workload::Workload;
