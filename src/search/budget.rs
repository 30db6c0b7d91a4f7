//! When a search stops.

use serde::{Deserialize, Serialize};

use super::Metrics;
use crate::options::{Flag, Value, options};

const LIMIT: Flag = Flag::under("Budget (the first limit reached stops)").of("N");

options! {
    /// Limits on a search. The first one reached stops it.
    #[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
    pub struct Budget {
        /// Running time without pauses, shared evenly among the algorithms: 90s, 10m, 2h
        seconds: Option<f64> =>
            Flag { name: Some("time"), ..LIMIT.of("TIME") }, by Budget::parse_seconds;
        /// Generations for each algorithm
        generations: Option<u64> => LIMIT, by parse_count;
        /// Children or proposed moves for each algorithm
        evaluations: Option<u64> => LIMIT, by parse_count;
        /// Stop an algorithm after this many generations without improvement
        stall: Option<u64> => LIMIT, by parse_count;
        /// Stop an algorithm when its fitness is this or better
        target: Option<f64> => LIMIT.of("FITNESS"), by Budget::parse_fitness;
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Limit {
    Time,
    Generations,
    Evaluations,
    Stall,
    Target,
    /// The optimum is proven. If it has a violation, that proves that nothing is feasible.
    Optimal,
    /// The algorithm has failed, and its row says why.
    Failed,
    /// A change has made it leave.
    Dropped,
}

impl Budget {
    /// This budget, or so many seconds if it sets no limit.
    pub fn or_seconds(self, seconds: f64) -> Self {
        if self.is_empty() { Self { seconds: Some(seconds), ..self } } else { self }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether it says how long to search, and not only when to give up.
    pub fn has_length(&self) -> bool {
        self.seconds.is_some() || self.generations.or(self.evaluations).is_some()
    }

    /// Whether something other than the clock may decide how much work is done.
    pub fn is_counted(&self) -> bool {
        self.generations.or(self.evaluations).is_some() || self.seconds.is_none()
    }

    /// The limit that stops an algorithm once the run has lasted `elapsed` seconds.
    pub fn reached(&self, metrics: &Metrics, elapsed: f64) -> Option<Limit> {
        let past = |limit: Option<u64>, spent| limit.is_some_and(|limit| spent >= limit);
        let meets = |target| metrics.is_feasible() && metrics.fitness <= target;
        let limits = [
            (Limit::Target, self.target.is_some_and(meets)),
            (Limit::Generations, past(self.generations, metrics.generations)),
            (Limit::Evaluations, past(self.evaluations, metrics.evaluations)),
            (Limit::Stall, past(self.stall, metrics.stalled)),
            (Limit::Time, self.seconds.is_some_and(|seconds| elapsed >= seconds)),
        ];
        limits.into_iter().find_map(|(limit, reached)| reached.then_some(limit))
    }

    /// The share of the generations or evaluations that is spent, if either is limited.
    pub fn counted_share(&self, generations: u64, evaluations: u64) -> Option<f64> {
        [(self.generations, generations), (self.evaluations, evaluations)]
            .into_iter()
            .filter_map(|(limit, spent)| Some((spent as f64 / limit? as f64).min(1.0)))
            .reduce(f64::max)
    }

    /// The share of the budget that is spent, from 0 to 1, by which algorithms time their cooling.
    ///
    /// It follows the limit that will end the search. With no limit on time or counts, it starts
    /// again from 0 every few hundred generations.
    pub fn share_spent(&self, generations: u64, evaluations: u64, elapsed: f64) -> f64 {
        const CYCLE: u64 = 540;
        match (self.counted_share(generations, evaluations), self.time_share(elapsed)) {
            (Some(counted), Some(timed)) if evaluations > 0 && ends_by_time(counted, timed) => {
                timed
            }
            (Some(share), _) | (None, Some(share)) => share,
            (None, None) => (generations % CYCLE) as f64 / CYCLE as f64,
        }
    }

    pub fn time_share(&self, elapsed: f64) -> Option<f64> {
        self.seconds.map(|seconds| (elapsed / seconds).min(1.0))
    }

    /// Takes the limits that `larger` sets, and lifts the others that are already `reached`.
    pub fn extended(mut self, larger: Self, reached: impl IntoIterator<Item = Limit>) -> Self {
        for limit in reached {
            match limit {
                Limit::Time => self.seconds = None,
                Limit::Generations => self.generations = None,
                Limit::Evaluations => self.evaluations = None,
                Limit::Stall => self.stall = None,
                Limit::Target => self.target = None,
                Limit::Optimal | Limit::Failed | Limit::Dropped => {}
            }
        }
        Self {
            seconds: larger.seconds.or(self.seconds),
            generations: larger.generations.or(self.generations),
            evaluations: larger.evaluations.or(self.evaluations),
            stall: larger.stall.or(self.stall),
            target: larger.target.or(self.target),
        }
    }

    /// Takes the limits that `typed` sets. Time, generations and evaluations all say how long to
    /// search, so any of them replaces all three.
    pub fn overridden(self, typed: Self) -> Self {
        let lengths = [Limit::Time, Limit::Generations, Limit::Evaluations];
        self.extended(typed, lengths.into_iter().filter(|_| typed.has_length()))
    }

    pub fn parse_fitness(text: &str) -> Result<f64, String> {
        let target = text.parse().ok().filter(|target| (0.0..f64::INFINITY).contains(target));
        target.ok_or_else(|| "give a number of at least 0".into())
    }

    /// Reads `90s`, `1.5h` or `1h 30m`. A bare number is seconds.
    pub fn parse_seconds(text: &str) -> Result<f64, String> {
        const TEN_YEARS: f64 = 3.2e8;
        let duration = || humantime::parse_duration(text).map(|duration| duration.as_secs_f64());
        match text.parse().or_else(|_| duration()) {
            Ok(seconds) if seconds > 0.0 && seconds <= TEN_YEARS => Ok(seconds),
            _ => Err("give a time above zero and under ten years, such as 90s, 10m or 2h".into()),
        }
    }
}

/// Whether the time will run out before the count does, given the share of each that is spent.
///
/// Following the clock makes a result unrepeatable, so it must not happen by accident. Early on,
/// set-up and a busy machine can put the clock ahead of a count that will still end the search. So
/// the clock has to lead by a factor of 100 at 0.1% of the time, and of 10 at 1%. From 10% on, any
/// lead will do.
fn ends_by_time(counted: f64, timed: f64) -> bool {
    const TRUSTED_FROM: f64 = 0.1;
    counted < timed * (timed / TRUSTED_FROM).min(1.0)
}

fn parse_count(text: &str) -> Result<u64, String> {
    let count = u64::parse(text.as_ref()).ok().filter(|&count| count > 0);
    count.ok_or_else(|| "give a whole number of at least 1".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_and_counts_are_read_as_typed() {
        for (text, seconds) in [("90s", 90.0), ("10m", 600.0), ("1.5h", 5400.0), ("0.5", 0.5)] {
            assert_eq!(Budget::parse_seconds(text), Ok(seconds));
        }
        for text in ["0", "-1", "nan", "inf", "soon", "1e300"] {
            assert!(Budget::parse_seconds(text).is_err() && parse_count(text).is_err(), "{text}");
        }
        assert_eq!(parse_count("1e6"), Ok(1_000_000));
    }

    #[test]
    fn a_distant_limit_has_no_say_in_the_share() {
        let timed = Budget { seconds: Some(3.0), ..Budget::default() };
        let counted = [
            Budget { generations: Some(600), ..Budget::default() },
            Budget { evaluations: Some(600_000), ..Budget::default() },
        ];
        // After 50 ms of set-up, a generation makes 1,000 evaluations in 5 ms.
        for generations in 0..=600 {
            let elapsed = 0.05 + 0.005 * generations as f64;
            let share =
                |budget: Budget| budget.share_spent(generations, generations * 1000, elapsed);
            for budget in counted {
                for seconds in [60.0, 3600.0, 3e8] {
                    assert_eq!(share(Budget { seconds: Some(seconds), ..budget }), share(budget));
                }
            }
            for distant in
                [Some(10_000_000), Some(u64::MAX)].into_iter().filter(|_| generations > 0)
            {
                assert_eq!(share(Budget { generations: distant, ..timed }), share(timed));
                assert_eq!(share(Budget { evaluations: distant, ..timed }), share(timed));
            }
        }
    }

    #[test]
    fn a_larger_budget_lifts_the_limit_that_was_reached_and_keeps_the_rest() {
        let old = Budget { seconds: Some(60.0), target: Some(5.0), ..Budget::default() };
        let larger = Budget { generations: Some(900), ..Budget::default() };
        let expected = Budget { target: Some(5.0), ..larger };
        assert_eq!(old.extended(larger, [Limit::Time]), expected);
    }
}
