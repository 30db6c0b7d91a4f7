//! Cities, salesmen and amounts as a refusal names them.

use crate::problem::{City, Problem};

pub fn city(problem: &Problem, city: City) -> String {
    match problem.instance.name_of(city) {
        Some(name) if name.parse::<f64>().is_err() => name.into(),
        Some(name) => format!("the city named {name}"),
        None => format!("city {}", city + 1),
    }
}

pub fn salesman(problem: &Problem, salesman: usize) -> String {
    let label = problem.fleet.label(salesman);
    if label.parse::<f64>().is_ok() { format!("salesman {label}") } else { label }
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// A need and its limit, with as little detail as tells them apart.
pub fn pair(need: f64, limit: f64, show: impl Fn(f64, usize) -> String) -> [String; 2] {
    const MOST_DETAIL: usize = 12;
    let both = |detail| [need, limit].map(|value| show(value, detail));
    let is_clear =
        |[need, limit]: &[String; 2]| need != limit && limit.split(' ').next() != Some("0");
    (0..MOST_DETAIL).map(both).find(is_clear).unwrap_or_else(|| both(MOST_DETAIL))
}

/// `9 h 5 min`. Detail adds seconds, and then their decimals. Under ten minutes they always show.
pub fn duration(seconds: f64, detail: usize) -> String {
    let places = detail.saturating_sub(1);
    let step = if detail == 0 && seconds >= 600.0 { 60.0 } else { 0.1_f64.powi(places as i32) };
    let seconds = (seconds / step).round() * step;
    let parts = [
        (trimmed((seconds / 3600.0).floor(), 0), "h"),
        (trimmed((seconds % 3600.0 / 60.0).floor(), 0), "min"),
        (trimmed(seconds % 60.0, places), "s"),
    ];
    let parts = parts.iter().filter(|(value, _)| value != "0");
    let parts: Vec<_> = parts.map(|(value, unit)| format!("{value} {unit}")).collect();
    if parts.is_empty() { "0 s".into() } else { parts.join(" ") }
}

pub fn length(problem: &Problem) -> impl Fn(f64, usize) -> String {
    let unit = if problem.instance.is_in_kilometres() { " km" } else { "" };
    move |value, detail| trimmed(value, detail + if value < 100.0 { 3 } else { 1 }) + unit
}

fn trimmed(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}
