//! `mtsp solve`: the best routes, with no run folder.

use std::path::PathBuf;

use crate::algorithms::{AlgorithmSpec, Parameters};
use crate::cli::args::{Defaults, PointArg, RunsDir, SearchArgs};
use crate::cli::jobs::{JobStatus, ProgressLine};
use crate::cli::output::{self, Destination, note, out, require_feasible, require_survivor, warn};
use crate::problem::{Front, Measured, Objective, Problem};
use crate::report::export::{Format, Subject};
use crate::report::progress::Progress;
use crate::report::result::{Outcome, heading};
use crate::report::routes;
use crate::report::text::columns;
use crate::run::{Signals, Solved, Status};
use crate::search::Budget;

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

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let (json, prove) = (args.json, args.prove);
    let finished = search(args, runs, None)?;
    let Finished { problem, solved, destinations, .. } = &finished;
    let chosen = finished.chosen();
    // Neither a closed pipe nor a failed file may cost the other copies of the result.
    let printed = match destinations.iter().any(Destination::is_standard_output) {
        true => Ok(()),
        false if json => output::json(&Outcome::new(problem, &solved.status, &solved.archives)),
        false => {
            out!("{}", summary(problem, &solved.status, chosen, solved.leader().front(), prove))
        }
    };
    finished.write()?;
    if destinations.is_empty() && !json && (chosen.lengths.is_feasible() || problem.is_plain()) {
        note!("\nKeep routes with -o routes.csv, or get a map and sheets with -o routes.html");
    }
    require_survivor(&solved.status)?;
    finished.require_feasible()?;
    Ok(printed?)
}

/// A search that has ended, and what is wanted of it.
pub struct Finished {
    problem: Problem,
    solved: Solved,
    pick: PointArg,
    destinations: Vec<Destination>,
}

/// Inside another program, `host` says when to stop. Otherwise signals do, and progress is shown.
pub fn search(
    mut args: Args,
    runs: &RunsDir,
    host: Option<&dyn Fn() -> bool>,
) -> anyhow::Result<Finished> {
    if args.output.is_empty() && args.format.is_some() {
        args.output.push("-".into());
    }
    let signals = Signals::received();
    let has_signal = || signals.asked_to_stop() || signals.hung_up();
    let is_interrupted = host.unwrap_or(&has_signal);
    let defaults = Defaults {
        algorithms: vec![AlgorithmSpec::STRONGEST.into()],
        seconds: Budget::SOLVE_SECONDS,
        catches_signals: host.is_none(),
        is_interrupted,
    };
    let inputs = args.search.files();
    let (settings, problem) = args.search.settings(Parameters::default(), defaults, runs)?;
    let destination = |path| Destination::new(path, args.format, &problem, &inputs);
    let destinations = args.output.into_iter().map(destination).collect::<Result<Vec<_>, _>>()?;
    let (mut line, mut bound_is_met) = (host.is_none().then(ProgressLine::new), false);
    let observe = |status: &Status| {
        line.iter_mut().for_each(|line| show_progress(status, &problem, line, &mut bound_is_met));
    };
    let solved = Solved::search(&settings, &problem, args.prove, observe, is_interrupted)?;
    Ok(Finished { problem, solved, pick: args.pick, destinations })
}

impl Finished {
    fn chosen(&self) -> &Measured {
        self.pick.routes(self.solved.leader()).unwrap_or(self.solved.leader().best())
    }

    pub fn subject(&self) -> Subject<'_> {
        let Solved { status, archives, logs } = &self.solved;
        Subject {
            problem: &self.problem,
            status,
            archives,
            logs,
            rows: (0..archives.len()).collect(),
            chosen: self.chosen(),
            is_picked: self.pick.point.is_some(),
        }
    }

    /// Gives the warnings, and writes every file that can be written.
    pub fn write(&self) -> anyhow::Result<()> {
        let subject = self.subject();
        warn(self.solved.status.failures());
        warn(routes::forbidden_warning(&self.problem, &subject.chosen.solution));
        // Without feasible routes the front is empty, which is no fault of `--point`.
        if subject.chosen.lengths.is_feasible() {
            self.pick.routes(self.solved.leader())?;
        }
        let written: Vec<_> = self.destinations.iter().map(|file| file.write(&subject)).collect();
        written.into_iter().collect()
    }

    pub fn require_feasible(&self) -> anyhow::Result<()> {
        let failure = routes::failure(&self.solved.status);
        require_feasible(&self.problem, &self.chosen().solution, failure)
    }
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
