//! `mtsp solve`: the best routes, with no run folder.

use std::path::PathBuf;

use crate::algorithms::{AlgorithmSpec, Parameters};
use crate::cli::args::{Defaults, PointArg, RunsDir, SearchArgs};
use crate::cli::jobs::{JobStatus, ProgressLine};
use crate::cli::output::{self, Destination, note, out, require_feasible, warn};
use crate::problem::{Front, Measured, Objective, Problem};
use crate::report::export::{Format, Subject};
use crate::report::progress::Progress;
use crate::report::result::{Outcome, heading};
use crate::report::routes;
use crate::report::text::columns;
use crate::run::{Signals, State, Status};
use crate::search::{BoundMode, Metrics, Solve, Standing};

const DEFAULT_SECONDS: f64 = 10.0;

#[derive(clap::Args)]
pub struct Args {
    /// Also write a file, in the format of its ending: .html, .csv, .svg, .gpx, .geojson, .sol,
    /// .tour or .json. May be repeated
    #[arg(short, long, value_name = "PATH")]
    output: Vec<PathBuf>,
    /// The format of -o, where its ending does not say
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    pick: PointArg,
    /// Spend half the budget on proving the optimum, and end once it is proven
    #[arg(long)]
    prove: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
}

/// Where `solve` differs from `run` in the arguments that they share.
pub fn adapt(command: clap::Command) -> clap::Command {
    command
        .mut_arg("objective", |objective| objective.default_value(Objective::Longest.name()))
        .mut_arg("algorithms", |algorithms| algorithms.hide(true))
        .mut_arg("checkpoint_every", |every| every.hide(true))
        .mut_arg("seconds", |time| time.help("How long to search: 90s, 10m, 2h [default: 10s]"))
}

pub fn run(mut args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    if args.output.is_empty() && args.format.is_some() {
        args.output.push("-".into());
    }
    let defaults = Defaults {
        algorithms: vec![AlgorithmSpec::STRONGEST.into()],
        seconds: DEFAULT_SECONDS,
        catches_signals: true,
    };
    let (settings, problem) = args.search.settings(Parameters::default(), defaults, runs)?;
    let destination = |path| Destination::new(path, args.format, &problem);
    let destinations = args.output.into_iter().map(destination).collect::<Result<Vec<_>, _>>()?;

    let (signals, mut line, mut bound_is_met) = (Signals::received(), ProgressLine::new(), false);
    let bound = if args.prove { BoundMode::Prove } else { BoundMode::Within };
    let status_of = |standing: &Standing| Status {
        elapsed: standing.elapsed,
        rows: standing.rows.clone(),
        lower_bound: standing.lower_bound,
        ..Status::new(&settings)
    };
    let solve = Solve {
        problem: &problem,
        algorithm: &settings.algorithms[0],
        given: settings.start.as_ref(),
        budget: settings.budget,
        threads: settings.worker.threads(),
    };
    let standing = solve.run(
        settings.starter(&problem, bound)?,
        |standing| show_progress(&status_of(standing), &problem, &mut line, &mut bound_is_met),
        || signals.asked_to_stop() || signals.hung_up(),
    )?;
    drop(line);
    let (status, Standing { archives, logs, .. }) = (status_of(&standing), standing);
    let has_ended = status.rows.iter().all(|row| row.ended.is_some());
    let early = logs.iter().flatten().filter(|(elapsed, _)| *elapsed <= status.elapsed / 2.0);
    let status = Status {
        state: if has_ended { State::Finished } else { State::Stopped },
        halfway: early.map(|(_, metrics)| *metrics).min_by(Metrics::rank),
        lower_bound: status.lower_bound.or_else(|| problem.lower_bound()),
        ..status
    };
    let (problem, leader) = (&problem, status.leader_index().unwrap_or(0));
    let picked = args.pick.routes(&archives[leader]);
    let chosen = *picked.as_ref().unwrap_or(&archives[leader].best());
    let rows = (0..archives.len()).collect();
    let subject = Subject {
        problem,
        status: &status,
        archives: &archives,
        logs: &logs,
        rows,
        chosen,
        is_picked: args.pick.point.is_some(),
    };

    // Neither a closed pipe nor a failed file may cost the other copies of the result.
    let printed = match destinations.iter().any(Destination::is_standard_output) {
        true => Ok(()),
        false if args.json => output::json(&Outcome::new(problem, &status, &archives)),
        false => {
            out!("{}", summary(problem, &status, chosen, archives[leader].front(), args.prove))
        }
    };
    warn(routes::forbidden_warning(problem, &chosen.solution));
    // Without feasible routes the front is empty, which is no fault of `--point`.
    if chosen.lengths.is_feasible() {
        picked?;
    }
    let written: Vec<_> =
        destinations.iter().map(|destination| destination.write(&subject)).collect();
    if destinations.is_empty() && !args.json && (chosen.lengths.is_feasible() || problem.is_plain())
    {
        note!("\nKeep routes with -o routes.csv, or get a map and sheets with -o routes.html");
    }
    written.into_iter().collect::<anyhow::Result<()>>()?;
    require_feasible(problem, &chosen.solution, routes::failure(&status))?;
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

fn summary(
    problem: &Problem,
    status: &Status,
    best: &Measured,
    front: &Front,
    wanted_proof: bool,
) -> String {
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
    let progress = Progress::of(status);
    let is_open = !progress.optimal || progress.best_known.is_some();
    let facts = progress.best.filter(|_| is_open && progress.feasible);
    let facts =
        facts.map(|best| format!("Best {}{}.", status.measure.text(best), progress.search_text()));
    parts.chain(verdict).chain(facts).chain(front).collect::<Vec<_>>().join("\n\n")
}
