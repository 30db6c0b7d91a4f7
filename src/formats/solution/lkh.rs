//! LKH's `MTSP_SOLUTION_FILE`: a line with the cost, one with the number of salesmen, and then a
//! route on each, such as `1 4 2 1 (#2)  Cost: 17`.

use super::file::{Routes, SolutionFile};
use crate::formats::error::InputError;
use crate::formats::text::source::{Source, non_blank_lines};

const HEADING: &str = "The tours traveled by the ";

pub(super) fn recognises(source: &Source) -> bool {
    non_blank_lines(source.text()).take(2).any(|line| line.starts_with(HEADING))
}

pub(super) fn parse(source: &Source) -> Result<SolutionFile, InputError> {
    let mut lines = non_blank_lines(source.text());
    let heading = lines.find_map(|line| line.strip_prefix(HEADING)).unwrap_or(source.text());
    let stated = heading.split_whitespace().next().unwrap_or(heading);
    let (mut cycle, mut routes) = (Vec::new(), 0);
    for line in lines {
        let listed = line.split_once("(#").map_or(line, |(listed, _)| listed);
        let ids = listed.split_whitespace().map(|word| source.id(word));
        let ids = ids.collect::<Result<Vec<_>, _>>()?;
        let Some((&depot, rest)) =
            ids.split_first().filter(|(id, _)| cycle.first().is_none_or(|x| x == *id))
        else {
            return Err(source.error_at(line, "every route must start at the same depot"));
        };
        // An open route does not list the depot again.
        let stops = rest.strip_suffix(&[depot]).unwrap_or(rest);
        if stops.contains(&depot) {
            return Err(source.error_at(line, "this route passes through the depot"));
        }
        cycle.extend([depot].iter().chain(stops));
        routes += 1;
    }
    if source.count(stated, "salesmen")? != routes {
        let cause = format!("{stated} salesmen are declared, but {routes} routes follow");
        return Err(source.error_at(stated, cause));
    }
    // Closing the cycle keeps a last route that is empty.
    cycle.extend(cycle.first().copied());
    let mut file = SolutionFile::bare(Routes::Cycle(cycle));
    file.candidates[0].stated_total = non_blank_lines(source.text()).next().and_then(cost);
    Ok(file)
}

/// From `name, Cost: 0_426`, where a penalty comes before the cost.
fn cost(line: &str) -> Option<f64> {
    line.rsplit_once("Cost:")?.1.rsplit('_').next()?.trim().parse().ok()
}
