//! The one validator that every result passes, and routes as users number them.
//!
//! A valid solution visits every stop once. It may still break the fleet's limits, which makes it
//! infeasible: see [`Problem::violations`].

use super::{City, Measured, Problem, Salesman, Solution};

/// Why some routes do not solve a problem. Cities and routes are numbered from 1.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Invalid {
    #[error("it has {found} routes for {salesmen} salesmen")]
    Salesmen { found: usize, salesmen: usize },
    #[error("route {0} visits no city")]
    EmptyRoute(usize),
    #[error("route {0} does not start and end at the depot, city {1}")]
    Open(usize, u64),
    #[error("route {0} does not start at city {1}")]
    Start(usize, u64),
    #[error("route {0} does not start at city {1} and end at city {2}")]
    Ends(usize, u64, u64),
    #[error("route {0} passes through the depot, city {1}")]
    ThroughDepot(usize, u64),
    #[error("city {0} does not exist: the cities are 1 to {1}")]
    Unknown(u64, usize),
    #[error("city {0} is visited twice")]
    Repeated(u64),
    #[error("city {0} is never visited")]
    Missing(u64),
    #[error("its route sizes do not add up to its number of stops")]
    Counts,
    #[error("a tour holds one depot, but the salesmen start or end at {0} cities")]
    Depots(usize),
    #[error("line {0} is unclear: {1}")]
    UnclearRow(usize, String),
}

impl Problem {
    /// The routes as users see them: cities from 1, with each salesman's start and end.
    pub fn numbered(&self, solution: &Solution) -> Vec<Vec<u64>> {
        let routes = self.fleet.salesmen.iter().zip(solution.routes());
        routes.map(|(salesman, stops)| salesman.path(stops).map(number).collect()).collect()
    }

    /// The inverse of [`Self::numbered`]. The result still has to be validated.
    pub fn solution_of(&self, routes: &[Vec<u64>]) -> Result<Solution, Invalid> {
        self.validate_count(routes.len())?;
        let city = |&number: &u64| {
            let index = number.checked_sub(1).and_then(|index| City::try_from(index).ok());
            index.ok_or(Invalid::Unknown(number, self.cities()))
        };
        let stops =
            routes.iter().zip(&self.fleet.salesmen).zip(1..).map(|((route, salesman), nth)| {
                stops_of(route, salesman, nth)?.iter().map(city).collect::<Result<Vec<_>, _>>()
            });
        Ok(Solution::from_routes(stops.collect::<Result<Vec<_>, _>>()?))
    }

    pub fn validate(&self, solution: &Solution) -> Result<(), Invalid> {
        let Solution { order, counts } = solution;
        self.validate_count(counts.len())?;
        if counts.iter().map(|&count| count as usize).sum::<usize>() != order.len() {
            return Err(Invalid::Counts);
        }
        let mut visited = vec![false; self.cities()];
        for ((stops, salesman), nth) in solution.routes().zip(&self.fleet.salesmen).zip(1..) {
            if stops.is_empty() && salesman.min_stops > 0 {
                return Err(Invalid::EmptyRoute(nth));
            }
            for &city in stops {
                match visited.get_mut(city as usize) {
                    None => return Err(Invalid::Unknown(number(city), self.cities())),
                    Some(_) if !self.is_stop(city) => {
                        return Err(Invalid::ThroughDepot(nth, number(city)));
                    }
                    Some(true) => return Err(Invalid::Repeated(number(city))),
                    Some(seen) => *seen = true,
                }
            }
        }
        let missing = self.stops().iter().find(|&&city| !visited[city as usize]);
        missing.map_or(Ok(()), |&city| Err(Invalid::Missing(number(city))))
    }

    /// Validates a solution from outside and recomputes its lengths.
    pub fn accept(&self, solution: Solution) -> Result<Measured, Invalid> {
        self.validate(&solution)?;
        Ok(Measured { lengths: self.measure(&solution), solution })
    }

    fn validate_count(&self, found: usize) -> Result<(), Invalid> {
        match found {
            _ if found == self.salesmen => Ok(()),
            0 => Err(Invalid::Missing(number(self.stops()[0]))),
            _ => Err(Invalid::Salesmen { found, salesmen: self.salesmen }),
        }
    }
}

