//! Routes as a file gives them, before they are validated.

use super::fleet_json::NumberedFleet;
use super::visits::Visits;
use crate::formats::numbering::Numbering;
use crate::problem::{City, Goal, Instance, Invalid, Problem, Solution};

/// One or more solutions, and what the file says about their problem.
#[derive(Debug)]
pub struct SolutionFile {
    /// Never empty.
    pub candidates: Vec<Candidate>,
    pub salesmen: Option<usize>,
    pub fleet: Option<NumberedFleet>,
    pub goal: Option<Goal>,
}

#[derive(Debug)]
pub struct Candidate {
    pub algorithm: Option<String>,
    pub routes: Routes,
    /// The routes of each point of its front.
    pub front: Vec<Routes>,
    /// The total that the file claims.
    pub stated_total: Option<f64>,
}

#[derive(Debug)]
pub enum Routes {
    /// City numbers, with each route's start and end.
    Numbered(Vec<Vec<u64>>),
    /// A table's rows, where the last salesmen are missing if they are idle.
    Visits(Visits),
    /// The ids of one cycle through every route.
    Cycle(Vec<u64>),
    /// One cycle in city numbers, whatever ids the instance's file has.
    NumberedCycle(Vec<u64>),
    /// Each route's stops, counted from 0. The last salesmen may be missing if they are idle.
    FromZero(Vec<Vec<u64>>),
}

impl SolutionFile {
    /// A solution file that holds only routes.
    pub(super) fn bare(routes: Routes) -> Self {
        let only = Candidate { algorithm: None, routes, front: Vec::new(), stated_total: None };
        Self { candidates: vec![only], salesmen: None, fleet: None, goal: None }
    }
}

impl Routes {
    /// The result still has to be validated.
    pub fn solution(&self, problem: &Problem, numbering: &Numbering) -> Result<Solution, Invalid> {
        let with_idle = |routes: &Vec<Vec<u64>>| {
            let idle = problem.fleet.salesmen.iter().skip(routes.len());
            let idle = idle.take_while(|salesman| salesman.min_stops == 0).map(|_| Vec::new());
            routes.iter().cloned().chain(idle).collect::<Vec<_>>()
        };
        let (routes, first) = match self {
            Self::Numbered(routes) => return problem.solution_of(routes),
            Self::Visits(visits) => {
                return problem.solution_of(&with_idle(&visits.read(problem)?.routes));
            }
            Self::FromZero(routes) => (with_idle(routes), 0),
            Self::Cycle(_) | Self::NumberedCycle(_) => match problem.fleet.depots()[..] {
                [depot] => (self.listed(&problem.instance, depot, numbering)?, 1),
                ref depots => return Err(Invalid::Depots(depots.len())),
            },
        };
        let city = |&stop: &u64| {
            let city = stop.checked_sub(first).and_then(|index| City::try_from(index).ok());
            city.ok_or(Invalid::Unknown(stop.saturating_add(1 - first), problem.cities()))
        };
        let routes = routes.iter().map(|stops| stops.iter().map(city).collect());
        Ok(Solution::from_routes(routes.collect::<Result<Vec<Vec<_>>, _>>()?))
    }

    /// How an edited table was understood.
    pub fn notes(&self, problem: &Problem) -> Vec<String> {
        let Self::Visits(visits) = self else { return Vec::new() };
        visits.read(problem).map(|reading| reading.notes).unwrap_or_default()
    }

    /// How many routes there are.
    pub fn count(&self, instance: &Instance, numbering: &Numbering) -> Result<usize, Invalid> {
        Ok(self.listed(instance, instance.depot, numbering)?.len())
    }

    /// Each route as the file has it. A cycle gives the numbers of each route's stops.
    fn listed(
        &self,
        instance: &Instance,
        depot: City,
        numbering: &Numbering,
    ) -> Result<Vec<Vec<u64>>, Invalid> {
        match self {
            Self::Numbered(routes) | Self::FromZero(routes) => Ok(routes.clone()),
            Self::Visits(visits) => Ok(visits.as_listed()),
            Self::NumberedCycle(numbers) => cut_cycle(numbers, instance, depot),
            Self::Cycle(ids) => {
                let cities = instance.cities();
                let numbers = numbering.numbers(ids, cities as u64);
                cut_cycle(&numbers.map_err(|id| Invalid::Unknown(id, cities))?, instance, depot)
            }
        }
    }
}

/// Cuts a cycle at each visit to the depot or to a copy of it, numbered past the last city.
fn cut_cycle(cycle: &[u64], instance: &Instance, depot: City) -> Result<Vec<Vec<u64>>, Invalid> {
    let (depot, cities) = (u64::from(depot) + 1, instance.cities() as u64);
    let cycle = match cycle {
        [first, .., last] if first == last => &cycle[..cycle.len() - 1],
        _ => cycle,
    };
    let start = cycle.iter().position(|&number| number == depot).ok_or(Invalid::Missing(depot))?;
    let from_depot = [&cycle[start + 1..], &cycle[..start]].concat();
    let routes: Vec<_> = from_depot
        .split(|&number| number == depot || number > cities)
        .map(<[u64]>::to_vec)
        .collect();
    // m salesmen need m − 1 copies, so a larger number is a mistake and not a separator.
    match cycle.iter().find(|&&number| number >= cities + routes.len() as u64) {
        Some(&number) => Err(Invalid::Unknown(number, instance.cities())),
        None => Ok(routes),
    }
}
