//! Reading an instance with its fleet.

use super::{Caller, Result};
use crate::formats::{self, FleetSpec, Input, InstanceOptions};
use crate::problem::{City, Instance};
use crate::report::number::counted;

/// More depots than this are counted, and not listed.
const MAX_LISTED_DEPOTS: usize = 5;

/// [`FleetSpec::problem`] then gives the problem.
pub fn read_instance(
    input: &Input,
    options: &InstanceOptions,
    caller: &Caller,
) -> Result<FleetSpec> {
    let file = formats::read_instance(input, &options.reading)?;
    let spec = FleetSpec::new(file, &options.fleet, &options.reading.dialect)?;
    caller.warn(&spec.warnings);
    caller.note(describe(&spec.instance, &spec.starts()));
    Ok(spec)
}

/// What was read, and where the salesmen start.
pub fn describe(instance: &Instance, starts: &[City]) -> String {
    let depots = match *starts {
        [depot] => {
            let name = instance.name_of(depot).map(|name| format!(", {name}"));
            format!("depot at city {}{}", depot + 1, name.unwrap_or_default())
        }
        _ if starts.len() > MAX_LISTED_DEPOTS => format!("{} depots", starts.len()),
        _ => {
            let labels: Vec<_> = starts.iter().map(|&depot| instance.label(depot)).collect();
            let cities = if instance.names.is_empty() { "cities " } else { "" };
            format!("depots at {cities}{}", labels.join(", "))
        }
    };
    let cities = counted(instance.cities(), "city", "cities");
    let (name, metric) = (&instance.name, instance.metric_description());
    let reading = instance.reading.as_ref().map(|reading| format!("; read as {reading}"));
    format!("{name}: {cities}, {metric} distances, {depots}{}", reading.unwrap_or_default())
}
