//! What `rreax` finds, and what a given start is worth to every algorithm.

use super::*;
use crate::problem::{Geometry, Instance, Metric};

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
