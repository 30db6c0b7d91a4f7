//! The relaxed problem: the cheapest forest of m trees on the stops, with 2m edges at the depot.
//!
//! Any m routes are such a forest, and such a forest is m routes if every stop has the right degree.
//! A penalty on each stop's edges changes the cost of all routes alike, but not that of the other
//! forests, so it can raise the bound (Held and Karp, 1970). With asymmetric costs a stop has two
//! ends, one to leave by and one to arrive by, each with its own degree and penalty.

use super::costs::{Cost, Costs, MAX_COST, Sum};
use crate::problem::{City, Solution};

/// Sorts a required edge before all others.
const REQUIRED: Cost = Cost::MIN;

#[derive(Debug, Clone, Copy)]
pub struct Edge {
    pub from: City,
    pub to: City,
    pub cost: Cost,
    pub is_required: bool,
}

/// Lagrange multipliers. Any values give a valid bound.
#[derive(Clone)]
pub struct Multipliers {
    /// For each end. Zero at the depot and at stops that are left out.
    pub penalties: Vec<Cost>,
    /// For each city. An edge is cheaper by the difference between its two cities.
    pub potentials: Vec<Cost>,
    /// The least that any solution saves through the potentials.
    pub least_saving: Sum,
}

#[derive(Clone)]
pub struct Forest {
    pub stops: Vec<City>,
    pub routes: usize,
    pub depot: City,
    /// From a stop's leaving end to its arriving end: zero where they are the same.
    pub arrival_offset: usize,
    /// The places of the forest's edges in the list that it was built from.
    pub chosen: Vec<u32>,
    /// For each end, its degree less the right one.
    pub excess: Vec<i32>,
    /// Edges between stops, edges from the depot, and edges to it, with their reduced costs.
    /// With symmetric costs the second group holds all of the depot's edges.
    groups: [Vec<(Cost, u32)>; 3],
    /// The reduced cost of the dearest chosen edge of each group.
    dearest: [Cost; 3],
    /// Disjoint sets without path compression, so that they record when two stops were joined.
    parents: Vec<City>,
    sizes: Vec<u32>,
    joined_at: Vec<Cost>,
}

impl Forest {
    pub fn new(costs: &Costs, stops: Vec<City>, routes: usize) -> Self {
        let cities = costs.problem.cities();
        let arrival_offset = if costs.is_symmetric { 0 } else { cities };
        Self {
            stops,
            routes,
            depot: costs.problem.depot(),
            arrival_offset,
            chosen: Vec::new(),
            excess: vec![0; cities + arrival_offset],
            groups: Default::default(),
            dearest: [0; 3],
            parents: vec![0; cities],
            sizes: vec![0; cities],
            joined_at: vec![0; cities],
        }
    }

    pub fn zero_multipliers(&self) -> Multipliers {
        let (penalties, potentials) = (vec![0; self.excess.len()], vec![0; self.parents.len()]);
        Multipliers { penalties, potentials, least_saving: 0 }
    }

    pub fn is_symmetric(&self) -> bool {
        self.arrival_offset == 0
    }

    /// The right degree of each end of a stop.
    pub fn degree(&self) -> i32 {
        if self.is_symmetric() { 2 } else { 1 }
    }

    #[inline]
    pub fn ends(&self, edge: &Edge) -> [usize; 2] {
        [edge.from as usize, edge.to as usize + self.arrival_offset]
    }

    #[inline]
    pub fn reduced_cost(&self, edge: &Edge, multipliers: &Multipliers) -> Cost {
        let (Multipliers { penalties, potentials, .. }, [tail, head]) =
            (multipliers, self.ends(edge));
        let saving = (potentials[edge.from as usize] - potentials[edge.to as usize]).abs();
        edge.cost + penalties[tail] + penalties[head] - saving
    }

    #[inline]
    fn group(&self, edge: &Edge) -> usize {
        match (edge.from == self.depot, edge.to == self.depot) {
            (false, false) => 0,
            (false, true) if !self.is_symmetric() => 2,
            _ => 1,
        }
    }

    /// The work of [`Self::build`].
    pub fn work(&self, edges: &[Edge]) -> usize {
        let sorted = edges.len().saturating_sub(self.stops.len());
        100 + sorted * (edges.len().max(2).ilog2() as usize + 4) + 4 * self.excess.len()
    }

