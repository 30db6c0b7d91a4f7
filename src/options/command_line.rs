//! Lets clap read any group of options.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, PossibleValue, Resettable, TypedValueParser};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::{Arity, Flag, Options, Typed, Word};

impl<T: Options> Typed<T> {
    /// Reads flags that were typed into a prompt. An error fits on one line.
    pub fn parse(line: &str) -> Result<Self, String> {
        let words = shell_words::split(line).map_err(|error| error.to_string())?;
        let command = Command::new("").no_binary_name(true).disable_help_flag(true);
        let matches = Self::augment_args(command).try_get_matches_from(words);
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(|error| {
            let text = error.render().to_string();
            let lines = text.trim_start_matches("error: ").lines().map(str::trim);
            let reason = lines.take_while(|line| !line.starts_with("Usage:"));
            reason.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; ")
        })
    }
}

impl<T: Options> Args for Typed<T> {
    fn augment_args(command: Command) -> Command {
        command.args(T::flags().into_iter().map(argument::<T>))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<T: Options> FromArgMatches for Typed<T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut typed = Self::default();
        let is_typed = |x: &Flag| matches.value_source(&x.name()) == Some(ValueSource::CommandLine);
        for flag in T::flags().into_iter().filter(is_typed) {
            for text in matches.get_raw(&flag.name()).into_iter().flatten() {
                let assigned = typed.assign(&flag, text).transpose();
                assigned.map_err(|cause| clap::Error::raw(ErrorKind::InvalidValue, cause))?;
            }
        }
        Ok(typed)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|typed| *self = typed)
    }
}

fn argument<T: Options>(flag: Flag) -> Arg {
    let unwrapped = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let paragraphs: Vec<_> = flag.help.split("\n\n").map(unwrapped).collect();
    let mut argument = Arg::new(flag.name())
        .long(flag.name())
        .short(flag.short)
        .aliases(flag.alias)
        .help(&paragraphs[0])
        .help_heading(flag.heading)
        .hide_short_help(flag.is_rare)
        .conflicts_with_all(flag.excludes)
        .requires(
            flag.needs.map_or(Resettable::Reset, |name| Resettable::Value(clap::Id::from(name))),
        );
    if paragraphs.len() > 1 {
        argument = argument.long_help(paragraphs.join(". "));
    }
    let possible = |Word { name, aliases, help }| {
        let value = PossibleValue::new(name).aliases(aliases.iter().copied());
        help.into_iter().fold(value, |value, help| value.help(unwrapped(help)))
    };
    let checked = move |text: OsString| T::default().assign(&flag, &text).transpose();
    let argument = match (flag.arity, (flag.words)()) {
        (Arity::Switch, _) => return argument.action(ArgAction::SetTrue),
        (Arity::Toggle, _) => {
            let optional = argument.num_args(0..=1).require_equals(true).value_name("false");
            return optional.default_missing_value("true");
        }
        (_, words) if words.is_empty() => {
            argument.value_parser(OsStringValueParser::new().try_map(checked))
        }
        (_, words) => argument.value_parser(Vec::from_iter(words.into_iter().map(possible))),
    };
    argument
        .action(if flag.arity == Arity::Many { ArgAction::Append } else { ArgAction::Set })
        .value_name(flag.value_name.map_or(flag.field.to_uppercase(), Into::into))
        .default_values((flag.default)())
}
