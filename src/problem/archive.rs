//! The best that a search has met: one solution under its goal, and the front.

use serde::{Deserialize, Serialize};

use super::{Fitness, Front, Invalid, Lengths, Measured, Problem, Solution};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Archive {
    best: Measured,
    front: Front,
}

impl Archive {
    pub fn new(problem: &Problem, first: Solution) -> Self {
        let lengths = problem.measure(&first);
        let mut front = Front::default();
        front.offer(&first, lengths);
        Self { best: Measured { solution: first, lengths }, front }
    }

    /// Holds a front of any size, which is not thinned until more is offered.
    pub fn exact(best: Measured, front: Front) -> Self {
        Self { best, front }
    }

    pub fn best(&self) -> &Measured {
        &self.best
    }

    pub fn front(&self) -> &Front {
        &self.front
    }

    #[inline]
    pub fn fitness(&self, problem: &Problem) -> Fitness {
        problem.goal.fitness(&self.best.lengths)
    }

    /// Whether a solution with these lengths is worth building and offering.
    #[inline(always)]
    pub fn wants(&self, problem: &Problem, lengths: &Lengths) -> bool {
        problem.goal.fitness(lengths) < self.fitness(problem) || !self.front.covers(lengths)
    }

    /// Measures a solution afresh, and keeps it if it is the best or belongs on the front.
    /// Says whether it is the best.
    pub fn offer(&mut self, problem: &Problem, solution: &Solution) -> bool {
        let lengths = problem.measure(solution);
        let is_best = problem.goal.fitness(&lengths) < self.fitness(problem);
        if is_best {
            self.best.solution.order.clone_from(&solution.order);
            self.best.solution.counts.clone_from(&solution.counts);
            self.best.lengths = lengths;
        }
        self.front.offer(solution, lengths);
        self.front.thin(front_capacity(problem.cities()), &self.best.lengths);
        is_best
    }

    /// Validates an archive read from a file, and recomputes its lengths.
    pub fn revalidated(self, problem: &Problem) -> Result<Self, Invalid> {
        let best = problem.accept(self.best.solution)?;
        let mut front = Front::default();
        for member in self.front.members() {
            let Measured { solution, lengths } = problem.accept(member.solution.clone())?;
            front.offer(&solution, lengths);
        }
        Ok(Self { best, front })
    }
}

/// How many members a front keeps. Each holds its routes, so large instances keep fewer.
fn front_capacity(cities: usize) -> usize {
    (160_000 / cities).clamp(16, 64)
}