    /// Finds the cheapest forest of these edges by Kruskal's method, and returns the bound that
    /// holds for routes made of them. `None` if they hold no forest with all the required edges.
    pub fn build(&mut self, edges: &[Edge], multipliers: &Multipliers) -> Option<Sum> {
        self.groups.iter_mut().for_each(Vec::clear);
        let mut required = 0;
        for (edge, place) in edges.iter().zip(0..) {
            required += usize::from(edge.is_required);
            let key =
                if edge.is_required { REQUIRED } else { self.reduced_cost(edge, multipliers) };
            self.groups[self.group(edge)].push((key, place));
        }
        self.chosen.clear();
        self.choose_between_stops(edges)?;
        let counts = if self.is_symmetric() { [2 * self.routes, 0] } else { [self.routes; 2] };
        for (group, count) in (1..).zip(counts).filter(|&(_, count)| count > 0) {
            let options = Some(&mut self.groups[group]).filter(|options| options.len() >= count)?;
            self.dearest[group] = options.select_nth_unstable(count - 1).1.0;
            self.chosen.extend(options[..count].iter().map(|&(_, place)| place));
        }

        let (mut bound, degree) = (multipliers.least_saving, self.degree());
        for &stop in &self.stops {
            for end in [stop as usize, stop as usize + self.arrival_offset] {
                self.excess[end] = -degree;
                bound -= Sum::from(multipliers.penalties[end]);
            }
        }
        for edge in self.chosen.iter().map(|&place| &edges[place as usize]) {
            bound += Sum::from(self.reduced_cost(edge, multipliers));
            required -= usize::from(edge.is_required);
            for end in self.ends(edge) {
                self.excess[end] += 1;
            }
        }
        self.excess[self.depot as usize] = 0;
        self.excess[self.depot as usize + self.arrival_offset] = 0;
        (required == 0).then_some(bound)
    }

    fn choose_between_stops(&mut self, edges: &[Edge]) -> Option<()> {
        for &stop in &self.stops {
            let index = stop as usize;
            (self.parents[index], self.sizes[index], self.joined_at[index]) = (stop, 1, Cost::MAX);
        }
        let wanted = self.stops.len() - self.routes;
        self.groups[0].sort_unstable_by_key(|&(key, _)| key);
        self.dearest[0] = REQUIRED;
        for &(key, place) in &self.groups[0] {
            if self.chosen.len() == wanted {
                break;
            }
            let edge = &edges[place as usize];
            let [a, b] = [edge.from, edge.to].map(|mut city| {
                while self.parents[city as usize] != city {
                    city = self.parents[city as usize];
                }
                city as usize
            });
            if a != b {
                let (small, large) = if self.sizes[a] < self.sizes[b] { (a, b) } else { (b, a) };
                (self.parents[small], self.joined_at[small]) = (large as City, key);
                self.sizes[large] += self.sizes[small];
                self.dearest[0] = key;
                self.chosen.push(place);
            }
        }
        (self.chosen.len() == wanted).then_some(())
    }

    /// By how much the bound rises at least if this edge is required. The edge must not be
    /// required already.
    pub fn rise_with(&self, edge: &Edge, multipliers: &Multipliers) -> Sum {
        let group = self.group(edge);
        let mut replaced = self.dearest[group];
        if group == 0 {
            // Within one tree it replaces the dearest edge on the path between its stops.
            let (mut a, mut b) = (edge.from as usize, edge.to as usize);
            while a != b {
                if self.joined_at[a] > self.joined_at[b]
                    || (self.joined_at[a] == self.joined_at[b] && self.sizes[a] > self.sizes[b])
                {
                    (a, b) = (b, a);
                }
                if self.joined_at[a] == Cost::MAX {
                    replaced = self.dearest[0];
                    break;
                }
                (replaced, a) = (self.joined_at[a], self.parents[a] as usize);
            }
        }
        match replaced {
            REQUIRED => Sum::MAX / 2,
            _ => Sum::from(self.reduced_cost(edge, multipliers) - replaced).max(0),
        }
    }

    /// The forest as routes, if it is that.
    pub fn solution(&self, edges: &[Edge]) -> Option<Solution> {
        if self.excess.iter().any(|&excess| excess != 0) {
            return None;
        }
        let mut next = vec![Vec::new(); self.parents.len()];
        for edge in self.chosen.iter().map(|&place| &edges[place as usize]) {
            next[edge.from as usize].push(edge.to);
            if self.is_symmetric() {
                next[edge.to as usize].push(edge.from);
            }
        }
        let route = |_| {
            let (mut stops, mut here) = (Vec::new(), self.depot);
            while let Some(city) = next[here as usize].pop() {
                let onward = &mut next[city as usize];
                let back = onward.iter().position(|&other| other == here);
                if let Some(back) = back.filter(|_| self.is_symmetric()) {
                    onward.swap_remove(back);
                }
                if city == self.depot {
                    break;
                }
                stops.push(city);
                here = city;
            }
            stops
        };
        Some(Solution::from_routes((0..self.routes).map(route)))
    }
}

impl Multipliers {
    /// Moves the penalties, within limits that rule out overflow.
    pub fn shift(&mut self, direction: &[f64], step: f64) {
        for (penalty, slope) in self.penalties.iter_mut().zip(direction) {
            let moved = penalty.saturating_add((step * slope) as Cost);
            *penalty = moved.clamp(-8 * MAX_COST, 8 * MAX_COST);
        }
    }
}
