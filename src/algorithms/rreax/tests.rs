//! The operators, against lengths that are measured afresh.

use super::generation::Generation;
use super::*;
use crate::algorithms::Parallel;
use crate::algorithms::problem_data::Locality;
use crate::problem::testing::{self, OBJECTIVES};
use crate::problem::{City, Fitness, Fleet, Geometry, Instance, Metric, Objective, Salesman};

/// Validates an individual, and compares its running figures with those of a fresh copy.
fn assert_consistent(problem: &Problem, data: &ProblemData, individual: &Individual) {
    let solution = individual.routes.to_solution(data);
    assert_eq!(problem.accept(solution.clone()).unwrap().lengths, individual.routes.measure(data));
    let figures =
        |link: &routes::Link| (link.previous, link.route, link.index, link.cumulative, link.leg);
    let fresh = Routes::of(data, &solution);
    assert!(fresh.links.iter().map(figures).eq(individual.routes.links.iter().map(figures)));
}

fn context<'a>(data: &'a ProblemData, incumbent: &Routes) -> SearchContext<'a> {
    let (goal, weights) = (data.problem.goal, Weights::of(data.problem.goal, data, None));
    SearchContext {
        data,
        goal,
        cost: CostSettings { weights, smoothing: data.scale, is_strict: false },
        temperature: data.scale,
        k_opt_share: 0.5,
        incumbent_fitness: goal.fitness(&incumbent.measure(data)),
    }
}

fn exercise(problem: Problem, count: usize, rounds: usize) {
    let (data, random) = (&ProblemData::new(&problem), &mut testing::generator(1));
    let any = |_| Individual::new(data, Routes::of(data, &testing::any_solution(&problem, random)));
    let mut population: Vec<_> = (0..count).map(any).collect();
    let context = context(data, &population[0].routes);
    let SearchContext { goal, incumbent_fitness, .. } = context;
    let mut generation =
        Generation { context, max_evaluations: u64::MAX, parallel: &|_, work| work(), random };
    for round in 0..rounds {
        let result = match round % 3 {
            0 if count > 1 => generation.recombine(&mut population, 3),
            _ => generation.anneal(&mut population, false),
        };
        population.iter().for_each(|individual| assert_consistent(&problem, data, individual));
        for improvement in result.improvements {
            let lengths = problem.accept(improvement.to_solution(data)).unwrap().lengths;
            let Fitness { violation, value, .. } = goal.fitness(&lengths);
            assert!(
                violation < incumbent_fitness.violation
                    || value <= incumbent_fitness.value + 1e-9 * lengths.total
            );
        }
    }
}

#[test]
fn every_operator_leaves_valid_routes_with_true_lengths() {
    for (cities, salesmen) in [(3, 2), (6, 4), (12, 1), (25, 12), (40, 3)] {
        for objective in OBJECTIVES {
            exercise(
                testing::problem(testing::points(cities, 100.0, 5), salesmen, objective),
                6,
                7,
            );
            exercise(testing::problem(testing::asymmetric(cities, 6), salesmen, objective), 6, 7);
        }
    }
}

#[test]
fn regions_paste_together_into_valid_routes() {
    exercise(testing::problem(testing::points(6_500, 100.0, 1), 7, Objective::Longest), 1, 3);
}

#[test]
fn windows_paste_together_into_valid_routes() {
    exercise(testing::problem(testing::points(4_500, 100.0, 1), 3, Objective::Total), 1, 2);
}

#[test]
fn every_operator_measures_any_fleet_truly() {
    for seed in 0..120 {
        let (cities, objective) = ([6, 9, 30][seed as usize % 3], OBJECTIVES[seed as usize % 4]);
        exercise(testing::tiny_fleet(cities, objective, seed), 4, 4);
    }
}

#[test]
fn tightening_alone_finds_the_least_longest_route_of_most_tiny_fleets() {
    let (mut feasible, mut optimal) = (0, 0);
    for seed in 0..100 {
        let problem = testing::tiny_fleet(7, Objective::Longest, seed);
        let (data, random) = (&ProblemData::new(&problem), &mut testing::generator(seed));
        let routes = Routes::of(data, &testing::any_solution(&problem, random));
        let (mut context, mut partial) =
            (context(data, &routes), PartialSolution::of(data, &routes));
        for _ in 0..10 {
            let parallel: Parallel = &|_, work| work();
            let mut generation =
                Generation { context, max_evaluations: u64::MAX, parallel, random };
            for routes in generation.tighten(&mut partial).improvements {
                let lengths = problem.accept(routes.to_solution(data)).unwrap().lengths;
                assert!(problem.goal.fitness(&lengths) < context.incumbent_fitness);
                context.incumbent_fitness = problem.goal.fitness(&lengths);
            }
            assert!(partial.is_valid(data));
        }
        let (found, optimum) = (context.incumbent_fitness, testing::optimum(&problem));
        feasible += usize::from(optimum.violation == 0.0);
        optimal +=
            usize::from(found.violation == 0.0 && found.value <= optimum.value * (1.0 + 1e-9));
    }
    assert!(feasible >= 30 && 10 * optimal >= 8 * feasible, "{optimal} of {feasible}");
}

