//! A plan as its author writes it, in TOML.

use std::fmt::Display;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::{Spanned, Table, Value};

use crate::formats::{
    Decimal, Delimiter, Dialect, Distances, FleetOptions, Header, Layout, Source, TimeUnit,
};
use crate::problem::Objective;
use crate::search::Budget;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Preset {
    /// The paper's 3,600 runs, on stand-ins for its instances
    Paper,
    /// The paper's five fronts
    PaperFronts,
}

impl Preset {
    pub fn source(self) -> Source {
        match self {
            Self::Paper => Source::new("paper", include_str!("presets/paper.toml")),
            Self::PaperFronts => {
                Source::new("paper-fronts", include_str!("presets/paper-fronts.toml"))
            }
        }
    }
}

/// Whether an argument names a plan rather than an instance. A pipe can be read only once, so
/// nothing is known of it.
pub fn is_plan(path: &Path) -> Option<bool> {
    if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        return Some(true);
    }
    if path == "-"
        || path == "/dev/stdin"
        || path.starts_with("/dev/fd")
        || (path.exists() && !path.is_file() && !path.is_dir())
    {
        return None;
    }
    let is_key = |line: &str| {
        let key = line.split('=').next().unwrap_or_default().trim_matches([' ', '\t', '"', '\'']);
        (key == "instances" && line.contains('=')) || line.trim_start().starts_with("[[instances")
    };
    let source = Source::read(path, &Dialect::default());
    Some(source.is_ok_and(|source| source.text().lines().any(is_key)))
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlanFile {
    pub name: Option<String>,
    pub instances: Vec<Spanned<Value>>,
    pub salesmen: Option<Counts>,
    pub algorithms: Option<Spanned<Vec<String>>>,
    pub objective: Option<Objective>,
    pub weight: Option<f64>,
    #[serde(default)]
    pub distances: Distances,
    pub repeats: Option<usize>,
    pub seed: Option<u64>,
    pub budget: Option<Spanned<Table>>,
    pub parameters: Option<Spanned<Table>>,
    #[serde(default)]
    pub variants: Vec<VariantKeys>,
    pub service_column: Option<Value>,
    pub service_unit: Option<TimeUnit>,
    pub salesman_column: Option<Value>,
    // The rest are `FleetOptions::KEYS`. Serde cannot both flatten and deny unknown keys.
    depot: Option<Spanned<Value>>,
    end: Option<Spanned<Value>>,
    open: Option<Spanned<Value>>,
    min_stops: Option<Spanned<Value>>,
    max_stops: Option<Spanned<Value>>,
    max_length: Option<Spanned<Value>>,
    speed: Option<Spanned<Value>>,
    max_duration: Option<Spanned<Value>>,
    service: Option<Spanned<Value>>,
    travel_times: Option<Spanned<Value>>,
    fleet: Option<Spanned<Value>>,
}

#[derive(Clone, Deserialize)]
#[serde(untagged, expecting = "expected a number of salesmen, or a list of them")]
pub enum Counts {
    One(usize),
    Many(Vec<usize>),
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InstanceKeys {
    pub file: PathBuf,
    /// Tells apart two fleets on one file.
    pub name: Option<String>,
    pub salesmen: Option<Counts>,
    #[serde(skip)]
    pub fleet: FleetOptions,
    pub distances: Option<Distances>,
    /// One, or a list.
    pub sheet: Option<Value>,
    pub encoding: Option<String>,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<Decimal>,
    pub layout: Option<Layout>,
    pub header: Option<Header>,
    pub coordinates: Option<PathBuf>,
    pub x_column: Option<Value>,
    pub y_column: Option<Value>,
    pub lat_column: Option<Value>,
    pub lon_column: Option<Value>,
    pub name_column: Option<Value>,
    pub from_column: Option<Value>,
    pub to_column: Option<Value>,
    pub distance_column: Option<Value>,
    pub service_column: Option<Value>,
    pub service_unit: Option<TimeUnit>,
    pub salesman_column: Option<Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VariantKeys {
    pub name: Spanned<String>,
    pub algorithm: Spanned<String>,
    pub parameters: Option<Spanned<Table>>,
}

/// Puts the plan's name and a position before the cause of an error, if there is a plan.
#[derive(Clone, Copy)]
pub struct Places<'a>(pub Option<&'a Source>);

impl Places<'_> {
    pub fn at(self, span: Range<usize>, cause: impl Display) -> String {
        let Some(source) = self.0 else { return cause.to_string() };
        source.error_at(source.text().get(span.start..).unwrap_or(source.text()), cause).to_string()
    }

    pub fn whole(self, cause: impl Display) -> String {
        self.0.map_or_else(|| cause.to_string(), |source| source.error(&cause).to_string())
    }
}

impl PlanFile {
    pub fn parse(source: &Source) -> Result<Self, String> {
        toml::from_str(source.text())
            .map_err(|error| Places(Some(source)).at(error.span().unwrap_or(0..0), error.message()))
    }

    pub fn budget(&self, places: Places) -> Result<Budget, String> {
        let mut budget = Budget::default();
        let Some(table) = &self.budget else { return Ok(budget) };
        for (key, value) in table.get_ref() {
            budget
                .set(key, &plain(value))
                .map_err(|cause| places.at(table.span(), format!("{key}: {cause}")))?;
        }
        Ok(budget)
    }

    /// What the plan says of the fleet on all its instances.
    pub fn fleet(&self, places: Places) -> Result<FleetOptions, String> {
        let values = [
            &self.depot,
            &self.end,
            &self.open,
            &self.min_stops,
            &self.max_stops,
            &self.max_length,
            &self.speed,
            &self.max_duration,
            &self.service,
            &self.travel_times,
            &self.fleet,
        ];
        let mut options = FleetOptions::default();
        for (key, value) in FleetOptions::KEYS.into_iter().zip(values) {
            let Some(value) = value else { continue };
            set(&mut options, key, value.get_ref()).map_err(|x| places.at(value.span(), x))?;
        }
        Ok(options)
    }
}

impl Counts {
    pub fn into_list(self) -> Vec<usize> {
        match self {
            Self::One(count) => vec![count],
            Self::Many(counts) => counts,
        }
    }
}

impl InstanceKeys {
    pub fn of(listed: &Value) -> Result<Self, String> {
        if let Value::String(file) = listed {
            return Ok(Self::of_file(Path::new(file)));
        }
        let (mut rest, mut fleet) = (listed.clone(), FleetOptions::default());
        for key in FleetOptions::KEYS {
            let value = rest.as_table_mut().and_then(|table| table.remove(key));
            value.iter().try_for_each(|value| set(&mut fleet, key, value))?;
        }
        let keys = rest.try_into().map_err(|error: toml::de::Error| match error.message() {
            unknown if unknown.starts_with("unknown field") => {
                format!("{unknown}, `{}`", FleetOptions::KEYS.join("`, `"))
            }
            other => other.into(),
        });
        Ok(Self { fleet, ..keys? })
    }

    pub fn of_file(file: &Path) -> Self {
        Self { file: file.into(), ..Self::default() }
    }
}

/// Only `depot` takes a list.
fn set(options: &mut FleetOptions, key: &str, value: &Value) -> Result<(), String> {
    let list = value.as_array().filter(|_| key == "depot");
    let mut values = list.map_or(std::slice::from_ref(value), Vec::as_slice).iter();
    values.try_for_each(|value| options.set(key, &plain(value))).map_err(|x| format!("{key}: {x}"))
}

/// A value as it would be typed after a flag.
pub fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}
