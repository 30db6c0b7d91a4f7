//! `mtsp show`

use crate::cli::args::{RunArg, RunsDir};
use crate::cli::jobs::summary;
use crate::cli::output::{out, warn};
use crate::problem::Objective;
use crate::report::{diagnosis, routes};
use crate::run::View;
use crate::search::Budget;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunArg,
    /// Print the result as JSON, with every route and front
    #[arg(long)]
    json: bool,
    /// A fitness from elsewhere, to measure gaps against
    #[arg(long, value_name = "FITNESS", value_parser = Budget::parse_fitness)]
    best_known: Option<f64>,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let folder = runs.find(&args.run)?;
    if folder.is_experiment() {
        warn(summary::experiment(&folder, args.json, runs)?.trouble);
        return Ok(());
    }
    let mut view = View::open(&folder)?;
    view.audit_checkpoint()?;
    view.set_best_known(args.best_known);
    view.find_bound();
    warn(view.warnings.iter().chain(&view.status.trouble));
    summary::print(&view, args.json)?;
    if let (false, Some(leader)) = (args.json, view.status.leader_index()) {
        out!("\n{}", diagnosis::tables(&view.status))?;
        let routes = routes::table(&view.problem, view.archives[leader].best());
        let what =
            if view.status.rows[leader].metrics.is_feasible() { "routes" } else { "attempt" };
        out!("\nBest {what}, by {}:\n{routes}", view.status.rows[leader].label())?;
        if view.problem.goal.objective == Objective::Front {
            out!("\nIts front:\n{}", routes::front(&view.problem, view.archives[leader].front()))?;
        }
    }
    summary::next_step(&folder, view.status.state, runs);
    Ok(())
}
