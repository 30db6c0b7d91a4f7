//! The facts that say whether a search is worth waiting for. Every output takes them from here.

use serde::Serialize;

use super::number;
use crate::problem::{Measure, Problem};
use crate::run::Status;
use crate::search::{Improvement, Metrics, Row};

/// Under this many seconds of running time, times are given in fractions of a second.
const SHORT_RUN: f64 = 3.0;

/// What stands in place of a figure that only feasible routes have.
pub const INFEASIBLE: &str = "infeasible";

/// What gaps are measured against.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Reference {
    BestKnown,
    LowerBound,
    Leader,
}

impl Reference {
    /// The title of a column of gaps.
    pub fn title(self) -> &'static str {
        match self {
            Self::BestKnown => "gap to known",
            Self::LowerBound => "gap to bound",
            Self::Leader => "gap to leader",
        }
    }
}

/// A search at one moment. The fields that are serialised are keys of the JSON.
#[derive(Debug, Clone, Copy, Serialize)]
pub struct Assessment {
    /// The leader's fitness, feasible or not.
    #[serde(skip)]
    pub best: Option<f64>,
    pub measure: Measure,
    /// Whether there are routes that keep every limit.
    pub feasible: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    proven_infeasible: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    pub optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best_known: Option<f64>,
    pub gap_to: Reference,
    /// Seconds on the run's clock since the best fitness of all algorithms last fell.
    since_last_gain: Option<f64>,
    /// The share by which that fitness fell in the later half of the running time.
    #[serde(skip_serializing_if = "Option::is_none")]
    later_half_gain: Option<f64>,
    #[serde(skip)]
    elapsed: f64,
    #[serde(skip)]
    is_over: bool,
}

/// An algorithm's last gain in the JSON. The run's clock is left out, as it is not repeatable.
#[derive(Serialize)]
pub struct LastImprovement {
    seconds: f64,
    generations: u64,
    evaluations: u64,
}

impl LastImprovement {
    pub fn of(row: &Row) -> Option<Self> {
        let Improvement { seconds, generations, evaluations, .. } = row.last_improvement?;
        Some(Self { seconds, generations, evaluations })
    }
}

/// One fact in four wordings, from the fullest to the shortest. A `{}` stands for the figure.
pub struct Fact {
    pub wordings: [String; 4],
    pub figure: String,
}

impl Fact {
    fn new(figure: impl Into<String>, wordings: [&str; 4]) -> Self {
        Self { figure: figure.into(), wordings: wordings.map(String::from) }
    }

    fn after_comma(&self, brevity: usize) -> String {
        format!(", {}", self.wordings[brevity].replace("{}", &self.figure).replace('≤', "<="))
    }
}

impl Assessment {
    pub fn of(status: &Status) -> Self {
        let leader = status.leader().map(|row| row.metrics);
        let lower_bound = status.valid_bound();
        // An algorithm that only draws level with the leader brings the run no gain.
        let level = status
            .rows
            .iter()
            .filter(|row| leader.is_some_and(|leader| !leader.improves_on(&row.metrics)));
        let gained_at =
            level.filter_map(|row| Some(row.last_improvement?.elapsed)).reduce(f64::min);
        let later_half_gain = match (leader, gained_at, status.halfway) {
            (_, Some(at), Some(_)) if at <= status.elapsed / 2.0 => Some(0.0),
            // The fitness of infeasible routes may be lower than any result.
            (_, _, Some(then)) if !then.is_feasible() => None,
            (Some(now), _, Some(then)) if now.improves_on(&then) => {
                Some(1.0 - now.fitness / then.fitness)
            }
            (_, _, then) => then.map(|_| 0.0),
        };
        let optimal = status.is_optimal();
        Self {
            best: leader.map(|leader| leader.fitness),
            measure: status.measure,
            feasible: leader.is_some_and(|leader| leader.is_feasible()),
            proven_infeasible: status.is_proven_infeasible(),
            lower_bound,
            optimal,
            best_known: status.best_known,
            gap_to: match (status.best_known, lower_bound) {
                (Some(_), _) => Reference::BestKnown,
                (None, Some(bound)) if bound > 0.0 || optimal => Reference::LowerBound,
                _ => Reference::Leader,
            },
            since_last_gain: gained_at.map(|at| (status.elapsed - at).max(0.0)),
            later_half_gain,
            elapsed: status.elapsed,
            is_over: !status.state.has_worker(),
        }
    }

    /// Whether there are routes, and even the best break a limit.
    pub fn is_infeasible(&self) -> bool {
        self.best.is_some() && !self.feasible
    }

