//! `mtsp compare`

use crate::cli::args::RunsDir;
use crate::cli::output::{self, out, warn};
use crate::report::comparison::Comparison;
use crate::run::{View, catalog, store};
use crate::tui::{self, CompareScreen, Display};

#[derive(clap::Args)]
pub struct Args {
    /// Names, unique prefixes or paths
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<String>,
    /// Print text, as when the output is not a terminal
    #[arg(long, alias = "headless")]
    text: bool,
    /// Print JSON
    #[arg(long, conflicts_with = "text")]
    json: bool,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let open = |name: &String| View::open(&catalog::find(&runs.path, Some(name))?);
    let mut views = args.runs.iter().map(open).collect::<Result<Vec<_>, _>>()?;
    views.iter_mut().for_each(View::follow_log);
    warn(views.iter().flat_map(|view| &view.warnings));
    if args.json {
        output::json(&store::versioned(&Comparison::of(&views)))?;
    } else if args.text || !tui::is_available() {
        out!("{}", Comparison::of(&views).text())?;
    } else {
        tui::show(Box::new(CompareScreen::new(views)), args.display)?;
    }
    Ok(())
}
