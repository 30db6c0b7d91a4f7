//! How an option is named and listed.

use super::{Arity, Word};

/// One option. [`super::options!`] fills in the first five fields.
#[derive(Clone, Copy)]
pub struct Flag {
    pub field: &'static str,
    /// `-h` shows only its first paragraph.
    pub help: &'static str,
    pub arity: Arity,
    pub words: fn() -> Vec<Word>,
    pub default: fn() -> Option<String>,
    /// Where it differs from the field's.
    pub name: Option<&'static str>,
    pub alias: Option<&'static str>,
    pub short: Option<char>,
    pub value_name: Option<&'static str>,
    pub heading: Option<&'static str>,
    /// Left out of `-h`.
    pub is_rare: bool,
    /// A flag that cannot be given with it.
    pub excludes: Option<&'static str>,
    /// A flag that must be given with it.
    pub needs: Option<&'static str>,
}

impl Flag {
    pub const PLAIN: Self = Self {
        field: "",
        help: "",
        arity: Arity::One,
        words: Vec::new,
        default: || None,
        name: None,
        alias: None,
        short: None,
        value_name: None,
        heading: None,
        is_rare: false,
        excludes: None,
        needs: None,
    };

    pub const fn under(heading: &'static str) -> Self {
        Self { heading: Some(heading), ..Self::PLAIN }
    }

    pub const fn of(self, value_name: &'static str) -> Self {
        Self { value_name: Some(value_name), ..self }
    }

    pub const fn rare(self) -> Self {
        Self { is_rare: true, ..self }
    }

    /// Without its dashes.
    pub fn name(&self) -> String {
        self.name.unwrap_or(self.field).replace('_', "-")
    }

    pub fn conflicts_with(&self, other: &Self) -> bool {
        self.excludes == Some(&other.name()) || other.excludes == Some(&self.name())
    }
}
