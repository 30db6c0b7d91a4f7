//! The neighbour lists and first solutions that the paper's six use under `--moves near`.

use std::sync::Arc;

use super::construction::construct;
use super::problem_data::{Node, ProblemData, Site};
use crate::algorithms::random::Draws;
use crate::algorithms::{Moves, Parameters, Random};
use crate::problem::{City, Objective, Problem, Solution};

pub struct NeighbourLists {
    data: ProblemData,
    /// By city, for the stops.
    sites: Vec<Site>,
}

impl NeighbourLists {
    /// `None` unless the parameters ask for near moves.
    pub fn of(problem: &Problem, parameters: &Parameters) -> Option<Arc<Self>> {
        (parameters.moves == Moves::Near).then(|| {
            let (data, mut sites) = (ProblemData::new(problem), vec![0; problem.cities()]);
            for (&city, site) in data.cities[..data.stops].iter().zip(0..) {
                sites[city as usize] = site;
            }
            Arc::new(Self { data, sites })
        })
    }

    /// A neighbour of a stop, which may be a depot. The nearer it is, the likelier.
    #[inline(always)]
    pub fn draw(&self, stop: City, draws: &mut Draws) -> City {
        let list = self.data.neighbours(self.sites[stop as usize]);
        let rank = draws.below(list.len()).min(draws.below(list.len()));
        self.data.cities[list[rank].site as usize]
    }

    /// The typical size of a small change to a route, as a length.
    pub fn scale(&self) -> f64 {
        self.data.scale
    }

    /// A first solution, with routes of about one length unless only the total counts.
    pub fn construct(&self, problem: &Problem, random: &mut Random) -> Solution {
        let even = problem.goal.objective != Objective::Total;
        let cities = |stops: Vec<Node>| {
            stops.iter().map(|&x| self.data.cities[x as usize]).collect::<Vec<_>>()
        };
        Solution::from_routes(construct(&self.data, even, random).into_iter().map(cities))
    }
}
