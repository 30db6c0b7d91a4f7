//! Runs that differ only in seed, taken as repeats of one another.

use std::cmp::Reverse;
use std::sync::Arc;

use serde::Serialize;

use super::band::Band;
use crate::problem::{Goal, Instance, Measure};
use crate::run::{Integrity, Settings, State, View};
use crate::search::Row;
use crate::stats::Summary;

/// The band is given at these shares of the longest run's evaluations.
const BAND_SHARES: [f64; 7] = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0];

/// A run that is like no other is a group of its own.
#[derive(Serialize)]
pub struct Group {
    /// The first run's name and the number of others: `a +2`.
    pub name: String,
    /// The runs that count, one for each seed.
    pub runs: Vec<String>,
    pub seeds: Vec<u64>,
    /// Runs that are left out, since one of `runs` has their seed.
    pub duplicates: Vec<String>,
    /// Those of `runs` that count with their best so far.
    pub unfinished: Vec<String>,
    pub measure: Measure,
    /// How many of `runs` have feasible routes. No other run is in any figure.
    pub feasible: usize,
    /// Over each run's best fitness. Absent if none is feasible.
    #[serde(flatten)]
    pub fitness: Option<Fitnesses>,
    pub best_run: Option<String>,
    /// Over each run's merged front.
    pub hypervolume: Option<Summary>,
    pub results: Vec<AlgorithmResult>,
    pub band: Vec<BandPoint>,
    /// The places of `runs`, and of `best_run`, among the runs compared.
    #[serde(skip)]
    pub members: Vec<usize>,
    #[serde(skip)]
    pub leader: usize,
}

#[derive(Serialize)]
pub struct Fitnesses {
    pub best: f64,
    #[serde(flatten)]
    pub summary: Summary,
}

#[derive(Serialize)]
pub struct AlgorithmResult {
    pub algorithm: String,
    pub feasible: usize,
    #[serde(flatten)]
    pub fitness: Option<Fitnesses>,
}

#[derive(Serialize)]
pub struct BandPoint {
    pub evaluations: u64,
    #[serde(flatten)]
    pub summary: Summary,
}

impl Fitnesses {
    /// Over the feasible results.
    fn of<'a>(rows: impl Iterator<Item = &'a Row>) -> Option<Self> {
        let values = rows.filter(|row| row.metrics.is_feasible()).map(|row| row.metrics.fitness);
        let summary = Summary::of(&values.collect::<Vec<_>>())?;
        Some(Self { best: summary.min, summary })
    }
}

impl Group {
    /// Puts every run into one group. `hypervolumes` has a place for each run.
    pub fn all(views: &[View], hypervolumes: &[Option<f64>]) -> Vec<Self> {
        let with_result = |view: &View| view.status.leader().map(|_| setup(view));
        let setups: Vec<_> = views.iter().map(with_result).collect();
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for (nth, setup) in setups.iter().enumerate() {
            let is_alike = |class: &&mut Vec<usize>| setup.is_some() && setups[class[0]] == *setup;
            match classes.iter_mut().find(is_alike) {
                Some(class) => class.push(nth),
                None => classes.push(vec![nth]),
            }
        }
        classes.iter().map(|class| Self::of(class, views, hypervolumes)).collect()
    }

