//! Stops that no salesman can reach within his limits, and salesmen who can reach no stop.

use std::collections::HashSet;

use super::least_lengths::{LeastLengths, direct_trip, exceeds};
use super::wording::{self, counted, duration, length, pair};
use crate::problem::{City, Problem};

/// The pairs of a salesman and a stop that are looked at, which takes a few tenths of a second.
const MAX_TRIPS: usize = 2_000_000;

/// The shortest route on which a salesman could visit a stop.
#[derive(Clone, Copy)]
struct Trip {
    salesman: usize,
    stop: City,
    length: f64,
}

impl Trip {
    fn duration(&self, problem: &Problem) -> f64 {
        self.length * problem.terms(self.salesman).pace + problem.fleet.service_at(self.stop)
    }

    /// How many times his length and his shift it takes.
    fn shares(&self, problem: &Problem) -> [f64; 2] {
        let terms = problem.terms(self.salesman);
        [self.length / terms.max_length, self.duration(problem) / terms.max_duration]
    }

    fn share(&self, problem: &Problem) -> f64 {
        self.shares(problem).into_iter().fold(0.0, f64::max)
    }

    /// `None` if he may be able to make it.
    fn too_long(
        problem: &Problem,
        lengths: &mut LeastLengths,
        salesman: usize,
        stop: City,
    ) -> Option<Self> {
        let of = |length| Self { salesman, stop, length };
        let is_too_far = |length| exceeds(of(length).share(problem), 1.0);
        let length = lengths.trip(problem, &problem.fleet.salesmen[salesman], stop, is_too_far);
        is_too_far(length).then(|| of(length))
    }

    /// `9 h away and back`, the limit that this breaks, and whether that is a shift.
    fn describe(&self, problem: &Problem) -> (String, String, bool) {
        let (terms, salesman) =
            (problem.terms(self.salesman), &problem.fleet.salesmen[self.salesman]);
        let [of_length, of_shift] = self.shares(problem);
        let is_shift = of_shift >= of_length;
        let [need, limit] = match is_shift {
            true => pair(self.duration(problem), terms.max_duration, duration),
            false => pair(self.length, terms.max_length, length(problem)),
        };
        let way = match salesman.end {
            None => "away".into(),
            Some(end) if end == salesman.start => "away and back".into(),
            Some(end) => format!("away and on to {}", wording::city(problem, end)),
        };
        let is_direct = self.length == direct_trip(problem, salesman, self.stop);
        let has_service = is_shift && problem.fleet.service_at(self.stop) > 0.0;
        let text = match problem.instance.forbidden.is_some_and(|weight| self.length >= weight) {
            true => "beyond a forbidden edge".into(),
            false => format!(
                "{}{need} {way}{}",
                if is_direct { "" } else { "at least " },
                if has_service { " with its service" } else { "" }
            ),
        };
        (text, limit, is_shift)
    }

    /// `9 h away and back, and the shift is 8 h`
    fn against_his_limit(&self, problem: &Problem) -> String {
        match self.describe(problem) {
            (text, limit, true) => format!("{text}, and the shift is {limit}"),
            (text, limit, false) => format!("{text}, and the route may be {limit}"),
        }
    }
}

/// One of each kind of salesman, among those that are `wanted`.
fn kinds(problem: &Problem, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
    let mut seen = HashSet::new();
    let is_new = |&index: &usize| {
        let (salesman, terms) = (&problem.fleet.salesmen[index], problem.terms(index));
        let numbers = [terms.pace, terms.max_length, terms.max_duration].map(f64::to_bits);
        wanted(index) && seen.insert((salesman.start, salesman.end, numbers))
    };
    (0..problem.salesmen).filter(is_new).collect()
}

/// The trip that comes closest to its limits, if all of them break one.
fn closest(problem: &Problem, trips: impl Iterator<Item = Option<Trip>>) -> Option<Trip> {
    let trips: Vec<_> = trips.collect::<Option<_>>()?;
    trips.into_iter().min_by(|a, b| a.share(problem).total_cmp(&b.share(problem)))
}

pub fn every_stop(problem: &Problem, lengths: &mut LeastLengths) -> Result<(), String> {
    let kinds = kinds(problem, |salesman| problem.terms(salesman).max_stops > 0);
    let (mut unreachable, mut looked_at) = (Vec::new(), 0);
    for &stop in problem.stops() {
        let owner = problem.fleet.owner_of(stop);
        let salesmen = if owner.is_some() { owner.as_slice() } else { &kinds };
        let trips = salesmen.iter().inspect(|_| looked_at += 1);
        let trips = trips.map(|&salesman| Trip::too_long(problem, lengths, salesman, stop));
        unreachable.extend(closest(problem, trips));
        if looked_at > MAX_TRIPS {
            break;
        }
    }
    let worst = unreachable.iter().max_by(|a, b| a.share(problem).total_cmp(&b.share(problem)));
    let Some(trip) = worst else { return Ok(()) };
    let (stop, who) =
        (wording::city(problem, trip.stop), wording::salesman(problem, trip.salesman));
    let (text, limit, is_shift) = trip.describe(problem);
    let limit_of = |salesman| match problem.terms(salesman) {
        terms if is_shift => terms.max_duration,
        terms => terms.max_length,
    };
    let is_highest = kinds.iter().all(|&other| limit_of(other) <= limit_of(trip.salesman));
    let cause = if problem.fleet.owner_of(trip.stop).is_some() {
        format!("{stop} is reserved for {who}, but it is {}", trip.against_his_limit(problem))
    } else if is_highest {
        let what = if is_shift { "no shift is" } else { "no route may be" };
        format!("{stop} is {text}, and {what} over {limit}")
    } else {
        let reason = trip.against_his_limit(problem);
        format!("nobody can visit {stop}: for {who}, who comes closest, it is {reason}")
    };
    Err(match unreachable.len() - 1 {
        0 => cause,
        others => {
            let at_least = if looked_at > MAX_TRIPS { "at least " } else { "" };
            let others = counted(others, "other stop is", "other stops are");
            format!("{cause}; {at_least}{others} out of reach too")
        }
    })
}

pub fn every_salesman(problem: &Problem, lengths: &mut LeastLengths) -> Result<(), String> {
    let busy = kinds(problem, |salesman| problem.terms(salesman).min_stops > 0);
    let mut looked_at = 0;
    for salesman in busy {
        let stops = problem.stops().iter().inspect(|_| looked_at += 1);
        let trips = stops.map(|&stop| Trip::too_long(problem, lengths, salesman, stop));
        if let Some(trip) = closest(problem, trips) {
            return Err(format!(
                "{} can reach no stop: the nearest, {}, is {}; with --min-stops 0 a salesman may \
                 stay at home",
                wording::salesman(problem, salesman),
                wording::city(problem, trip.stop),
                trip.against_his_limit(problem)
            ));
        } else if looked_at > MAX_TRIPS {
            break;
        }
    }
    Ok(())
}
