//! Routes, and the one validator that every result passes.

use serde::{Deserialize, Serialize};

use super::{City, Instance, Lengths};

/// An order of the stops, and how many of them each salesman takes (the paper's 4.1.1).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub order: Vec<City>,
    pub counts: Vec<u32>,
}

/// A solution with its recomputed lengths.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub solution: Solution,
    pub lengths: Lengths,
}

/// Why some routes do not solve an instance. Cities and routes are numbered from 1.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Invalid {
    #[error("it has {found} routes for {salesmen} salesmen")]
    Salesmen { found: usize, salesmen: usize },
    #[error("route {0} visits no city")]
    EmptyRoute(usize),
    #[error("route {0} does not start and end at the depot, city {1}")]
    Open(usize, u64),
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
}

impl Solution {
    pub fn from_routes<R: AsRef<[City]>>(routes: impl IntoIterator<Item = R>) -> Self {
        let mut solution = Self::default();
        for stops in routes {
            solution.order.extend(stops.as_ref());
            solution.counts.push(stops.as_ref().len() as u32);
        }
        solution
    }

    /// Each salesman's stops, without the depot.
    pub fn routes(&self) -> impl ExactSizeIterator<Item = &[City]> {
        let mut rest = self.order.as_slice();
        self.counts.iter().map(move |&count| {
            let stops;
            (stops, rest) = rest.split_at(count as usize);
            stops
        })
    }

    /// The routes as users see them: cities from 1, the depot at both ends.
    pub fn numbered(&self, instance: &Instance) -> Vec<Vec<u64>> {
        self.routes().map(|stops| instance.path(stops).map(number).collect()).collect()
    }

    /// The inverse of [`Self::numbered`]. The result still has to be validated.
    pub fn from_numbered(routes: &[Vec<u64>], instance: &Instance) -> Result<Self, Invalid> {
        let depot = number(instance.depot);
        let city = |&number: &u64| {
            let index = number.checked_sub(1).and_then(|index| City::try_from(index).ok());
            index.ok_or(Invalid::Unknown(number, instance.cities()))
        };
        let stops = routes.iter().zip(1..).map(|(route, nth)| match route.as_slice() {
            [first, stops @ .., last] if *first == depot && *last == depot => {
                stops.iter().map(city).collect::<Result<Vec<_>, _>>()
            }
            _ => Err(Invalid::Open(nth, depot)),
        });
        Ok(Self::from_routes(stops.collect::<Result<Vec<_>, _>>()?))
    }

    /// The forbidden edges that the routes use.
    pub fn forbidden_legs(&self, instance: &Instance) -> Vec<(City, City)> {
        let Some(forbidden) = instance.forbidden else { return Vec::new() };
        let legs = self.routes().flat_map(|stops| instance.legs(stops));
        legs.filter(|&(from, to)| instance.distance(from, to) >= forbidden).collect()
    }

    pub fn validate(&self, instance: &Instance, salesmen: usize) -> Result<(), Invalid> {
        if self.counts.len() != salesmen {
            return Err(Invalid::Salesmen { found: self.counts.len(), salesmen });
        }
        if self.counts.iter().map(|&count| count as usize).sum::<usize>() != self.order.len() {
            return Err(Invalid::Counts);
        }
        let mut visited = vec![false; instance.cities()];
        for (stops, nth) in self.routes().zip(1..) {
            if stops.is_empty() {
                return Err(Invalid::EmptyRoute(nth));
            }
            for &city in stops {
                match visited.get_mut(city as usize) {
                    None => return Err(Invalid::Unknown(number(city), instance.cities())),
                    Some(_) if city == instance.depot => {
                        return Err(Invalid::ThroughDepot(nth, number(city)));
                    }
                    Some(true) => return Err(Invalid::Repeated(number(city))),
                    Some(seen) => *seen = true,
                }
            }
        }
        let missing = instance.stops().find(|&city| !visited[city as usize]);
        missing.map_or(Ok(()), |city| Err(Invalid::Missing(number(city))))
    }
}

fn number(city: City) -> u64 {
    u64::from(city) + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Geometry, Metric};

    fn check(routes: &[&[u64]]) -> Result<Vec<Vec<u64>>, Invalid> {
        let points = vec![[0.0; 3]; 5];
        let instance = Instance::new("five", Geometry::Points { metric: Metric::Exact, points });
        let routes: Vec<_> = routes.iter().map(|route| route.to_vec()).collect();
        let solution = Solution::from_numbered(&routes, &instance)?;
        solution.validate(&instance, 2).map(|()| solution.numbered(&instance))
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