    fn of(class: &[usize], views: &[View], hypervolumes: &[Option<f64>]) -> Self {
        // Of the runs with one seed, the one that has come furthest counts.
        let progress = |nth: usize| {
            let status = &views[nth].status;
            let evaluations = status.rows.iter().map(|row| row.metrics.evaluations).max();
            (status.state == State::Finished, evaluations, Reverse(nth))
        };
        let seed = |&nth: &usize| views[nth].settings.seed;
        let (members, duplicates): (Vec<usize>, Vec<_>) = class.iter().partition(|&&nth| {
            class.iter().all(|other| seed(other) != seed(&nth) || progress(*other) <= progress(nth))
        });
        let name = |&nth: &usize| views[nth].folder.name();
        let runs = members.iter().map(|&nth| &views[nth]);
        let leaders = members.iter().filter_map(|&nth| Some((nth, views[nth].status.leader()?)));
        let leader = leaders.clone().min_by(|a, b| a.1.metrics.rank(&b.1.metrics));
        let leader = leader.map_or(class[0], |(nth, _)| nth);

        let fitness = Fitnesses::of(leaders.map(|(_, row)| row));
        let count =
            |fitness: &Option<Fitnesses>| fitness.as_ref().map_or(0, |own| own.summary.count);
        let result = |algorithm: &String| {
            let rows = runs.clone().flat_map(|view| &view.status.rows);
            let own = rows.filter(|row| row.algorithm == *algorithm);
            own.clone().next()?;
            let fitness = Fitnesses::of(own);
            Some(AlgorithmResult {
                algorithm: algorithm.clone(),
                feasible: count(&fitness),
                fitness,
            })
        };
        let band = Band::new(runs.clone(), |metrics| metrics.evaluations as f64);
        let band_point = |share: &f64| {
            let effort = (band.efforts()[1] * share).round();
            Some(BandPoint { evaluations: effort as u64, summary: band.at(effort)? })
        };
        let unfinished = runs.clone().filter(|view| view.status.state != State::Finished);
        let areas: Vec<_> = members.iter().filter_map(|&nth| hypervolumes[nth]).collect();
        Self {
            name: match members.len() {
                1 => name(&members[0]),
                count => format!("{} +{}", name(&members[0]), count - 1),
            },
            runs: members.iter().map(name).collect(),
            seeds: members.iter().map(seed).collect(),
            duplicates: duplicates.iter().map(name).collect(),
            unfinished: unfinished.map(|view| view.folder.name()).collect(),
            measure: views[leader].status.measure,
            feasible: count(&fitness),
            best_run: fitness.is_some().then(|| name(&leader)),
            fitness,
            hypervolume: Summary::of(&areas),
            results: views[class[0]].settings.algorithms.iter().filter_map(result).collect(),
            band: BAND_SHARES.iter().filter_map(band_point).collect(),
            leader,
            members,
        }
    }

    pub fn has_repeats(&self) -> bool {
        self.members.len() > 1
    }

    /// What a reader of its numbers should know.
    pub fn notes(&self) -> Vec<String> {
        let Self { name, duplicates, unfinished, .. } = self;
        let duplicates = (!duplicates.is_empty()).then(|| {
            let names = duplicates.join(", ");
            format!("Not an independent repeat of {name}, since the seed is the same: {names}.")
        });
        let unfinished = (self.has_repeats() && !unfinished.is_empty()).then(|| {
            format!("Unfinished, and in {name} with the best so far: {}.", unfinished.join(", "))
        });
        duplicates.into_iter().chain(unfinished).collect()
    }
}

/// A run's settings, with the seed and all that cannot change a result made blank. They are then
/// compared as a whole, so that any new setting counts as a difference.
fn setup(view: &View) -> Settings {
    let own = &view.settings;
    let mut algorithms = own.algorithms.clone();
    algorithms.sort();
    let unweighted = Goal { weight: Goal::DEFAULT_WEIGHT, ..own.goal };
    Settings {
        seed: 0,
        created: Default::default(),
        version: None,
        planned: view
            .status
            .changes
            .iter()
            .filter(|made| made.finding.is_none())
            .cloned()
            .collect(),
        worker: Default::default(),
        best_known: None,
        salesmen_lower_bound: None,
        parent: None,
        algorithms,
        // The weight is no part of some objectives.
        goal: if unweighted.description() == own.goal.description() {
            unweighted
        } else {
            own.goal
        },
        // A live run's budget may have grown since its settings were read.
        budget: view.status.budget,
        instance: Arc::new(Instance { name: String::new(), ..Instance::clone(&own.instance) }),
        integrity: match own.integrity {
            Integrity::Unchecked => Integrity::Intact,
            integrity => integrity,
        },
        ..own.clone()
    }
}
