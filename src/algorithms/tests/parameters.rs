//! Which parameters an algorithm says it uses, against what it does.

use super::*;

/// Two values for every parameter.
const VALUES: &str = "moves=uniform,near \
    population=12,14 elite=1,3 selection=tournament,roulette tournament=2,4 \
    crossover=single-point,two-point crossover-rate=0.1,0.9 mutation=swap,reverse \
    mutation-rate=0.2,0.8 breaks=inherit,equal break-rate=0.1,0.9 t-start=50,500 t-end=0.01,5 \
    cooling=0.3,0.6 level-moves=3,6 annealed=1,3 hybrid-moves=1,3 patience=1,9 throttle=0,100 \
    throttle-rest=1,4";

#[test]
fn a_parameter_changes_a_search_exactly_if_the_algorithm_uses_it() {
    let problem = testing::problem(testing::points(20, 1000.0, 3), 3, Objective::Total);
    let contrary = Parameters {
        selection: Selection::Roulette,
        mutation_rate: Some(0.0),
        breaks: Breaks::Equal,
        throttle: 100.0,
        ..brief()
    };
    // --follow-advice is for the executor, not for the algorithm.
    assert_eq!(VALUES.split_whitespace().count() + 1, Parameters::names().len());
    // rreax is never given the parameters.
    for spec in REGISTRY.iter().filter(|spec| spec.name != AlgorithmSpec::STRONGEST) {
        for (flag, values) in VALUES.split_whitespace().filter_map(|pair| pair.split_once('=')) {
            let bases = [Some(brief()), contrary.condition(flag).map(|_| contrary.clone())];
            for base in bases.into_iter().flatten() {
                let outcome = |value| {
                    let mut parameters = base.clone();
                    parameters.change(flag, value).unwrap();
                    Search::new(spec, &problem, &parameters, 1).run(12).saved()
                };
                let outcomes: Vec<_> = values.split(',').map(outcome).collect();
                let differ = outcomes[0] != outcomes[1];
                assert_eq!(differ, spec.uses(flag, &base), "{flag} in {}", spec.name);
            }
        }
    }
}
