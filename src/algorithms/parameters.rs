//! Every setting of the algorithms. Each is a flag, and a key in a run's settings.

use serde::{Deserialize, Serialize};

use crate::problem::Problem;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields)]
pub struct Parameters {}

impl Parameters {
    /// Says which flag is out of range for the chosen algorithms on this problem, if any.
    pub fn validate(&self, _problem: &Problem, _chosen: &[&super::Entry]) -> Result<(), String> {
        Ok(())
    }
}
