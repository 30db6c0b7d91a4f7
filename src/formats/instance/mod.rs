//! Instance files: TSPLIB, the MTSP literature's layout, and tables.

pub mod built_in;
pub mod city;
pub mod file;
pub mod generated;
mod literature;
pub mod options;
pub mod table;
pub mod tsplib;
mod weights;

use std::path::Path;

use super::error::InputError;
use super::files::folder_of;
use super::text::source::Source;
use crate::problem::suggestion;
use file::InstanceFile;
use options::ReadOptions;

/// Reads a file, `-` for standard input, or the built-in instance of that name if there is no
/// such file. The content tells the format.
pub fn read_instance(path: &Path, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let source = match built_in::find(path) {
        Some(source) if !path.is_file() && source.name() == built_in::WITH_FLEET => {
            return read_with_fleet(&source, options);
        }
        Some(source) if !path.is_file() => source,
        _ if path != "-" && matches!(path.try_exists(), Ok(false)) => return Err(not_found(path)),
        _ => Source::read(path, &options.dialect)?,
    };
    parse(&source, options)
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

fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let (is_literature, columns) = (literature::recognises(source), &options.columns);
    let mut file = if !is_literature && !tsplib::recognises(source) {
        table::parse(source, options)?
    } else if columns.service_column.is_some() || columns.salesman_column.is_some() {
        let cause = "--service-column and --salesman-column need a table, and this is not one";
        return Err(source.error(cause));
    } else if is_literature {
        literature::parse(source)?
    } else {
        tsplib::parse(source)?
    };
    file.warnings.extend(source.encoding_warning(file.instance.names.iter()));
    options.apply(&mut file.instance).map_err(|cause| source.error(cause))?;
    Ok(file)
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
