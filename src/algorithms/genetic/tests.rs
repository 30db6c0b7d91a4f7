//! The operators against plain restatements of their definitions.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::chromosome::Chromosome;
use super::crossover::OrderCrossover;
use super::population::Population;
use super::selection::Selector;
use super::*;
use crate::algorithms::random::Draws;
use crate::algorithms::{Crossover, Mutation, Selection};
use crate::problem::testing::{self, generator};
use crate::problem::{Fitness, Fleet, Objective, Salesman};

fn shuffled<G: Gene>(stops: usize, random: &mut Random) -> Vec<G> {
    let mut order: Vec<G> = (1..=stops as u32).map(G::new).collect();
    order.shuffle(random);
    order
}

fn check_crossover<G: Gene + std::fmt::Debug>() {
    let random = &mut generator(1);
    for stops in 1..=255 {
        let mut order_crossover = OrderCrossover::<G>::new(stops + 1);
        for crossover in [Crossover::SinglePoint, Crossover::TwoPoint] {
            let (donor, other) = (shuffled::<G>(stops, random), shuffled(stops, random));
            let kept = crossover.kept(stops, Draws::new(random));
            assert!(!kept.is_empty() && (kept.start == 0 || crossover == Crossover::TwoPoint));
            let segment = &donor[kept.clone()];
            let mut expected = other.clone();
            expected.retain(|city| !segment.contains(city));
            expected.splice(kept.start..kept.start, segment.iter().copied());
            let mut child = donor.clone();
            order_crossover.cross(&mut child, &other, kept);
            assert_eq!(child, expected);
        }
    }
}

/// Bytes take the vector path where the CPU has it, and wider genes the portable one.
#[test]
fn crossover_keeps_the_donors_part_and_the_other_parents_order() {
    check_crossover::<u8>();
    check_crossover::<u16>();
    check_crossover::<u32>();
}

#[test]
fn mutations_change_only_what_they_name() {
    let random = &mut generator(2);
    for stops in (1..=255).chain([255; 100]) {
        for mutation in [Mutation::Swap, Mutation::Reverse, Mutation::Scramble] {
            let mut expected = shuffled::<u8>(stops, random);
            let (first, last) = Draws::new(&mut random.clone()).pair(stops);
            let mut mutant = expected.clone();
            mutation.apply(&mut mutant, random);
            match mutation {
                Mutation::Swap => expected.swap(first, last),
                Mutation::Reverse => expected[first..=last].reverse(),
                Mutation::Scramble => {
                    expected[first..=last].sort_unstable();
                    mutant[first..=last].sort_unstable();
                }
            }
            assert_eq!(mutant, expected);
        }
    }
}

#[test]
fn a_scramble_makes_every_order_of_its_segment_equally_likely() {
    const TRIALS: u32 = 60_000;
    let (random, mut seen) = (&mut generator(7), std::collections::BTreeMap::new());
    for _ in 0..TRIALS {
        let mut order = [0u8, 1, 2, 3];
        Mutation::Scramble.apply(&mut order, random);
        *seen.entry(order).or_insert(0.0) += 1.0 / f64::from(TRIALS);
    }
    assert_eq!(seen.len(), 24);
    for (order, share) in seen {
        // Each of the six segments that holds all the moved cities gives this order once in n!.
        let due: f64 = [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3), (0, 3)]
            .into_iter()
            .filter(|&(first, last)| (0..first).chain(last + 1..4).all(|i| order[i].index() == i))
            .map(|(first, last)| 1.0 / 6.0 / (1..=last - first + 1).product::<usize>() as f64)
            .sum();
        assert!((share - due).abs() < 5.0 * (due / f64::from(TRIALS)).sqrt(), "{order:?}");
    }
}

