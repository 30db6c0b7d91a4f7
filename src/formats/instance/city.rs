//! Finds the city that a user means by a name or a number.

use crate::problem::{City, Instance, suggestion};

/// A number from 1 comes before a name.
pub fn find(instance: &Instance, wanted: &str) -> Result<City, String> {
    numbered(instance, wanted).map_or_else(|| named(instance, wanted), Ok)
}

pub fn numbered(instance: &Instance, wanted: &str) -> Option<City> {
    let number = wanted.parse().ok().filter(|number| (1..=instance.cities()).contains(number));
    number.map(|number| (number - 1) as City)
}

pub fn named(instance: &Instance, wanted: &str) -> Result<City, String> {
    let (name, names, cities) = (&instance.name, &instance.names, instance.cities());
    match matching(names, wanted)[..] {
        [city] => Ok(city as City),
        [] if names.is_empty() => Err(format!("the cities of {name} are 1 to {cities}")),
        [] => Err(format!(
            "no city has that name{}; give a name, or a number from 1 to {cities}",
            suggestion(wanted, names.iter().map(String::as_str))
        )),
        [one, other, ..] => Err(format!(
            "cities {} and {} both have that name; give the number",
            one + 1,
            other + 1
        )),
    }
}

/// The places of the names that equal `wanted`, or else of those that do but for case, accents
/// and spacing.
pub fn matching(names: &[String], wanted: &str) -> Vec<usize> {
    let exact: Vec<_> = (0..names.len()).filter(|&place| names[place] == wanted).collect();
    if !exact.is_empty() {
        return exact;
    }
    let wanted = folded(wanted);
    (0..names.len()).filter(|&place| folded(&names[place]) == wanted).collect()
}

pub fn folded(name: &str) -> String {
    deunicode::deunicode(name).to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}
