//! The multiple travelling salesman problem: several salesmen share the stops, with a short total
//! and even routes.
//!
//! - To find routes, make a [`Problem`] of an [`Instance`], and give it to a [`Solver`].
//! - To judge anyone's routes, use [`Problem::check`].
//! - To race your own [`Algorithm`] in the whole tool, [`register`] it and call [`main`].
//!
//! ```
//! use mtsp::{Instance, Objective, Problem, Solver};
//!
//! let points = [[0.0, 0.0], [3.0, 0.0], [3.0, 4.0], [-3.0, 0.0], [-3.0, -4.0]];
//! let problem = Problem::new(Instance::from_points(&points)?, 2, Objective::Longest)?;
//! let solution = Solver::new().seconds(1.0).solve(&problem)?;
//! assert_eq!(solution.longest(), 12.0);
//! # Ok::<(), mtsp::Error>(())
//! ```
#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "the command uses them")
)]

mod algorithms;
mod api;
#[cfg(feature = "cli")]
mod cli;
mod experiment;
mod formats;
#[cfg(feature = "hosted")]
#[doc(hidden)]
pub mod hosted;
mod options;
mod problem;
mod report;
mod request;
mod run;
mod search;
mod stats;
#[cfg(feature = "cli")]
mod tui;

pub use api::{
    Algorithm, Error, Fitness, Instance, Objective, Problem, Progress, Salesman, Search, Solution,
    Solver, register,
};
#[cfg(feature = "simulation")]
#[doc(hidden)]
pub use run::{copies::measured_share, simulation::simulate};

/// Runs the `mtsp` command with this process's arguments. That needs the default feature `cli`.
pub fn main() -> std::process::ExitCode {
    #[cfg(feature = "cli")]
    return cli::exit_status().into();
    #[cfg(not(feature = "cli"))]
    {
        let cause = b"error: this program was built without mtsp's feature `cli`\n";
        drop(std::io::Write::write_all(&mut std::io::stderr(), cause));
        std::process::ExitCode::FAILURE
    }
}

/// Makes the README's example a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
