//! `mtsp delete`

use std::io::{IsTerminal, Write, stderr, stdin};

use crate::cli::args::RunsDir;
use crate::cli::error::Usage;
use crate::cli::output::note;
use crate::report::listing::Item;
use crate::report::number::counted;
use crate::report::text::{columns, is_yes, one_line};
use crate::run::catalog;
use crate::run::review::Deletion;

#[derive(clap::Args)]
pub struct Args {
    /// Names, unique prefixes or paths
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<String>,
    /// Do not ask. Each RUN must then be a whole name or a path
    #[arg(short, long)]
    yes: bool,
}

/// Deletes nothing unless every run can be deleted.
pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let mut deletions: Vec<Deletion> = Vec::new();
    for wanted in &args.runs {
        let folder = runs.find_named(wanted)?;
        // Otherwise a script that deletes run-1 twice would delete run-10.
        if args.yes && catalog::find_exactly(&runs.path, wanted).is_none() {
            let name = folder.name();
            return Err(Usage(format!(
                "there is no run {wanted}, and --yes takes no prefix; did you mean {name}?"
            ))
            .into());
        }
        let deletion = Deletion::check(&folder)?;
        if !deletions.iter().any(|earlier| earlier.is_same(&deletion)) {
            deletions.push(deletion);
        }
    }
    if !args.yes && !confirm(&deletions)? {
        anyhow::bail!("nothing was deleted");
    }
    for deletion in deletions {
        deletion.carry_out()?;
        let path = deletion.folder().path().display();
        match deletion.is_link() {
            true => note!("Deleted the link {path}, but not the run that it led to."),
            false => note!("Deleted {path}"),
        }
    }
    Ok(())
}

fn confirm(deletions: &[Deletion]) -> anyhow::Result<bool> {
    if !stdin().is_terminal() || !stderr().is_terminal() {
        let reason = "delete asks first, and there is no terminal to ask on; add --yes";
        return Err(Usage(reason.into()).into());
    }
    note!("{}", columns(&deletions.iter().map(description).collect::<Vec<_>>(), usize::MAX));
    write!(stderr(), "Delete {} for good? [y/N] ", counted(deletions.len(), "run", "runs"))?;
    let mut answer = String::new();
    stdin().read_line(&mut answer)?;
    Ok(is_yes(&answer))
}

fn description(deletion: &Deletion) -> Vec<String> {
    let item = Item::read(deletion.folder().clone());
    let size = match deletion.is_link() {
        true => "only the link".into(),
        false => indicatif::DecimalBytes(deletion.bytes).to_string(),
    };
    let instance = item.summary.map(|summary| summary.instance).unwrap_or_default();
    let note = one_line(&item.note.unwrap_or_default(), 40);
    vec![item.path, item.state.name().into(), instance, size, note]
}
