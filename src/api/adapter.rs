//! Runs a program's own algorithm as one of the registry's, and keeps its faults to its own row.

use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::{Algorithm, Error, Problem, Search};
use crate::algorithms::{
    self, AlgorithmSpec, External, Progress, Random, SearchInput, StepBudget, Unusable, random,
};
use crate::problem;
use crate::run::panic_message;

/// Adds an algorithm to the command, beside the paper's six. Call it before `mtsp::main`,
/// and whatever the arguments: a run's worker is this same program, started again.
///
/// It fails if the name is taken, or is not of the form that [`Algorithm::NAME`] describes.
pub fn register<A: Algorithm>() -> Result<(), Error> {
    let external = External { start: Adapter::<A>::start, restore: Adapter::<A>::restore };
    AlgorithmSpec::register(A::NAME, A::SUMMARY, external).map_err(Error::Argument)
}

struct Adapter<A> {
    problem: Problem,
    random: Random,
    /// `None` before the first generation.
    state: Option<A>,
    /// Why a checkpoint had to leave the state out.
    unsaved: OnceCell<String>,
}

#[derive(Serialize, Deserialize)]
struct Saved {
    random: Random,
    /// The state's JSON as text, since that of a unit struct is `null`, like `None`.
    state: Option<String>,
    unsaved: Option<String>,
}

impl<A: Algorithm> Adapter<A> {
    fn start(
        input: &SearchInput,
        mut random: Random,
    ) -> (Box<dyn algorithms::Algorithm>, Progress) {
        let first = input.given.cloned().unwrap_or_else(|| {
            let mut solution = algorithms::curve_solution(input.problem);
            random::shuffle(&mut solution.order, &mut random);
            solution
        });
        (Self::boxed(input.problem, random, None), Progress::new(input.problem, first))
    }

    fn restore(
        problem: &problem::Problem,
        text: &str,
    ) -> Result<Box<dyn algorithms::Algorithm>, String> {
        let saved: Saved = serde_json::from_str(text).map_err(|error| error.to_string())?;
        let random = random::validated(saved.random)?;
        let state = match saved.unsaved {
            Some(cause) => Err(cause),
            None => saved.state.as_deref().map(Self::decode).transpose(),
        };
        Ok(match state {
            Ok(state) => Self::boxed(problem, random, state),
            Err(cause) => Unusable::boxed(text, cause),
        })
    }

    fn boxed(
        problem: &problem::Problem,
        random: Random,
        state: Option<A>,
    ) -> Box<dyn algorithms::Algorithm> {
        // Measuring routes uses the table of distances only once it is built.
        problem.table();
        Box::new(Self {
            problem: Problem(problem.clone()),
            random,
            state,
            unsaved: OnceCell::new(),
        })
    }

    fn encode(state: &A) -> Result<String, String> {
        let text = guarded(|| serde_json::to_string(state))?;
        text.map_err(|cause| format!("its state cannot be saved as JSON: {cause}"))
    }

    fn decode(text: &str) -> Result<A, String> {
        guarded(|| serde_json::from_str(text))?.map_err(|cause| {
            format!("its saved state cannot be read back: {cause}; JSON has no infinity or NaN")
        })
    }
}

impl<A: Algorithm> algorithms::Algorithm for Adapter<A> {
    fn step(&mut self, _: &problem::Problem, progress: &mut Progress, budget: &StepBudget) {
        if let Some(cause) = self.unsaved.get() {
            progress.failure = Some(cause.clone());
            return;
        }
        let is_first = self.state.is_none();
        let mut search = Search::new(&self.problem, progress, &mut self.random, budget);
        let stepped =
            guarded(|| self.state.get_or_insert_with(|| A::start(&mut search)).step(&mut search));
        // A state that could never be resumed should fail now, and not after hours.
        let checked = stepped.and_then(|()| match &self.state {
            Some(state) if is_first => Self::decode(&Self::encode(state)?).map(drop),
            _ => Ok(()),
        });
        if let Err(cause) = checked {
            search.fail(cause);
        }
        search.end_generation();
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        let state = self.state.as_ref().map(Self::encode).transpose().unwrap_or_else(|cause| {
            self.unsaved.get_or_init(|| cause);
            None
        });
        let unsaved = self.unsaved.get().cloned();
        to_raw_value(&Saved { random: self.random.clone(), state, unsaved })
    }
}

fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let caught = catch_unwind(AssertUnwindSafe(work));
    caught.map_err(|panic| format!("it panicked: {}", panic_message(&*panic)))
}
