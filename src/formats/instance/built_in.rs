//! The instances that ship inside the binary.

use std::path::Path;

use crate::formats::text::source::Source;

const INSTANCES: [(&str, &str); 7] = [
    ("gsa10", include_str!("../../../instances/gsa10.tsp")),
    ("gsa30", include_str!("../../../instances/gsa30.tsp")),
    ("gsa50", include_str!("../../../instances/gsa50.tsp")),
    ("gsa70", include_str!("../../../instances/gsa70.tsp")),
    ("gsa100", include_str!("../../../instances/gsa100.tsp")),
    ("europe", include_str!("../../../instances/europe.csv")),
    (WITH_FLEET, include_str!("../../../instances/swiss.csv")),
];

/// The example that comes with service times and with [`FLEET`].
pub const WITH_FLEET: &str = "swiss";
pub const FLEET: &str = include_str!("../../../instances/swiss.fleet.csv");

pub fn find(wanted: &Path) -> Option<Source> {
    let found = INSTANCES.iter().find(|(name, _)| wanted.as_os_str().eq_ignore_ascii_case(name));
    found.map(|&(name, text)| Source::new(name, text))
}

pub fn is_built_in(name: &str) -> bool {
    names().iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether this is the name of a built-in instance that replaces one of the paper's unpublished
/// ones.
pub fn is_stand_in(name: &str) -> bool {
    name.starts_with("gsa") && names().contains(&name)
}

pub fn names() -> [&'static str; INSTANCES.len()] {
    INSTANCES.map(|(name, _)| name)
}
