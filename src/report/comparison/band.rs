//! The convergence of several runs as one band.

use crate::run::View;
use crate::search::Metrics;
use crate::stats::Summary;

/// The samples of a run's leading algorithm, up to the present. Only feasible ones count.
pub fn leading_samples(view: &View) -> impl Iterator<Item = &Metrics> {
    let leader = view.status.leader_index().unwrap_or_default();
    let logged = view.history.until(leader, f64::INFINITY).iter().map(|sample| &sample.metrics);
    logged.chain(view.status.leader().map(|row| &row.metrics)).filter(|at| at.is_feasible())
}

pub struct Band {
    /// Each run's effort and best fitness. An infeasible run has no curve.
    curves: Vec<Vec<[f64; 2]>>,
}

impl Band {
    pub fn new<'a>(runs: impl Iterator<Item = &'a View>, effort: impl Fn(&Metrics) -> f64) -> Self {
        let curve = |view| leading_samples(view).map(|at| [effort(at), at.fitness]).collect();
        Self { curves: runs.map(curve).filter(|curve: &Vec<_>| !curve.is_empty()).collect() }
    }

    /// The least effort at which every run has a sample, and the effort of the longest run.
    pub fn efforts(&self) -> [f64; 2] {
        let ends = self.curves.iter().filter_map(|curve| curve.first().zip(curve.last()));
        ends.fold([0.0; 2], |[from, to], (first, last)| [from.max(first[0]), to.max(last[0])])
    }

    /// Each run's fitness at its last sample within an effort. A run that has ended keeps its
    /// result. `None` until every run has a sample, since a mean over only some would jump.
    pub fn at(&self, effort: f64) -> Option<Summary> {
        let fitness = |curve: &Vec<[f64; 2]>| {
            Some(curve[curve.partition_point(|point| point[0] <= effort).checked_sub(1)?][1])
        };
        Summary::of(&self.curves.iter().map(fitness).collect::<Option<Vec<_>>>()?)
    }
}

#[test]
fn a_band_begins_with_the_last_run_and_keeps_those_that_have_ended() {
    let band = Band { curves: vec![vec![[1.0, 9.0], [4.0, 5.0]], vec![[2.0, 7.0], [8.0, 1.0]]] };
    let at = |effort| band.at(effort).map(|range| [range.min, range.mean, range.max]);
    assert_eq!(band.efforts(), [2.0, 8.0]);
    assert_eq!([at(1.0), at(3.0), at(8.0)], [None, Some([7.0, 8.0, 9.0]), Some([1.0, 3.0, 5.0])]);
}
