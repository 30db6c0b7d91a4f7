//! Routes as a file gives them, before they are validated.

use crate::formats::numbering::Numbering;
use crate::problem::{Goal, Instance, Invalid, Objective, Solution};

/// One or more solutions, and what the file says about their problem.
#[derive(Debug)]
pub struct SolutionFile {
    /// Never empty.
    pub candidates: Vec<Candidate>,
    pub salesmen: Option<usize>,
    pub goal: Goal,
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
    /// City numbers, with the depot at both ends of each route.
    Numbered(Vec<Vec<u64>>),
    /// The ids of one cycle through every route.
    Cycle(Vec<u64>),
    /// One cycle in city numbers, whatever ids the instance's file has.
    NumberedCycle(Vec<u64>),
    /// Each route's stops, counted from 0.
    FromZero(Vec<Vec<u64>>),
}

impl SolutionFile {
    /// A solution file that holds only routes.
    pub(super) fn bare(routes: Routes) -> Self {
        let only = Candidate { algorithm: None, routes, front: Vec::new(), stated_total: None };
        Self { candidates: vec![only], salesmen: None, goal: Goal::new(Objective::Total) }
    }
}

impl Routes {
    /// The result still has to be validated.
    pub fn solution(
        &self,
        instance: &Instance,
        numbering: &Numbering,
    ) -> Result<Solution, Invalid> {
        match self {
            Self::Numbered(routes) => Solution::from_numbered(routes, instance),
            Self::NumberedCycle(numbers) => {
                Solution::from_numbered(&cut_cycle(numbers, instance)?, instance)
            }
            Self::FromZero(routes) => {
                let depot = u64::from(instance.depot);
                let closed = |stops: &Vec<u64>| {
                    [&[depot], &stops[..], &[depot]]
                        .concat()
                        .iter()
                        .map(|city| city.saturating_add(1))
                        .collect()
                };
                Solution::from_numbered(&routes.iter().map(closed).collect::<Vec<_>>(), instance)
            }
            Self::Cycle(ids) => {
                let cities = instance.cities();
                let numbers = numbering.numbers(ids, cities as u64);
                let numbers = numbers.map_err(|id| Invalid::Unknown(id, cities))?;
                Solution::from_numbered(&cut_cycle(&numbers, instance)?, instance)
            }
        }
    }
}

/// Cuts a cycle at each visit to the depot or to a copy of it, numbered past the last city.
fn cut_cycle(cycle: &[u64], instance: &Instance) -> Result<Vec<Vec<u64>>, Invalid> {
    let (depot, cities) = (u64::from(instance.depot) + 1, instance.cities() as u64);
    let cycle = match cycle {
        [first, .., last] if first == last => &cycle[..cycle.len() - 1],
        _ => cycle,
    };
    let start = cycle.iter().position(|&number| number == depot).ok_or(Invalid::Missing(depot))?;
    let from_depot = [&cycle[start + 1..], &cycle[..start]].concat();
    let routes: Vec<_> = from_depot
        .split(|&number| number == depot || number > cities)
        .map(|stops| [&[depot], stops, &[depot]].concat())
        .collect();
    // m salesmen need m − 1 copies, so a larger number is a mistake and not a separator.
    match cycle.iter().find(|&&number| number >= cities + routes.len() as u64) {
        Some(&number) => Err(Invalid::Unknown(number, instance.cities())),
        None => Ok(routes),
    }
}
