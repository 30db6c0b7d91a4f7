//! The types that an option can have.

use std::ffi::OsStr;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use strum::{EnumMessage, VariantArray};

use crate::problem::Objective;

/// How many values follow a flag, over all its uses.
#[derive(Clone, Copy, PartialEq)]
pub enum Arity {
    Switch,
    /// A switch that `=false` turns off.
    Toggle,
    One,
    Many,
}

/// One of the values of a [`Choice`].
pub struct Word {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub help: Option<&'static str>,
}

pub trait Value: Sized {
    const ARITY: Arity = Arity::One;

    fn parse(text: &OsStr) -> Result<Self, String>;

    /// For the help, where this is the default.
    fn text(&self) -> Option<String> {
        None
    }

    /// Empty unless it is a [`Choice`].
    fn words() -> Vec<Word> {
        Vec::new()
    }

    fn take(&mut self, given: Self) {
        *self = given;
    }
}

/// An enum whose variants are typed as words.
pub trait Choice: VariantArray + EnumMessage + Into<&'static str> + Copy {}

impl Choice for Objective {}

impl<T: Choice> Value for T {
    fn parse(text: &OsStr) -> Result<Self, String> {
        let is_meant = |x: &&T| x.get_serializations().iter().any(|x| text.eq_ignore_ascii_case(x));
        T::VARIANTS.iter().find(is_meant).copied().ok_or_else(|| {
            let names: Vec<&str> = T::VARIANTS.iter().map(|&variant| variant.into()).collect();
            format!("unknown value {text:?}; choose from {}", names.join(", "))
        })
    }

    fn text(&self) -> Option<String> {
        Some(<&str>::into((*self).into()))
    }

    fn words() -> Vec<Word> {
        let word = |&x: &T| Word {
            name: x.into(),
            aliases: x.get_serializations(),
            help: x.get_documentation(),
        };
        T::VARIANTS.iter().map(word).collect()
    }
}

impl<T: Value> Value for Option<T> {
    fn parse(text: &OsStr) -> Result<Self, String> {
        T::parse(text).map(Some)
    }

    fn words() -> Vec<Word> {
        T::words()
    }
}

impl<T: Value> Value for Vec<T> {
    const ARITY: Arity = Arity::Many;

    fn parse(text: &OsStr) -> Result<Self, String> {
        Ok(vec![T::parse(text)?])
    }

    fn take(&mut self, given: Self) {
        self.extend(given);
    }
}

impl Value for bool {
    const ARITY: Arity = Arity::Switch;

    fn parse(text: &OsStr) -> Result<Self, String> {
        match utf8(text)? {
            "true" | "on" | "yes" => Ok(true),
            "false" | "off" | "no" => Ok(false),
            _ => Err("give true or false".into()),
        }
    }
}

impl Value for String {
    fn parse(text: &OsStr) -> Result<Self, String> {
        utf8(text).map(Into::into)
    }
}

impl Value for PathBuf {
    fn parse(text: &OsStr) -> Result<Self, String> {
        if text.is_empty() { Err("the path is empty".into()) } else { Ok(text.into()) }
    }
}

impl Value for f64 {
    fn parse(text: &OsStr) -> Result<Self, String> {
        let number = utf8(text)?.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| format!("give a number, not {text:?}"))
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }
}

/// Whole numbers from a least one up. They may be written as `1e6`.
macro_rules! whole_numbers {
    ($($type:ty: $least:literal),+) => {$(
        impl Value for $type {
            fn parse(text: &OsStr) -> Result<Self, String> {
                let text = utf8(text)?;
                let scientific = || text.parse::<f64>().ok()?.to_string().parse().ok();
                let number = text.parse().ok().or_else(scientific);
                number.ok_or_else(|| format!("give a whole number from {} up, not {text:?}", $least))
            }

            fn text(&self) -> Option<String> {
                Some(self.to_string())
            }
        }
    )+};
}

whole_numbers!(u32: 0, u64: 0, usize: 0, NonZeroUsize: 1);

pub fn utf8(text: &OsStr) -> Result<&str, String> {
    text.to_str().ok_or_else(|| "it is not valid UTF-8".into())
}

pub fn comma_separated(text: &str) -> Result<Vec<String>, String> {
    Ok(text.split(',').map(Into::into).collect())
}
