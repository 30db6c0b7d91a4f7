//! An instance with its fleet and its objective.

use std::sync::Arc;

use super::salesman::city;
use super::{Error, Instance, Salesman, Solution};
use crate::formats::{Dialect, FleetOptions, FleetSpec};
use crate::problem::{self, Fleet, Goal};

/// What to minimise. Routes are measured by length, or in seconds where there are speeds or travel
/// times. The amplitude is the longest route minus the shortest.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Objective {
    /// The longest route, with ties decided by the total. This gives even routes.
    Longest,
    /// The sum of the routes. It tends to give most stops to one salesman.
    Total,
    /// The total plus this weight times the amplitude.
    Balanced(f64),
    /// The amplitude, with ties decided by the total. Alone it rewards detours.
    Amplitude,
}

impl Objective {
    fn goal(self) -> Result<Goal, Error> {
        let goal = match self {
            Self::Longest => Goal::new(problem::Objective::Longest),
            Self::Total => Goal::new(problem::Objective::Total),
            Self::Balanced(weight) => Goal { objective: problem::Objective::Balanced, weight },
            Self::Amplitude => Goal::new(problem::Objective::Amplitude),
        };
        goal.validate().map(|()| goal).map_err(Error::Argument)
    }
}

/// An instance, the salesmen who share its stops, and an objective. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Problem(pub(super) problem::Problem);

impl Problem {
    /// So many salesmen, as with the command's `-m`.
    pub fn new(instance: Instance, salesmen: usize, objective: Objective) -> Result<Self, Error> {
        let spec = FleetSpec::new(instance.0, &FleetOptions::default(), &Dialect::default());
        let problem = spec.map_err(Error::of_file)?.problem(salesmen, objective.goal()?);
        problem.map(Self).map_err(Error::Argument)
    }

    /// Salesmen with their own starts, ends and limits.
    ///
    /// ```
    /// use mtsp::{Instance, Objective, Problem, Salesman, Solver};
    ///
    /// let line = [0.0, 10.0, 1.0, 2.0, 3.0, 9.0].map(|x| [x, 0.0]);
    /// let fleet = [Salesman::new().max_stops(2), Salesman::new().start(1).open()];
    /// let problem = Problem::with_fleet(Instance::from_points(&line)?, &fleet, Objective::Total)?;
    /// let solution = Solver::new().generations(10).solve(&problem)?;
    /// assert_eq!(solution.routes(), [vec![2], vec![5, 4, 3]]);
    /// # Ok::<(), mtsp::Error>(())
    /// ```
    pub fn with_fleet(
        Instance(file): Instance,
        salesmen: &[Salesman],
        objective: Objective,
    ) -> Result<Self, Error> {
        let fleet = Fleet {
            service: file.stated.service,
            travel_time_unit: file.stated.travel_time_unit,
            ..Fleet::of(salesmen.iter().map(|salesman| salesman.at(file.instance.depot)).collect())
        };
        let depot = fleet.salesmen.first().map_or(0, |first| first.start);
        let instance = Arc::new(problem::Instance { depot, ..file.instance });
        let problem = problem::Problem::with_fleet(instance, fleet.into(), objective.goal()?);
        problem.map(Self).map_err(Error::Argument)
    }

    /// Validates and measures anyone's routes: each salesman's stops, without his start and end.
    ///
    /// It fails with [`Error::InvalidRoutes`] or [`Error::Infeasible`].
    pub fn check(&self, routes: &[impl AsRef<[usize]>]) -> Result<Solution, Error> {
        let measured = self.0.accept(solution_of(routes));
        let measured = measured.map_err(|cause| Error::InvalidRoutes(cause.to_string()))?;
        Solution::of(&self.0, &measured, None).feasible()
    }

    /// How many cities there are, depots included.
    pub fn cities(&self) -> usize {
        self.0.cities()
    }

    /// A city's name, if its file gives one.
    pub fn name(&self, city: usize) -> Option<&str> {
        self.0.instance.name_of(self::city(city))
    }

    /// How many salesmen there are.
    pub fn salesmen(&self) -> usize {
        self.0.salesmen
    }

    /// The city where a salesman starts. Panics if there is no such salesman.
    pub fn start(&self, salesman: usize) -> usize {
        self.0.fleet.salesmen[salesman].start as usize
    }

    /// The city where he ends, or `None` if his route is open. Panics like [`Self::start`].
    pub fn end(&self, salesman: usize) -> Option<usize> {
        self.0.fleet.salesmen[salesman].end.map(|end| end as usize)
    }

    /// Panics if a city does not exist. A forbidden edge has a finite distance, greater than the
    /// total of any routes without one.
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        assert!(from.max(to) < self.cities(), "there is no city with index {}", from.max(to));
        self.0.instance.distance(city(from), city(to))
    }

    /// What is minimised. Under the command's `front` it is [`Objective::Balanced`].
    pub fn objective(&self) -> Objective {
        use problem::Objective as Inner;
        match self.0.goal.objective {
            Inner::Longest => Objective::Longest,
            Inner::Total => Objective::Total,
            Inner::Balanced | Inner::Front => Objective::Balanced(self.0.goal.weight),
            Inner::Amplitude => Objective::Amplitude,
        }
    }
}

/// It still has to be validated.
pub(super) fn solution_of(routes: &[impl AsRef<[usize]>]) -> problem::Solution {
    let routes = routes.iter().map(AsRef::as_ref);
    problem::Solution {
        counts: routes.clone().map(|stops| city(stops.len())).collect(),
        order: routes.flatten().copied().map(city).collect(),
    }
}
