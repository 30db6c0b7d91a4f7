//! What makes a valid solution infeasible, one item at a time.

use super::{City, Problem, Solution, Terms};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Violation {
    /// From 0.
    pub salesman: usize,
    pub breach: Breach,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Breach {
    MinStops {
        stops: u32,
        limit: u32,
    },
    MaxStops {
        stops: u32,
        limit: u32,
    },
    MaxLength {
        length: f64,
        limit: f64,
    },
    /// In seconds.
    MaxDuration {
        duration: f64,
        limit: f64,
    },
    /// A stop that is reserved for another salesman.
    Misassigned {
        stop: City,
        owner: usize,
    },
    ForbiddenEdge {
        from: City,
        to: City,
    },
}

impl Problem {
    /// Empty exactly when the solution is feasible.
    pub fn violations(&self, solution: &Solution) -> Vec<Violation> {
        let of_route = |(salesman, stops)| {
            self.breaches(salesman, stops)
                .into_iter()
                .map(move |breach| Violation { salesman, breach })
        };
        solution.routes().enumerate().flat_map(of_route).collect()
    }

    /// The forbidden edges that the routes use.
    pub fn forbidden_legs(&self, solution: &Solution) -> Vec<(City, City)> {
        let edge = |violation: Violation| match violation.breach {
            Breach::ForbiddenEdge { from, to } => Some((from, to)),
            _ => None,
        };
        self.violations(solution).into_iter().filter_map(edge).collect()
    }

    fn breaches(&self, salesman: usize, route: &[City]) -> Vec<Breach> {
        let (terms, workload) = (self.terms(salesman), self.workload(salesman, route));
        let (stops, length, duration) = (workload.stops, workload.length, terms.cost(&workload));
        let limits = [
            (stops < terms.min_stops, Breach::MinStops { stops, limit: terms.min_stops }),
            (stops > terms.max_stops, Breach::MaxStops { stops, limit: terms.max_stops }),
            (
                Terms::excess(length, terms.max_length) > 0.0,
                Breach::MaxLength { length, limit: terms.max_length },
            ),
            (
                Terms::excess(duration, terms.max_duration) > 0.0,
                Breach::MaxDuration { duration, limit: terms.max_duration },
            ),
        ];
        let limits =
            limits.into_iter().filter_map(|(is_broken, breach)| is_broken.then_some(breach));
        let misassigned = route.iter().filter_map(|&stop| {
            let owner = self.fleet.owner_of(stop).filter(|&owner| owner != salesman)?;
            Some(Breach::Misassigned { stop, owner })
        });
        let forbidden = self.instance.forbidden.into_iter().flat_map(|weight| {
            let legs = self.legs(salesman, route);
            legs.filter(move |&(from, to)| self.instance.distance(from, to) >= weight)
        });
        let forbidden = forbidden.map(|(from, to)| Breach::ForbiddenEdge { from, to });
        limits.chain(misassigned).chain(forbidden).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Fleet, Lengths, Objective, Salesman, testing};

    #[test]
    fn routes_are_measured_and_judged_as_by_hand() {
        // Six cities on a line, 10 km apart. The depots are 0 and 5.
        let line = testing::matrix(6, 0, |from, to| 10.0 * from.abs_diff(to) as f64);
        let van = Salesman { speed: Some(20.0), max_duration: Some(3600.0), ..Salesman::at(0) };
        let bicycle = Salesman {
            end: None,
            speed: Some(10.0),
            max_stops: Some(2),
            max_length: Some(25.0),
            ..Salesman::at(5)
        };
        let spare = Salesman { min_stops: 0, end: Some(5), ..van.clone() };
        let fleet = Fleet {
            service: vec![600.0; 6],
            owners: vec![None, None, Some(0), None, None, None],
            ..Fleet::of(vec![van, bicycle, spare])
        };
        let problem = testing::fleet_problem(line, fleet, Objective::Longest);
        let solution = Solution::from_routes([&[1][..], &[4, 3, 2], &[]]);
        let breaches: Vec<_> =
            problem.violations(&solution).iter().map(|one| (one.salesman, one.breach)).collect();
        let expected = [
            (0, Breach::MaxDuration { duration: 4200.0, limit: 3600.0 }),
            (1, Breach::MaxStops { stops: 3, limit: 2 }),
            (1, Breach::MaxLength { length: 30.0, limit: 25.0 }),
            (1, Breach::Misassigned { stop: 2, owner: 0 }),
        ];
        assert_eq!(breaches, expected);
        let Lengths { total, longest, shortest, violation } = problem.measure(&solution);
        assert_eq!([total, longest, shortest], [16_800.0, 12_600.0, 0.0]);
        assert!((violation - (1.0 / 6.0 + 1.0 + 0.2 + 1.0)).abs() < 1e-12);
    }

    #[test]
    fn the_list_is_empty_exactly_when_the_violation_is_0() {
        let mut feasible = 0;
        for seed in 0..2000 {
            let problem = testing::tiny_fleet(7, Objective::Total, seed);
            let solution = testing::any_solution(&problem, &mut testing::generator(seed));
            let is_feasible = problem.accept(solution.clone()).unwrap().lengths.is_feasible();
            assert_eq!(problem.violations(&solution).is_empty(), is_feasible, "{seed}");
            feasible += usize::from(is_feasible);
        }
        assert!((200..1800).contains(&feasible), "{feasible}");
    }
}
