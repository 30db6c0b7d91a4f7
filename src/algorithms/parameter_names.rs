//! Parameters by the names of their flags, with their values as they are typed.

use std::ffi::OsStr;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Parameters;
use crate::options::{Arity, Flag, Options, utf8};
use crate::problem::suggestion;

/// Some parameters' flags, each with its new value.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ParameterChanges(pub Vec<(String, String)>);

impl Options for ParameterChanges {
    fn flags() -> Vec<Flag> {
        let arity =
            |flag: &Flag| if flag.arity == Arity::Switch { Arity::Toggle } else { flag.arity };
        Parameters::flags()
            .iter()
            .map(|x| Flag { default: || None, arity: arity(x), ..*x })
            .collect()
    }

    fn assign(&mut self, flag: &Flag, text: &OsStr) -> Option<Result<(), String>> {
        let (name, mut alone) = (Parameters::known_name(flag.field).ok()?, Parameters::default());
        let changed = utf8(text).and_then(|text| alone.change(&name, text));
        Some(changed.map(|()| self.0.push((name.clone(), alone.get(&name)))))
    }
}

impl Parameters {
    /// The word for a value that is left to the algorithm.
    pub const OWN_VALUE: &str = "default";

    pub fn names() -> Vec<String> {
        Self::default().fields().keys().map(|key| key.replace('_', "-")).collect()
    }

    /// The flag that a typed name means: `mutation-rate` for `mutation_rate`.
    pub fn known_name(typed: &str) -> Result<String, String> {
        let (flag, known) = (typed.trim().trim_start_matches('-').replace('_', "-"), Self::names());
        if known.contains(&flag) {
            return Ok(flag);
        }
        let hint = suggestion(&flag, known.iter().map(String::as_str));
        Err(format!("unknown parameter {typed:?}{hint}; choose from {}", known.join(", ")))
    }

    /// A flag's value in its shortest spelling, so that equal values have equal text.
    pub fn get(&self, flag: &str) -> String {
        match self.fields().remove(&flag.replace('-', "_")).unwrap_or_default() {
            Value::Null => Self::OWN_VALUE.into(),
            Value::String(word) => word,
            number => number.to_string().trim_end_matches(".0").into(),
        }
    }

    /// Also takes [`Self::OWN_VALUE`]. Checks the value's type, but not its range, which may depend
    /// on the other parameters.
    pub fn change(&mut self, name: &str, text: &str) -> Result<(), String> {
        let (key, mut fields) = (Self::known_name(name)?.replace('-', "_"), self.fields());
        if text.trim() != Self::OWN_VALUE {
            return self.set(&key, text.trim());
        }
        fields.remove(&key);
        *self = serde_json::from_value(fields.into()).map_err(|error| error.to_string())?;
        Ok(())
    }

    /// Every parameter by its key, also one that files leave out at its default.
    pub fn fields(&self) -> Map<String, Value> {
        let Ok(Value::Object(mut fields)) = serde_json::to_value(self) else { return Map::new() };
        fields.insert("moves".into(), serde_json::to_value(self.moves).unwrap_or_default());
        fields.insert("follow_advice".into(), self.follow_advice.into());
        fields
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_reads_back_in_its_shortest_spelling() {
        let cases = [
            ("cooling", "0.90", "0.9"),
            ("population", "1e3", "1000"),
            ("t_start", "100.0", "100"),
            ("t-end", "default", "default"),
            ("elite", "default", "5"),
            ("crossover", "two-point", "two-point"),
        ];
        for (flag, typed, shortest) in cases {
            let mut parameters = Parameters { elite: 1, t_end: Some(1.0), ..Parameters::default() };
            parameters.change(flag, typed).unwrap();
            assert_eq!(parameters.get(flag), shortest);
        }
    }

    #[test]
    fn a_value_of_the_wrong_type_is_refused() {
        let cases = [
            ("colling", "0.9", "did you mean cooling?"),
            ("t-start", "nan", "give a number"),
            ("cooling", "", "give a number"),
            ("population", "2.5", "whole number"),
            ("population", "-2", "whole number"),
            ("selection", "3", "tournament, roulette"),
        ];
        for (flag, typed, message) in cases {
            let error = Parameters::default().change(flag, typed).unwrap_err();
            assert!(error.contains(message), "{error}");
        }
    }
}