/// The `nth` route without its salesman's start and end.
fn stops_of<'a>(route: &'a [u64], salesman: &Salesman, nth: usize) -> Result<&'a [u64], Invalid> {
    let start = number(salesman.start);
    match (route, salesman.end.map(number)) {
        ([], _) => Ok(route),
        ([first, stops @ ..], None) if *first == start => Ok(stops),
        ([first, stops @ .., last], Some(end)) if *first == start && *last == end => Ok(stops),
        (_, None) => Err(Invalid::Start(nth, start)),
        (_, Some(end)) if end == start => Err(Invalid::Open(nth, start)),
        (_, Some(end)) => Err(Invalid::Ends(nth, start, end)),
    }
}

fn number(city: City) -> u64 {
    u64::from(city) + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Fleet, Geometry, Instance, Metric, Objective, Salesman, testing};

    fn check_for(fleet: Fleet, routes: &[&[u64]]) -> Result<Vec<Vec<u64>>, Invalid> {
        let points = vec![[0.0; 3]; 5];
        let instance = Instance::new("five", Geometry::Points { metric: Metric::Exact, points });
        let problem = testing::fleet_problem(instance, fleet, Objective::Total);
        let routes: Vec<_> = routes.iter().map(|route| route.to_vec()).collect();
        let solution = problem.solution_of(&routes)?;
        problem.validate(&solution).map(|()| problem.numbered(&solution))
    }

    fn check(routes: &[&[u64]]) -> Result<Vec<Vec<u64>>, Invalid> {
        check_for(Fleet::plain(0, 2), routes)
    }

    #[test]
    fn a_route_is_its_start_its_stops_and_its_end() {
        let fleet = Fleet::of(vec![
            Salesman { end: None, ..Salesman::at(0) },
            Salesman { end: Some(0), min_stops: 0, ..Salesman::at(1) },
        ]);
        for routes in [[&[1, 3, 4][..], &[2, 5, 1]], [&[1, 3, 4, 5], &[]]] {
            assert_eq!(check_for(fleet.clone(), &routes).unwrap(), routes);
        }
        for (routes, fault) in [
            ([&[1, 3, 4, 1][..], &[2, 5, 1]], Invalid::ThroughDepot(1, 1)),
            ([&[1, 3, 2, 4], &[2, 5, 1]], Invalid::ThroughDepot(1, 2)),
            ([&[3, 4], &[2, 5, 1]], Invalid::Start(1, 1)),
            ([&[1, 3, 4], &[2, 5, 2]], Invalid::Ends(2, 2, 1)),
            ([&[], &[2, 3, 4, 5, 1]], Invalid::EmptyRoute(1)),
        ] {
            assert_eq!(check_for(fleet.clone(), &routes), Err(fault));
        }
    }

    #[test]
    fn valid_routes_survive_numbering() {
        let routes = check(&[&[1, 3, 2, 1], &[1, 5, 4, 1]]);
        assert_eq!(routes, Ok(vec![vec![1, 3, 2, 1], vec![1, 5, 4, 1]]));
    }

    #[test]
    fn each_fault_is_named() {
        let cases: [(&[&[u64]], Invalid); 8] = [
            (&[&[1, 2, 3, 4, 5, 1]], Invalid::Salesmen { found: 1, salesmen: 2 }),
            (&[&[1, 2, 3, 4, 5, 1], &[1, 1]], Invalid::EmptyRoute(2)),
            (&[&[1, 2, 3, 1], &[1, 4, 5]], Invalid::Open(2, 1)),
            (&[&[1, 2, 1, 3, 1], &[1, 4, 5, 1]], Invalid::ThroughDepot(1, 1)),
            (&[&[1, 2, 3, 1], &[1, 4, 6, 1]], Invalid::Unknown(6, 5)),
            (&[&[1, 2, 3, 1], &[1, 4, 0, 1]], Invalid::Unknown(0, 5)),
            (&[&[1, 2, 3, 1], &[1, 4, 2, 1]], Invalid::Repeated(2)),
            (&[&[1, 2, 3, 1], &[1, 4, 1]], Invalid::Missing(5)),
        ];
        for (routes, fault) in cases {
            assert_eq!(check(routes), Err(fault));
        }
    }
}
