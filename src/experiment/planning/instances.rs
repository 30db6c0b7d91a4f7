//! Reads a plan's instances. A flag comes before an instance's own key, and that before the plan's.

use std::path::Path;

use toml::Value;

use super::file::{Counts, InstanceKeys, PlanFile, plain};
use super::overrides::Flags;
use crate::formats::{self, Columns, Dialect, InstanceFile, ReadOptions};

/// The instance with its numbers of salesmen, of which there are none if nothing gives any.
pub fn read(
    keys: InstanceKeys,
    plan: &PlanFile,
    folder: &Path,
    flags: &Flags,
) -> Result<(InstanceFile, Vec<usize>), String> {
    let ReadOptions { depot, distances, columns, dialect } = flags.overrides.reading.clone();
    let or_key = |flag: Option<String>, key: Option<Value>| flag.or(key.as_ref().map(plain));
    let distances = Some(distances).filter(|_| flags.sets_distances);
    let options = ReadOptions {
        depot: or_key(depot, keys.depot),
        distances: distances.or(keys.distances).unwrap_or(plan.distances),
        columns: Columns {
            x_column: or_key(columns.x_column, keys.x_column),
            y_column: or_key(columns.y_column, keys.y_column),
            lat_column: or_key(columns.lat_column, keys.lat_column),
            lon_column: or_key(columns.lon_column, keys.lon_column),
            name_column: or_key(columns.name_column, keys.name_column),
        },
        dialect: Dialect {
            encoding: dialect.encoding.or(keys.encoding),
            delimiter: dialect.delimiter.or(keys.delimiter),
            decimal: dialect.decimal.or(keys.decimal),
        },
    };
    let path = Some(folder.join(&keys.file)).filter(|beside| beside.exists()).unwrap_or(keys.file);
    let read = formats::read_instance(&path, &options).map_err(|error| error.to_string())?;
    let typed = Some(flags.overrides.salesmen.clone()).filter(|counts| !counts.is_empty());
    let listed = keys.salesmen.or(plan.salesmen.clone()).map(Counts::into_list);
    let counts = typed.or(listed).unwrap_or(Vec::from_iter(read.salesmen));
    Ok((read, counts))
}
