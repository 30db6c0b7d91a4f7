//! The solutions that a step on a list has met and that are worth keeping. In a descent nearly every
//! move is a new best, so each is only a snapshot until the step ends and the last ones are copied.

use std::rc::Rc;

use super::list::{ListRoutes, Snapshot};
use super::neighbourhood::{Neighbourhood, Steering};
use crate::problem::{Archive, Fitness, Lengths, Problem, Solution};

/// Sums that differ by less than this share of the total are taken to be equal.
const ROUNDING: f64 = 1e-13;
/// A step hands the front at most this many cities in all, in from 2 to 16 solutions.
const FRONT_CITIES: usize = 160_000;

type Candidate = (Lengths, Rc<Snapshot>);

#[derive(Default)]
pub struct Candidates {
    /// Under the goal of the walk.
    walk_best: Option<Rc<Snapshot>>,
    /// Under the goal of the problem.
    best: Option<Candidate>,
    /// By rising total, and so by falling amplitude.
    front: Vec<Candidate>,
}

impl Candidates {
    /// Notes the current solution if it beats the walk's best lengths, or the archive wants it.
    #[inline]
    pub fn consider(
        &mut self,
        Steering { problem, goal, .. }: Steering,
        current: &ListRoutes,
        walk_best: &mut Lengths,
        archive: &Archive,
    ) {
        let (lengths, mut taken) = (current.lengths(), None);
        let mut snapshot = || Rc::clone(taken.get_or_insert_with(|| Rc::new(current.snapshot())));
        if beats(goal.fitness(&lengths), goal.fitness(walk_best)) {
            (*walk_best, self.walk_best) = (lengths, Some(snapshot()));
        }
        let best = self.best.as_ref().map_or(&archive.best().lengths, |best| &best.0);
        if beats(problem.goal.fitness(&lengths), problem.goal.fitness(best)) {
            self.best = Some((lengths, snapshot()));
        }
        if archive.front().covers(&lengths) {
            return;
        }
        let place = self.front.partition_point(|member| member.0.total <= lengths.total);
        if self.front[..place].last().is_none_or(|last| last.0.amplitude() > lengths.amplitude()) {
            let beaten =
                self.front[place..].partition_point(|m| m.0.amplitude() >= lengths.amplitude());
            self.front.splice(place..place + beaten, [(lengths, snapshot())]);
            self.thin(problem);
        }
    }

    /// Drops the member that adds the least hypervolume, as the archive does.
    fn thin(&mut self, problem: &Problem) {
        if self.front.len() <= (FRONT_CITIES / problem.cities()).clamp(2, 16) {
            return;
        }
        let area = |three: &[Candidate]| {
            let [before, this, after] = [0, 1, 2].map(|nth| three[nth].0);
            (after.total - this.total) * (before.amplitude() - this.amplitude())
        };
        let areas = self.front.windows(3).map(area).zip(1..);
        if let Some((_, least)) = areas.min_by(|a, b| a.0.total_cmp(&b.0)) {
            self.front.remove(least);
        }
    }

    /// Brings the walk's best solution and the archive up to date.
    pub fn hand_over(mut self, problem: &Problem, walk_best: &mut Solution, archive: &mut Archive) {
        if let Some(snapshot) = self.walk_best {
            snapshot.write_to(walk_best);
        }
        if let Some((_, best)) = &self.best {
            self.front.retain(|(_, member)| !Rc::ptr_eq(member, best));
        }
        let mut solution = Solution::default();
        for (_, snapshot) in self.best.into_iter().chain(self.front) {
            snapshot.write_to(&mut solution);
            archive.offer(problem, &solution);
        }
    }
}

/// Whether one fitness is better than another by more than rounding.
#[inline]
fn beats(new: Fitness, old: Fitness) -> bool {
    let noise = ROUNDING * new.tie;
    if (new.violation - old.violation).abs() > ROUNDING * old.violation {
        new.violation < old.violation
    } else if (new.value - old.value).abs() > noise {
        new.value < old.value
    } else {
        new.tie < old.tie - noise
    }
}
