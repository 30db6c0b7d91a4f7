//! What every instance parser returns.

use crate::formats::numbering::Numbering;
use crate::problem::{City, Instance, Salesman};

/// An instance, with the other information in its file.
#[derive(Debug)]
pub struct InstanceFile {
    pub instance: Instance,
    pub numbering: Numbering,
    /// Whole sentences, each naming the file and the place.
    pub warnings: Vec<String>,
    pub salesmen: Option<usize>,
    pub stated: StatedFleet,
}

/// What comes with an instance about its fleet.
#[derive(Debug, Default)]
pub struct StatedFleet {
    /// They are repeated in turn to make up any number. Flags override their values.
    pub salesmen: Vec<Salesman>,
    /// The same as a fleet file, for a built-in instance.
    pub table: Option<&'static str>,
    pub travel_time_unit: Option<f64>,
    /// Seconds by city, which `--service` replaces. Empty if there are none.
    pub service: Vec<f64>,
    /// Seconds by city from `--service-column`, whose blanks `--service` fills.
    pub service_cells: Vec<Option<f64>>,
    pub reservations: Vec<Reservation>,
    /// Limits that apply only when a flag repeats them: the flag, and a warning that says so.
    pub unapplied: Vec<(&'static str, String)>,
}

/// The stops that one salesman has to visit.
#[derive(Debug)]
pub struct Reservation {
    /// His name or number.
    pub salesman: String,
    pub cities: Vec<City>,
    /// Where he is first named, to begin an error with.
    pub place: String,
}

impl InstanceFile {
    pub fn of(instance: Instance) -> Self {
        Self {
            instance,
            numbering: Numbering::FromOne,
            warnings: Vec::new(),
            salesmen: None,
            stated: StatedFleet::default(),
        }
    }
}
