//! `mtsp solve`: the best routes.

use crate::algorithms::AlgorithmSpec;
use crate::cli::args::{InstanceArg, RunsDir};
use crate::cli::help;
use crate::cli::jobs::{JobStatus, ProgressLine, summary::next_step};
use crate::cli::output::{self, note, out, require_feasible, require_survivor, with_caller};
use crate::options::Typed;
use crate::problem::{Measured, Objective, Problem};
use crate::report::assessment::Assessment;
use crate::report::diagnosis::Diagnosis;
use crate::report::result::{Label, Outcome, heading};
use crate::report::routes;
use crate::report::text::columns;
use crate::request::{Caller, Destination, SolveOptions};
use crate::run::{Signals, Solved, Status};
use crate::search::BoundMode;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    instance: InstanceArg,
    #[command(flatten)]
    options: Typed<SolveOptions>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

/// Where `solve` differs from `run` in the arguments that they share.
pub fn adapt(command: clap::Command) -> clap::Command {
    help::with_algorithms(command, AlgorithmSpec::STRONGEST).mut_args(|flag| {
        match flag.get_id().as_str() {
            "objective" => flag.help("What to minimise [default: longest]"),
            "time" => flag.help("How long to search: 90s, 10m, 2h [default: 10s]"),
            "algorithms" | "moves" | "follow-advice" => flag.hide_short_help(true),
            _ => flag,
        }
    })
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    // A search that is kept outlives its terminal, as a run does.
    let is_interrupted =
        &|| Signals::must_stop() || (args.options.name.is_none() && Signals::received().hung_up());
    with_caller(&runs.path, true, |caller| {
        solve(&args, runs, &Caller { is_interrupted, ..*caller })
    })
}

fn solve(
    Args { instance, options, json }: &Args,
    runs: &RunsDir,
    caller: &Caller,
) -> anyhow::Result<()> {
    let (mut line, mut bound_is_met) = (None, false);
    let mut finished = options.solve(&instance.input(), caller, move |problem, status| {
        show_progress(
            status,
            problem,
            line.get_or_insert_with(ProgressLine::new),
            &mut bound_is_met,
        );
    })?;
    let Solved { settings, problem, status, archives, .. } = &finished.solved;
    let chosen = finished.subject().chosen;
    // Neither a closed pipe nor a failed file may cost the other copies of the result.
    let printed = match finished.destinations.iter().any(Destination::is_standard_output) {
        true => Ok(()),
        false if *json => {
            let mut outcome = Outcome::new(settings, problem, status, archives);
            outcome.label = finished.folder.as_ref().map(|x| Label { name: x.name(), note: None });
            output::json(&outcome)
        }
        false => out!("{}", summary(&finished.solved, chosen)),
    };
    let feasible = require_feasible(problem, &chosen.solution, routes::failure(status));
    let outcome = require_survivor(status).and(feasible);
    finished.write(caller)?;
    if let Some(folder) = &finished.folder {
        next_step(folder, finished.solved.status.state, runs);
    } else if finished.destinations.is_empty() && !json && outcome.is_ok() {
        note!("\nKeep routes with -o routes.csv, or get a map and sheets with -o routes.html");
    }
    outcome?;
    Ok(printed?)
}

/// Shows the leader, and says once that it is optimal if the search goes on.
fn show_progress(
    status: &Status,
    problem: &Problem,
    line: &mut ProgressLine,
    bound_is_met: &mut bool,
) {
    let mut shown = JobStatus::of_run(status);
    if let Some(leader) = status.leader().filter(|row| status.is_optimal() && row.ended.is_none()) {
        let rest = match problem.goal.objective {
            Objective::Longest | Objective::Amplitude => {
                shown.progress += &format!("; total {}", status.measure.text(leader.metrics.total));
                "the rest of the search shortens the total"
            }
            Objective::Front => "the rest of the search improves the front",
            Objective::Total | Objective::Balanced => {
                "Ctrl-C ends the search and prints the routes"
            }
        };
        if !std::mem::replace(bound_is_met, true) {
            line.note(&format!("{} has met its lower bound; {rest}.", routes::measure(problem)));
        }
    }
    line.show(shown);
}

fn summary(solved: &Solved, best: &Measured) -> String {
    let (Solved { problem, status, .. }, front) = (solved, solved.leader().front());
    let wanted_proof = solved.settings.bound == BoundMode::Prove;
    let lengths = &best.lengths;
    let figures = [
        ("longest", lengths.longest),
        ("total", lengths.total),
        ("amplitude", lengths.amplitude()),
    ];
    let figures =
        columns(&figures.map(|(name, value)| vec![name.into(), status.measure.text(value)]), 1);
    let parts = [heading(status), routes::table(problem, best), figures].into_iter();
    let front = (problem.goal.objective == Objective::Front).then(|| routes::front(problem, front));
    let verdict = routes::verdict(problem, status, best, wanted_proof);
    let progress = Assessment::of(status);
    let is_open = !progress.optimal || progress.best_known.is_some();
    let facts = progress.best.filter(|_| is_open && progress.feasible);
    let facts =
        facts.map(|best| format!("Best {}{}.", status.measure.text(best), progress.search_text()));
    let advice = Diagnosis::all(status).first().map(Diagnosis::text);
    parts.chain(verdict).chain(facts).chain(advice).chain(front).collect::<Vec<_>>().join("\n\n")
}
