//! Ruin and recreate with edge assembly: the strongest algorithm, which `solve` uses.
//!
//! A generation is made in one go, as tasks that may run side by side. The steps that follow only
//! count its evaluations, and its results reach the archive with the last of them.

mod agenda;
mod assembly;
mod atlas;
mod construction;
mod cycles;
mod edge;
mod epoch;
mod exchange;
mod generation;
mod journal;
mod mending;
mod neighbours;
mod price;
mod rewiring;
mod routes;
mod ruin;
mod task;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::random::{self, Draws};
use super::{Algorithm, Progress, Random, SearchInput, StepBudget, ensure};
use crate::problem::{Archive, Problem, Solution};
use agenda::Agenda;
use atlas::Atlas;
use construction::{construct, reorder};
use epoch::Phase;
use generation::Generation;
use price::{Multipliers, Price, Weights};
use routes::Routes;
use task::{Climate, Member};

/// A generation offers the archive solutions of about this many stops in all.
const OFFERED_STOPS: usize = 10_000;

pub struct Rreax {
    atlas: Atlas,
    members: Vec<Member>,
    state: State,
}

#[derive(Clone, Serialize, Deserialize)]
struct State {
    random: Random,
    agenda: Agenda,
    /// The last generation's evaluations that are not counted yet, and what it found.
    owed: u32,
    found: Vec<Solution>,
}

#[derive(Serialize, Deserialize)]
pub struct Saved {
    #[serde(flatten)]
    state: State,
    members: Vec<(Solution, Multipliers)>,
}

impl Rreax {
    pub fn start(
        &SearchInput { problem, given, .. }: &SearchInput,
        mut random: Random,
    ) -> (Self, Progress) {
        let atlas = Atlas::new(problem);
        let agenda = Agenda::new(problem, &atlas);
        let routes = match given {
            Some(given) => Routes::of(&atlas, given),
            None => construct(&atlas, !agenda.weights(problem).is_plain(), &mut random),
        };
        let progress = Progress::new(problem, routes.to_solution(&atlas));
        let state = State { random, agenda, owed: 0, found: Vec::new() };
        (Self { atlas, members: vec![Member::new(routes)], state }, progress)
    }

    pub fn restore(problem: &Problem, Saved { state, members }: Saved) -> Result<Self, String> {
        ensure(state.agenda.is_sound(members.len()), "its schedule is out of range")?;
        for solution in members.iter().map(|(solution, _)| solution).chain(&state.found) {
            solution
                .validate(&problem.instance, problem.salesmen)
                .map_err(|why| format!("a member: {why}"))?;
        }
        let are_sound = members.iter().all(|(_, learnt)| learnt.are_sound(problem.salesmen));
        ensure(are_sound, "a member's multipliers are out of range")?;
        let atlas = Atlas::new(problem);
        let member =
            |(solution, multipliers)| Member { routes: Routes::of(&atlas, &solution), multipliers };
        let members = members.into_iter().map(member).collect();
        Ok(Self {
            atlas,
            members,
            state: State { random: random::validated(state.random)?, ..state },
        })
    }

    fn incumbent(&self, archive: &Archive) -> Member {
        Member::new(Routes::of(&self.atlas, &self.state.agenda.incumbent(archive).solution))
    }

    fn keep_best(&mut self, count: usize, weights: Weights, softness: f64) {
        let valued = |mut member: Member| {
            (
                Price::new(weights, softness, &member.routes.lengths, &mut member.multipliers)
                    .value,
                member,
            )
        };
        let mut ranked: Vec<_> = self.members.drain(..).map(valued).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.members.extend(ranked.into_iter().take(count).map(|(_, member)| member));
    }

    fn recruit(&mut self, count: usize, weights: Weights, phase: Phase) {
        let Self { atlas, members, state } = self;
        let (elders, random) = (members.len(), &mut state.random);
        for index in elders..count {
            members.push(if phase == Phase::Scout || weights.is_plain() || elders == 0 {
                // Under a light weight on amplitude, the best routes may be far from even.
                let even = !weights.is_plain()
                    && (weights.is_monotone() || Draws::new(random).below(4) > 0);
                Member::new(construct(atlas, even, random))
            } else {
                let Member { routes, multipliers } = &members[index % elders];
                Member { routes: reorder(atlas, routes, random), multipliers: multipliers.clone() }
            });
        }
    }

