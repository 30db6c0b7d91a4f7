//! TSPLIB's tour files, and plain lists of ids.

use super::file::{Routes, SolutionFile};
use crate::formats::error::InputError;
use crate::formats::instance::tsplib::Document;
use crate::formats::text::source::Source;
use crate::problem::{Measured, Problem};

const END_OF_TOUR: &str = "-1";
const OWN_NUMBERING: &str =
    "COMMENT : Cities count from 1 in file order; numbers past the last city are the depot";

pub(super) fn parse(source: &Source) -> Result<SolutionFile, InputError> {
    if source.is_cells()
        && source.text().trim().lines().nth(1).is_some_and(|row| row.contains('\t'))
    {
        let cause = "expected routes, under titles such as `salesman` and `city`; for another \
                     sheet, give --sheet routes=NAME";
        return Err(source.error(cause));
    }
    let text = source.text().trim_start();
    let list = match text.starts_with(|c: char| c.is_ascii_digit()) {
        true => text,
        false => Document::parse(source)?.required("TOUR_SECTION")?.value,
    };
    let mut words = list.split_ascii_whitespace();
    let ids = words.by_ref().take_while(|&word| word != END_OF_TOUR).map(|word| source.id(word));
    let ids = ids.collect::<Result<Vec<_>, _>>()?;
    if let Some(word) = words.find(|&word| word != END_OF_TOUR) {
        let cause = "more follows the tour's closing -1; give one tour, and repeat the depot \
                     between salesmen";
        return Err(source.error_at(word, cause));
    }
    if ids.is_empty() {
        return Err(source.error_at(list, "the tour lists no city"));
    }
    let is_own = text.contains(OWN_NUMBERING);
    Ok(SolutionFile::bare(if is_own { Routes::NumberedCycle(ids) } else { Routes::Cycle(ids) }))
}

/// As LKH writes it: one cycle, with a copy of the depot before each route but the first. The
/// fleet must have only one depot.
pub fn write(problem: &Problem, Measured { solution, lengths }: &Measured) -> String {
    let instance = &problem.instance;
    let mark = if lengths.is_feasible() { "" } else { "COMMENT : These routes are infeasible\n" };
    let (cities, name) = (instance.cities() as u32, instance.name.replace(char::is_control, " "));
    let depots = std::iter::once(problem.depot()).chain(cities..);
    let cycle = depots.zip(solution.routes()).flat_map(|(depot, stops)| [&[depot], stops].concat());
    let lines: String = cycle.map(|city| format!("{}\n", city + 1)).collect();
    format!(
        "NAME : {name}.tour\nCOMMENT : Length = {}\n{mark}{OWN_NUMBERING}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n{lines}{END_OF_TOUR}\nEOF\n",
        lengths.total,
        solution.order.len() + solution.counts.len()
    )
}
