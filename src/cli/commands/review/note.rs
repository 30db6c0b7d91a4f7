//! `mtsp note`

use crate::cli::args::RunsDir;
use crate::cli::output::{note, out};
use crate::run::review;

#[derive(clap::Args)]
pub struct Args {
    /// A name, a unique prefix or a path
    run: String,
    /// Replaces the note; "" removes it [default: print the note]
    #[arg(allow_negative_numbers = true)]
    text: Vec<String>,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find_named(&args.run)?;
    let name = folder.name();
    if args.text.is_empty() {
        match review::note::read(&folder)? {
            Some(text) => out!("{text}")?,
            None => note!("{name} has no note."),
        }
        return Ok(());
    }
    let (old, text) = (review::note::read(&folder).ok().flatten(), args.text.join(" "));
    review::note::write(&folder, &text)?;
    note!("The note on {name} is {}.", if text.trim().is_empty() { "removed" } else { "saved" });
    if let Some(old) = old.filter(|old| *old != text) {
        note!("It was: {old}");
    }
    Ok(())
}
