//! Finds limits that plainly cannot be kept, before any search.
//!
//! Every refusal is a proof. A problem that passes may still have no feasible solution, and tests
//! that would take long on a large one are left out.

mod least_lengths;
mod reach;
#[cfg(test)]
mod tests;
mod wording;

use super::{City, Problem, Terms};
use least_lengths::{LeastLengths, exceeds};
use wording::{counted, duration, length, pair};

/// Keeps its shortest paths from one problem to the next, which must have the same instance.
#[derive(Default)]
pub struct Precheck {
    lengths: LeastLengths,
}

impl Precheck {
    /// Fails with the reason why no solution is feasible, in the user's terms.
    pub fn run(problem: &Problem) -> Result<(), String> {
        if problem.is_plain() {
            return Ok(());
        }
        let mut precheck = Self::default();
        precheck.has_enough_salesmen(problem)?;
        precheck.has_enough_stops(problem)
    }

    /// What fails here also fails with only some of these salesmen, on the same stops.
    pub fn has_enough_salesmen(&mut self, problem: &Problem) -> Result<(), String> {
        self.lengths.adopt(problem);
        let (stops, most) = (problem.stops().len(), sum(problem, |terms| terms.max_stops.into()));
        if stops as f64 > most {
            let salesmen = counted(problem.salesmen, "salesman", "salesmen");
            return Err(format!("there are {stops} stops, and {salesmen} may visit only {most}"));
        }
        reach::every_stop(problem, &mut self.lengths)?;
        for (owner, stops) in reserved(problem).iter().enumerate() {
            self.can_serve_his_own(problem, owner, stops)?;
        }
        self.has_room_for_all_work(problem)
    }

    /// What fails here also fails with further salesmen, on the same stops.
    pub fn has_enough_stops(&mut self, problem: &Problem) -> Result<(), String> {
        self.lengths.adopt(problem);
        let (stops, reserved) = (problem.stops().len(), reserved(problem));
        let least = sum(problem, |terms| terms.min_stops.into());
        if least > stops as f64 {
            let salesmen = counted(problem.salesmen, "salesman", "salesmen");
            return Err(format!(
                "{salesmen} must visit at least {least} stops, and there are {stops}"
            ));
        }
        let free = stops - reserved.iter().map(Vec::len).sum::<usize>();
        let lacks = |(salesman, own): (usize, &Vec<City>)| {
            (problem.terms(salesman).min_stops as usize).saturating_sub(own.len())
        };
        let lacking: usize = reserved.iter().enumerate().map(lacks).sum();
        if lacking > free {
            return Err(format!(
                "the salesmen need {} besides their own to have their least, and {free} of the \
                 {stops} are not reserved; with --min-stops 0 some may stay at home",
                counted(lacking, "stop", "stops")
            ));
        }
        reach::every_salesman(problem, &mut self.lengths)
    }

    fn can_serve_his_own(
        &mut self,
        problem: &Problem,
        owner: usize,
        stops: &[City],
    ) -> Result<(), String> {
        let (terms, who) = (problem.terms(owner), || wording::salesman(problem, owner));
        let (count, most) = (stops.len(), terms.max_stops);
        if count > most as usize {
            return Err(format!("{count} stops are reserved for {}, who may visit {most}", who()));
        } else if count < 2 || terms.max_duration.is_infinite() {
            return Ok(());
        }
        let (service, salesman) = (service(problem, stops), &problem.fleet.salesmen[owner]);
        let is_too_far = |length: f64| exceeds(service + length * terms.pace, terms.max_duration);
        let trips =
            stops.iter().map(|&stop| self.lengths.trip(problem, salesman, stop, is_too_far));
        let farthest = trips.fold(0.0, f64::max);
        if is_too_far(farthest) {
            let [need, shift] = pair(service + farthest * terms.pace, terms.max_duration, duration);
            return Err(format!(
                "the {count} stops that are reserved for {} take at least {need}, and the shift \
                 is {shift}",
                who()
            ));
        }
        Ok(())
    }

    fn has_room_for_all_work(&mut self, problem: &Problem) -> Result<(), String> {
        let (service, shifts) =
            (service(problem, problem.stops()), sum(problem, |terms| terms.max_duration));
        let salesmen = counted(problem.salesmen, "salesman", "salesmen");
        if exceeds(service, shifts) {
            let [need, have] = pair(service, shifts, duration);
            return Err(format!(
                "service alone takes {need}, and the shifts of {salesmen} add up to {have}"
            ));
        }
        let range = sum(problem, |terms| terms.max_length.min(terms.max_duration / terms.pace));
        let Some(travel) = range.is_finite().then(|| self.lengths.total(problem)).flatten() else {
            return Ok(());
        };
        let paces = (0..problem.salesmen).map(|salesman| problem.terms(salesman).pace);
        let work = service + travel * paces.fold(f64::INFINITY, f64::min);
        if problem.instance.forbidden.is_some_and(|weight| travel >= weight) {
            Err("some stops cannot be reached without a forbidden edge".into())
        } else if exceeds(work, shifts) {
            let [need, have] = pair(work, shifts, duration);
            Err(format!(
                "visiting every stop takes at least {need}, and the shifts of {salesmen} add up \
                 to {have}"
            ))
        } else if exceeds(travel, range) {
            let [need, have] = pair(travel, range, length(problem));
            Err(format!(
                "visiting every stop takes at least {need}, and {salesmen} may travel only {have} \
                 in all"
            ))
        } else {
            Ok(())
        }
    }
}

fn sum(problem: &Problem, value: impl Fn(&Terms) -> f64) -> f64 {
    (0..problem.salesmen).map(|salesman| value(problem.terms(salesman))).sum()
}

fn service(problem: &Problem, stops: &[City]) -> f64 {
    stops.iter().map(|&stop| problem.fleet.service_at(stop)).sum()
}

/// Each salesman's own stops.
fn reserved(problem: &Problem) -> Vec<Vec<City>> {
    let mut reserved = vec![Vec::new(); problem.salesmen];
    for &stop in problem.stops() {
        problem.fleet.owner_of(stop).into_iter().for_each(|owner| reserved[owner].push(stop));
    }
    reserved
}
