//! The start of a new run from the routes of another, whose problem may differ a little.

use std::collections::HashSet;

use crate::problem::{City, Instance, Problem, Solution};

/// Makes valid routes on the same cities valid for this problem, with the least change.
pub fn fitted(solution: &Solution, problem: &Problem) -> Solution {
    let solution = with_stops_of(&problem.instance, solution);
    let measured = |stops: &[City]| (problem.route_length(stops), stops.to_vec());
    let mut routes: Vec<_> = solution.routes().map(measured).collect();
    while routes.len() != problem.salesmen {
        routes.sort_by(|a, b| b.0.total_cmp(&a.0));
        if routes.len() > problem.salesmen {
            let shortest = routes.split_off(routes.len() - 2);
            routes.push(measured(&[&shortest[0].1[..], &shortest[1].1].concat()));
        } else {
            // A problem has at least as many stops as salesmen, so some route has two.
            let Some(longest) = routes.iter().position(|(_, stops)| stops.len() > 1) else { break };
            let (length, stops) = routes.remove(longest);
            let (first, second) = stops.split_at(halfway(&problem.instance, &stops, length));
            routes.extend([first, second].map(measured));
        }
    }
    Solution::from_routes(routes.into_iter().map(|(_, stops)| stops))
}

/// Puts each city that has become a stop in the place of one that no longer is.
fn with_stops_of(instance: &Instance, solution: &Solution) -> Solution {
    let visited: HashSet<_> = solution.order.iter().copied().collect();
    let stops: HashSet<_> = instance.stops().collect();
    let mut unvisited = instance.stops().filter(|city| !visited.contains(city));
    let replaced = |&city: &City| match stops.contains(&city) {
        true => city,
        false => unvisited.next().unwrap_or(city),
    };
    Solution { order: solution.order.iter().map(replaced).collect(), ..solution.clone() }
}

/// How many stops lie in the first half of a route's length, leaving a stop to each half.
fn halfway(instance: &Instance, stops: &[City], length: f64) -> usize {
    let mut travelled = 0.0;
    let early = instance.leg_lengths(stops).take_while(|leg| {
        travelled += leg;
        travelled <= length / 2.0
    });
    early.count().clamp(1, stops.len() - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Objective, testing};

    #[test]
    fn routes_fit_any_number_of_salesmen_and_any_depot() {
        let routes = Solution::from_routes([&[3, 1, 4][..], &[8], &[2, 7, 6, 5]]);
        for (depot, salesmen) in (0..9).flat_map(|depot| (1..9).map(move |m| (depot, m))) {
            let instance = Instance { depot, ..testing::points(9, 100.0, 1) };
            let problem = testing::problem(instance, salesmen, Objective::Total);
            let fitted = fitted(&routes, &problem);
            assert_eq!(fitted.validate(&problem.instance, salesmen), Ok(()));
            assert_eq!(fitted == routes, (depot, salesmen) == (0, 3));
        }
    }
}