#[test]
fn varied_starts_employ_everyone_and_send_more_salesmen_to_far_stops() {
    // As many stops lie close to the west of the depot as far to its east.
    let place = |city: u32| match f64::from(city / 2) {
        0.0 if city == 0 => [0.0; 3],
        row => [[-20.0, 100.0][city as usize % 2], row - 50.0, 0.0],
    };
    let geometry =
        Geometry::Points { metric: Metric::Exact, points: (0..201).map(place).collect() };
    let instance = Instance::new("near and far", geometry);
    let sent_far = |salesmen, build: fn(&ProblemData, &mut Random) -> Vec<Vec<Node>>| {
        let problem = testing::problem(instance.clone(), salesmen, Objective::Longest);
        let data = ProblemData::new(&problem);
        let count = |seed| {
            let solution =
                Routes::new(&data, build(&data, &mut testing::generator(seed))).to_solution(&data);
            problem.validate(&solution).unwrap();
            solution.routes().filter(|stops| stops.iter().any(|city| city % 2 == 1)).count()
        };
        (0..10).map(count).sum::<usize>()
    };
    assert!(
        sent_far(10, construct_varied)
            > sent_far(10, |data, random| construct(data, true, random)) + 15
    );
    assert_eq!(sent_far(200, construct_varied), 1000);
}

#[test]
fn a_larger_budget_does_not_end_a_restart() {
    let problem = testing::problem(testing::points(50, 100.0, 1), 3, Objective::Longest);
    let (forms, random) = (Forms::new(&problem), &mut testing::generator(1));
    let archive = Archive::new(&problem, testing::any_solution(&problem, random));
    let mut scheduler = Scheduler::new(&problem, &forms);
    for (before, share, restarts) in [(0.4, 0.5, false), (0.5, 0.1, false), (0.1, 0.0, true)] {
        scheduler.record_work(before, 10);
        assert_eq!(scheduler.advance(&problem, &forms, &archive, share), restarts);
    }
}

#[test]
fn every_first_solution_of_a_fleet_is_valid() {
    for seed in 0..500 {
        let problem = testing::tiny_fleet(6 + seed as usize % 20, Objective::Total, seed);
        let data = ProblemData::new(&problem);
        for even in [false, true] {
            let routes = Routes::new(&data, construct(&data, even, &mut testing::generator(seed)));
            assert_consistent(&problem, &data, &Individual::new(&data, routes));
        }
    }
}

#[test]
fn only_stops_that_nearly_coincide_are_merged() {
    let merged_stops = |instance| {
        let forms = Forms::new(&testing::problem(instance, 2, Objective::Longest));
        forms.merged.map(|data| data.stops)
    };
    let addresses = testing::points(41, 1000.0, 0);
    for (spread, stops) in [(0.0, Some(40)), (0.1, Some(40)), (100.0, None)] {
        let parcels = testing::with_parcels(&addresses, 12, spread);
        let distance = |from, to| parcels.distance(from as City, to as City);
        assert_eq!(merged_stops(testing::matrix(parcels.cities(), 0, distance)), stops);
        assert_eq!(merged_stops(parcels), stops);
    }
    assert_eq!(merged_stops(addresses), None);
    // Pairs at no distance from each other, but at different distances from the rest.
    let weight = |a: usize, b: usize| if a / 2 == b / 2 { 0.0 } else { (50 + a * b % 47) as f64 };
    assert_eq!(merged_stops(testing::matrix(40, 0, weight)), None);
}

#[test]
fn merged_stops_keep_their_loads_and_owners() {
    let instance = testing::with_parcels(&testing::points(13, 1000.0, 0), 6, 0.0);
    let mut fleet = Fleet::of(vec![Salesman { speed: Some(50.0), ..Salesman::at(0) }; 3]);
    fleet.service = (0..73).map(f64::from).collect();
    fleet.owners = (0..73).map(|city| (city % 5 == 1).then_some(city % 3)).collect();
    let problem = testing::fleet_problem(instance, fleet, Objective::Longest);
    let data = Forms::new(&problem).merged.unwrap();
    for seed in 0..20 {
        let solution = testing::any_solution(&problem, &mut testing::generator(seed));
        assert_consistent(&problem, &data, &Individual::new(&data, Routes::of(&data, &solution)));
    }
}

#[test]
fn a_matrix_of_points_has_locality_until_most_edges_are_forbidden() {
    let points = testing::points(200, 1000.0, 1);
    for (share, locality) in
        [(0.0, Locality::Present), (0.2, Locality::Present), (0.9, Locality::Sparse)]
    {
        let instance = testing::with_forbidden_edges(&points, share);
        let problem = testing::problem(instance, 3, Objective::Longest);
        assert_eq!(ProblemData::new(&problem).locality, locality, "{share}");
        exercise(problem, 2, 2);
    }
    let random = testing::problem(testing::asymmetric(200, 1), 3, Objective::Longest);
    assert_eq!(ProblemData::new(&random).locality, Locality::Absent);
}
