//! A column of the grid: an algorithm with its parameters.

use serde::{Deserialize, Serialize};

use crate::algorithms::Parameters;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Variant {
    pub name: String,
    pub algorithm: String,
    pub parameters: Parameters,
    /// Present if it was made from lists of values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub varied: Option<Varied>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Varied {
    /// The name of the algorithm, or of the plan's variant, that the lists were applied to.
    pub base: String,
    /// The flags of the listed parameters that have an effect on this variant.
    pub flags: Vec<String>,
}

impl Variant {
    pub fn base(&self) -> &str {
        self.varied.as_ref().map_or(&self.name, |varied| &varied.base)
    }

    pub fn varied_flags(&self) -> &[String] {
        self.varied.as_ref().map_or(&[], |varied| &varied.flags)
    }

    /// `hgsa cooling=0.9 population=50`, without the parameter `omitted`.
    pub fn long_name(&self, omitted: Option<&str>) -> String {
        let pairs = self.varied_values(omitted);
        pairs.fold(self.base().into(), |name, (flag, value)| format!("{name} {flag}={value}"))
    }

    /// `hgsa 0.9 50`, for where room is short.
    pub fn short_name(&self, omitted: Option<&str>) -> String {
        let pairs = self.varied_values(omitted);
        pairs.fold(self.base().into(), |name, (_, value)| format!("{name} {value}"))
    }

    fn varied_values(&self, omitted: Option<&str>) -> impl Iterator<Item = (&String, String)> {
        let flags = self.varied_flags().iter().filter(move |flag| Some(flag.as_str()) != omitted);
        flags.map(|flag| (flag, self.parameters.get(flag)))
    }
}
