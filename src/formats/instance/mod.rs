//! Instance files: TSPLIB, the MTSP literature's layout, tables, maps and OSRM's replies.

pub mod built_in;
pub mod city;
pub mod file;
pub mod generated;
mod literature;
mod map;
pub mod options;
mod osrm;
mod places;
mod solomon;
pub mod table;
pub mod tsplib;
pub mod weights;
mod zeros;

use std::path::Path;

use super::Input;
use super::container::json::{self, Json};
use super::container::xml;
use super::error::{InputError, quoted};
use super::files::folder_of;
use super::text::dialect::Purpose;
use super::text::source::Source;
use crate::problem::suggestion;
use file::InstanceFile;
use options::ReadOptions;

/// Reads a file, `-` for standard input, or the built-in instance of that name if there is no
/// such file. The content tells the format.
pub fn read_instance(input: &Input, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    match &options.coordinates {
        Some(coordinates) => read_with_map(input, coordinates, options),
        None => read_for(Purpose::Main, input, options),
    }
}

fn read_for(
    purpose: Purpose,
    input: &Input,
    options: &ReadOptions,
) -> Result<InstanceFile, InputError> {
    if let Input::Matrix(distances) = input {
        let source = Source::new(input.to_string(), "");
        refuse_columns(&source, options)?;
        let instance = weights::of_square(distances.to_vec()).map_err(|x| source.error(x))?;
        return finish(InstanceFile::of(instance), &source, options);
    }
    let missing = input.path().filter(|path| *path != "-" && !path.is_file());
    let source = match missing.map(|path| (path, built_in::find(path))) {
        Some((_, Some(source))) if source.name() == built_in::WITH_FLEET => {
            return read_with_fleet(&source, options);
        }
        Some((_, Some(source))) => source,
        Some((path, None)) if matches!(path.try_exists(), Ok(false)) => {
            return Err(not_found(path));
        }
        _ => Source::read_for(purpose, input, &options.dialect)?,
    };
    parse(&source, options)
}

/// The flags that name columns of points apply to the file of coordinates.
fn read_with_map(
    input: &Input,
    coordinates: &Input,
    options: &ReadOptions,
) -> Result<InstanceFile, InputError> {
    let mut options = ReadOptions { coordinates: None, ..options.clone() };
    let mut of_points =
        ReadOptions { columns: options.columns.take_points(), ..Default::default() };
    of_points.dialect.sheet.clone_from(&options.dialect.sheet);
    of_points.dialect.encoding.clone_from(&options.dialect.encoding);
    let (mut file, points) =
        (read_instance(input, &options)?, read_for(Purpose::Coordinates, coordinates, &of_points)?);
    let in_points = |cause| InputError::new(coordinates, cause);
    let unused = map::attach(&mut file.instance, &points.instance).map_err(in_points)?;
    file.warnings.extend(points.warnings);
    file.warnings.extend(unused.map(|cause| in_points(cause).to_string()));
    Ok(file)
}

fn read_with_fleet(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let mut options = options.clone();
    let is_named = options.columns.service_column.is_some();
    options.columns.service_column.get_or_insert("service".into());
    let mut file = parse(source, &options)?;
    let stated = &mut file.stated;
    stated.table = Some(built_in::FLEET);
    if !is_named {
        stated.service = stated.service_cells.drain(..).map(Option::unwrap_or_default).collect();
    }
    Ok(file)
}

pub(super) fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    finish(parse_by_content(source, options)?, source, options)
}

/// Applies the options that hold for every format, and adds its warnings.
fn finish(
    mut file: InstanceFile,
    source: &Source,
    options: &ReadOptions,
) -> Result<InstanceFile, InputError> {
    file.warnings.extend(source.warnings());
    file.warnings.extend(source.encoding_warning(file.instance.names.iter()));
    file.warnings.extend(zeros::warning(&file.instance).map(|x| source.error(x).to_string()));
    options.apply(&mut file.instance).map_err(|cause| source.error(cause))?;
    let rounding = tsplib::rounding::warning(&file.instance);
    file.warnings.extend(rounding.map(|cause| source.error(cause).to_string()));
    Ok(file)
}

fn parse_by_content(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    if source.is_cells() {
        table::parse(source, options)
    } else if json::holds_objects(source.text()) {
        parse_json(source, options)
    } else if let Some(root) = xml::root(source.text()) {
        match root.as_str() {
            "gpx" => places::gpx::parse(source, options),
            "kml" | "Document" | "Folder" => places::kml::parse(source, options),
            _ => Err(not_an_instance(source, &format!("XML that starts with {}", quoted(&root)))),
        }
    } else if literature::recognises(source) {
        refuse_columns(source, options).and_then(|()| literature::parse(source))
    } else if solomon::recognises(source) {
        refuse_columns(source, options).and_then(|()| solomon::parse(source))
    } else if tsplib::recognises(source) {
        refuse_columns(source, options).and_then(|()| tsplib::parse(source))
    } else {
        table::parse(source, options)
    }
}

fn parse_json(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let document =
        Json::parse(source.text()).map_err(|(at, cause)| source.error_after(at, cause))?;
    let Some(object) = document.object().filter(|object| object.get("type").is_none()) else {
        return places::geojson::parse(source, document, options);
    };
    if ["vehicles", "jobs", "shipments"].iter().any(|key| object.get(key).is_some()) {
        let cause = "a VROOM request, which mtsp does not read: it has no capacities, skills or \
                     time windows. Give the jobs as a table of points, and the vehicles with --fleet";
        Err(source.error(cause))
    } else if osrm::recognises(&object) {
        refuse_columns(source, options).and_then(|()| osrm::parse(source, &object, options))
    } else {
        Err(not_an_instance(source, "JSON of another kind"))
    }
}

fn refuse_columns(source: &Source, options: &ReadOptions) -> Result<(), InputError> {
    let cause = "--service-column and --salesman-column need a table, and this is not one";
    let given =
        options.columns.service_column.as_ref().or(options.columns.salesman_column.as_ref());
    given.map_or(Ok(()), |_| Err(source.error(cause)))
}

fn not_an_instance(source: &Source, found: &str) -> InputError {
    source.error(format!(
        "not an instance, but {found}; give a table, TSPLIB, GeoJSON, GPX, KML or OSRM's table"
    ))
}

fn not_found(path: &Path) -> InputError {
    let beside = std::fs::read_dir(folder_of(path)).into_iter().flatten().flatten();
    let beside: Vec<_> = beside.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    let (typed, built_in) =
        (path.file_name().unwrap_or_default().to_string_lossy(), built_in::names());
    let hint = suggestion(&typed, beside.iter().map(String::as_str).chain(built_in));
    let cause = format!("no such file{hint}; the built-in instances are {}", built_in.join(", "));
    InputError::new(path.display(), cause)
}
