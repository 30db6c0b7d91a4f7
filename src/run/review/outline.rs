//! The first keys of `settings.json`, read without the instance that follows them.

use std::fs::File;
use std::io::BufReader;

use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};

use crate::algorithms::Parameters;
use crate::problem::Goal;
use crate::run::Folder;

/// The settings that a listing shows and the status lacks. They are not validated.
pub struct Outline {
    pub goal: Goal,
    pub algorithms: Vec<String>,
    pub parameters: Parameters,
}

#[derive(Default)]
struct Found {
    goal: Option<Goal>,
    algorithms: Option<Vec<String>>,
    parameters: Option<Parameters>,
}

impl Outline {
    /// Takes the same time for an instance of any size.
    pub fn read(folder: &Folder) -> Option<Self> {
        let file = BufReader::new(File::open(folder.settings()).ok()?);
        let mut found = Found::default();
        // Leaving an object before its end is an error to serde, so the outcome says nothing.
        drop(serde_json::Deserializer::from_reader(file).deserialize_map(&mut found));
        let Found { goal, algorithms, parameters } = found;
        Some(Self { goal: goal?, algorithms: algorithms?, parameters: parameters? })
    }
}

impl<'de> Visitor<'de> for &mut Found {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a run's settings")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while (self.goal.is_none() || self.algorithms.is_none() || self.parameters.is_none())
            && let Some(key) = map.next_key::<String>()?
        {
            match key.as_str() {
                "goal" => self.goal = map.next_value()?,
                "algorithms" => self.algorithms = map.next_value()?,
                "parameters" => self.parameters = map.next_value()?,
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}
