//! The salesmen: where each starts and ends, how fast he is, and his limits.

use serde::{Deserialize, Serialize};

use super::{City, MAX_VALUE, Workload};

const SECONDS_PER_HOUR: f64 = 3600.0;
/// A route may pass a limit by this share, which is rounding and no more.
const LIMIT_TOLERANCE: f64 = 1e-12;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Salesman {
    /// An empty name stands for his number.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub start: City,
    /// `None` for an open route, which ends at its last stop.
    pub end: Option<City>,
    /// With 0 he may stay at home, and then travels nowhere, not even to his end.
    pub min_stops: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_stops: Option<u32>,
    /// In the instance's unit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_length: Option<f64>,
    /// In the instance's unit an hour.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// Travel and service, in seconds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_duration: Option<f64>,
}

/// The salesmen in the order of a solution's routes, and what they find at the stops.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Fleet {
    pub salesmen: Vec<Salesman>,
    /// The seconds spent at each city when it is a stop. Empty if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub service: Vec<f64>,
    /// For each city, the only salesman who may visit it. Empty if no stop is reserved.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub owners: Vec<Option<u32>>,
    /// Where the instance holds travel times, the seconds in one of its units.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub travel_time_unit: Option<f64>,
}

/// What the objectives measure a route by.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    #[default]
    Length,
    /// In seconds.
    Duration,
}

/// One salesman's terms as plain numbers, for inner loops. A limit that he lacks is infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Terms {
    /// The cost of one unit of length: in seconds, or 1 where the measure is length.
    pub pace: f64,
    pub min_stops: u32,
    pub max_stops: u32,
    pub max_length: f64,
    pub max_duration: f64,
}

impl Terms {
    /// The route's length or duration, whichever is the problem's [`Measure`].
    #[inline(always)]
    pub fn cost(&self, workload: &Workload) -> f64 {
        workload.length * self.pace + workload.service
    }

    /// How far a route breaks these terms, or 0. Each stop too few, too many or of another salesman
    /// counts 1. Length and duration count their excess as a share of the limit.
    #[inline(always)]
    pub fn violation(&self, workload: &Workload) -> f64 {
        let stops = self.min_stops.saturating_sub(workload.stops)
            + workload.stops.saturating_sub(self.max_stops)
            + workload.misassigned;
        f64::from(stops)
            + Self::excess(workload.length, self.max_length)
            + Self::excess(self.cost(workload), self.max_duration)
    }

    /// The share of a limit by which a value passes it, or 0.
    #[inline(always)]
    pub fn excess(value: f64, limit: f64) -> f64 {
        if value > limit * (1.0 + LIMIT_TOLERANCE) { (value - limit) / limit } else { 0.0 }
    }
}

impl Salesman {
    /// One who leaves a depot, visits at least one stop and returns, without limits.
    pub fn at(depot: City) -> Self {
        Self {
            name: String::new(),
            start: depot,
            end: Some(depot),
            min_stops: 1,
            max_stops: None,
            max_length: None,
            speed: None,
            max_duration: None,
        }
    }

    /// Whether the two could swap routes without any change, reserved stops aside.
    pub fn is_like(&self, other: &Self) -> bool {
        let unnamed = |salesman: &Self| Self { name: String::new(), ..salesman.clone() };
        unnamed(self) == unnamed(other)
    }

    /// The cities of his route: start, stops and end. None if he stays at home.
    pub fn path<'a>(&self, stops: &'a [City]) -> impl Iterator<Item = City> + use<'a> {
        let [start, end] = if stops.is_empty() { [None; 2] } else { [Some(self.start), self.end] };
        start.into_iter().chain(stops.iter().copied()).chain(end)
    }

    /// The edges that he travels, in order.
    pub fn legs<'a>(&self, stops: &'a [City]) -> impl Iterator<Item = (City, City)> + use<'a> {
        let (mut here, end) = (self.start, self.end.filter(|_| !stops.is_empty()));
        stops.iter().copied().chain(end).map(move |to| (std::mem::replace(&mut here, to), to))
    }
}

impl Fleet {
    /// The paper's fleet: salesmen who share one depot and have no limits.
    pub fn plain(depot: City, salesmen: usize) -> Self {
        Self::of(vec![Salesman::at(depot); salesmen])
    }

    pub fn of(salesmen: Vec<Salesman>) -> Self {
        Self { salesmen, service: Vec::new(), owners: Vec::new(), travel_time_unit: None }
    }

