//! Whose each row is.
//!
//! A row names its salesman three times: by number, by name, and by standing in his block of rows.
//! Someone who moves a stop seldom changes all three. The rows of an exported route cover its
//! length without a gap, so the salesman with a gap that the row fills is the one it came from,
//! and the other is meant.

use std::collections::{BTreeSet, HashMap};

use super::rows::{Table, Visit, name_key};
use crate::formats::error::quoted;
use crate::problem::{Invalid, Problem};

/// Three lengths that a spreadsheet has rounded to two decimals still add up within this.
const TOLERANCE: f64 = 0.016;
/// Where more rows than this, and most of all, seem pasted, the sheet was more likely sorted.
const MAX_SURELY_PASTED: usize = 3;

pub struct Owners<'a> {
    /// For each salesman, up to the last who has a row.
    pub routes: Vec<Rows<'a>>,
    /// Where a row stands says nothing.
    pub is_sorted: bool,
}

#[derive(Default)]
pub struct Rows<'a> {
    /// His start, and his end if he has one.
    pub depots: Vec<&'a Visit>,
    /// In the order of the file.
    pub stops: Vec<Stop<'a>>,
}

pub struct Stop<'a> {
    pub visit: &'a Visit,
    /// Whom it came from, if the row still names him.
    pub origin: Option<usize>,
    /// Whether it stands among its salesman's rows, or else has no place in his route yet.
    pub is_placed: bool,
}

/// A stop's row, and the salesmen that it names.
struct Claim<'a> {
    visit: &'a Visit,
    block: Option<usize>,
    stated: BTreeSet<usize>,
    all: BTreeSet<usize>,
}

impl<'a> Owners<'a> {
    pub fn of(problem: &Problem, table: &'a Table) -> Result<Self, Invalid> {
        let stated = stated_salesmen(problem, &table.visits)?;
        let mut routes: Vec<_> = (0..problem.salesmen).map(|_| Rows::default()).collect();
        for (visit, stated) in table.visits.iter().zip(&stated) {
            match Vec::from_iter(stated)[..] {
                _ if problem.is_stop(visit.city) => {}
                [&salesman] => routes[salesman].depots.push(visit),
                _ => {
                    return Err(
                        visit.unclear("give a start or an end one salesman's number and name")
                    );
                }
            }
        }
        let is_sorted = table.is_sorted || has_lost_blocks(&routes, &table.visits);
        let claims = claims(problem, &table.visits, stated, &routes, is_sorted);
        let mut named_in = vec![Vec::new(); problem.salesmen];
        for claim in &claims {
            claim.all.iter().for_each(|&salesman| named_in[salesman].push(claim));
        }
        let mut pasted: Vec<&Visit> = Vec::new();
        for Claim { visit, block, stated, all } in &claims {
            let came_from = |&nth: &usize| fills_gap(visit, &routes[nth].depots, &named_in[nth]);
            let (origins, others): (Vec<_>, Vec<_>) = match all.len() {
                1 => (Vec::new(), Vec::from_iter(all.iter().copied())),
                _ => all.iter().copied().partition(came_from),
            };
            let (&[owner], ..=1) = (&others[..], origins.len()) else {
                return Err(visit.unclear(disagreement(problem, all)));
            };
            let origin = origins.first().copied();
            let is_placed = if is_sorted { origin.is_none() } else { *block == Some(owner) };
            pasted.extend((origin.is_some() && !stated.contains(&owner)).then_some(*visit));
            routes[owner].stops.push(Stop { visit, origin, is_placed });
        }
        if pasted.len() > MAX_SURELY_PASTED.max(claims.len() / 2) {
            return Err(pasted[0].unclear(
                "like most rows, it stands among another salesman's; sort by `salesman` and `stop`, \
                 or give each row its salesman's number and name",
            ));
        }
        let last = routes.iter().rposition(|rows| rows.depots.len() + rows.stops.len() > 0);
        routes.truncate(last.map_or(0, |last| last + 1));
        Ok(Self { routes, is_sorted })
    }
}

/// The salesmen that each row's cells name. A name that the fleet lacks is his whose start has it.
fn stated_salesmen(problem: &Problem, visits: &[Visit]) -> Result<Vec<BTreeSet<usize>>, Invalid> {
    let mut known = HashMap::<_, BTreeSet<_>>::new();
    for salesman in (0..problem.salesmen).filter(|_| problem.fleet.has_names()) {
        known.entry(name_key(&problem.fleet.label(salesman))).or_default().insert(salesman);
    }
    let of_fleet: BTreeSet<_> = known.keys().cloned().collect();
    for visit in visits.iter().filter(|visit| !problem.is_stop(visit.city)) {
        for key in visit.names.iter().map(|name| name_key(name)) {
            if !of_fleet.contains(&key) {
                known.entry(key).or_default().extend(visit.number);
            }
        }
    }
    let of_row = |visit: &Visit| {
        let mut salesmen = BTreeSet::from_iter(visit.number);
        for name in &visit.names {
            let unknown = || visit.unclear(format!("no salesman is named {}", quoted(name)));
            let those = known.get(&name_key(name)).ok_or_else(unknown)?;
            if visit.number.is_none_or(|number| !those.contains(&number)) {
                salesmen.extend(those);
            }
        }
        Ok(salesmen)
    };
    visits.iter().map(of_row).collect()
}

