//! Which algorithms take part in a search and with what parameters, after its changes.

use super::{AppliedChange, Change};
use crate::algorithms::{AlgorithmSpec, Parameters};
use crate::problem::{Problem, suggestion};

#[derive(Clone)]
pub struct Lineup {
    /// In the order in which they joined.
    pub members: Vec<Member>,
    pub changes: Vec<AppliedChange>,
    pub seed: u64,
    /// What an algorithm joins with.
    common: Parameters,
}

#[derive(Clone)]
pub struct Member {
    pub spec: &'static AlgorithmSpec,
    pub parameters: Parameters,
    pub is_dropped: bool,
    /// It has joined late or had its parameters changed, so it is no longer the paper's.
    pub is_steered: bool,
    share: Option<f64>,
}

impl Member {
    fn new(spec: &'static AlgorithmSpec, parameters: &Parameters, is_steered: bool) -> Self {
        Self { spec, parameters: parameters.clone(), is_dropped: false, is_steered, share: None }
    }

    /// Whether it would search in another way with other parameters.
    pub fn differs_from(&self, other: &Parameters) -> bool {
        let other = Parameters { follow_advice: self.parameters.follow_advice, ..other.clone() };
        self.spec.effective_values(&self.parameters) != self.spec.effective_values(&other)
    }
}

impl Lineup {
    pub fn new(algorithms: &[&'static AlgorithmSpec], parameters: &Parameters, seed: u64) -> Self {
        let members = algorithms.iter().map(|spec| Member::new(spec, parameters, false)).collect();
        Self { members, changes: Vec::new(), seed, common: parameters.clone() }
    }

    /// Makes saved changes again, and validates them.
    pub fn after(self, changes: &[AppliedChange], problem: &Problem) -> Result<Self, String> {
        let lineup = changes.iter().try_fold(self, |lineup, x| lineup.with(&x.change, problem))?;
        Ok(Self { changes: changes.to_vec(), ..lineup })
    }

    /// What it would be after a change, or why that is refused. The change is not yet listed.
    pub fn with(mut self, change: &Change, problem: &Problem) -> Result<Self, String> {
        let known = self.members.len();
        for name in &change.add {
            match self.members.iter_mut().find(|member| member.spec.name == name) {
                Some(member) if member.is_dropped => member.is_dropped = false,
                Some(_) => return Err(format!("--add: {name} is in the run already")),
                None => {
                    self.members.push(Member::new(AlgorithmSpec::saved(name)?, &self.common, true))
                }
            }
        }
        for name in &change.drop {
            let member = self.present("--drop", name)?;
            (member.is_dropped, member.share) = (true, None);
        }
        if self.members.iter().all(|member| member.is_dropped) {
            return Err("--drop would leave no algorithm; `mtsp stop` ends a run".into());
        }
        let before = self.members.clone();
        self.set_parameters(change)?;
        for (nth, (member, old)) in self.members.iter_mut().zip(before).enumerate() {
            member.is_steered |= member.differs_from(&old.parameters);
            if nth >= known || member.parameters != old.parameters {
                member.parameters.validate(problem, &[member.spec])?;
            }
        }
        self.set_shares(&change.share).map(|()| self)
    }

    /// An algorithm's time, relative to the others'.
    pub fn weight(&self, member: &Member) -> f64 {
        let present = self.members.iter().filter(|member| !member.is_dropped);
        let given: f64 = present.clone().filter_map(|member| member.share).sum();
        let others = present.clone().filter(|member| member.share.is_none()).count().max(1);
        // One who joins after all the time has been given away still gets a little.
        member.share.unwrap_or((1.0 - given).max(0.01) / others as f64) * present.count() as f64
    }

    fn present(&mut self, flag: &str, name: &str) -> Result<&mut Member, String> {
        let present = self.members.iter_mut().filter(|member| !member.is_dropped);
        let (names, members): (Vec<_>, Vec<_>) = present.map(|x| (x.spec.name, x)).unzip();
        members.into_iter().find(|member| member.spec.name == name).ok_or_else(|| {
            let hint = suggestion(name, names.iter().copied());
            format!("{flag}: the run has no algorithm {name}{hint}; it has {}", names.join(", "))
        })
    }

    fn set_parameters(
        &mut self,
        Change { algorithms, parameters, .. }: &Change,
    ) -> Result<(), String> {
        algorithms.iter().try_for_each(|name| self.present("--for", name).map(drop))?;
        if !algorithms.is_empty() && parameters.0.is_empty() {
            return Err("--for narrows a change of parameters, and none is given".into());
        }
        let is_target = |member: &&mut Member| {
            !member.is_dropped
                && (algorithms.is_empty() || algorithms.iter().any(|x| x == member.spec.name))
        };
        for (flag, value) in &parameters.0 {
            let targets: Vec<_> = self.members.iter_mut().filter(is_target).collect();
            if !targets.iter().any(|member| member.spec.has_parameter(flag)) {
                let names: Vec<_> = targets.iter().map(|member| member.spec.name).collect();
                return Err(format!("--{flag} is not a parameter of {}", names.join(", ")));
            }
            let own = targets.into_iter().map(|member| &mut member.parameters);
            let mut all = own.chain(algorithms.is_empty().then_some(&mut self.common));
            all.try_for_each(|own| own.change(flag, value))
                .map_err(|x| format!("--{flag}: {x}"))?;
        }
        Ok(())
    }

    /// New shares replace all earlier ones.
    fn set_shares(&mut self, shares: &[String]) -> Result<(), String> {
        if shares.is_empty() {
            return Ok(());
        }
        self.members.iter_mut().for_each(|member| member.share = None);
        for text in shares {
            let (name, value) = text.split_once('=').unwrap_or((text, ""));
            let share = match value.strip_suffix('%') {
                Some(percent) => percent.trim().parse().ok().map(|percent: f64| percent / 100.0),
                None => value.parse().ok(),
            };
            let share = share.filter(|share| (0.001..=1.0).contains(share));
            let cause =
                || format!("--share {text}: give a share from 0.1% to 100%, as in {name}=80%");
            self.present("--share", name)?.share = Some(share.ok_or_else(cause)?);
        }
        let present = || self.members.iter().filter(|member| !member.is_dropped);
        let given: f64 = present().filter_map(|member| member.share).sum();
        match present().find(|member| member.share.is_none()) {
            _ if given > 1.0 + 1e-9 => Err("--share: the shares add up to over 100%".into()),
            Some(other) if given > 1.0 - 1e-9 => {
                Err(format!("--share leaves no time for {}; --drop lets it leave", other.spec.name))
            }
            _ => Ok(()),
        }
    }
}
