//! Flags together with the words that were typed for them.

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};

/// Any group of flags. It tells a typed value from a default, and can spell the flags again.
pub struct Typed<T> {
    pub value: T,
    /// Each flag that was typed, without its dashes, and its value unless it is a switch.
    pub flags: Vec<(String, Option<String>)>,
}

impl<T> Typed<T> {
    pub fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|(name, _)| name == flag)
    }

    /// Arguments that parse to the same value.
    pub fn words(&self) -> Vec<String> {
        let spell = |(flag, value): &(String, Option<String>)| match value {
            Some(value) if value.starts_with('-') => vec![format!("--{flag}={value}")],
            _ => [format!("--{flag}")].into_iter().chain(value.clone()).collect(),
        };
        self.flags.iter().flat_map(spell).collect()
    }
}

impl<T: Args> FromArgMatches for Typed<T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Vec::new();
        for arg in T::augment_args(Command::new("")).get_arguments() {
            let id = arg.get_id().as_str();
            let is_typed = matches.value_source(id) == Some(ValueSource::CommandLine);
            let Some(flag) = arg.get_long().filter(|_| is_typed) else { continue };
            for values in matches.get_raw_occurrences(id).into_iter().flatten() {
                let values: Vec<_> = values.map(|value| value.to_string_lossy()).collect();
                let value = arg.get_action().takes_values().then(|| values.join(","));
                flags.push((flag.into(), value));
            }
        }
        Ok(Self { value: T::from_arg_matches(matches)?, flags })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|typed| *self = typed)
    }
}

impl<T: Args> Args for Typed<T> {
    fn augment_args(command: Command) -> Command {
        T::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        T::augment_args_for_update(command)
    }
}
