//! The flags that describe the salesmen. A plan's keys have the same names.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::formats::text::duration::{TimeUnit, parse_duration};
use crate::problem::MAX_VALUE;

const HEADING: &str = "Fleet";

/// A limit of `none` is infinite, or `u32::MAX`, so that it can override another.
#[derive(Debug, Clone, Default, PartialEq, clap::Args)]
pub struct FleetOptions {
    /// Where routes start: a name, or a number from 1. Repeat it for several [default: the file's,
    /// or 1]
    #[arg(long, value_name = "CITY", help_heading = HEADING)]
    pub depot: Vec<String>,
    /// Where every route ends [default: at its start]
    #[arg(long, value_name = "CITY", help_heading = HEADING, hide_short_help = true)]
    pub end: Option<String>,
    /// End each route at its last stop
    #[arg(long, conflicts_with = "end", help_heading = HEADING)]
    pub open: bool,
    /// The fewest stops on a route. With 0 a salesman may stay at home [default: 1]
    #[arg(long, value_name = "N", value_parser = least_stops, help_heading = HEADING, hide_short_help = true)]
    pub min_stops: Option<u32>,
    /// The most stops on a route
    #[arg(long, value_name = "N", value_parser = most_stops, help_heading = HEADING)]
    pub max_stops: Option<u32>,
    /// The longest that a route may be, in the instance's unit: km for latitudes and longitudes
    #[arg(long, value_name = "LENGTH", value_parser = length, help_heading = HEADING, hide_short_help = true)]
    pub max_length: Option<f64>,
    /// Units of distance an hour. Routes are then measured by their duration
    #[arg(long, value_name = "SPEED", value_parser = speed, help_heading = HEADING, hide_short_help = true)]
    pub speed: Option<f64>,
    /// The longest shift, travel and service together: 8h, 7h30. Needs --speed or --travel-times
    #[arg(long, value_name = "TIME", value_parser = shift, help_heading = HEADING, hide_short_help = true)]
    pub max_duration: Option<f64>,
    /// The time spent at each stop: 10m
    #[arg(long, value_name = "TIME", value_parser = parse_duration, help_heading = HEADING, hide_short_help = true)]
    pub service: Option<f64>,
    /// The matrix holds travel times in this unit, not distances
    #[arg(long, value_enum, value_name = "UNIT", conflicts_with = "speed", help_heading = HEADING, hide_short_help = true)]
    pub travel_times: Option<TimeUnit>,
    /// A table with a row for each salesman: his start, end, speed and limits
    #[arg(long, value_name = "FILE", help_heading = HEADING, long_help = FILE_HELP)]
    pub fleet: Option<PathBuf>,
}

const FILE_HELP: &str = "A table with a row for each salesman, and any of the columns salesman, \
    start, end (a city, or open), min_stops, max_stops, max_length, speed and max_duration. A blank \
    cell takes the flag's value";

impl FleetOptions {
    /// The keys of a plan that [`Self::set`] takes.
    pub const KEYS: [&str; 11] = [
        "depot",
        "end",
        "open",
        "min_stops",
        "max_stops",
        "max_length",
        "speed",
        "max_duration",
        "service",
        "travel_times",
        "fleet",
    ];

    /// Takes a value as it would be typed after the flag. A depot is added to the others.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), String> {
        match key {
            "depot" => self.depot.push(text.into()),
            "end" => self.end = Some(text.into()),
            "open" => self.open = text.parse().or(Err("give true or false"))?,
            "min_stops" => self.min_stops = Some(least_stops(text)?),
            "max_stops" => self.max_stops = Some(most_stops(text)?),
            "max_length" => self.max_length = Some(length(text)?),
            "speed" => self.speed = Some(speed(text)?),
            "max_duration" => self.max_duration = Some(shift(text)?),
            "service" => self.service = Some(parse_duration(text)?),
            "travel_times" => {
                let unit = TimeUnit::from_str(text, true);
                self.travel_times = Some(unit.or(Err("give seconds, minutes or hours"))?);
            }
            "fleet" => self.fleet = Some(text.into()),
            _ => return Err("unknown key".into()),
        }
        match self.open && self.end.is_some() {
            true => Err("give either open or end".into()),
            false => Ok(()),
        }
    }

    /// These options, and the others where these are silent.
    pub fn or(self, others: Self) -> Self {
        let has_end = self.open || self.end.is_some();
        Self {
            depot: if self.depot.is_empty() { others.depot } else { self.depot },
            open: if has_end { self.open } else { others.open },
            end: if has_end { self.end } else { others.end },
            min_stops: self.min_stops.or(others.min_stops),
            max_stops: self.max_stops.or(others.max_stops),
            max_length: self.max_length.or(others.max_length),
            speed: self.speed.or(others.speed),
            max_duration: self.max_duration.or(others.max_duration),
            service: self.service.or(others.service),
            travel_times: self.travel_times.or(others.travel_times),
            fleet: self.fleet.or(others.fleet),
        }
    }
}

pub(super) fn is_unlimited(text: &str) -> bool {
    ["none", "unlimited", "no limit", "inf", "∞"].contains(&text.to_lowercase().as_str())
}

pub(super) fn is_positive(value: &f64) -> bool {
    (1.0 / MAX_VALUE..=MAX_VALUE).contains(value)
}

fn least_stops(text: &str) -> Result<u32, &'static str> {
    text.parse().or(Err("give a whole number from 0 up"))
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
