//! A bound on the longest route.
//!
//! The total ÷ m is weak, because the least total leaves all routes but one beside the depot. So
//! take a radius. Either every route reaches it, which raises the total, or m − 1 routes serve all
//! the stops beyond it. The lesser of those two bounds holds, and bisection finds where they meet.

use super::costs::{Cost, Costs, MAX_COST};
use super::findings::Findings;
use super::relaxation::{Detours, Reach, Relaxation, Ways};
use crate::problem::City;
use crate::problem::paths::shortest_paths;

/// For each round of bisection, the steps of an ascent and the radii that are tried.
const ROUNDS: [(usize, usize); 3] = [(80, 4), (300, 4), (1_000, 3)];

/// Reports ever higher bounds, starting from the `known` one. It needs two salesmen or more.
pub async fn raise<'a>(
    costs: &'a Costs<'a>,
    findings: &'a Findings,
    mut whole: Relaxation<'a>,
    paths: &'a DepotPaths,
    known: f64,
    report: impl Fn(f64),
) {
    let (salesmen, radii) = (costs.problem.salesmen, &paths.radii);
    let mut sorted: Vec<_> = whole.forest.stops.iter().map(|&stop| radii[stop as usize]).collect();
    sorted.sort_unstable();
    // Each of the m − 1 routes needs a stop.
    let greatest = sorted[sorted.len() - (salesmen - 1)];
    let (mut best, mut best_radius) = (known, greatest / 2);
    let (mut span, mut slopes) = (greatest / 2, Default::default());
    let plain = whole.part(whole.forest.stops.clone(), salesmen, paths.detours(None)).await;
    for (steps, tries) in ROUNDS {
        let steps = steps.min(20 * sorted.len());
        let (mut low, mut high) = ((best_radius - span).max(0), (best_radius + span).min(greatest));
        let mut best_of_round = 0.0;
        for _ in 0..tries {
            let radius = (low + high) / 2;
            let (far, near): (Vec<City>, Vec<City>) =
                whole.forest.stops.iter().partition(|&&stop| radii[stop as usize] >= radius);
            let left_out = nearest_among(costs, findings, &far, &near).await;
            let mut fewer = plain.part(far, salesmen - 1, paths.detours(Some(left_out))).await;
            let by_fewer =
                costs.length(fewer.ascend(steps, [0.4, 0.01], |_| ()).await, salesmen - 1);

            whole.reach = Some(Reach { radii, radius, slopes });
            let either = |sum| report(costs.length(sum, salesmen).min(by_fewer).max(best));
            let by_all = costs.length(whole.ascend(steps, [0.3, 0.01], either).await, salesmen);
            slopes = whole.reach.as_ref().map_or(slopes, |reach| reach.slopes);

            let bound = by_all.min(by_fewer);
            if bound > best_of_round {
                (best_of_round, best_radius, best) = (bound, radius, best.max(bound));
            }
            if by_fewer > by_all { low = radius } else { high = radius }
        }
        span /= 4;
    }
}

/// The shortest paths between the depot and each city.
pub struct DepotPaths {
    ways: Ways,
    /// Half the round trip.
    radii: Vec<Cost>,
}

impl DepotPaths {
    pub async fn new(costs: &Costs<'_>, findings: &Findings) -> Self {
        let arriving = from_depot(costs, findings, |from, to| costs.between(from, to)).await;
        let leaving = match costs.is_symmetric {
            true => arriving.clone(),
            false => from_depot(costs, findings, |from, to| costs.between(to, from)).await,
        };
        let radii = arriving.iter().zip(&leaving).map(|(out, back)| (out + back) / 2).collect();
        Self { ways: Ways { leaving, arriving }, radii }
    }

    /// The cost of the round trip to the farthest stop, or one less.
    pub fn farthest_round_trip(&self) -> Cost {
        2 * self.radii.iter().max().unwrap_or(&0)
    }

    fn detours(&self, left_out: Option<Ways>) -> Detours<'_> {
        let left_out = left_out.unwrap_or_else(|| no_ways(self.radii.len()));
        Detours { depot: &self.ways, left_out }
    }
}

fn no_ways(cities: usize) -> Ways {
    Ways { leaving: vec![MAX_COST; cities], arriving: vec![MAX_COST; cities] }
}

async fn from_depot(
    costs: &Costs<'_>,
    findings: &Findings,
    cost: impl Fn(City, City) -> Cost,
) -> Vec<Cost> {
    let (stops, mut ways) = (costs.problem.stops(), vec![0; costs.problem.cities()]);
    let paths = shortest_paths(costs.problem.depot(), stops, cost);
    for ((stop, way), open) in paths.zip((0..stops.len()).rev()) {
        ways[stop as usize] = way;
        findings.spend(open * costs.lookup_work).await;
    }
    ways
}

/// For each `far` stop, its cheapest edges to and from a `near` one.
async fn nearest_among(
    costs: &Costs<'_>,
    findings: &Findings,
    far: &[City],
    near: &[City],
) -> Ways {
    let mut ways = no_ways(costs.problem.cities());
    for &stop in far {
        let leaving = near.iter().map(|&other| costs.between(stop, other)).min();
        let arriving = match costs.is_symmetric {
            true => leaving,
            false => near.iter().map(|&other| costs.between(other, stop)).min(),
        };
        ways.leaving[stop as usize] = leaving.unwrap_or(MAX_COST);
        ways.arriving[stop as usize] = arriving.unwrap_or(MAX_COST);
        findings.spend(near.len() * costs.lookup_work).await;
    }
    ways
}
