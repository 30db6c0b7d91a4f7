//! A change to a search that is under way.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Budget, Finding};
use crate::algorithms::ParameterChanges;
use crate::options::{Flag, comma_separated, options};

const NAMES: Flag = Flag::PLAIN.of("ALGORITHMS");

options! {
    #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
    #[serde(default)]
    pub struct Change {
        /// Change the parameters of only these algorithms [default: all that have them]
        algorithms: Vec<String> => Flag { name: Some("for"), ..NAMES }, by comma_separated;
        /// These join, from the best routes so far
        add: Vec<String> => NAMES, by comma_separated;
        /// These leave, and keep their results
        drop: Vec<String> => NAMES, by comma_separated;
        /// An algorithm's share of the time, as in hgsa=80%. The others share the rest evenly
        share: Vec<String> => Flag::PLAIN.of("ALGORITHM=PERCENT"), by comma_separated;
        ..budget: Budget;
        ..parameters: ParameterChanges;
    }
}

impl Change {
    /// The arguments of `mtsp set` that make it.
    pub fn words(&self) -> Vec<String> {
        let Budget { seconds, generations, evaluations, stall, target } = self.budget;
        let list = |names: &[String]| (!names.is_empty()).then(|| names.join(","));
        let count = |count: Option<u64>| count.map(|count| count.to_string());
        let others = [
            ("add", list(&self.add)),
            ("drop", list(&self.drop)),
            ("share", list(&self.share)),
            ("time", seconds.map(|seconds| format!("{seconds}s"))),
            ("generations", count(generations)),
            ("evaluations", count(evaluations)),
            ("stall", count(stall)),
            ("target", target.map(|target| target.to_string())),
            ("for", list(&self.algorithms)),
        ];
        let parameters = self.parameters.0.iter().map(|(flag, value)| (&**flag, value.clone()));
        let others = others.into_iter().filter_map(|(flag, value)| Some((flag, value?)));
        let spell = |(flag, value): (&str, String)| match &*value {
            "true" => vec![format!("--{flag}")],
            "false" => vec![format!("--{flag}=false")],
            _ => vec![format!("--{flag}"), value],
        };
        parameters.chain(others).flat_map(spell).collect()
    }
}

/// A change, and when it was made.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct AppliedChange {
    /// Lets a request be repeated after a crash without counting twice. 0 if nobody requested it.
    pub id: u32,
    pub change: Change,
    /// The search's clock.
    pub elapsed: f64,
    pub evaluations: BTreeMap<String, u64>,
    /// The budget until then.
    pub budget: Budget,
    /// Set if the search made the change on its own advice.
    pub finding: Option<Finding>,
}

impl AppliedChange {
    /// Whether a repeat of the search would not come to it by itself.
    pub fn needs_replay(&self) -> bool {
        self.finding.is_none_or(|finding| finding == Finding::Behind)
    }

    /// Whether it may have changed an algorithm's course.
    pub fn concerns(&self, name: &str) -> bool {
        let Change { algorithms, add, drop, share, .. } = &self.change;
        let is_target = algorithms.is_empty() || algorithms.iter().any(|own| own == name);
        (is_target && !self.change.parameters.0.is_empty())
            || add.iter().chain(drop).any(|own| own == name)
            || !share.is_empty()
            || !self.change.budget.is_empty()
    }
}