#[test]
fn equal_breaks_follow_the_running_length() {
    let order: Vec<u8> = (1..=6).collect();
    let counts = |salesmen, far_stop| {
        let instance = testing::matrix(7, 0, |_, to| if to == far_stop { 100.0 } else { 1.0 });
        let mut counts = vec![0; salesmen];
        let problem = testing::problem(instance, salesmen, Objective::Total);
        breaks::EqualBreaks::new(&problem).apply(&order, &mut counts, &*problem.instance);
        counts
    };
    assert_eq!(counts(3, 99), [2, 2, 2]);
    assert_eq!(counts(2, 3), [2, 4]);
    assert_eq!(counts(3, 1), [1, 1, 4]);
    assert_eq!(counts(3, 0), [4, 1, 1]);
    assert_eq!(counts(1, 3), [6]);
}

#[test]
fn equal_breaks_follow_the_speeds_and_keep_the_limits_on_stops() {
    let counts = |terms: [(f64, u32, u32); 3]| {
        let salesman = |(speed, min_stops, most)| Salesman {
            speed: Some(speed),
            min_stops,
            max_stops: Some(most),
            ..Salesman::at(0)
        };
        let (fleet, level) =
            (Fleet::of(terms.map(salesman).into()), testing::matrix(9, 0, |_, _| 1.0));
        let problem = testing::fleet_problem(level, fleet, Objective::Total);
        random_solution(&problem, &*problem.instance, &mut generator(1)).counts
    };
    assert_eq!(counts([(2.0, 1, 8), (1.0, 1, 8), (1.0, 1, 8)]), [4, 2, 2]);
    assert_eq!(counts([(1.0, 0, 8), (50.0, 1, 8), (50.0, 1, 8)]), [0, 4, 4]);
    assert_eq!(counts([(1.0, 1, 8), (1.0, 1, 1), (1.0, 1, 2)]), [5, 1, 2]);
    assert_eq!(counts([(1.0, 1, 8), (1.0, 1, 8), (1.0, 5, 8)]), [2, 1, 5]);
    // Limits that cannot be kept still give a valid solution.
    assert_eq!(counts([(1.0, 1, 2); 3]), [4, 2, 2]);
    assert_eq!(counts([(1.0, 5, 8); 3]), [3, 3, 2]);
}

#[test]
fn a_break_moves_anywhere_between_its_neighbours() {
    let seen = |min_stops| {
        let mut fleet = Fleet::plain(0, 3);
        fleet.salesmen[0].min_stops = min_stops;
        let problem = testing::fleet_problem(testing::points(7, 1.0, 0), fleet, Objective::Total);
        let random = &mut generator(3);
        let shifted = |_| {
            let mut counts = [2u8, 1, 3];
            breaks::shift(&mut counts, &problem, Draws::new(random));
            counts
        };
        Vec::from_iter((0..200).map(shifted).collect::<std::collections::BTreeSet<_>>())
    };
    assert_eq!(seen(1), [[1, 2, 3], [2, 1, 3], [2, 2, 2], [2, 3, 1]]);
    assert_eq!(seen(0), [[0, 3, 3], [1, 2, 3], [2, 1, 3], [2, 2, 2], [2, 3, 1]]);
}

#[test]
fn a_chromosome_of_a_fleet_measures_as_its_routes_do() {
    for seed in 0..500 {
        let problem = testing::tiny_fleet(6 + seed as usize % 20, Objective::Balanced, seed);
        if problem.is_plain() {
            continue;
        }
        let (distances, random) = (&*problem.instance, &mut generator(seed));
        for solution in
            [testing::any_solution(&problem, random), random_solution(&problem, distances, random)]
        {
            let chromosome = Chromosome { order: &solution.order, counts: &solution.counts };
            let found = problem.goal.fitness(&chromosome.measure(&problem, distances));
            let due = problem.goal.fitness(&problem.accept(solution).unwrap().lengths);
            assert!((found.value / due.value - 1.0).abs() < 1e-12, "{seed}");
            assert!((found.violation - due.violation).abs() <= 1e-9 * due.violation, "{seed}");
        }
    }
}

