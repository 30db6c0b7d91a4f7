//! `mtsp list`

use crate::cli::args::RunsDir;
use crate::cli::output::{self, note, out, warn};
use crate::report::listing;
use crate::run::{catalog, store};

#[derive(clap::Args)]
pub struct Args {
    /// Words that a run must match: part of its name, note, state or instance, or as in cooling=0.95
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// The same in one argument
    #[arg(long, value_name = "WORDS", hide_short_help = true)]
    filter: Vec<String>,
    /// Print the runs as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let mut items = listing::list(&runs.path)?;
    let (filter, all) = ([args.words, args.filter].concat().join(" "), items.len());
    items.retain(|item| item.matches(&filter));
    if args.json {
        items.iter_mut().for_each(listing::Item::find_violations);
        output::json(&store::versioned(&serde_json::json!({"runs": items})))?;
    } else if items.is_empty() && all > 0 {
        note!("No run matches {filter}");
    } else if items.is_empty() {
        note!("{}", catalog::nothing_in(&runs.path));
    } else {
        out!("{}", listing::table(&items))?;
    }
    warn(items.iter().filter_map(|item| Some(format!("{}: {}", item.name, item.error.as_ref()?))));
    Ok(())
}
