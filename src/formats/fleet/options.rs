//! The flags that describe the salesmen. A plan's keys have the same names.

use crate::formats::text::duration::{TimeUnit, parse_duration};
use crate::formats::{Input, ReadOptions};
use crate::options::{Flag, options};
use crate::problem::MAX_VALUE;

const COMMON: Flag = Flag::under("Fleet");
const RARE: Flag = COMMON.rare();

options! {
    /// All that is said about an instance and its salesmen, but for their number.
    #[derive(Clone)]
    pub struct InstanceOptions {
        ..fleet: FleetOptions;
        ..reading: ReadOptions;
    }
}

options! {
    /// A limit of `none` is infinite, or `u32::MAX`, so that it can override another.
    #[derive(Debug, Clone, PartialEq)]
    pub struct FleetOptions {
        /// Where routes start: a name, or a number from 1. Repeat it for several [default: the
        /// file's, or 1]
        depot: Vec<String> => COMMON.of("CITY");
        /// Where every route ends [default: at its start]
        end: Option<String> => RARE.of("CITY");
        /// End each route at its last stop
        open: bool => Flag { excludes: Some("end"), ..COMMON };
        /// The fewest stops on a route. With 0 a salesman may stay at home [default: 1]
        min_stops: Option<u32> => RARE.of("N");
        /// The most stops on a route
        max_stops: Option<u32> => COMMON.of("N"), by most_stops;
        /// The longest that a route may be, in the instance's unit: km for latitudes and longitudes
        max_length: Option<f64> => RARE.of("LENGTH"), by length;
        /// Units of distance an hour. Routes are then measured by their duration
        speed: Option<f64> => RARE, by speed;
        /// The longest shift, travel and service together: 8h, 7h30. Needs --speed or --travel-times
        max_duration: Option<f64> => RARE.of("TIME"), by shift;
        /// The time spent at each stop: 10m
        service: Option<f64> => RARE.of("TIME"), by parse_duration;
        /// The matrix holds travel times in this unit, not distances
        travel_times: Option<TimeUnit> => Flag { excludes: Some("speed"), ..RARE.of("UNIT") };
        /// A table with a row for each salesman: his start, end, speed and limits
        ///
        /// It has any of the columns salesman, start, end (a city, or open), min_stops, max_stops,
        /// max_length, speed and max_duration. A blank cell takes the flag's value
        fleet: Option<Input> => COMMON.of("FILE");
    }
}

pub(super) fn is_unlimited(text: &str) -> bool {
    ["none", "unlimited", "no limit", "inf", "∞"].contains(&text.to_lowercase().as_str())
}

pub(super) fn is_positive(value: &f64) -> bool {
    (1.0 / MAX_VALUE..=MAX_VALUE).contains(value)
}

fn most_stops(text: &str) -> Result<u32, &'static str> {
    let most = if is_unlimited(text) { Some(u32::MAX) } else { text.parse().ok() };
    most.filter(|&most| most > 0).ok_or("give a whole number from 1 up, or none")
}

fn length(text: &str) -> Result<f64, &'static str> {
    let most =
        text.parse().ok().filter(is_positive).or(is_unlimited(text).then_some(f64::INFINITY));
    most.ok_or("give a number above 0 in the instance's unit, or none")
}

fn speed(text: &str) -> Result<f64, &'static str> {
    let speed = text.parse().ok().filter(is_positive);
    speed.ok_or("give a number above 0, in the instance's unit an hour")
}

fn shift(text: &str) -> Result<f64, String> {
    match is_unlimited(text) {
        true => Ok(f64::INFINITY),
        false => {
            Some(parse_duration(text)?).filter(is_positive).ok_or("give a time above 0".into())
        }
    }
}
