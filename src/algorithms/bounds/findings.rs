//! What the computation shares with its caller, and how it pauses.
//!
//! The computation is an `async` function only so that it can stop in the middle of a loop and go
//! on later. It waits for nothing, and each step polls it once.

use std::future::poll_fn;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::task::Poll;

use crate::problem::{Problem, Solution};

/// The work after which a step ends: about a millisecond.
const STEP_WORK: u64 = 300_000;

#[derive(Default)]
pub struct State {
    /// In the current step.
    pub work: u64,
    pub lower_bound: Option<f64>,
    /// The least fitness of any known solution, of the problem or of its relaxation.
    pub upper_bound: Option<f64>,
    pub solution: Option<Solution>,
}

#[derive(Default)]
pub struct Findings(Mutex<State>);

impl Findings {
    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts work that has been done, and ends the step if that is enough.
    pub async fn spend(&self, work: usize) {
        self.state().work += work as u64;
        poll_fn(|_| if self.state().work < STEP_WORK { Poll::Ready(()) } else { Poll::Pending })
            .await;
    }

    pub fn raise(&self, bound: f64) {
        let mut state = self.state();
        state.lower_bound = Some(state.lower_bound.map_or(bound, |known| known.max(bound)));
    }

    /// Notes a solution's fitness, and returns whether it is the least so far.
    pub fn improve(&self, fitness: f64) -> bool {
        let mut state = self.state();
        let is_better = state.upper_bound.is_none_or(|known| fitness < known);
        if is_better {
            state.upper_bound = Some(fitness);
        }
        is_better
    }

    /// Keeps a solution if it is the best so far.
    pub fn offer(&self, problem: &Problem, solution: Solution) {
        if self.improve(problem.goal.fitness(&problem.measure(&solution)).value) {
            self.state().solution = Some(solution);
        }
    }
}
