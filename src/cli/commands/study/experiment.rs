//! `mtsp experiment`

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::cli::args::RunsDir;
use crate::cli::error::Usage;
use crate::cli::jobs::{AttachArgs, attach, wake_experiment};
use crate::cli::output::{self, note, out, warn};
use crate::experiment::{Overrides, Preset, Shard, Subject, is_plan, make_plan};
use crate::formats::{Dialect, Source};
use crate::options::{Flag, Typed, options};
use crate::report::result::experiment_headline;
use crate::report::slurm;
use crate::report::text::shell_word;
use crate::request::describe;
use crate::run::{Control, Folder, WorkerOptions, store};
use crate::tui::Display;

options! {
    /// With the files, the arguments that decide the results.
    pub struct Definition {
        /// A built-in plan
        preset: Option<Preset> => Flag { excludes: Some("files"), ..Flag::PLAIN };
        ..overrides: Overrides;
    }
}

#[derive(clap::Args)]
pub struct Args {
    /// Instances, each run for 540 generations unless a budget is given. Or one plan: a TOML file
    /// that names instances, salesmen, algorithms, repeats and a budget
    #[arg(value_name = "INSTANCE|PLAN", required_unless_present = "preset")]
    files: Vec<PathBuf>,
    /// The experiment's name. One that exists goes on, if its plan is the same
    #[arg(long)]
    name: Option<String>,
    /// Run only share I of N, into a folder that all shares have in common
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run nothing, but write a Slurm job array of N shards and print its path
    #[arg(long, value_name = "N", conflicts_with_all = ["shard", "detach"])]
    slurm: Option<std::num::NonZeroUsize>,
    #[command(flatten)]
    attachment: AttachArgs,
    #[command(flatten)]
    worker: Typed<WorkerOptions>,
    #[command(flatten)]
    definition: Typed<Definition>,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let has_salesmen = args.definition.has("salesmen") || args.definition.has("fleet");
    let subject = subject(&args.files, args.definition.preset, has_salesmen)?;
    let (options, words) = (*args.worker, defining_words(&args));
    let planned = make_plan(subject, &args.definition.overrides, options, words).map_err(Usage)?;
    let experiment = planned.experiment;
    warn(&planned.warnings);
    for (index, instance) in experiment.instances.iter().enumerate() {
        let cases = experiment.plan.problems.iter().filter(|case| case.instance == index);
        let salesmen = cases.flat_map(|case| &case.fleet).flat_map(|fleet| &fleet.salesmen);
        let starts: BTreeSet<_> = salesmen.map(|x| x.start).chain([instance.depot]).collect();
        note!("{}", describe(instance, &Vec::from_iter(starts)));
    }
    let cells = experiment.plan.cells();
    if args.slurm.is_some_and(|tasks| tasks.get() > cells) {
        return Err(Usage(format!("--slurm: the grid has only {cells} cells to share")).into());
    }
    // A job array runs on other machines.
    if args.slurm.is_none() {
        let threads = options.or(experiment.plan.worker).threads();
        experiment.check_memory(threads).map_err(Usage)?;
    }
    // Shards that start apart have to arrive at the same name.
    let name = args.name.or(args.shard.map(|_| crate::run::slug(&planned.name)));
    let folder = experiment.create_or_join(&runs.path, name.as_deref(), &planned.name)?;
    note!("experiment {}: {}", folder.name(), experiment_headline(&experiment.plan).join(", "));
    drop(experiment);
    if let Some(tasks) = args.slurm {
        let threads = options.threads.map_or(1, usize::from);
        return write_script(&folder, tasks.get(), threads, args.attachment.json);
    }
    let workplace = wake_experiment(&folder, args.shard, &args.attachment)?;
    attach(&folder, workplace.as_ref(), options, &args.attachment, args.display, runs)
}

fn subject(
    files: &[PathBuf],
    preset: Option<Preset>,
    has_salesmen: bool,
) -> anyhow::Result<Subject<'_>> {
    if let Some(preset) = preset {
        return Ok(Subject::Preset(preset));
    }
    let pipe_is_plan = files.len() == 1 && !has_salesmen;
    match files.iter().find(|path| is_plan(path).unwrap_or(pipe_is_plan)) {
        None => Ok(Subject::Instances(files)),
        Some(path) if files.len() == 1 => Ok(Subject::PlanFile {
            source: Source::read(path, &Dialect::default())?,
            folder: path.parent().unwrap_or(Path::new("")),
        }),
        Some(path) => {
            Err(Usage(format!("{} is a plan; give either one plan or instances", path.display()))
                .into())
        }
    }
}

/// The arguments that decide the results.
fn defining_words(args: &Args) -> Vec<String> {
    let files = args.files.iter().map(|path| match path.to_string_lossy() {
        name if name.starts_with('-') && name != "-" => format!("./{name}"),
        name => name.into(),
    });
    files.chain(args.definition.words()).collect()
}

fn write_script(folder: &Folder, tasks: usize, threads: usize, json: bool) -> anyhow::Result<()> {
    let script = slurm::script(
        &crate::run::invocation::program()?,
        &folder.path().canonicalize()?,
        tasks,
        threads,
    );
    let path = folder.slurm_script();
    output::file(&path, script.as_bytes())?;
    Control::change(folder, |control| control.go_on(None, false))?;
    let path = path.to_string_lossy();
    note!("Submit it with: sbatch {}", shell_word(&path));
    Ok(match json {
        true => output::json(&store::versioned(
            &serde_json::json!({"name": folder.name(), "script": path}),
        )),
        false => out!("{path}"),
    }?)
}
