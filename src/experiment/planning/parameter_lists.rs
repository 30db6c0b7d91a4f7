//! Parameters of which some have a list of values, and the variants that crossing those gives.

use toml::{Table, Value};

use super::file::plain;
use crate::algorithms::{AlgorithmSpec, Parameters};
use crate::experiment::variant::{Variant, Varied};

/// The most combinations of values for one algorithm.
const MAX_COMBINATIONS: usize = 1000;

#[derive(Clone, Default)]
pub struct ParameterLists {
    fixed: Parameters,
    /// Each varied parameter's flag, and its values in their shortest spelling.
    lists: Vec<(String, Vec<String>)>,
}

impl ParameterLists {
    pub fn varied_flags(&self) -> impl Iterator<Item = &String> {
        self.lists.iter().map(|(flag, _)| flag)
    }

    /// Gives a parameter one value, in place of any value or list that it had.
    pub fn fix(&mut self, name: &str, value: &str) -> Result<(), String> {
        let flag = Parameters::known_name(name)?;
        self.lists.retain(|(other, _)| *other != flag);
        self.fixed.change(&flag, value)
    }

    /// Gives a parameter a list, in place of any value or list that it had.
    pub fn vary(&mut self, name: &str, typed: &[String]) -> Result<(), String> {
        let flag = Parameters::known_name(name)?;
        if !(1..=MAX_COMBINATIONS).contains(&typed.len()) {
            return Err(format!("give from 1 to {MAX_COMBINATIONS} values"));
        }
        let mut values = Vec::new();
        for text in typed {
            let mut alone = Parameters::default();
            alone.change(&flag, text)?;
            alone.validate_ranges()?;
            let value = alone.get(&flag);
            if values.contains(&value) {
                return Err(format!("{value} is listed twice"));
            }
            values.push(value);
        }
        self.fix(&flag, Parameters::OWN_VALUE)?;
        self.lists.push((flag, values));
        Ok(())
    }

    /// Takes the values and lists of a plan's table.
    pub fn read(&mut self, table: &Table) -> Result<(), String> {
        for (key, value) in table {
            let taken = match value {
                Value::Array(values) => self.vary(key, &Vec::from_iter(values.iter().map(plain))),
                value => self.fix(key, &plain(value)),
            };
            taken.map_err(|cause| format!("{key}: {cause}"))?;
        }
        Ok(())
    }

    /// One variant for each combination of the values that have an effect on the algorithm.
    pub fn variants(&self, base: &str, spec: &AlgorithmSpec) -> Result<Vec<Variant>, String> {
        let mut combinations = vec![self.fixed.clone()];
        for (flag, values) in &self.lists {
            if combinations.len() * values.len() > MAX_COMBINATIONS {
                return Err(format!("the values cross to over {MAX_COMBINATIONS} combinations"));
            }
            let crossed = combinations.iter().flat_map(|earlier| {
                values.iter().map(|value| {
                    let mut parameters = earlier.clone();
                    parameters.change(flag, value).map(|()| parameters)
                })
            });
            combinations = crossed.collect::<Result<_, _>>()?;
        }
        let mut variants: Vec<Variant> = Vec::new();
        for mut parameters in combinations {
            let (flags, unused): (Vec<_>, Vec<_>) =
                self.varied_flags().cloned().partition(|flag| spec.uses(flag, &parameters));
            unused.iter().try_for_each(|flag| parameters.change(flag, Parameters::OWN_VALUE))?;
            if variants.iter().all(|earlier| earlier.parameters != parameters) {
                let varied = (!flags.is_empty()).then(|| Varied { base: base.into(), flags });
                let variant =
                    Variant { name: base.into(), algorithm: spec.name.into(), parameters, varied };
                variants.push(Variant { name: variant.long_name(None), ..variant });
            }
        }
        Ok(variants)
    }
}
