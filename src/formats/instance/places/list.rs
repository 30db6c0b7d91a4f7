//! Collects points with their properties, and reads them as a table.

use std::collections::HashMap;

use crate::formats::container::grid::Grid;
use crate::formats::error::InputError;
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::options::ReadOptions;
use crate::formats::instance::table;
use crate::formats::text::number::is_numeric;
use crate::formats::text::source::Source;
use crate::problem::MAX_CITIES;

/// A title and a value.
pub type Property = (String, String);

/// The titles of the first two columns.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Axes {
    #[default]
    Degrees,
    Plane,
    /// The coordinates are among the properties.
    None,
}

#[derive(Default)]
pub struct PlaceList {
    axes: Axes,
    grid: Grid<'static>,
    columns: HashMap<String, u32>,
    /// Where each point starts in the file, in bytes.
    offsets: Vec<usize>,
    /// Each kind of thing that is left out, where the first is, and how many there are.
    left_out: Vec<(&'static str, usize, usize)>,
}

impl Axes {
    fn titles(self) -> &'static [&'static str] {
        match self {
            Self::Degrees => &["latitude", "longitude"],
            Self::Plane => &["y", "x"],
            Self::None => &[],
        }
    }
}

impl PlaceList {
    pub fn new(axes: Axes) -> Self {
        Self { axes, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.offsets.len()
    }

    /// `north_east` has a value for each axis.
    pub fn add(
        &mut self,
        offset: usize,
        north_east: &[&str],
        properties: &[Property],
    ) -> Result<(), String> {
        if self.len() == MAX_CITIES {
            return Err(format!("past the limit of {MAX_CITIES} cities"));
        }
        // A row without a value would vanish, and one without numbers could pass for a title.
        if north_east.iter().any(|value| !is_numeric(value.trim())) {
            return Err("this point's coordinates are missing or are not numbers".into());
        }
        if north_east.is_empty() && properties.iter().all(|(_, value)| value.trim().is_empty()) {
            return Err("this place has no coordinates".into());
        }
        self.offsets.push(offset);
        let row = self.len() as u32;
        for (column, value) in (0..).zip(north_east) {
            self.grid.add((row, column), value.to_string())?;
        }
        let mut values = HashMap::<u32, String>::new();
        for (title, value) in properties.iter().filter(|(_, value)| !value.trim().is_empty()) {
            let cell = values.entry(self.column(title)?).or_default();
            if cell != value.trim() {
                cell.extend([if cell.is_empty() { "" } else { "; " }, value.trim()]);
            }
        }
        values.into_iter().try_for_each(|(column, value)| self.grid.add((row, column), value))
    }

    fn column(&mut self, title: &str) -> Result<u32, String> {
        if let Some(&column) = self.columns.get(title) {
            return Ok(column);
        }
        let axes = self.axes.titles();
        let column = (axes.len() + self.columns.len()) as u32;
        self.columns.insert(title.into(), column);
        // Such titles would hide the coordinates, or make the header look like a point.
        let is_axis = axes.iter().any(|axis| title.trim().eq_ignore_ascii_case(axis));
        let is_unfit = is_axis || title.trim().is_empty() || is_numeric(title.trim());
        self.grid
            .add((0, column), if is_unfit { format!("property {title}") } else { title.into() })?;
        Ok(column)
    }

    /// Notes something for a warning. `things` is a plural.
    pub fn leave_out(&mut self, things: &'static str, offset: usize, count: usize) {
        match self.left_out.iter_mut().find(|kind| kind.0 == things) {
            Some(kind) => kind.2 += count,
            None if count > 0 => self.left_out.push((things, offset, count)),
            None => {}
        }
    }

    /// Notes all the points of another list as left out.
    pub fn leave_out_all(&mut self, things: &'static str, other: &Self) {
        self.leave_out(things, other.offsets.first().copied().unwrap_or(0), other.len());
    }

    pub fn read(
        mut self,
        source: &Source,
        options: &ReadOptions,
    ) -> Result<InstanceFile, InputError> {
        let left_out =
            |&(things, _, count): &(&str, usize, usize)| format!("{things} are left out ({count})");
        if self.len() < 2 {
            let others: String =
                self.left_out.iter().map(|x| format!("; {}", left_out(x))).collect();
            let found = if self.len() == 0 { "no point" } else { "one point" };
            let cause = format!("it has {found}, but needs a depot and at least one more{others}");
            return Err(source.error(cause));
        }
        let mut options = options.clone();
        options.dialect.decimal = options.dialect.decimal.filter(|_| self.axes == Axes::None);
        let columns = &mut options.columns;
        let flags = [
            &mut columns.lat_column,
            &mut columns.lon_column,
            &mut columns.y_column,
            &mut columns.x_column,
        ];
        let is_chosen = flags.iter().any(|flag| flag.is_some());
        let flags = flags.into_iter().skip(if self.axes == Axes::Plane { 2 } else { 0 });
        for ((&title, flag), column) in self.axes.titles().iter().zip(flags).zip(0..) {
            self.grid.add((0, column), title).map_err(|cause| source.error(cause))?;
            if !is_chosen {
                *flag = Some(title.into());
            }
        }
        let table = source.records(self.grid.into_text(), &self.offsets);
        let mut file = table::parse(&table, &options)?;
        if file.instance.cities() != self.offsets.len() {
            return Err(
                source.error("not every place has coordinates; title them lat and lon, or x and y")
            );
        }
        let warning =
            |kind: &(&str, usize, usize)| source.error_after(kind.1, left_out(kind)).to_string();
        file.warnings.extend(self.left_out.iter().map(warning));
        Ok(file)
    }
}
