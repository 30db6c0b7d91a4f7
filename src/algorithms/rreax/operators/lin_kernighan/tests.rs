//! Chains and kicks against lengths that are measured afresh, and windows against a known optimum.

use super::*;
use crate::algorithms::rreax::routes::Routes;
use crate::problem::{Geometry, Instance, Metric, Objective, testing};

fn random_routes(instance: Instance, salesmen: usize) -> (ProblemData, Routes) {
    let problem = testing::problem(instance, salesmen, Objective::Total);
    let data = ProblemData::new(&problem);
    let routes = Routes::of(&data, &testing::any_solution(&problem, &mut testing::generator(1)));
    (data, routes)
}

const UNLIMITED: Effort = Effort { evaluations: u64::MAX, work: u64::MAX };

#[test]
fn chains_and_kicks_change_the_length_by_what_they_report() {
    let ((data, routes), random) =
        (random_routes(testing::points(150, 100.0, 2), 3), &mut testing::generator(2));
    let giant = GiantTour::new(&data, &routes);
    let window = &giant.windows(&data, &routes, 120, true, random)[0];
    let graph = Graph::new(&data, &giant, window);
    let mut search = Search::new(&graph, 1e-9, UNLIMITED);
    let mut expected = routes.measure(&data).total;
    for _ in 0..200 {
        expected += search.kick(random).unwrap_or(0.0) - search.descend();
        let mut changed = routes.clone();
        giant.rewire(&data, &mut changed, graph.adjacencies(&search.chain.tour).into_iter());
        let total = data.problem.accept(changed.to_solution(&data)).unwrap().lengths.total;
        assert!((total - expected).abs() < 1e-6, "{total} is not {expected}");
    }
}

#[test]
fn windows_of_one_route_each_keep_every_stop_with_its_salesman() {
    let ((data, mut routes), random) =
        (random_routes(testing::points(5_000, 1e4, 3), 2), &mut testing::generator(3));
    for _ in 0..3 {
        let (before, giant) = (routes.clone(), GiantTour::new(&data, &routes));
        let windows = giant.windows(&data, &routes, data.stops, false, random);
        assert!(windows.len() > 1);
        let limit = Effort { evaluations: 200, ..UNLIMITED };
        let search = |window: &Vec<_>| lin_kernighan(&data, &giant, window, limit, random).1;
        giant.rewire(&data, &mut routes, windows.iter().flat_map(search));
        data.problem.validate(&routes.to_solution(&data)).unwrap();
        assert!(routes.links.iter().zip(&before.links).all(|(new, old)| new.route == old.route));
        assert!(routes.lengths.iter().zip(&before.lengths).all(|(new, old)| new <= old));
        assert!(routes.measure(&data).total < before.measure(&data).total);
    }
}

#[test]
fn a_grid_gets_a_tour_of_unit_edges() {
    let points = (0..100).map(|at| [f64::from(at % 10), f64::from(at / 10), 0.0]).collect();
    let instance = Instance::new("grid", Geometry::Points { metric: Metric::Manhattan, points });
    let ((data, mut routes), random) = (random_routes(instance, 1), &mut testing::generator(4));
    // The edges at the depot never change, so they begin as those of the optimum.
    let mut stops: Vec<_> = routes.stops_of(&data, 0).collect();
    stops.sort_by_key(|&stop| data.leg(data.depot(0), stop).to_bits());
    stops.rotate_left(1);
    routes.set_route(&data, 0, &stops);
    let (giant, window) = (GiantTour::new(&data, &routes), Vec::from_iter(1..100));
    let limit = Effort { evaluations: 5_000, ..UNLIMITED };
    let (_, changes) = lin_kernighan(&data, &giant, &window, limit, random);
    giant.rewire(&data, &mut routes, changes.into_iter());
    assert_eq!(routes.lengths, [100.0]);
}
