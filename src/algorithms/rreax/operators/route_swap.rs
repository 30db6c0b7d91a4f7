//! Annealing by swapping the whole routes of two salesmen who differ. Each route is taken as a cycle
//! of stops, and opened where that suits its new salesman's start and end.

use super::reconnection::Reconnection;
use crate::algorithms::Random;
use crate::algorithms::ablation::is_off;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::Draws;
use crate::algorithms::rreax::context::{Effort, SearchContext};
use crate::algorithms::rreax::individual::Individual;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::statistics::Operator;
use crate::algorithms::rreax::tuning::work;

/// Tries random pairs of salesmen: as many as there are salesmen, or as `limit` allows.
pub fn swap_routes(
    context: &SearchContext,
    individual: &mut Individual,
    limit: Effort,
    random: &mut Random,
) -> Effort {
    let (data, mut effort) = (context.data, Effort::default());
    if data.is_plain() || is_off("route-swaps") {
        return effort;
    }
    let (mut evaluator, mut swap) = (individual.cost_evaluator(context), Reconnection::default());
    for _ in 0..data.salesmen {
        let mut draws = Draws::new(random);
        let pair = [(); 2].map(|()| draws.below(data.salesmen));
        if effort.work >= limit.work || effort.evaluations >= limit.evaluations {
            break;
        } else if pair[0] == pair[1] || data.are_alike(pair[0], pair[1]) {
            continue;
        }
        let Individual { routes, multipliers, statistics, .. } = individual;
        swap.clear();
        for (from, to) in [(pair[1], pair[0]), (pair[0], pair[1])] {
            swap.begin_chain();
            append_opened(&mut swap, data, routes, from, to);
            effort.work +=
                work::OPEN_CYCLE_STOP * u64::from(routes[routes[data.depot(from)].previous].index);
        }
        effort.evaluations += 1;
        let delta = swap.delta(data, routes, &evaluator, pair.into_iter());
        if delta < context.acceptance_threshold(random) {
            statistics.of(Operator::RouteSwap).credit(-delta);
            swap.apply(data, routes);
            evaluator.update(data, routes, multipliers, 0.0);
        }
    }
    individual.statistics.spend(Operator::RouteSwap, effort.evaluations, effort.work + swap.work);
    Effort { work: effort.work + swap.work, ..effort }
}

/// Appends the stops of route `from`, beginning where the depot of `to` is the least detour.
fn append_opened(
    swap: &mut Reconnection,
    data: &ProblemData,
    routes: &Routes,
    from: usize,
    to: usize,
) {
    let (first, last) = (routes[data.depot(from)].next, routes[data.depot(from)].previous);
    let detour = |tail: Node| {
        let head = if tail == last { first } else { routes[tail].next };
        let either_way = if data.symmetric { data.detour(to, head, tail) } else { f64::INFINITY };
        (data.detour(to, tail, head).min(either_way), tail)
    };
    let cut = routes.stops_of(data, from).map(detour).min_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((_, cut)) = cut {
        swap.append(data, routes, routes[cut].next, last);
        swap.append(data, routes, first, cut);
    }
}