#[test]
fn infeasible_members_rank_last_and_stay_out_of_the_average() {
    let problem = testing::problem(testing::points(3, 1.0, 0), 1, Objective::Total);
    let roulette = Parameters { selection: Selection::Roulette, ..Default::default() };
    for (members, average, cumulative) in [
        ([(0.0, 4.0), (0.0, 8.0), (1.0, 3.0), (3.0, 1.0)], 6.0, [1.0, 1.5, 1.75, 1.875]),
        ([(0.5, 4.0), (0.5, 8.0), (1.0, 3.0), (2.0, 1.0)], 4.0, [1.0, 2.0, 2.5, 2.75]),
    ] {
        let mut population = Population::<u8>::blank(&problem, 4);
        let score = |(violation, value)| Score::new(Fitness { violation, value, tie: 1.0 });
        population.scores = members.map(score).into();
        assert!(population.scores.is_sorted_by(|a, b| a < b));
        assert_eq!(population.average(), average);
        let mut selector = Selector::new(&roulette);
        selector.prepare(&population.scores);
        assert!(matches!(selector, Selector::Roulette { wheel } if wheel == cumulative));
    }
}

#[test]
fn a_chromosome_measures_as_its_routes_do() {
    let random = &mut generator(4);
    for cities in 2..40 {
        let salesmen = random.random_range(1..cities);
        let problem = testing::problem(testing::asymmetric(cities, 7), salesmen, Objective::Total);
        let solution = testing::any_solution(&problem, random);
        let chromosome = Chromosome { order: &solution.order, counts: &solution.counts };
        let lengths = chromosome.measure(&problem, &*problem.instance);
        assert_eq!(lengths, problem.measure(&solution));
    }
}

fn scores(values: &[f64]) -> Vec<Score> {
    values.iter().map(|&value| Score::new(Fitness { value, ..Fitness::default() })).collect()
}

#[test]
fn parents_are_chosen_as_often_as_theory_says() {
    let tournament = |size: i32| {
        [2.0f64, 4.0, 1.0, 3.0]
            .map(|from| (from / 4.0).powi(size) - ((from - 1.0) / 4.0).powi(size))
    };
    let values = [4.0, 1.0, 8.0, 2.0];
    let cases = [
        (Selection::Tournament, 1, values, tournament(1)),
        (Selection::Tournament, 5, values, tournament(5)),
        (Selection::Tournament, 30, values, tournament(30)),
        (Selection::Roulette, 5, values, [2.0, 8.0, 1.0, 4.0].map(|share| share / 15.0)),
        (Selection::Roulette, 5, [0.0, 3.0, 0.0, 1.0], [0.5, 0.0, 0.5, 0.0]),
    ];
    let random = &mut generator(5);
    for (selection, tournament, values, expected) in cases {
        let parameters = Parameters { selection, tournament, population: 4, ..Default::default() };
        let (mut selector, scores) = (Selector::new(&parameters), scores(&values));
        selector.prepare(&scores);
        let mut shares = [0.0; 4];
        (0..50_000).for_each(|_| shares[selector.select(&scores, random)] += 1.0 / 50_000.0);
        let close = shares.iter().zip(expected).all(|(share, due)| (share - due).abs() < 0.01);
        assert!(close, "{selection:?}: {shares:?} for {expected:?}");
    }
}

#[test]
fn ranking_matches_a_stable_sort() {
    let random = &mut generator(6);
    let problem = testing::problem(testing::points(3, 1.0, 0), 1, Objective::Total);
    let mut population = Population::<u8>::blank(&problem, 40);
    let mut ranking = Vec::new();
    for count in 0..=40 {
        population.scores = scores(&[(); 40].map(|()| f64::from(random.random_range(0..9))));
        let mut sorted: Vec<_> = population.scores.iter().copied().zip(0..).collect();
        sorted.sort_by(|a, b| a.0.value().total_cmp(&b.0.value()));
        population.rank(count, &mut ranking);
        assert_eq!(ranking, sorted[..count]);
    }
}
