//! The start of a new run from the routes of another, whose problem may differ a little.

use crate::problem::{City, Problem, Solution};

/// Makes valid routes on the same cities valid for this problem, with little change. They may
/// break its limits.
pub fn fitted(solution: &Solution, problem: &Problem) -> Solution {
    let mut routes = with_count(problem, with_stops_of(problem, solution));
    let least = |route: usize| problem.terms(route).min_stops.min(1) as usize;
    for route in 0..routes.len() {
        if routes[route].len() < least(route) {
            let donor = (0..routes.len()).max_by_key(|&r| routes[r].len().saturating_sub(least(r)));
            let stop = donor.and_then(|donor| routes[donor].pop());
            routes[route].extend(stop);
        }
    }
    Solution::from_routes(routes)
}

/// Puts each city that has become a stop in the place of one that no longer is, or else last.
fn with_stops_of(problem: &Problem, solution: &Solution) -> Vec<Vec<City>> {
    let mut visited = vec![false; problem.cities()];
    solution.order.iter().for_each(|&city| visited[city as usize] = true);
    let mut unvisited = problem.stops().iter().copied().filter(|&city| !visited[city as usize]);
    let mut replaced =
        |&city: &City| problem.is_stop(city).then_some(city).or_else(|| unvisited.next());
    let mut routes: Vec<Vec<_>> =
        solution.routes().map(|stops| stops.iter().filter_map(&mut replaced).collect()).collect();
    if let Some(last) = routes.last_mut() {
        last.extend(unvisited);
    }
    routes
}

/// Joins the shortest routes, or splits the longest, until there is one for each salesman.
fn with_count(problem: &Problem, routes: Vec<Vec<City>>) -> Vec<Vec<City>> {
    let measured = |stops: &[City]| (problem.route_length(0, stops), stops.to_vec());
    let mut routes: Vec<_> = routes.iter().map(|stops| measured(stops)).collect();
    while routes.len() != problem.salesmen {
        routes.sort_by(|a, b| b.0.total_cmp(&a.0));
        if routes.len() > problem.salesmen {
            let shortest = routes.split_off(routes.len() - 2);
            routes.push(measured(&[&shortest[0].1[..], &shortest[1].1].concat()));
        } else if let Some(longest) = routes.iter().position(|(_, stops)| stops.len() > 1) {
            let (length, stops) = routes.remove(longest);
            let (first, second) = stops.split_at(halfway(problem, &stops, length));
            routes.extend([first, second].map(measured));
        } else {
            routes.push(measured(&[]));
        }
    }
    routes.into_iter().map(|(_, stops)| stops).collect()
}

/// How many stops lie in the first half of a route's length, leaving a stop to each half.
fn halfway(problem: &Problem, stops: &[City], length: f64) -> usize {
    let mut travelled = 0.0;
    let early = problem.leg_lengths(0, stops).take_while(|leg| {
        travelled += leg;
        travelled <= length / 2.0
    });
    early.count().clamp(1, stops.len() - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Instance, Objective, testing};

    #[test]
    fn routes_of_any_fleet_fit_any_other() {
        for seed in 0..500 {
            let [from, to] =
                [seed, seed + 500].map(|seed| testing::tiny_fleet(7, Objective::Total, seed));
            let routes = testing::any_solution(&from, &mut testing::generator(seed));
            assert_eq!(to.validate(&fitted(&routes, &to)), Ok(()), "{seed}");
            assert_eq!(fitted(&routes, &from), routes);
        }
    }

    #[test]
    fn routes_fit_any_number_of_salesmen_and_any_depot() {
        let routes = Solution::from_routes([&[3, 1, 4][..], &[8], &[2, 7, 6, 5]]);
        for (depot, salesmen) in (0..9).flat_map(|depot| (1..9).map(move |m| (depot, m))) {
            let instance = Instance { depot, ..testing::points(9, 100.0, 1) };
            let problem = testing::problem(instance, salesmen, Objective::Total);
            let fitted = fitted(&routes, &problem);
            assert_eq!(problem.validate(&fitted), Ok(()));
            assert_eq!(fitted == routes, (depot, salesmen) == (0, 3));
        }
    }
}
