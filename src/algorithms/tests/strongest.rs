//! What `rreax` finds, and what a given start is worth to every algorithm.

use super::*;
use crate::problem::{Fleet, Geometry, Instance, Metric, Salesman};

fn solve(problem: &Problem, generations: u64) -> Search<'_> {
    let search = Search::new(spec(AlgorithmSpec::STRONGEST), problem, &Parameters::default(), 1);
    Search { horizon: generations, ..search }.run(generations)
}

#[test]
fn it_finds_the_shortest_tour_of_a_grid() {
    let points =
        (0..400).map(|place| [f64::from(place % 20), f64::from(place / 20), 0.0]).collect();
    let grid = Instance::new("grid", Geometry::Points { metric: Metric::Exact, points });
    assert_eq!(solve(&testing::problem(grid, 1, Objective::Total), 60).fitness(), 400.0);
}

#[test]
fn it_finds_a_cycle_that_is_hidden_among_forbidden_edges() {
    let weight = |from: usize, to: usize| match (to + 60 - from) % 60 {
        7 => 1.0,
        _ if (from * 31 + to * 17).is_multiple_of(13) => 2.0,
        _ => 1e9,
    };
    let problem = testing::problem(testing::matrix(60, 0, weight), 1, Objective::Total);
    assert_eq!(solve(&problem, 100).fitness(), 60.0);
}

#[test]
fn many_parcels_at_each_address_need_no_longer_routes_than_one() {
    for (objective, seed) in [Objective::Total, Objective::Longest].into_iter().cycle().zip(0..4) {
        let addresses = testing::points(8, 1000.0, seed);
        // Each salesman can take the parcels of four addresses.
        let problem = |parcels: u32, spread| {
            let salesman = Salesman { max_stops: Some(4 * parcels), ..Salesman::at(0) };
            let instance = testing::with_parcels(&addresses, parcels as usize, spread);
            testing::fleet_problem(instance, Fleet::of(vec![salesman; 2]), objective)
        };
        let optimum = testing::optimum(&problem(1, 0.0)).value;
        for spread in [0.0, 0.01] {
            let problem = problem(20, spread);
            let found = solve(&problem, 40).progress.archive.fitness(&problem);
            assert_eq!(found.violation, 0.0);
            assert!(found.value <= optimum + 1e-9 + 140.0 * spread, "{found:?}, {optimum}");
        }
    }
}

#[test]
fn the_parcels_of_an_address_are_split_where_a_limit_demands_it() {
    let instance = testing::with_parcels(&testing::points(8, 1000.0, 0), 10, 0.0);
    let salesman = Salesman { max_stops: Some(35), ..Salesman::at(0) };
    let problem = testing::fleet_problem(instance, Fleet::of(vec![salesman; 2]), Objective::Total);
    assert_eq!(solve(&problem, 40).progress.archive.best().solution.counts, [35, 35]);
}

#[test]
fn a_long_budget_has_good_routes_early() {
    let problem = testing::problem(testing::points(400, 1000.0, 1), 4, Objective::Longest);
    let interrupted = Search { horizon: 100_000, ..solve(&problem, 0) }.run(100);
    assert!(interrupted.fitness() < 1.02 * solve(&problem, 100).fitness());
}

#[test]
fn once_the_bound_is_met_it_goes_on_to_shorten_the_total() {
    let problem = testing::problem(testing::points(200, 1000.0, 0), 25, Objective::Longest);
    let (bound, mut search) = (problem.lower_bound().unwrap(), solve(&problem, 1));
    search.horizon = 150;
    while search.fitness() > bound && search.progress.generations < 100 {
        search.step(u64::MAX);
    }
    let met = search.progress.archive.fitness(&problem);
    let later = search.run(150).progress.archive.fitness(&problem);
    assert_eq!((met.value, later.value), (bound, bound));
    assert!(later.tie < met.tie);
}

#[test]
fn no_algorithm_ends_worse_than_a_given_start() {
    for objective in OBJECTIVES {
        let problem = testing::problem(testing::points(50, 1000.0, 2), 3, objective);
        let good = solve(&problem, 30).progress.archive;
        let input = SearchInput {
            problem: &problem,
            parameters: &brief(),
            given: Some(&good.best().solution),
        };
        for spec in REGISTRY {
            let (algorithm, progress) = spec.start(&input, 2);
            let search = Search { problem: &problem, algorithm, progress, horizon: 12 }.run(3);
            assert!(search.progress.archive.fitness(&problem) <= good.fitness(&problem));
        }
    }
}
