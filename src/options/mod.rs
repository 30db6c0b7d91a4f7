//! Options that are declared once, and set by name from any door.
//!
//! A field of an [`options!`] struct is a flag of the command, a key of a plan and a keyword in
//! Python. Its comment is its help.

#[cfg(feature = "cli")]
mod command_line;
mod flag;
mod typed;
mod value;

use std::ffi::OsStr;

pub use flag::Flag;
pub use typed::Typed;
pub use value::{Arity, Choice, Value, Word, comma_separated, utf8};

use crate::problem::suggestion;

/// A group of options. [`options!`] implements it.
pub trait Options: Default {
    /// In the order of the help.
    fn flags() -> Vec<Flag>;

    /// `None` if the flag belongs to another group.
    fn assign(&mut self, flag: &Flag, text: &OsStr) -> Option<Result<(), String>>;

    /// The flag that `max_stops` or `--max-stops` means. An error spells others as the key is spelt.
    fn flag(key: &str) -> Result<Flag, String> {
        let (name, flags) = (key.trim_start_matches('-').replace('_', "-"), Self::flags());
        let found = flags.iter().find(|flag| flag.name() == name || flag.alias == Some(&name));
        found.copied().ok_or_else(|| {
            let spell = |flag: &Flag| match key.starts_with('-') {
                true => format!("--{}", flag.name()),
                false => flag.name().replace('-', "_"),
            };
            let keys: Vec<_> = flags.iter().map(spell).collect();
            let hint = suggestion(key, keys.iter().map(String::as_str));
            format!("unknown key{hint}; choose from {}", keys.join(", "))
        })
    }

    /// Takes a value as it would be typed after the flag. A list gains it.
    fn set(&mut self, key: &str, text: impl AsRef<OsStr>) -> Result<(), String> {
        self.assign(&Self::flag(key)?, text.as_ref()).unwrap_or(Ok(()))
    }
}

/// Declares a struct of options. A field is `name: Type [= default] => Flag [, by parser];`, and
/// `..name: Type;` takes in another group.
macro_rules! options {
    ($(#[$attribute:meta])* pub struct $name:ident {
        $(
            $(#[doc = $help:literal])+ $(#[serde $serde:tt])?
            $field:ident: $type:ty $(= $default:expr)? => $flag:expr $(, by $parse:expr)?;
        )*
        $(..$group:ident: $group_type:ty;)*
    }) => {
        $(#[$attribute])*
        pub struct $name {
            $($(#[serde $serde])? pub $field: $type,)*
            $(pub $group: $group_type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self {
                    $($field: $crate::options::options!(@first $($default,)? Default::default()),)*
                    $($group: Default::default(),)*
                }
            }
        }

        impl $crate::options::Options for $name {
            fn flags() -> Vec<$crate::options::Flag> {
                let own = vec![$($crate::options::Flag {
                    field: stringify!($field),
                    help: concat!($($help, "\n"),+),
                    arity: <$type as $crate::options::Value>::ARITY,
                    words: <$type as $crate::options::Value>::words,
                    default: || $crate::options::Value::text(&Self::default().$field),
                    ..$flag
                }),*];
                [own $(, <$group_type>::flags())*].concat()
            }

            fn assign(
                &mut self,
                flag: &$crate::options::Flag,
                text: &std::ffi::OsStr,
            ) -> Option<Result<(), String>> {
                $(if flag.field == stringify!($field) {
                    let value: Result<$type, String> = $crate::options::options!(@first
                        $($crate::options::utf8(text).and_then(|x| Ok($parse(x)?.into())),)?
                        $crate::options::Value::parse(text));
                    return Some(value.map(|x| $crate::options::Value::take(&mut self.$field, x)));
                })*
                None $(.or_else(|| self.$group.assign(flag, text)))*
            }
        }
    };
    (@first $first:expr $(, $other:expr)?) => { $first };
}

pub(crate) use options;