/// Finds a sort in an order that [`Table::is_sorted`] does not know: stops come before every
/// start, an end comes before its start, or all starts and ends stand together.
fn has_lost_blocks(routes: &[Rows], visits: &[Visit]) -> bool {
    let mut depots = routes.iter().map(|rows| &rows.depots[..]).filter(|rows| !rows.is_empty());
    let row = |visit: &Visit| visits.partition_point(|other| other.line < visit.line);
    depots.clone().all(|rows| row(rows[0]) > 1)
        || depots.clone().any(|rows| matches!(rows, [a, b] if b.stop.is_some() && a.stop > b.stop))
        || depots.all(|rows| matches!(rows, [a, b] if row(a) + 1 == row(b)))
}

/// A block reaches from a start to the next. A row between two routes may belong to either.
fn claims<'a>(
    problem: &Problem,
    visits: &'a [Visit],
    stated: Vec<BTreeSet<usize>>,
    routes: &[Rows],
    is_sorted: bool,
) -> Vec<Claim<'a>> {
    let start = |(salesman, rows): (usize, &Rows)| Some((rows.depots.first()?.line, salesman));
    let mut starts: Vec<_> = routes.iter().enumerate().filter_map(start).collect();
    starts.sort_unstable();
    let claim = |(visit, stated): (&'a Visit, BTreeSet<usize>)| {
        let below = starts.partition_point(|&(line, _)| line < visit.line);
        let [above, below] = [below.wrapping_sub(1), below].map(|nth| Some(starts.get(nth)?.1));
        let has_ended = |nth: usize| routes[nth].depots.get(1).is_some_and(|e| e.line < visit.line);
        let block = match above {
            _ if is_sorted => None,
            Some(above) if !has_ended(above) => Some(above),
            // Rows of their own, for a salesman who stayed at home.
            _ if stated.len() == 1 && stated.iter().all(|&nth| routes[nth].depots.is_empty()) => {
                stated.first().copied()
            }
            _ => [above, below]
                .into_iter()
                .flatten()
                .find(|nth| stated.contains(nth))
                .or(above)
                .or(below),
        };
        Claim { visit, block, all: stated.iter().copied().chain(block).collect(), stated }
    };
    visits.iter().zip(stated).filter(|(visit, _)| problem.is_stop(visit.city)).map(claim).collect()
}

/// Whether a row fills a gap in a salesman's route, given his depots and the rows that name him.
fn fills_gap(visit: &Visit, depots: &[&Visit], claims: &[&Claim]) -> bool {
    let span = |other: &Visit| match visit.span {
        Some(_) => other.span,
        None => other.stop.map(|stop| [stop - 1.0, stop]),
    };
    let Some([from, to]) = span(visit) else { return false };
    let tolerance = TOLERANCE.min(to / 100.0) + 1e-8 * to;
    let spans = |is_wanted: fn(&Claim) -> bool| {
        let stops = claims.iter().filter(move |claim| is_wanted(claim)).map(|claim| claim.visit);
        stops
            .chain(depots.iter().copied())
            .filter(|other| other.line != visit.line)
            .filter_map(span)
    };
    let (named, settled) = (|| spans(|_| true), || spans(|claim| claim.all.len() == 1));
    let is_last = depots.len() == 1 && settled().all(|[_, end]| end <= from + tolerance);
    let is_covered = settled().any(|[a, b]| (a - from).abs().max((b - to).abs()) <= tolerance);
    let is_overlapped = settled().any(|[a, b]| b.min(to) - a.max(from) > tolerance);
    // A leg of no length looks the same as its neighbour of no length.
    let is_free = !is_overlapped && (!is_covered || to - from <= tolerance);
    !depots.is_empty()
        && is_free
        && named().any(|[_, end]| (end - from).abs() <= tolerance)
        && (is_last || named().any(|[start, _]| (start - to).abs() <= tolerance))
}

fn disagreement(problem: &Problem, salesmen: &BTreeSet<usize>) -> String {
    let labels: Vec<_> = salesmen.iter().map(|&salesman| problem.fleet.label(salesman)).collect();
    match labels.is_empty() {
        true => "it names no salesman".into(),
        false => format!(
            "it may be for salesman {}; put it among one salesman's rows, with his number and name",
            labels.join(" or ")
        ),
    }
}
