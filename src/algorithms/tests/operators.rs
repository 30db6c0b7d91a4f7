//! Each part of the six has its effect on a whole search.

use super::*;

fn plane(objective: Objective) -> Problem {
    testing::problem(testing::points(40, 1000.0, 1), 4, objective)
}

#[test]
fn crossover_mutation_and_moving_breaks_each_improve_a_population_alone() {
    let problem = plane(Objective::Total);
    let improves = |tournament, mutation_rate, break_rate| {
        let mutation_rate = Some(mutation_rate);
        let parameters =
            Parameters { population: 50, tournament, mutation_rate, break_rate, ..brief() };
        let search = Search::new(spec("gatcrsm"), &problem, &parameters, 1);
        search.fitness() > search.run(10).fitness()
    };
    // So large a tournament makes the fittest both parents, which leaves crossover no effect.
    assert!(!improves(2000, 0.0, 0.0));
    assert!(improves(2, 0.0, 0.0), "crossover");
    assert!(improves(2000, 1.0, 0.0), "mutation");
    assert!(improves(2000, 0.0, 1.0), "breaks");
}

#[test]
fn the_elite_keeps_the_best_however_the_children_fare() {
    let problem = plane(Objective::Total);
    let parameters = Parameters { population: 2, elite: 1, mutation_rate: Some(1.0), ..brief() };
    let mut search = Search::new(spec("gatcrsm"), &problem, &parameters, 1);
    for generation in 1..200 {
        search = search.run(generation);
        let saved: serde_json::Value = serde_json::from_str(&search.saved()[0]).unwrap();
        let text = saved["evolution"]["population"].as_str().unwrap();
        let genes = base64::Engine::decode(&base64::prelude::BASE64_STANDARD, text).unwrap();
        let length = |genes: &[u8]| {
            let (order, counts) = genes.split_at(39);
            let [order, counts] =
                [order, counts].map(|part| part.iter().map(|&gene| gene.into()).collect());
            problem.measure(&crate::problem::Solution { order, counts }).total
        };
        assert!(genes.chunks(39 + 4).any(|member| length(member) < search.fitness() + 1e-6));
    }
}

#[test]
fn the_hybrid_puts_what_it_anneals_back_into_the_population() {
    let parameters = Parameters {
        population: 4,
        elite: 1,
        annealed: 4,
        patience: 1000,
        ..Parameters::default()
    };
    let problem = plane(Objective::Total);
    let search = Search::new(spec("hgsa"), &problem, &parameters, 1);
    assert!(search.progress.average / 2.0 > search.run(1).progress.average);
}

#[test]
fn annealing_cools_again_from_its_best_solution() {
    let hot = Parameters { t_start: Some(1e6), t_end: Some(1e6), ..brief() };
    let problem = plane(Objective::Total);
    let search = Search::new(spec("sa"), &problem, &hot, 1).run(3);
    let saved: serde_json::Value = serde_json::from_str(&search.saved()[0]).unwrap();
    let current = serde_json::from_value(saved["walk"]["current"].clone()).unwrap();
    assert!((problem.measure(&current).total - search.fitness()).abs() < 1e-6);
}
