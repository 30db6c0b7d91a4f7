//! One salesman's route as people need it: its sums against his limits, and each visit.

use super::number::counted;
use crate::problem::{City, Measure, Problem, Solution, Terms};

pub struct Itinerary<'a> {
    problem: &'a Problem,
    /// From 0.
    pub salesman: usize,
    pub stops: &'a [City],
    pub count: Usage,
    pub length: Usage,
    /// In seconds, where the problem has times.
    pub duration: Option<Usage>,
    pub is_feasible: bool,
}

/// A sum over a route, and the salesman's limits on it.
#[derive(Clone, Copy)]
pub struct Usage {
    pub value: f64,
    least: f64,
    pub most: Option<f64>,
    measure: Measure,
}

/// The start, a stop or the end.
pub struct Visit {
    pub city: City,
    /// The length from the visit before, and from the start.
    pub leg: f64,
    pub cumulative: f64,
    /// Arrival and departure, in seconds after he sets out.
    pub times: Option<[f64; 2]>,
}

impl<'a> Itinerary<'a> {
    /// In the fleet's order.
    pub fn all(problem: &'a Problem, solution: &'a Solution) -> Vec<Self> {
        let routes = solution.routes().enumerate();
        routes.map(|(salesman, stops)| Self::of(problem, salesman, stops)).collect()
    }

    fn of(problem: &'a Problem, salesman: usize, stops: &'a [City]) -> Self {
        let (own, workload) =
            (&problem.fleet.salesmen[salesman], problem.workload(salesman, stops));
        let (cost, violation) = problem.evaluate(salesman, &workload);
        let usage = |value, most, measure| Usage { value, least: 0.0, most, measure };
        let count = usage(workload.stops.into(), own.max_stops.map(f64::from), Measure::Length);
        let is_timed = problem.fleet.measure() == Measure::Duration;
        Self {
            problem,
            salesman,
            stops,
            count: Usage { least: own.min_stops.into(), ..count },
            length: usage(workload.length, own.max_length, Measure::Length),
            duration: is_timed.then(|| usage(cost, own.max_duration, Measure::Duration)),
            is_feasible: violation == 0.0,
        }
    }

    /// His name, or else his number.
    pub fn label(&self) -> String {
        self.problem.fleet.label(self.salesman)
    }

    /// `Anna`, or `Salesman 2`.
    pub fn title(&self) -> String {
        match self.problem.fleet.salesmen[self.salesman].name.as_str() {
            "" => format!("Salesman {}", self.salesman + 1),
            name => name.into(),
        }
    }

    /// `7h 42m (limit 8h), 310 km, 5 stops`, with each length as `length_text` writes it.
    pub fn summary(&self, length_text: impl Fn(f64) -> String) -> String {
        if self.stops.is_empty() {
            return "stays at home".into();
        }
        let limited = |text: String, usage: Usage| match usage.limits() {
            limits if limits.is_empty() => text,
            limits => format!("{text} (limit {limits})"),
        };
        let length = length_text(self.length.value);
        let word = if length.ends_with(char::is_alphabetic) { "" } else { "length " };
        let parts = [
            self.duration.map(|duration| limited(duration.text(), duration)),
            self.has_distance().then(|| limited(format!("{word}{length}"), self.length)),
            Some(limited(counted(self.stops.len(), "stop", "stops"), self.count)),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }

    /// What the objective measures: the duration, or else the length.
    pub fn cost(&self) -> Usage {
        self.duration.unwrap_or(self.length)
    }

    /// Whether the length tells more than the duration. In a matrix of times it is no distance.
    pub fn has_distance(&self) -> bool {
        self.problem.fleet.travel_time_unit.is_none() || self.length.most.is_some()
    }

    /// The largest share of a limit that he uses, if he has one.
    pub fn tightest_share(&self) -> Option<f64> {
        let usages = [self.count, self.length].into_iter().chain(self.duration);
        let share = |usage: Usage| Some(usage.value / usage.most.filter(|&most| most > 0.0)?);
        usages.filter_map(share).reduce(f64::max)
    }

    /// None if he stays at home.
    pub fn visits(&self) -> impl Iterator<Item = Visit> {
        let Self { problem, salesman, stops, .. } = *self;
        let legs = [0.0].into_iter().chain(problem.leg_lengths(salesman, stops));
        let (mut cumulative, mut service) = (0.0, 0.0);
        problem.path(salesman, stops).zip(legs).map(move |(city, leg)| {
            cumulative += leg;
            let travel = cumulative * problem.terms(salesman).pace;
            let arrival = travel + service;
            service += if problem.is_stop(city) { problem.fleet.service_at(city) } else { 0.0 };
            let times = self.duration.map(|_| [arrival, travel + service]);
            Visit { city, leg, cumulative, times }
        })
    }
}

impl Usage {
    pub fn is_broken(&self) -> bool {
        self.value < self.least
            || self.most.is_some_and(|most| Terms::excess(self.value, most) > 0.0)
    }

    /// The value, as a report writes it.
    pub fn text(&self) -> String {
        self.measure.text(self.value)
    }

    /// The value, as the screen writes it.
    pub fn brief(&self) -> String {
        self.measure.brief(self.value)
    }

    /// `8h`, `6`, or `3-6` with a least number of stops. Empty without limits.
    pub fn limits(&self) -> String {
        let most = self.most.map(|most| self.measure.text(most));
        match (self.least > 1.0, most) {
            (true, Some(most)) => format!("{}-{most}", self.least),
            (true, None) => format!("{}+", self.least),
            (false, most) => most.unwrap_or_default(),
        }
    }
}
