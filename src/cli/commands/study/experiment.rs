//! `mtsp experiment`

use std::path::{Path, PathBuf};

use crate::cli::args::{RunsDir, announce};
use crate::cli::error::Usage;
use crate::cli::jobs::{AttachArgs, attach, wake_experiment};
use crate::cli::output::{self, note, out, warn};
use crate::experiment::{Overrides, Preset, Shard, read_plan};
use crate::formats::{Dialect, Source};
use crate::report::result::experiment_headline;
use crate::report::slurm;
use crate::report::text::shell_word;
use crate::run::{Control, Folder, store};
use crate::tui::Display;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML file that names instances, salesmen, algorithms, repeats and a budget
    #[arg(value_name = "PLAN", required_unless_present = "preset")]
    plan: Option<PathBuf>,
    /// A built-in plan
    #[arg(long, value_enum, conflicts_with = "plan")]
    preset: Option<Preset>,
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
    overrides: Overrides,
    #[command(flatten)]
    display: Display,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let source = match (&args.plan, args.preset) {
        (Some(path), _) => Source::read(path, &Dialect::default())?,
        (None, preset) => preset.unwrap_or(Preset::Paper).source(),
    };
    let beside = args.plan.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let planned = read_plan(&source, beside, &args.overrides)?;
    let experiment = planned.experiment;
    warn(&planned.warnings);
    experiment.instances.iter().for_each(|instance| announce(instance));
    let cells = experiment.plan.cells();
    if args.slurm.is_some_and(|tasks| tasks.get() > cells) {
        return Err(Usage(format!("--slurm: the grid has only {cells} cells to share")).into());
    }
    // Shards that start apart have to arrive at the same name.
    let name = args.name.or(args.shard.map(|_| crate::run::slug(&planned.name)));
    let folder = experiment.create_or_join(&runs.path, name.as_deref(), &planned.name)?;
    note!("experiment {}: {}", folder.name(), experiment_headline(&experiment.plan).join(", "));
    drop(experiment);
    let options = args.overrides.worker;
    if let Some(tasks) = args.slurm {
        let threads = options.threads.map_or(1, usize::from);
        return write_script(&folder, tasks.get(), threads, args.attachment.json);
    }
    let workplace = wake_experiment(&folder, args.shard, &args.attachment)?;
    attach(&folder, workplace.as_ref(), options, &args.attachment, args.display, runs)
}

fn write_script(folder: &Folder, tasks: usize, threads: usize, json: bool) -> anyhow::Result<()> {
    let script =
        slurm::script(&std::env::current_exe()?, &folder.path().canonicalize()?, tasks, threads);
    let path = folder.slurm_script();
    output::file(&path, script.as_bytes())?;
    Control::change(folder, |control| control.go_on(None))?;
    let path = path.to_string_lossy();
    note!("Submit it with: sbatch {}", shell_word(&path));
    Ok(match json {
        true => output::json(&store::versioned(
            &serde_json::json!({"name": folder.name(), "script": path}),
        )),
        false => out!("{path}"),
    }?)
}
