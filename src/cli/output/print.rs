//! Results go to standard output, everything else to standard error. Neither can panic.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Context;

use crate::formats::write_whole;
use crate::report::text::{json_line, printable};

/// Prints a line of results.
macro_rules! out {
    ($($text:tt)*) => { $crate::cli::output::lines(std::io::stdout(), &format!($($text)*)) };
}

/// Prints a line of progress or a warning, if anyone is still there to read it.
macro_rules! note {
    ($($text:tt)*) => { drop($crate::cli::output::lines(std::io::stderr(), &format!($($text)*))) };
}

pub(crate) use {note, out};

pub fn lines(mut stream: impl Write, text: &str) -> io::Result<()> {
    let safe: String = text.split('\n').map(|line| printable(line) + "\n").collect();
    stream.write_all(safe.as_bytes())?;
    stream.flush()
}

pub fn json(value: &impl serde::Serialize) -> io::Result<()> {
    io::stdout().write_all(json_line(value)?.as_bytes())
}

/// Writes a file whole or not at all.
pub fn file(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    write_whole(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

pub fn warn(warnings: impl IntoIterator<Item = impl std::fmt::Display>) {
    warnings.into_iter().for_each(|warning| note!("warning: {warning}"));
}
