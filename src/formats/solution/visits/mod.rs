//! The routes in an exported CSV, which has a row for each visit and may have been edited in a
//! spreadsheet. `owners` finds whose each row is, and `order` puts each route together.

mod order;
mod owners;
mod rows;
#[cfg(test)]
mod tests;

use crate::formats::error::InputError;
use crate::formats::text::dialect::Dialect;
use crate::formats::text::source::Source;
use crate::problem::{Invalid, Problem};
use owners::Owners;
use rows::{Table, Visit};

/// After so many notes, the others are counted.
const MAX_NOTES: usize = 10;

#[derive(Debug)]
pub struct Visits {
    file: String,
    table: Table,
}

pub struct Reading {
    /// City numbers, with each route's start and end.
    pub routes: Vec<Vec<u64>>,
    /// Each choice that was made where the rows disagree.
    pub notes: Vec<String>,
}

/// `None` if no row has the titles `salesman` and `city`.
pub(super) fn parse(source: &Source, dialect: &Dialect) -> Result<Option<Visits>, InputError> {
    Ok(rows::parse(source, dialect)?.map(|table| Visits { file: source.name().into(), table }))
}

impl Visits {
    /// The cities under each salesman's number, in the order of the rows.
    pub(super) fn as_listed(&self) -> Vec<Vec<u64>> {
        let mut routes: Vec<Vec<u64>> = Vec::new();
        for Visit { number, city, .. } in &self.table.visits {
            let Some(salesman) = *number else { continue };
            routes.resize(routes.len().max(salesman + 1), Vec::new());
            routes[salesman].push(u64::from(*city) + 1);
        }
        routes
    }

    pub(super) fn read(&self, problem: &Problem) -> Result<Reading, Invalid> {
        let visits = &self.table.visits;
        if let Some(visit) = visits.iter().find(|visit| visit.city as usize >= problem.cities()) {
            return Err(Invalid::Unknown(u64::from(visit.city) + 1, problem.cities()));
        }
        rows::check_names(visits, &problem.instance)?;
        // A table without `stop` is no export, and is taken as it stands. So is one for other
        // depots or more salesmen, whose fault the validator then names.
        let is_numbered = visits.iter().all(|visit| visit.number.is_some());
        let is_bare = is_numbered && visits.iter().all(|visit| visit.stop.is_none());
        let is_misfit = |visit: &Visit| {
            let starts_at_a_stop = visit.stop == Some(0.0) && visit.is_at_zero();
            visit.number.is_some_and(|number| number >= problem.salesmen)
                || (starts_at_a_stop && problem.is_stop(visit.city))
        };
        if is_bare || visits.iter().any(is_misfit) {
            return Ok(Reading { routes: self.as_listed(), notes: Vec::new() });
        }
        let owners = Owners::of(problem, &self.table)?;
        let (routes, mut notes) = order::routes(problem, &owners);
        if owners.is_sorted && !visits.is_sorted_by_key(|visit| (visit.number, visit.stop)) {
            notes
                .insert(0, "the rows seem sorted, so `salesman` and `stop` give the routes".into());
        }
        let more =
            notes.len().checked_sub(MAX_NOTES + 1).map(|more| format!("and {} more", more + 1));
        let notes = notes.into_iter().take(MAX_NOTES).chain(more);
        Ok(Reading { routes, notes: notes.map(|note| format!("{}: {note}", self.file)).collect() })
    }
}