    /// Brings the members to the number that the epoch wants now.
    fn muster(&mut self, archive: &Archive, weights: Weights, softness: f64) {
        let epoch = &self.state.agenda.epoch;
        let (wanted, (phase, _)) = (epoch.members(&weights), epoch.phase(&weights));
        if self.members.len() <= wanted {
            return self.recruit(wanted, weights, phase);
        }
        self.keep_best(wanted, weights, softness);
        if phase == Phase::Finish && wanted > 1 {
            // Breeding under a soft price may have spoilt the best.
            self.members[1] = self.incumbent(archive);
        }
    }

    fn make_generation(&mut self, problem: &Problem, progress: &mut Progress, pace: &StepBudget) {
        let (State { agenda, random, .. }, archive) = (&mut self.state, &progress.archive);
        if agenda.advance(problem, &self.atlas, archive, pace.share, random) {
            // With no time for several starts, a fresh one would not catch up.
            let goes_on = agenda.epoch.scouts == 1;
            self.members = Vec::from_iter(goes_on.then(|| self.incumbent(archive)));
        }
        let Agenda { epoch, goal, .. } = self.state.agenda.clone();
        let weights = self.state.agenda.weights(problem);
        let (temperature, softness) =
            (epoch.temperature(&self.atlas, &weights), epoch.softness(&self.atlas, &weights));
        self.muster(archive, weights, softness);

        let Self { atlas, members, state: State { random, agenda, owed, found } } = self;
        let bar = goal.fitness(&agenda.incumbent(archive).lengths);
        let climate = Climate { atlas, goal, weights, temperature, softness, bar };
        let mut generation = Generation { climate, parallel: pace.parallel, random };
        let harvest = match epoch.phase(&weights).0 {
            Phase::Breed => {
                let harvest = generation.breed(members, epoch.imports(atlas, &weights));
                agenda.note_imports(harvest.imports, &weights);
                harvest
            }
            phase => generation.anneal(members, phase == Phase::Finish),
        };
        agenda.note_work(pace.share, harvest.effort.work);

        let candidates = harvest.found.iter().chain(members.iter().map(|member| &member.routes));
        let mut wanted: Vec<_> =
            candidates.filter(|routes| archive.wants(problem, &routes.measure())).collect();
        wanted.sort_by_cached_key(|routes| {
            let fitness = goal.fitness(&routes.measure());
            [fitness.value, fitness.tie].map(f64::to_bits)
        });
        *found = wanted
            .iter()
            .take(OFFERED_STOPS.div_ceil(atlas.stops))
            .map(|routes| routes.to_solution(atlas))
            .collect();
        *owed = harvest.effort.evaluations.clamp(1, u32::MAX.into()) as u32;
        progress.temperature = Some(temperature);
    }
}

impl Algorithm for Rreax {
    fn step(&mut self, problem: &Problem, progress: &mut Progress, pace: &StepBudget) {
        if self.state.owed == 0 {
            self.make_generation(problem, progress, pace);
        }
        let counted = pace.evaluations.min(self.state.owed.into());
        self.state.owed -= counted as u32;
        progress.count_evaluations(counted);
        if self.state.owed == 0 {
            self.state
                .found
                .drain(..)
                .for_each(|solution| progress.archive.offer(problem, &solution));
            let fitness = |member: &Member| problem.goal.fitness(&member.routes.measure()).value;
            let sum: f64 = self.members.iter().map(fitness).sum();
            progress.count_generation(sum / self.members.len() as f64);
        }
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        let saved =
            |member: &Member| (member.routes.to_solution(&self.atlas), member.multipliers.clone());
        to_raw_value(&Saved {
            state: self.state.clone(),
            members: self.members.iter().map(saved).collect(),
        })
    }
}
