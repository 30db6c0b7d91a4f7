//! What holds a search back, and the change that would help.
//!
//! `findings` judges one algorithm, and `remedies` finds its flags. `race` judges the algorithms
//! against each other. This file decides when to look, and keeps the advice steady.

mod findings;
mod race;
mod remedies;

use serde::{Deserialize, Serialize};

use super::{Budget, Change, Metrics};
use crate::algorithms::{AlgorithmSpec, Parameters, Progress, useful_temperature};
use crate::problem::Problem;
use findings::Evidence;
pub use race::advise;

/// The evaluations between two looks grow with the search, within these limits.
const GAP: [u64; 2] = [200, 2_000_000];
/// Advice comes, and goes, only after so many looks in a row say so.
const LOOKS_TO_GIVE: u8 = 2;
const LOOKS_TO_WITHDRAW: u8 = 8;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Finding {
    UniformMoves,
    TooHot,
    Frozen,
    CoolingTooSlow,
    PopulationTooLarge,
    Collapsed,
    Behind,
    Converged,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    pub algorithm: String,
    pub finding: Finding,
    /// The generations that the budget allowed when the advice was given, if that was known.
    pub generations: Option<f64>,
    pub change: Change,
}

/// Watches one algorithm. It looks at counts of evaluations, so that under a budget in generations
/// or evaluations its advice follows from the seed.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Adviser {
    pub advice: Option<Advice>,
    /// The evaluation count of the next look.
    pub due: u64,
    /// The first look under the present parameters and budget.
    origin: Option<Origin>,
    /// The looks in a row that have disagreed with the advice.
    doubts: u8,
    /// The share of the budget that was left when the advice's flags were chosen.
    left_then: f64,
    /// The best fitness at the last two doublings of the evaluations, and the count at the last.
    earlier: ([f64; 2], u64),
    is_behind: bool,
    #[serde(skip)]
    useful_temperature: Option<f64>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Origin {
    budget: Budget,
    share: f64,
    generations: u64,
    evaluations: u64,
}

/// An algorithm as its adviser sees it.
pub struct Subject<'a> {
    pub problem: &'a Problem,
    pub spec: &'a AlgorithmSpec,
    pub parameters: &'a Parameters,
    pub progress: &'a Progress,
    pub metrics: Metrics,
    pub budget: &'a Budget,
}

impl Adviser {
    /// `elapsed` is the search's clock.
    pub fn look(&mut self, subject: Subject, elapsed: f64) {
        let (Metrics { generations, evaluations, fitness, .. }, &budget) =
            (subject.metrics, subject.budget);
        let share = budget.share_spent(generations, evaluations, elapsed);
        let now = Origin { budget, share, generations, evaluations };
        let origin = *self.origin.insert(self.origin.filter(|x| x.budget == budget).unwrap_or(now));
        let gap = evaluations.saturating_sub(origin.evaluations) / 8;
        self.due = evaluations.saturating_add(gap.clamp(GAP[0], GAP[1]));
        if evaluations / 2 >= self.earlier.1 {
            self.earlier = ([self.earlier.0[1], fitness], evaluations);
        }
        if !subject.spec.has_parameter("moves") {
            return;
        }
        let useful =
            *self.useful_temperature.get_or_insert_with(|| useful_temperature(subject.problem));
        let (standing, left) = (self.advice.as_ref().map(|advice| advice.finding), 1.0 - share);
        let evidence = Evidence::new(subject, origin, now, useful);
        let found = evidence.finding(standing);
        self.doubts = if found == standing { 0 } else { self.doubts.saturating_add(1) };
        let is_settled =
            self.doubts >= if standing.is_some() { LOOKS_TO_WITHDRAW } else { LOOKS_TO_GIVE };
        // Flags that were fitted to the rest of the budget go stale as that shrinks.
        let is_stale =
            self.doubts == 0 && !(0.6 * self.left_then..=1.1 * self.left_then).contains(&left);
        if (is_settled || is_stale) && (left > 0.05 || !budget.has_length()) {
            (self.advice, self.left_then, self.doubts) =
                (found.and_then(|x| evidence.advice(x)), left, 0);
        }
    }
}
