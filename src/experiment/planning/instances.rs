//! Reads a plan's instances. A flag comes before an instance's own key, and that before the plan's.

use std::path::{Path, PathBuf};

use toml::Value;

use super::file::{Counts, InstanceKeys, PlanFile, plain};
use super::overrides::Flags;
use crate::formats::{self, Columns, Dialect, FleetOptions, FleetSpec, ReadOptions};

/// The instance and its fleet, with the numbers of salesmen, of which there are none if nothing gives any.
pub fn read(
    keys: InstanceKeys,
    plan: &PlanFile,
    shared: &FleetOptions,
    folder: &Path,
    flags: &Flags,
) -> Result<(FleetSpec, Vec<usize>), String> {
    let ReadOptions { distances, coordinates, columns, dialect, layout, header } =
        flags.overrides.reading.clone();
    let or_key = |flag: Option<String>, key: Option<Value>| flag.or(key.as_ref().map(plain));
    let distances = Some(distances).filter(|_| flags.sets_distances);
    let sheets = match keys.sheet {
        Some(Value::Array(several)) => several,
        one => Vec::from_iter(one),
    };
    let located = |file: PathBuf| Some(folder.join(&file)).filter(|x| x.exists()).unwrap_or(file);
    let options = ReadOptions {
        coordinates: coordinates.or(keys.coordinates.map(located)),
        layout: layout.or(keys.layout),
        header: header.or(keys.header),
        distances: distances.or(keys.distances).unwrap_or(plan.distances),
        columns: Columns {
            x_column: or_key(columns.x_column, keys.x_column),
            y_column: or_key(columns.y_column, keys.y_column),
            lat_column: or_key(columns.lat_column, keys.lat_column),
            lon_column: or_key(columns.lon_column, keys.lon_column),
            name_column: or_key(columns.name_column, keys.name_column),
            from_column: or_key(columns.from_column, keys.from_column),
            to_column: or_key(columns.to_column, keys.to_column),
            distance_column: or_key(columns.distance_column, keys.distance_column),
            service_column: or_key(
                columns.service_column,
                keys.service_column.or(plan.service_column.clone()),
            ),
            service_unit: columns.service_unit.or(keys.service_unit).or(plan.service_unit),
            salesman_column: or_key(
                columns.salesman_column,
                keys.salesman_column.or(plan.salesman_column.clone()),
            ),
        },
        dialect: Dialect {
            sheet: sheets.iter().map(plain).chain(dialect.sheet).collect(),
            encoding: dialect.encoding.or(keys.encoding),
            delimiter: dialect.delimiter.or(keys.delimiter),
            decimal: dialect.decimal.or(keys.decimal),
        },
    };
    let mut read =
        formats::read_instance(&located(keys.file), &options).map_err(|error| error.to_string())?;
    read.instance.name = keys.name.unwrap_or(read.instance.name);
    let mut listed = keys.fleet.or(shared.clone());
    listed.fleet = listed.fleet.map(located);
    let fleet = flags.overrides.fleet.clone().or(listed);
    let spec = FleetSpec::new(read, &fleet, &options.dialect).map_err(|error| error.to_string())?;
    let typed = Some(flags.overrides.salesmen.clone()).filter(|counts| !counts.is_empty());
    // The plan's own numbers are for the instances that have no fleet file.
    let listed = keys.salesmen.or(plan.salesmen.clone().filter(|_| fleet.fleet.is_none()));
    let counts = typed.or(listed.map(Counts::into_list)).unwrap_or(Vec::from_iter(spec.salesmen()));
    Ok((spec, counts))
}
