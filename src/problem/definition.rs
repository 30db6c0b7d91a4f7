//! A problem to solve, and the measuring of its solutions.

use std::ops::Add;
use std::sync::{Arc, OnceLock};

use super::{
    City, Fleet, Geometry, Goal, Instance, Lengths, Objective, Solution, Terms, Workload, bound,
    forbidden_edges,
};

/// The most cities for which distances are kept in a table, which then takes 32 MB.
const MAX_TABLE_CITIES: usize = 2_000;

/// An instance, the fleet that shares it, and what they aim for.
#[derive(Debug, Clone)]
pub struct Problem {
    pub instance: Arc<Instance>,
    pub fleet: Arc<Fleet>,
    /// How many the fleet has.
    pub salesmen: usize,
    pub goal: Goal,
    is_plain: bool,
    terms: Arc<[Terms]>,
    stops: Arc<[City]>,
    /// By city.
    is_stop: Arc<[bool]>,
    table: Arc<OnceLock<Option<Arc<[f64]>>>>,
    bound: Arc<OnceLock<Option<f64>>>,
}

impl Problem {
    /// A fitness within this relative distance of the lower bound is taken to equal it.
    pub const BOUND_TOLERANCE: f64 = 1e-12;

    /// Whether a solution with this fitness is proven optimal by this bound.
    pub fn meets_bound(fitness: f64, lower_bound: f64) -> bool {
        fitness <= lower_bound * (1.0 + Self::BOUND_TOLERANCE)
    }

    /// The paper's problem: the salesmen share the instance's depot, and have no limits.
    pub fn new(instance: Arc<Instance>, salesmen: usize, goal: Goal) -> Result<Self, String> {
        let (name, stops) = (&instance.name, instance.cities() - 1);
        if !(1..=stops).contains(&salesmen) {
            return Err(format!(
                "{salesmen} salesmen cannot share {name}: every salesman visits a city, so its \
                 {stops} stops allow at most {stops} salesmen; give -m from 1 to {stops}"
            ));
        }
        let fleet = Fleet::plain(instance.depot, salesmen);
        Self::with_fleet(instance, Arc::new(fleet), goal)
    }

    /// Succeeds if there is a valid solution, even if none is feasible.
    pub fn with_fleet(
        instance: Arc<Instance>,
        fleet: Arc<Fleet>,
        goal: Goal,
    ) -> Result<Self, String> {
        fleet.validate(instance.cities())?;
        let mut is_stop = vec![true; instance.cities()];
        fleet.depots().into_iter().for_each(|depot| is_stop[depot as usize] = false);
        let stops: Arc<[City]> = (0..).zip(&is_stop).filter(|x| *x.1).map(|x| x.0).collect();
        let busy = fleet.salesmen.iter().filter(|salesman| salesman.min_stops > 0).count();
        if fleet.salesmen.is_empty() {
            return Err("the fleet has no salesman".into());
        } else if stops.is_empty() {
            return Err("there are no stops: a salesman starts or ends at every city".into());
        } else if busy > stops.len() {
            return Err(format!(
                "{busy} salesmen must each visit a stop, but {} has only {}; with --min-stops 0 \
                 some may stay at home",
                instance.name,
                stops.len()
            ));
        }
        Ok(Self {
            salesmen: fleet.salesmen.len(),
            is_plain: fleet.is_plain(),
            terms: fleet.salesmen.iter().map(|salesman| fleet.terms(salesman)).collect(),
            is_stop: is_stop.into(),
            table: Arc::default(),
            bound: Arc::default(),
            instance,
            fleet,
            goal,
            stops,
        })
    }

    /// The paper's problem on this instance for some number of salesmen. The table of distances is
    /// shared.
    pub fn with_salesmen(&self, salesmen: usize) -> Result<Self, String> {
        let other = Self::new(Arc::clone(&self.instance), salesmen, self.goal)?;
        Ok(Self { table: Arc::clone(&self.table), ..other })
    }

    /// The same instance and goal with another fleet. The table of distances is shared.
    pub fn with_other_fleet(&self, fleet: Arc<Fleet>) -> Result<Self, String> {
        let other = Self::with_fleet(Arc::clone(&self.instance), fleet, self.goal)?;
        Ok(Self { table: Arc::clone(&self.table), ..other })
    }

    /// Whether a fitness means the same in both.
    pub fn is_same(&self, other: &Self) -> bool {
        self.fleet == other.fleet
            && self.goal.description() == other.goal.description()
            && (Arc::ptr_eq(&self.instance, &other.instance) || self.instance == other.instance)
    }

    /// Whether it is the paper's problem: one depot, closed routes and no limits.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// The same instance and fleet under another goal.
    pub fn with_goal(&self, goal: Goal) -> Self {
        Self { goal, ..self.clone() }
    }

    pub fn cities(&self) -> usize {
        self.instance.cities()
    }

