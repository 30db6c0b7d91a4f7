//! The ways in which a table might be read, and the one place that chooses among them.

use strum::{EnumMessage, IntoStaticStr, VariantArray};

use crate::formats::error::InputError;
use crate::formats::instance::file::InstanceFile;
use crate::formats::text::source::Source;
use crate::options::Choice;

#[derive(Debug, Clone, Copy, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Layout {
    /// A row for each city, with its coordinates
    Points,
    /// Distances from each row's city to each column's
    Matrix,
    /// Half a matrix, for distances that are the same both ways
    Triangle,
    /// A row for each pair: from, to and distance
    Pairs,
}

impl Choice for Layout {}

impl Layout {
    fn flag(self) -> String {
        format!("--layout {self:?}").to_lowercase()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Header {
    Yes,
    No,
}

impl Choice for Header {}

impl Header {
    pub fn of(is_skipped: bool) -> Self {
        if is_skipped { Self::Yes } else { Self::No }
    }
}

/// The evidence for a reading, from the weakest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// None. It is tried if a flag asks for it.
    Poor,
    /// The table resembles the layout but has a fault, which reading it will name.
    Faulty,
    /// It could be read so, but only a flag makes that safe.
    Doubtful,
    /// The rows and columns have the layout's shape.
    Shape,
    /// More than the shape: the cells are symmetric, or titles point to it in part.
    Strong,
    /// The columns' titles say so.
    Titles,
    /// The rows and the columns have the same labels.
    Labels,
}

pub struct Reading<'a> {
    pub layout: Layout,
    pub fit: Fit,
    /// Whether it takes the first row of numbers for a header. `None` if there is no such doubt.
    pub header: Option<Header>,
    /// It completes "read as".
    pub description: String,
    pub read: Box<dyn FnOnce() -> Result<InstanceFile, InputError> + 'a>,
}

/// Reads the table in the way that fits best among those that the flags allow, and refuses it if
/// two fit equally. Of several that are all faulty, the first names the fault.
pub fn read_best(
    source: &Source,
    mut readings: Vec<Reading>,
    layout: Option<Layout>,
    header: Option<Header>,
) -> Result<InstanceFile, InputError> {
    readings.retain(|reading| {
        layout.is_none_or(|layout| layout == reading.layout)
            && header.zip(reading.header).is_none_or(|(given, taken)| given == taken)
    });
    let best = readings.iter().map(|reading| reading.fit).max().unwrap_or(Fit::Poor);
    readings.retain(|reading| reading.fit == best);
    let needs_flag = best == Fit::Doubtful && layout.is_none();
    if needs_flag || (best >= Fit::Doubtful && readings.len() > 1) {
        return Err(source.error(alternatives(&readings, needs_flag)));
    }
    let Some(reading) = readings.into_iter().next() else {
        let flag = layout.map_or("--header".into(), Layout::flag);
        return Err(source.error(format!("the table does not have the shape that {flag} says")));
    };
    let mut file = (reading.read)()?;
    file.instance.reading = Some(reading.description);
    Ok(file)
}

/// Each reading, with the flags that choose it.
fn alternatives(readings: &[Reading], needs_layout: bool) -> String {
    let offer = |reading: &Reading| {
        let others = || readings.iter();
        let layout = (needs_layout || others().any(|other| other.layout != reading.layout))
            .then(|| reading.layout.flag());
        let header = reading.header.filter(|&own| {
            others().any(|other| other.layout == reading.layout && other.header != Some(own))
        });
        let header = header.map(|header| format!("--header {header:?}").to_lowercase());
        let flags: Vec<_> = layout.into_iter().chain(header).collect();
        format!("{} ({})", reading.description, flags.join(" "))
    };
    let offers: Vec<_> = readings.iter().map(offer).collect();
    match offers.as_slice() {
        [only] => format!("this may be {only}; give that flag if it is, or else title the columns"),
        _ => format!("this could be {}; choose with the flag", offers.join(", or ")),
    }
}
