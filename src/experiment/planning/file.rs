//! A plan as its author writes it, in TOML.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use strum::{EnumMessage, IntoStaticStr, VariantArray};
use toml::{Spanned, Table, Value};

use crate::formats::{Dialect, InstanceOptions, Source};
use crate::options::{Choice, Options, Typed};
use crate::problem::{Objective, suggestion};
use crate::search::Budget;

#[derive(Clone, Copy, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Preset {
    /// The paper's 3,600 runs, on stand-ins for its instances
    Paper,
    /// The paper's five fronts
    PaperFronts,
}

impl Choice for Preset {}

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

/// The keys of [`PlanFile`]. Serde cannot both flatten and deny unknown keys.
const OWN_KEYS: &str =
    "name instances salesmen algorithms objective weight repeats seed budget parameters variants";

#[derive(Default, Deserialize)]
pub struct PlanFile {
    pub name: Option<String>,
    pub instances: Vec<Spanned<Value>>,
    pub salesmen: Option<Counts>,
    pub algorithms: Option<Spanned<Vec<String>>>,
    pub objective: Option<Objective>,
    pub weight: Option<f64>,
    pub repeats: Option<usize>,
    pub seed: Option<u64>,
    pub budget: Option<Spanned<Table>>,
    pub parameters: Option<Spanned<Table>>,
    #[serde(default)]
    pub variants: Vec<VariantKeys>,
    /// The other keys, which hold for all its instances.
    #[serde(skip)]
    pub options: Typed<InstanceOptions>,
}

#[derive(Clone, Deserialize)]
#[serde(untagged, expecting = "expected a number of salesmen, or a list of them")]
pub enum Counts {
    One(usize),
    Many(Vec<usize>),
}

#[derive(Default, Deserialize)]
pub struct InstanceKeys {
    pub file: PathBuf,
    /// Tells apart two fleets on one file.
    pub name: Option<String>,
    pub salesmen: Option<Counts>,
    #[serde(skip)]
    pub options: Typed<InstanceOptions>,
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
        let places = Places(Some(source));
        let blame =
            |error: toml::de::Error| places.at(error.span().unwrap_or(0..0), error.message());
        let keys: BTreeMap<Spanned<String>, Spanned<Value>> =
            toml::from_str(source.text()).map_err(blame)?;
        let mut options = Typed::default();
        for (key, value) in &keys {
            let is_known = InstanceOptions::flag(key.get_ref()).is_ok();
            let blame = |cause| places.at(if is_known { value.span() } else { key.span() }, cause);
            set(&mut options, OWN_KEYS, key.get_ref(), value.get_ref()).map_err(blame)?;
        }
        Ok(Self { options, ..toml::from_str(source.text()).map_err(blame)? })
    }

    pub fn budget(&self, places: Places) -> Result<Budget, String> {
        let mut budget = Budget::default();
        let Some(table) = &self.budget else { return Ok(budget) };
        for (key, value) in table.get_ref() {
            budget
                .set(key, plain(value))
                .map_err(|cause| places.at(table.span(), format!("{key}: {cause}")))?;
        }
        Ok(budget)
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
        let mut options = Typed::default();
        for (key, value) in listed.as_table().into_iter().flatten() {
            set(&mut options, "file name salesmen", key, value)?;
        }
        let keys = listed.clone().try_into();
        Ok(Self { options, ..keys.map_err(|error: toml::de::Error| error.message().to_owned())? })
    }

    pub fn of_file(file: &Path) -> Self {
        Self { file: file.into(), ..Self::default() }
    }
}

/// Sets an option, unless the key is one of the table's `own`.
fn set(
    options: &mut Typed<InstanceOptions>,
    own: &str,
    key: &str,
    value: &Value,
) -> Result<(), String> {
    if own.split(' ').any(|own| own == key) {
        return Ok(());
    } else if InstanceOptions::flag(key).is_err() {
        let flags = InstanceOptions::flags().into_iter().map(|flag| flag.field);
        let known: Vec<_> = own.split(' ').chain(flags.map(|key| -> &str { key })).collect();
        let hint = suggestion(key, known.iter().copied());
        return Err(format!("unknown key `{key}`{hint}; choose from {}", known.join(", ")));
    }
    let mut values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter();
    values.try_for_each(|value| options.set(key, plain(value))).map_err(|x| format!("{key}: {x}"))
}

/// A value as it would be typed after a flag.
pub fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}
