//! Parameters by the names of their flags, with their values as they are typed.

use serde_json::{Map, Value};

use super::Parameters;
use crate::problem::suggestion;

impl Parameters {
    /// The word for a value that is left to the algorithm.
    pub const OWN_VALUE: &str = "default";

    pub fn flags() -> Vec<String> {
        Self::DEFAULT.fields().keys().map(|key| key.replace('_', "-")).collect()
    }

    /// The flag that a typed name means: `mutation-rate` for `mutation_rate`.
    pub fn flag(typed: &str) -> Result<String, String> {
        let (flag, known) = (typed.trim().trim_start_matches('-').replace('_', "-"), Self::flags());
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

    /// Checks the value's type, but not its range, which may depend on the other parameters.
    pub fn set(&mut self, flag: &str, text: &str) -> Result<(), String> {
        let (key, text) = (Self::flag(flag)?.replace('-', "_"), text.trim());
        let with = |value: Value| {
            let mut fields = self.fields();
            fields.insert(key.clone(), value);
            serde_json::from_value::<Self>(fields.into())
        };
        let value = match text.parse::<f64>() {
            _ if text == Self::OWN_VALUE => Self::DEFAULT.fields().remove(&key).unwrap_or_default(),
            Ok(number) if number == number as u64 as f64 => (number as u64).into(),
            Ok(number) if number.is_finite() => number.into(),
            _ => text.into(),
        };
        *self = with(value).map_err(|_| {
            if with(0.5.into()).is_ok() {
                format!("give a number, not {text:?}")
            } else if with(1.into()).is_ok() {
                format!("give a whole number from 0 up, not {text:?}")
            } else {
                // serde's message lists the words.
                let message = with(text.into()).err().map(|error| error.to_string());
                message.unwrap_or_default().replacen("variant", "value", 1)
            }
        })?;
        Ok(())
    }

    /// Every parameter by its key, also one that files leave out at its default.
    pub fn fields(&self) -> Map<String, Value> {
        let Ok(Value::Object(mut fields)) = serde_json::to_value(self) else { return Map::new() };
        fields.insert("moves".into(), serde_json::to_value(self.moves).unwrap_or_default());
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
            let mut parameters = Parameters { elite: 1, t_end: Some(1.0), ..Parameters::DEFAULT };
            parameters.set(flag, typed).unwrap();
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
            ("selection", "3", "`tournament` or `roulette`"),
        ];
        for (flag, typed, message) in cases {
            let error = Parameters::default().set(flag, typed).unwrap_err();
            assert!(error.contains(message), "{error}");
        }
    }
}
