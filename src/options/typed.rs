//! Options together with what was typed for them.

use std::ffi::{OsStr, OsString};
use std::ops::Deref;

use super::{Arity, Flag, Options};

/// It tells a given value from a default, and so can lay its own over other values.
#[derive(Clone, Default)]
pub struct Typed<T> {
    pub value: T,
    pub given: Vec<(Flag, OsString)>,
}

impl<T: Options> Typed<T> {
    pub fn has(&self, name: &str) -> bool {
        self.given.iter().any(|(flag, _)| flag.name() == name)
    }

    /// Refuses a flag without the one that it needs. On the command line, clap does that.
    #[cfg(feature = "hosted")]
    pub fn check(&self) -> Result<(), String> {
        self.given.iter().try_for_each(|(flag, _)| match flag.needs {
            Some(other) if !self.has(other) => Err(format!("--{} needs --{other}", flag.name())),
            _ => Ok(()),
        })
    }

    /// `base` with the given values.
    pub fn over(&self, mut base: T) -> T {
        // They have been parsed once, so they cannot fail.
        self.given.iter().for_each(|(flag, text)| drop(base.assign(flag, text)));
        base
    }

    /// These values, and the `others` where these are silent.
    pub fn or(&self, others: &Self) -> Self {
        let is_replaced = |other: &Flag| {
            self.given.iter().any(|(own, _)| own.field == other.field || own.conflicts_with(other))
        };
        let kept = others.given.iter().filter(|(other, _)| !is_replaced(other));
        let merged =
            Self { value: T::default(), given: kept.chain(&self.given).cloned().collect() };
        Self { value: merged.over(T::default()), ..merged }
    }

    /// Arguments that give the same values.
    pub fn words(&self) -> Vec<String> {
        let spell = |(flag, text): &(Flag, OsString)| match (flag.name(), text.to_string_lossy()) {
            (name, _) if flag.arity == Arity::Switch => vec![format!("--{name}")],
            (name, text) if text.starts_with('-') => vec![format!("--{name}={text}")],
            (name, text) => vec![format!("--{name}"), text.into()],
        };
        self.given.iter().flat_map(spell).collect()
    }
}

impl<T: Options> Options for Typed<T> {
    fn flags() -> Vec<Flag> {
        T::flags()
    }

    fn assign(&mut self, flag: &Flag, text: &OsStr) -> Option<Result<(), String>> {
        for (other, _) in &self.given {
            if other.field == flag.field && flag.arity != Arity::Many {
                return Some(Err("give only one value".into()));
            } else if other.conflicts_with(flag) {
                return Some(Err(format!("give either {} or {}", other.name(), flag.name())));
            }
        }
        let assigned = self.value.assign(flag, text)?;
        Some(assigned.map(|()| self.given.push((*flag, text.into()))))
    }
}

impl<T> Deref for Typed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}