    /// Whether it is [`Self::plain`], names aside.
    pub fn is_plain(&self) -> bool {
        let plain = Salesman::at(self.salesmen.first().map_or(0, |first| first.start));
        self.salesmen.iter().all(|salesman| salesman.is_like(&plain))
            && self.service.is_empty()
            && self.owners.is_empty()
            && self.travel_time_unit.is_none()
    }

    pub fn measure(&self) -> Measure {
        let has_speed = self.salesmen.first().is_some_and(|first| first.speed.is_some());
        match has_speed || self.travel_time_unit.is_some() {
            true => Measure::Duration,
            false => Measure::Length,
        }
    }

    pub fn has_names(&self) -> bool {
        self.salesmen.iter().any(|salesman| !salesman.name.is_empty())
    }

    /// How a salesman is named to users.
    pub fn label(&self, salesman: usize) -> String {
        match &self.salesmen[salesman].name {
            name if name.is_empty() => (salesman + 1).to_string(),
            name => name.clone(),
        }
    }

    /// Every city where some salesman starts or ends, in rising order. None of them is a stop.
    pub fn depots(&self) -> Vec<City> {
        let ends = |salesman: &Salesman| [Some(salesman.start), salesman.end];
        let mut depots: Vec<_> = self.salesmen.iter().flat_map(ends).flatten().collect();
        depots.sort_unstable();
        depots.dedup();
        depots
    }

    #[inline]
    pub fn service_at(&self, stop: City) -> f64 {
        self.service.get(stop as usize).copied().unwrap_or(0.0)
    }

    #[inline]
    pub fn owner_of(&self, stop: City) -> Option<usize> {
        self.owners.get(stop as usize).copied().flatten().map(|owner| owner as usize)
    }

    pub(super) fn terms(&self, salesman: &Salesman) -> Terms {
        let from_speed = salesman.speed.map(|speed| SECONDS_PER_HOUR / speed);
        Terms {
            pace: from_speed.or(self.travel_time_unit).unwrap_or(1.0),
            min_stops: salesman.min_stops,
            max_stops: salesman.max_stops.unwrap_or(u32::MAX),
            max_length: salesman.max_length.unwrap_or(f64::INFINITY),
            max_duration: salesman.max_duration.unwrap_or(f64::INFINITY),
        }
    }

    /// Checks what the rest of the program relies on. Whether the limits can be kept is another
    /// question.
    pub(super) fn validate(&self, cities: usize) -> Result<(), String> {
        let is_positive = |value: &f64| (1.0 / MAX_VALUE..=MAX_VALUE).contains(value);
        let (is_timed, first) = (self.measure() == Measure::Duration, self.salesmen.first());
        for (index, salesman) in self.salesmen.iter().enumerate() {
            let Salesman { start, end, min_stops, max_stops, speed, max_duration, .. } = *salesman;
            let fault = if start.max(end.unwrap_or(0)) as usize >= cities {
                "starts or ends at a city that does not exist"
            } else if min_stops as usize > cities {
                "has to visit more stops than there are"
            } else if max_stops.is_some_and(|most| most < min_stops) {
                "has a most number of stops that is below his least"
            } else if ![salesman.max_length, speed, max_duration].iter().flatten().all(is_positive)
            {
                "has a speed or a limit that is not a positive number"
            } else if first.is_some_and(|first| first.speed.is_some() != speed.is_some()) {
                "differs from the first in having a speed: give all of them one, or none"
            } else if speed.is_some() && self.travel_time_unit.is_some() {
                "has a speed, but the instance holds travel times"
            } else if max_duration.is_some() && !is_timed {
                "has a limit on duration, which needs a speed or travel times"
            } else {
                continue;
            };
            return Err(format!("salesman {} {fault}", self.label(index)));
        }
        if !self.service.is_empty() && !is_timed {
            return Err("service times need a speed or travel times".into());
        }
        let sound = [self.service.len(), self.owners.len()].iter().all(|n| [0, cities].contains(n))
            && self.service.iter().all(|seconds| (0.0..=MAX_VALUE).contains(seconds))
            && self.owners.iter().flatten().all(|&owner| (owner as usize) < self.salesmen.len())
            && self.travel_time_unit.iter().all(is_positive);
        sound.then_some(()).ok_or_else(|| "the fleet's data on stops is out of range".into())
    }
}
