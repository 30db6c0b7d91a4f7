//! A budget in words.

use std::fmt;

use super::number;
use crate::search::Budget;

impl fmt::Display for Budget {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let limits = [
            self.seconds.map(number::span),
            self.generations.map(|count| format!("{} generations", number::count(count))),
            self.evaluations.map(|count| format!("{} evaluations", number::count(count))),
            self.stall.map(|count| format!("stall {}", number::count(count))),
            self.target.map(|target| format!("target {}", number::length(target))),
        ];
        f.write_str(&limits.into_iter().flatten().collect::<Vec<_>>().join(" or "))
    }
}
