//! What one source says of a salesman: a row of a fleet file, the flags, or an instance.

use crate::problem::{City, Salesman};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum End {
    Start,
    Open,
    At(City),
}

/// `None` leaves a value to the next source. An infinite limit lifts that source's.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct SalesmanRow {
    pub start: Option<City>,
    pub end: Option<End>,
    pub min_stops: Option<u32>,
    pub max_stops: Option<u32>,
    pub max_length: Option<f64>,
    pub speed: Option<f64>,
    pub max_duration: Option<f64>,
}

impl SalesmanRow {
    pub fn of(salesman: &Salesman) -> Self {
        let Salesman { start, end, min_stops, max_stops, max_length, speed, max_duration, .. } =
            *salesman;
        let end = end.map_or(End::Open, |end| if end == start { End::Start } else { End::At(end) });
        let (start, end, min_stops) = (Some(start), Some(end), Some(min_stops));
        Self { start, end, min_stops, max_stops, max_length, speed, max_duration }
    }

    pub fn or(self, next: Self) -> Self {
        Self {
            start: self.start.or(next.start),
            end: self.end.or(next.end),
            min_stops: self.min_stops.or(next.min_stops),
            max_stops: self.max_stops.or(next.max_stops),
            max_length: self.max_length.or(next.max_length),
            speed: self.speed.or(next.speed),
            max_duration: self.max_duration.or(next.max_duration),
        }
    }

    /// The values that both have.
    pub fn shared(self, other: Self) -> Self {
        fn same<T: PartialEq>(one: Option<T>, other: Option<T>) -> Option<T> {
            if one == other { one } else { None }
        }
        Self {
            start: same(self.start, other.start),
            end: same(self.end, other.end),
            min_stops: same(self.min_stops, other.min_stops),
            max_stops: same(self.max_stops, other.max_stops),
            max_length: same(self.max_length, other.max_length),
            speed: same(self.speed, other.speed),
            max_duration: same(self.max_duration, other.max_duration),
        }
    }

    /// `depot` is his start unless the row has one.
    pub fn salesman(self, name: String, depot: City) -> Salesman {
        let start = self.start.unwrap_or(depot);
        Salesman {
            name,
            start,
            end: match self.end.unwrap_or(End::Start) {
                End::Start => Some(start),
                End::Open => None,
                End::At(city) => Some(city),
            },
            min_stops: self.min_stops.unwrap_or(1),
            max_stops: self.max_stops.filter(|&most| most < u32::MAX),
            max_length: self.max_length.filter(|most| most.is_finite()),
            speed: self.speed,
            max_duration: self.max_duration.filter(|most| most.is_finite()),
        }
    }
}
