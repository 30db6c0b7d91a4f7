//! One member of a fleet.

use std::time::Duration;

use crate::problem::{self, City};

/// Where a salesman starts and ends, and his limits.
///
/// By default he leaves the instance's depot, visits at least one stop and returns. A city where
/// some salesman starts or ends is not a stop.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Salesman {
    start: Option<usize>,
    end: End,
    min_stops: Option<u32>,
    max_stops: Option<u32>,
    max_length: Option<f64>,
    speed: Option<f64>,
    max_duration: Option<Duration>,
}

#[derive(Debug, Clone, Copy, Default)]
enum End {
    #[default]
    Start,
    Open,
    At(usize),
}

impl Salesman {
    /// The default salesman.
    pub fn new() -> Self {
        Self::default()
    }

    /// He starts at this city.
    pub fn start(self, city: usize) -> Self {
        Self { start: Some(city), ..self }
    }

    /// He ends at this city, in place of his start.
    pub fn end(self, city: usize) -> Self {
        Self { end: End::At(city), ..self }
    }

    /// He ends at his last stop.
    pub fn open(self) -> Self {
        Self { end: End::Open, ..self }
    }

    /// The fewest stops on his route. With 0 he may stay at home.
    pub fn min_stops(self, stops: u32) -> Self {
        Self { min_stops: Some(stops), ..self }
    }

    /// The most stops on his route.
    pub fn max_stops(self, stops: u32) -> Self {
        Self { max_stops: Some(stops), ..self }
    }

    /// The longest that his route may be, in the instance's unit.
    pub fn max_length(self, length: f64) -> Self {
        Self { max_length: Some(length), ..self }
    }

    /// Units of distance an hour. Give every salesman a speed, or none. With speeds, the objective
    /// measures routes by their duration in seconds.
    pub fn speed(self, speed: f64) -> Self {
        Self { speed: Some(speed), ..self }
    }

    /// His shift: travel and service together. It needs a speed or travel times.
    pub fn max_duration(self, shift: Duration) -> Self {
        Self { max_duration: Some(shift), ..self }
    }

    pub(super) fn at(&self, depot: City) -> problem::Salesman {
        let start = self.start.map_or(depot, city);
        problem::Salesman {
            name: String::new(),
            start,
            end: match self.end {
                End::Start => Some(start),
                End::Open => None,
                End::At(end) => Some(city(end)),
            },
            min_stops: self.min_stops.unwrap_or(1),
            max_stops: self.max_stops,
            max_length: self.max_length,
            speed: self.speed,
            max_duration: self.max_duration.map(|shift| shift.as_secs_f64()),
        }
    }
}

/// An index that is too large stays too large, so that validation refuses it.
pub(super) fn city(index: usize) -> City {
    City::try_from(index).unwrap_or(City::MAX)
}
