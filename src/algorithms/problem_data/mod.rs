//! The problem in the form that the search reads: nodes, distances and neighbour lists.

mod depots;
mod distances;
mod groups;
mod kd_tree;
mod locality;
mod merging;
mod neighbours;
mod node;
mod scale;

use crate::problem::{City, Embedding, Problem, Terms, Workload};
use depots::Depots;
use distances::Distances;
pub use locality::Locality;
pub use merging::Forms;
pub use node::{Neighbour, Node, Site};

/// Scales that one edge may add to a route's estimated length.
const MAX_EDGE_ESTIMATE: f64 = 20.0;
/// Scales that every stop adds to that estimate.
const STOP_ESTIMATE: f64 = 0.01;

pub struct ProblemData {
    pub problem: Problem,
    pub stops: usize,
    pub salesmen: usize,
    pub symmetric: bool,
    /// Whether a valid solution can be infeasible, in a problem that is not plain.
    pub has_limits: bool,
    pub locality: Locality,
    /// The typical size of a small change to a route. Tuning constants measure lengths in this.
    pub scale: f64,
    /// The same within a group of stops that nearly coincide, or else the scale.
    pub finest_scale: f64,
    /// Each site's city in the instance.
    pub cities: Vec<City>,
    /// Each site's coordinates in the plane.
    pub points: Vec<[f64; 2]>,
    pub depots: Depots,
    /// The length that an average salesman covers for one unit of cost.
    length_per_cost: f64,
    /// By stop: the cities that it stands for, in order. Empty unless stops are merged.
    members: Vec<Vec<City>>,
    /// By stop. Empty if the problem is plain.
    duties: Vec<Duty>,
    distances: Distances,
    /// All neighbour lists, one after another.
    neighbours: Vec<Neighbour>,
    /// Where each site's list begins in `neighbours`.
    list_starts: Vec<u32>,
}

/// What a stop asks of a salesman.
#[derive(Clone, Copy)]
struct Duty {
    /// How many of the problem's stops it stands for.
    stops: u32,
    /// In seconds.
    service: f64,
    /// The salesman for whom it is reserved.
    owner: Option<u32>,
}

impl ProblemData {
    pub fn new(problem: &Problem) -> Self {
        let embedding = Embedding::of(&problem.instance);
        let cities = embedding.hilbert_order(problem.stops());
        Self::of_stops(problem, &embedding.points, cities, Vec::new(), &[])
    }

    /// With a stop at each of `cities`, given every city's coordinates. If stops are merged, each
    /// has its `members` and the length of the path through them.
    fn of_stops(
        problem: &Problem,
        coordinates: &[[f64; 2]],
        mut cities: Vec<City>,
        members: Vec<Vec<City>>,
        inner_lengths: &[f64],
    ) -> Self {
        let Problem { instance, fleet, salesmen, .. } = problem;
        let stops = cities.len();
        let duty = |(stop, city): (usize, &City)| {
            let group = members.get(stop).map_or(std::slice::from_ref(city), Vec::as_slice);
            Duty {
                stops: group.len() as u32,
                service: group.iter().map(|&city| fleet.service_at(city)).sum(),
                owner: fleet.owner_of(*city).map(|owner| owner as u32),
            }
        };
        let duties = cities.iter().enumerate().filter(|_| !problem.is_plain()).map(duty).collect();
        let depots = Depots::new(problem, &mut cities);
        let points: Vec<_> = cities.iter().map(|&city| coordinates[city as usize]).collect();
        let distances = Distances::new(instance, &cities, &points, inner_lengths);
        let sites: Vec<_> = (0..stops as Site).chain(depots.distinct.iter().copied()).collect();
        let lists = neighbours::lists(instance, &distances, &sites, &cities, &points);
        let (mut neighbours, mut list_starts) = (Vec::new(), Vec::new());
        for (list, &site) in lists.into_iter().zip(&sites) {
            list_starts.resize(site as usize + 1, neighbours.len() as u32);
            neighbours.extend(list);
        }
        list_starts.resize(depots.open as usize + 2, neighbours.len() as u32);
        let all_terms = || (0..*salesmen).map(|route| problem.terms(route));
        let is_limited = |terms: &Terms| {
            terms.min_stops > 1
                || (terms.max_stops as usize) < problem.stops().len()
                || terms.max_length.min(terms.max_duration).is_finite()
        };
        let data = Self {
            problem: problem.clone(),
            stops,
            salesmen: *salesmen,
            symmetric: instance.is_symmetric(),
            has_limits: all_terms().any(is_limited)
                || !fleet.owners.is_empty()
                || !problem.is_plain() && instance.forbidden.is_some(),
            locality: Locality::Present,
            scale: 1.0,
            finest_scale: 1.0,
            cities,
            points,
            depots,
            length_per_cost: all_terms().map(|terms| 1.0 / terms.pace).sum::<f64>()
                / *salesmen as f64,
            members,
            duties,
            distances,
            neighbours,
            list_starts,
        };
        let scale = scale::measure_scale(stops, |stop| data.neighbours(stop));
        let data = Self { scale, finest_scale: scale, ..data };
        Self {
            locality: Locality::measure(
                instance,
                stops,
                scale,
                |stop| data.neighbours(stop),
                &data.distances,
            ),
            ..data
        }
    }

