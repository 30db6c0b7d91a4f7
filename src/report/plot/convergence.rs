//! What a convergence chart shows, on the screen and in SVG: the later part of a search, as gaps to
//! the best fitness.

use super::axis::Axis;
use crate::report::assessment::Assessment;

/// A log axis of effort starts at this share of the longest curve. Before that, a search is still
/// leaving its random start.
const FIRST_SHARE: f64 = 1e-3;

/// A fitness that is drawn as a line across the chart.
#[derive(Clone, Copy)]
pub struct Level {
    pub name: &'static str,
    pub fitness: f64,
}

/// The lower bound and the best-known fitness, where there are any.
pub fn levels(progress: &Assessment) -> Vec<Level> {
    let bound = progress.lower_bound.filter(|&bound| bound > 0.0);
    let named = [("bound", bound), ("known", progress.best_known)].into_iter();
    named.filter_map(|(name, fitness)| Some(Level { name, fitness: fitness? })).collect()
}

/// Where a log axis of effort starts, given the effort at the end of each curve. The shortest curve
/// still gets a decade.
pub fn first_effort(ends: impl Iterator<Item = f64> + Clone, least: f64) -> f64 {
    let shortest = ends.clone().filter(|&end| end > 0.0).reduce(f64::min).unwrap_or(1.0);
    (ends.fold(0.0, f64::max) * FIRST_SHARE).max(least).min(shortest / 10.0)
}

/// The points from an effort on. The last earlier one is moved up to that effort.
pub fn from_effort<const N: usize>(points: &[[f64; N]], first: f64) -> Vec<[f64; N]> {
    let start = points.partition_point(|point| point[0] <= first).saturating_sub(1);
    let mut points = points[start..].to_vec();
    points.iter_mut().take(1).for_each(|point| point[0] = point[0].max(first));
    points
}

/// An axis for the curves' fitnesses that also holds the levels.
pub fn fitness_axis(
    fitnesses: impl Iterator<Item = f64> + Clone,
    levels: &[Level],
    is_log: bool,
) -> Axis {
    let best = fitnesses.clone().reduce(f64::min).filter(|_| is_log);
    let all = fitnesses.chain(levels.iter().map(|level| level.fitness));
    best.map_or_else(|| Axis::around(all.clone(), false), |best| Axis::of_gaps(all.clone(), best))
}

#[test]
fn a_late_percent_is_visible_beside_a_random_start_and_a_weak_bound() {
    let bound = [Level { name: "bound", fitness: 150e3 }];
    let axis = fitness_axis([6.4e6, 303e3, 300e3].into_iter(), &bound, true);
    assert!(axis.share(303e3) - axis.share(300e3) > 0.1);
    assert!(axis.share(150e3) == 0.0 && axis.share(300e3) < 0.15);
    for fitness in [200e3, 300e3, 1e6] {
        assert!((axis.value(axis.share(fitness)) / fitness - 1.0).abs() < 1e-9);
    }
}