    /// What the leader's routes are called.
    pub fn best_name(&self) -> &'static str {
        if self.is_infeasible() { "best attempt" } else { "best" }
    }

    /// `best 7542`, or `best attempt 8h 12m`.
    pub fn best_text(&self) -> Option<String> {
        Some(format!("{} {}", self.best_name(), self.measure.text(self.best?)))
    }

    /// The share by which a fitness exceeds the reference. Infeasible routes have none.
    pub fn gap(&self, metrics: &Metrics) -> Option<f64> {
        self.gap_of(metrics.is_feasible().then_some(metrics.fitness)?)
    }

    /// The gap of the best routes.
    pub fn best_gap(&self) -> Option<f64> {
        self.gap_of(self.best.filter(|_| self.feasible)?)
    }

    fn gap_of(&self, fitness: f64) -> Option<f64> {
        excess(
            fitness,
            self.best_known.or(match self.gap_to {
                Reference::LowerBound => self.lower_bound,
                _ => self.best,
            })?,
        )
    }

    /// The most by which a fitness can exceed the optimum, as a share.
    pub fn above_optimum(&self, fitness: f64) -> Option<f64> {
        excess(fitness, self.lower_bound?)
    }

    pub fn gap_text(&self, metrics: &Metrics) -> String {
        if metrics.is_feasible() { self.percent(self.gap(metrics)) } else { INFEASIBLE.into() }
    }

    /// A gap to the reference, rounded up where that is a bound.
    pub fn percent(&self, gap: Option<f64>) -> String {
        let show = match self.gap_to {
            Reference::LowerBound => number::percent_up,
            _ => number::percent,
        };
        gap.map_or("-".into(), show)
    }

    /// The time since an algorithm's last gain, on the run's clock.
    pub fn last_gain_text(&self, last: Option<Improvement>) -> String {
        last.map_or("-".into(), |last| self.age((self.elapsed - last.elapsed).max(0.0)))
    }

    /// The time since the last gain of the run's best fitness.
    pub fn run_gain_text(&self) -> Option<String> {
        self.since_last_gain.map(|seconds| self.age(seconds))
    }

    /// Fractions of a second would only flicker, once a run is a few seconds old.
    fn age(&self, seconds: f64) -> String {
        match seconds {
            _ if self.elapsed < SHORT_RUN => number::span(seconds),
            ..1.0 => "<1s".into(),
            ..60.0 => number::span(seconds.floor()),
            _ => number::span(seconds),
        }
    }

    /// What is known of the best fitness, most important first.
    pub fn facts(&self) -> Vec<Fact> {
        let Some(best) = self.best else { return Vec::new() };
        let facts =
            [self.bound_fact(best), self.known_fact(best), self.gain_fact(), self.half_fact()];
        facts.into_iter().flatten().collect()
    }

    /// The facts at a brevity from 0 to 3, each after a comma, in ASCII.
    pub fn text(&self, brevity: usize) -> String {
        self.facts().iter().map(|fact| fact.after_comma(brevity)).collect()
    }

    /// The same in full, without the lower bound.
    pub fn search_text(&self) -> String {
        let known = self.best.and_then(|best| self.known_fact(best));
        let facts = [known, self.gain_fact(), self.half_fact()];
        facts.iter().flatten().map(|fact| fact.after_comma(0)).collect()
    }

    fn bound_fact(&self, best: f64) -> Option<Fact> {
        if self.proven_infeasible {
            return Some(Fact::new("proven infeasible", ["{}"; 4]));
        } else if !self.feasible {
            return Some(Fact::new(INFEASIBLE, ["{}"; 4]));
        } else if self.optimal {
            return Some(Fact::new("proven optimal", ["{}"; 4]));
        }
        let wordings = [
            "at most {} above the optimum",
            "at most {} above optimum",
            "≤{} above optimum",
            "gap ≤{}",
        ];
        Some(Fact::new(number::percent_up(self.above_optimum(best)?), wordings))
    }

    fn known_fact(&self, best: f64) -> Option<Fact> {
        let gap = excess(best, self.best_known.filter(|_| self.feasible)?)?;
        if gap == 0.0 {
            return Some(Fact::new(
                "equals",
                ["{} the best known", "{} best known", "{} best known", "{} known"],
            ));
        }
        let side = if gap < 0.0 { "below" } else { "above" };
        let names = ["the best known", "best known", "known", "known"];
        let wordings = names.map(|name| format!("{{}} {side} {name}"));
        Some(Fact { figure: number::percent(gap.abs()), wordings })
    }

    fn gain_fact(&self) -> Option<Fact> {
        let ago = "last gain {} ago";
        let fullest = if self.is_over { "last gain {} before the end" } else { ago };
        Some(Fact::new(self.run_gain_text()?, [fullest, ago, ago, "gain {} ago"]))
    }

    fn half_fact(&self) -> Option<Fact> {
        let gain = self.later_half_gain?;
        let figure = if gain > 0.0 { number::percent(-gain) } else { "none".into() };
        let clock = if self.elapsed < SHORT_RUN { number::span } else { number::clock };
        let since = format!("{{}} since {}", clock(self.elapsed / 2.0));
        Some(Fact::new(figure, ["{} in the later half", "{} in later half", &since, &since]))
    }
}

/// The share by which a fitness exceeds another, taking rounding for equality. Nothing is a share
/// of zero.
fn excess(fitness: f64, other: f64) -> Option<f64> {
    let meets = Problem::meets_bound;
    match meets(fitness, other) && meets(other, fitness) {
        true => Some(0.0),
        false => (other > 0.0).then(|| fitness / other - 1.0),
    }
}