    /// The cities that a stop stands for, in order.
    pub fn members(&self, stop: Node) -> &[City] {
        let alone = || std::slice::from_ref(&self.cities[stop as usize]);
        self.members.get(stop as usize).map_or_else(alone, Vec::as_slice)
    }

    /// How many of the problem's stops a stop stands for, on average.
    pub fn mean_members(&self) -> f64 {
        self.problem.stops().len() as f64 / self.stops as f64
    }

    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.problem.is_plain()
    }

    pub fn nodes(&self) -> usize {
        self.stops + self.salesmen
    }

    /// One more than the greatest site or node.
    pub fn sites(&self) -> usize {
        self.depots.open as usize + 1
    }

    #[inline(always)]
    pub fn depot(&self, route: usize) -> Node {
        (self.stops + route) as Node
    }

    /// For a node or a site.
    #[inline(always)]
    pub fn is_depot(&self, node: Node) -> bool {
        node as usize >= self.stops
    }

    /// Where a node lies as the head of an edge, or else as its tail.
    #[inline(always)]
    pub fn site(&self, node: Node, is_head: bool) -> Site {
        match (node as usize).checked_sub(self.stops) {
            None => node,
            Some(route) => self.depots.of_route[route][usize::from(is_head)],
        }
    }

    /// Nearest first.
    #[inline(always)]
    pub fn neighbours(&self, site: Site) -> &[Neighbour] {
        let list = site as usize;
        &self.neighbours[self.list_starts[list] as usize..self.list_starts[list + 1] as usize]
    }

    /// Between two stops, or between any two nodes of a plain problem.
    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        self.distances.get(from, to)
    }

    /// The length of an edge between two sites. An open route's last edge has none, and neither
    /// has the edge from an idle salesman's start to his end.
    #[inline(always)]
    pub fn span(&self, from: Site, to: Site) -> f64 {
        let is_free = self.is_depot(from.max(to))
            && !self.is_plain()
            && (self.is_depot(from.min(to)) || from.max(to) == self.depots.open);
        if is_free { 0.0 } else { self.distance(from, to) }
    }

    /// The length of an edge between two nodes.
    #[inline(always)]
    pub fn leg(&self, tail: Node, head: Node) -> f64 {
        self.span(tail, self.site(head, true))
    }

    /// From a salesman's start to a stop, and on to his end.
    pub fn round_trip(&self, route: usize, stop: Node) -> f64 {
        self.leg(self.depot(route), stop) + self.leg(stop, self.depot(route))
    }

    /// What a cycle of stops gains in length if a salesman's route ends at `tail` and begins at
    /// `head`, in place of the edge between them.
    pub fn detour(&self, route: usize, tail: Node, head: Node) -> f64 {
        let depot = self.depot(route);
        self.leg(tail, depot) + self.leg(depot, head) - self.distance(tail, head)
    }

    /// About twice what a stop adds to a route: the distances to its two nearest neighbours.
    pub fn length_estimate(&self, stop: Node) -> f64 {
        let nearest = self.neighbours(stop).iter().take(2);
        let cap = MAX_EDGE_ESTIMATE * self.scale;
        nearest.map(|neighbour| neighbour.distance.min(cap)).sum::<f64>()
            + STOP_ESTIMATE * self.scale
    }

    /// Halfway between a salesman's start and his end, if he has one.
    pub fn position(&self, route: usize) -> [f64; 2] {
        let [start, end] = self.depots.of_route[route].map(|site| site as usize);
        let (start, end) =
            (self.points[start], self.points.get(end).unwrap_or(&self.points[start]));
        [0, 1].map(|axis| (start[axis] + end[axis]) / 2.0)
    }

    /// Sorts stops by their polar angle around a salesman's position.
    pub fn sort_by_angle(&self, route: usize, stops: &mut [Node]) {
        let [east, north] = self.position(route);
        let with_angle = |&stop: &Node| {
            let [x, y] = self.points[stop as usize];
            (libm::atan2(y - north, x - east), stop)
        };
        let mut angles: Vec<_> = stops.iter().map(with_angle).collect();
        angles.sort_by(|a, b| a.0.total_cmp(&b.0));
        stops.iter_mut().zip(angles).for_each(|(stop, (_, sorted))| *stop = sorted);
    }

    #[inline(always)]
    pub fn terms(&self, route: usize) -> &Terms {
        self.problem.terms(route)
    }

    /// Whether a route ends where it starts.
    #[inline(always)]
    pub fn is_closed(&self, route: usize) -> bool {
        let [start, end] = self.depots.of_route[route];
        start == end
    }

    /// Whether two salesmen could swap any routes without a change.
    #[inline]
    pub fn are_alike(&self, one: usize, other: usize) -> bool {
        self.depots.of_route[one] == self.depots.of_route[other]
            && self.terms(one) == self.terms(other)
            && self.problem.fleet.owners.is_empty()
    }

    /// The salesman for whom a stop is reserved. The problem must not be plain.
    #[inline(always)]
    pub fn owner(&self, stop: Node) -> Option<usize> {
        self.duties[stop as usize].owner.map(|owner| owner as usize)
    }

    /// What a stop adds to a route, the way there aside. The problem must not be plain.
    #[inline(always)]
    pub fn visit(&self, stop: Node, route: usize) -> Workload {
        let Duty { stops, service, owner } = self.duties[stop as usize];
        let misassigned = stops * u32::from(owner.is_some_and(|owner| owner as usize != route));
        let reserved = stops * u32::from(owner.is_some());
        Workload { length: 0.0, stops, service, reserved, misassigned }
    }

    /// Converts a duration to the length that an average salesman covers in it, so that temperatures
    /// and costs have one unit. A length stays as it is.
    #[inline(always)]
    pub fn in_length_units(&self, cost: f64) -> f64 {
        cost * self.length_per_cost
    }

    /// A route's length or duration, in units of length.
    #[inline(always)]
    pub fn cost(&self, route: usize, workload: &Workload) -> f64 {
        self.in_length_units(self.terms(route).cost(workload))
    }
}

impl super::distances::Distances for &ProblemData {
    fn work(self) -> u64 {
        1
    }

    #[inline(always)]
    fn between(self, from: Node, to: Node) -> f64 {
        self.distance(from, to)
    }
}
