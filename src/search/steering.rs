//! Changes a search between two slices: on request, on its own advice, or to repeat another.

use super::{
    Advice, AlgorithmRun, AppliedChange, Change, Executor, Finding, Metrics, Sampler, advice,
};
use crate::algorithms::SearchInput;

impl<S: Sampler> Executor<S> {
    pub fn advice(&self) -> Vec<Advice> {
        let advisers: Vec<_> = self.runs.iter().map(|run| &run.adviser).collect();
        advice::advise(&self.problem, &self.rows(), &advisers)
    }

    /// Makes a change whole, or refuses it and changes nothing.
    pub fn steer(
        &mut self,
        id: u32,
        change: &Change,
        finding: Option<Finding>,
    ) -> Result<(), String> {
        let lineup = self.lineup.clone().with(change, &self.problem)?;
        lineup.members.iter().try_for_each(|member| member.spec.require_available())?;
        let (rows, timer, problem) = (self.rows(), self.clock.start(), &self.problem);
        let old = std::mem::replace(&mut self.lineup, lineup);
        let leader = (0..rows.len()).min_by(|&a, &b| rows[a].metrics.rank(&rows[b].metrics));
        let best = leader.map(|leader| self.runs[leader].archive().best().solution.clone());
        for ((run, new), old) in self.runs.iter_mut().zip(&self.lineup.members).zip(&old.members) {
            if new.differs_from(&old.parameters) {
                run.steer(problem, &new.parameters);
            }
        }
        for member in &self.lineup.members[old.members.len()..] {
            let input =
                SearchInput { problem, parameters: &member.parameters, given: best.as_ref() };
            let mut run = AlgorithmRun::start(member.spec, &input, self.lineup.seed);
            run.last_improvement.iter_mut().for_each(|first| first.elapsed = self.elapsed);
            self.runs.push(run);
        }
        self.runs.iter_mut().for_each(|run| run.spent = 0.0);
        let evaluations =
            rows.iter().map(|row| (row.algorithm.clone(), row.metrics.evaluations)).collect();
        let (change, elapsed, budget) = (change.clone(), self.elapsed, self.budget);
        if !change.budget.is_empty() {
            self.budget = budget.extended(change.budget, rows.iter().filter_map(|row| row.ended));
        }
        self.lineup.changes.push(AppliedChange {
            id,
            change,
            elapsed,
            evaluations,
            budget,
            finding,
        });
        self.pass_time(timer());
        Ok(())
    }

    /// The next planned change, once every algorithm has come as far as it had then.
    pub(super) fn due_change(&self) -> Option<&AppliedChange> {
        let next = self.planned.first()?;
        let is_there = |run: &AlgorithmRun<S>| {
            let evaluations = run.metrics(&self.problem).evaluations;
            self.ending(run).is_some()
                || next.evaluations.get(run.name).is_none_or(|&x| evaluations >= x)
        };
        self.runs.iter().all(is_there).then_some(next)
    }

    pub(super) fn make_due_changes(&mut self) {
        self.follow_advice();
        while self.due_change().is_some() {
            let AppliedChange { id, change, finding, .. } = self.planned.remove(0);
            // It fails only if the user has steered the repeat elsewhere meanwhile.
            drop(self.steer(id, &change, finding));
        }
        for run in &mut self.runs {
            let count = self.planned.first().and_then(|next| next.evaluations.get(run.name));
            run.waits_at = count.copied().unwrap_or(u64::MAX);
        }
    }

    /// It never ends the search or brings in another algorithm.
    fn follow_advice(&mut self) {
        let metrics: Vec<_> = self.runs.iter().map(|run| run.metrics(&self.problem)).collect();
        let Some(leader) = metrics.iter().copied().min_by(Metrics::rank) else { return };
        for (index, own) in metrics.iter().enumerate() {
            let follows = self.lineup.members[index].parameters.follow_advice
                && self.ending(&self.runs[index]).is_none();
            let adviser = &mut self.runs[index].adviser;
            adviser.compare(own, &leader, &self.budget, self.elapsed);
            if let Some(advice) =
                adviser.advice.take_if(|x| follows && !x.change.parameters.0.is_empty())
            {
                // If it is refused, the search goes on as it is.
                drop(self.steer(0, &advice.change, Some(advice.finding)));
            }
        }
        let follows = self.lineup.members.iter().any(|member| member.parameters.follow_advice);
        if follows && self.runs.len() > 1 && !self.algorithms_have_ended() {
            let behind =
                self.advice().into_iter().filter(|advice| advice.finding == Finding::Behind);
            behind.for_each(|advice| drop(self.steer(0, &advice.change, Some(advice.finding))));
        }
    }
}
