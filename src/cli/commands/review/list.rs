//! `mtsp list`

use crate::cli::args::RunsDir;
use crate::cli::output::{self, note, out, warn};
use crate::report::listing;
use crate::run::{catalog, store};

#[derive(clap::Args)]
pub struct Args {
    /// Print the runs as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let mut items = listing::list(&runs.path)?;
    if args.json {
        items.iter_mut().for_each(listing::Item::find_violations);
        output::json(&store::versioned(&serde_json::json!({"runs": items})))?;
    } else if items.is_empty() {
        note!("{}", catalog::nothing_in(&runs.path));
    } else {
        out!("{}", listing::table(&items))?;
    }
    warn(items.iter().filter_map(|item| Some(format!("{}: {}", item.name, item.error.as_ref()?))));
    Ok(())
}
