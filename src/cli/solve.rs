//! `mtsp solve`: the best routes, with no run folder.

use std::path::PathBuf;
use std::time::Duration;

use super::attend::warn;
use super::export::{Destination, Pick};
use super::output::{self, note, out};
use super::progress::ProgressLine;
use super::pulse::Pulse;
use super::search::{Defaults, SearchArgs};
use crate::algorithms::{Entry, Parameters};
use crate::problem::{Front, Measured, Objective, Problem};
use crate::report::export::{Format, Subject};
use crate::report::result::{Outcome, heading};
use crate::report::text::columns;
use crate::report::{number, routes};
use crate::run::{Metrics, Race, Settings, Signals, State, Status};

const DEFAULT_SECONDS: f64 = 10.0;
/// Signals are looked at, and progress is shown, this often.
const ROUND: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub struct Args {
    /// Also write a file, in the format of its ending: .csv, .svg, .geojson, .sol, .tour or .json.
    /// May be repeated
    #[arg(short, long, value_name = "PATH")]
    output: Vec<PathBuf>,
    /// The format of -o, where its ending does not say
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    pick: Pick,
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

pub fn run(mut args: Args) -> anyhow::Result<()> {
    if args.output.is_empty() && args.format.is_some() {
        args.output.push("-".into());
    }
    let defaults = Defaults { algorithms: vec![Entry::STRONGEST.into()], seconds: DEFAULT_SECONDS };
    let (settings, problem) = args.search.settings(Parameters::default(), defaults)?;
    let destination = |path| Destination::new(path, args.format, &problem.instance);
    let destinations = args.output.into_iter().map(destination).collect::<Result<Vec<_>, _>>()?;

    let Search { race, status, logs } = search(&settings, problem)?;
    let (problem, leader) = (&race.problem, status.leader_index().unwrap_or(0));
    let archives: Vec<_> = race.lanes.iter().map(|lane| lane.archive().clone()).collect();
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
        false => out!("{}", summary(problem, &status, chosen, archives[leader].front())),
    };
    warn(routes::forbidden_warning(&problem.instance, &chosen.solution));
    picked?;
    let written: Vec<_> =
        destinations.iter().map(|destination| destination.write(&subject)).collect();
    if destinations.is_empty() && !args.json {
        note!("\nKeep routes with -o routes.csv, or draw them with -o map.svg");
    }
    written.into_iter().collect::<anyhow::Result<()>>()?;
    Ok(printed?)
}

struct Search {
    race: Race,
    status: Status,
    logs: Vec<Vec<(f64, Metrics)>>,
}

/// Searches until the budget ends or a signal comes.
fn search(settings: &Settings, problem: Problem) -> anyhow::Result<Search> {
    let (signals, mut line) = (Signals::catch()?, ProgressLine::new());
    let (mut race, mut status) = (Race::start(settings, problem)?, Status::new(settings));
    let (mut logs, mut bound_met) = (vec![Vec::new(); race.lanes.len()], false);
    while status.state == State::Running {
        race.round(ROUND, settings.worker.threads());
        for (lane, log) in race.lanes.iter_mut().zip(&mut logs) {
            log.extend(lane.samples.drain(..).map(|entry| (entry.elapsed, entry.metrics)));
        }
        (status.rows, status.elapsed) = (race.rows(), race.elapsed);
        if race.is_finished() {
            status.state = State::Finished;
        } else if signals.asked_to_stop() || signals.hung_up() {
            status.state = State::Stopped;
        }
        let Metrics { fitness, total, .. } =
            status.leader().map(|row| row.metrics).unwrap_or_default();
        let mut pulse = Pulse::of_run(&status);
        match routes::gap(&race.problem, fitness) {
            Some(0.0) => {
                pulse.progress += &format!(", optimal; total {}", number::length(total));
                if !std::mem::replace(&mut bound_met, true) {
                    line.note("The longest route has met its lower bound; the rest of the search shortens the total.");
                }
            }
            Some(gap) => pulse.progress += &format!(", within {}", routes::percent_up(gap)),
            None => {}
        }
        line.show(pulse);
    }
    Ok(Search { race, status, logs })
}

fn summary(problem: &Problem, status: &Status, best: &Measured, front: &Front) -> String {
    let lengths = &best.lengths;
    let figures = [
        ("longest", lengths.longest),
        ("total", lengths.total),
        ("amplitude", lengths.amplitude()),
    ];
    let figures =
        columns(&figures.map(|(name, value)| vec![name.into(), number::length(value)]), 1);
    let parts = [heading(status), routes::table(problem, best), figures].into_iter();
    let front = (problem.goal.objective == Objective::Front).then(|| routes::front(front));
    parts.chain(routes::bound_verdict(problem, best)).chain(front).collect::<Vec<_>>().join("\n\n")
}