    /// The cities where no salesman starts or ends, in rising order.
    pub fn stops(&self) -> &[City] {
        &self.stops
    }

    #[inline]
    pub fn is_stop(&self, city: City) -> bool {
        self.is_stop[city as usize]
    }

    /// The first salesman's start. In a plain problem every route starts and ends there.
    #[inline]
    pub fn depot(&self) -> City {
        self.fleet.salesmen[0].start
    }

    #[inline]
    pub fn terms(&self, salesman: usize) -> &Terms {
        &self.terms[salesman]
    }

    /// What one unit of length costs the fastest salesman.
    pub fn least_pace(&self) -> f64 {
        self.terms.iter().map(|terms| terms.pace).fold(f64::INFINITY, f64::min)
    }

    /// A route's cities with its start and end. There are none if the salesman stays at home.
    pub fn path<'a>(
        &self,
        salesman: usize,
        stops: &'a [City],
    ) -> impl Iterator<Item = City> + use<'a> {
        self.fleet.salesmen[salesman].path(stops)
    }

    /// The edges that a route travels, in order.
    pub fn legs<'a>(
        &self,
        salesman: usize,
        stops: &'a [City],
    ) -> impl Iterator<Item = (City, City)> + use<'a> {
        self.fleet.salesmen[salesman].legs(stops)
    }

    pub fn leg_lengths(&self, salesman: usize, stops: &[City]) -> impl Iterator<Item = f64> {
        self.legs(salesman, stops).map(|(from, to)| self.instance.distance(from, to))
    }

    /// All distances, row by row, built on first use. Large coordinate files have none.
    pub fn table(&self) -> Option<&[f64]> {
        let build = || match &self.instance.geometry {
            Geometry::Matrix { weights, .. } => Some(Arc::clone(weights)),
            Geometry::Points { .. } if self.cities() > MAX_TABLE_CITIES => None,
            Geometry::Points { metric, points } => {
                let row = |from| points.iter().map(move |to| metric.distance(from, to));
                Some(points.iter().flat_map(row).collect())
            }
        };
        self.table.get_or_init(build).as_deref()
    }

    /// The distance that one route covers. Every reported length comes from here.
    pub fn route_length(&self, salesman: usize, stops: &[City]) -> f64 {
        // Not `sum`, which gives −0 for an idle salesman.
        match self.table.get() {
            Some(Some(table)) => {
                let cities = self.cities();
                let leg = |(from, to): (City, City)| table[from as usize * cities + to as usize];
                self.legs(salesman, stops).map(leg).fold(0.0, Add::add)
            }
            _ => self.leg_lengths(salesman, stops).fold(0.0, Add::add),
        }
    }

    pub fn workload(&self, salesman: usize, stops: &[City]) -> Workload {
        let (fleet, length) = (&*self.fleet, self.route_length(salesman, stops));
        if fleet.service.is_empty() && fleet.owners.is_empty() {
            return Workload { length, stops: stops.len() as u32, ..Workload::default() };
        }
        let mut workload = Workload { length, ..Workload::default() };
        stops.iter().for_each(|&stop| workload.add_stop(fleet, salesman, stop));
        workload
    }

    /// A route's cost, which is its length or its duration, and its violation.
    #[inline(always)]
    pub fn evaluate(&self, salesman: usize, workload: &Workload) -> (f64, f64) {
        let (terms, forbidden) = (self.terms(salesman), self.instance.forbidden);
        let forbidden = forbidden.map_or(0.0, |weight| forbidden_edges(workload.length, weight));
        (terms.cost(workload), terms.violation(workload) + forbidden)
    }

    /// A fitness that no valid solution can beat, where one is known at once: for `longest`, the
    /// least that any salesman needs for the worst stop alone.
    pub fn lower_bound(&self) -> Option<f64> {
        let applies = self.goal.objective == Objective::Longest && self.salesmen > 1;
        let compute = || bound::worst_stop(&self.instance, &self.fleet, &self.terms, &self.stops);
        applies.then(|| *self.bound.get_or_init(compute))?
    }

    pub fn measure(&self, solution: &Solution) -> Lengths {
        let routes = solution.routes().enumerate();
        self.measure_workloads(routes.map(|(salesman, stops)| self.workload(salesman, stops)))
    }

    /// The same from each salesman's workload.
    #[inline]
    pub fn measure_workloads(&self, workloads: impl Iterator<Item = Workload>) -> Lengths {
        let (mut lengths, mut distance) = (Lengths::of([]), 0.0);
        for (salesman, workload) in workloads.enumerate() {
            lengths = lengths.with_route(self.evaluate(salesman, &workload));
            distance += workload.length;
        }
        match self.instance.forbidden {
            // A forbidden edge on every route must not pass for balance.
            Some(forbidden) if distance >= forbidden => Lengths { shortest: 0.0, ..lengths },
            _ => lengths,
        }
    }
}
