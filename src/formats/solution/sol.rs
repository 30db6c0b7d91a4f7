//! VRPLIB's solution files. They count cities from 0 in file order, and leave depots out.

use super::file::{Routes, SolutionFile};
use crate::formats::error::InputError;
use crate::formats::text::source::{Source, non_blank_lines};
use crate::problem::Measured;

/// What follows the colon of a line such as `Route #1: 4 2`.
fn stops_on(line: &str) -> Option<&str> {
    let (label, stops) = line.split_once(':')?;
    let (word, number) = label.split_at_checked("route".len())?;
    let is_number = number.trim().trim_start_matches('#').trim().parse::<u64>().is_ok();
    (word.eq_ignore_ascii_case("route") && is_number).then_some(stops)
}

pub(super) fn recognises(source: &Source) -> bool {
    non_blank_lines(source.text()).take(50).any(|line| stops_on(line).is_some())
}

pub(super) fn parse(source: &Source) -> Result<SolutionFile, InputError> {
    let route = |stops: &str| stops.split_whitespace().map(|word| source.id(word)).collect();
    let routes = non_blank_lines(source.text()).filter_map(stops_on).map(route);
    let mut file = SolutionFile::bare(Routes::FromZero(routes.collect::<Result<_, _>>()?));
    let cost = |line: &str| line.strip_prefix("Cost")?.trim_start_matches([':', ' ']).parse().ok();
    file.candidates[0].stated_total = non_blank_lines(source.text()).find_map(cost);
    Ok(file)
}

pub fn write(Measured { solution, lengths }: &Measured) -> String {
    let line = |(stops, number): (&[_], usize)| {
        let stops: String = stops.iter().map(|stop| format!(" {stop}")).collect();
        format!("Route #{number}:{stops}\n")
    };
    let routes: String = solution.routes().zip(1..).map(line).collect();
    let mark = if lengths.is_feasible() { "" } else { "Status: infeasible\n" };
    format!("{routes}Cost {}\n{mark}", lengths.total)
}
