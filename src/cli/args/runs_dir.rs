//! The runs folder, and the argument that names a run in it.

use std::path::{Path, PathBuf};

use crate::cli::error::Usage;
use crate::report::text::shell_word;
use crate::run::{Folder, RunError, catalog};

const DEFAULT: &str = "runs";
const VARIABLE: &str = "MTSP_RUNS_DIR";

#[derive(clap::Args)]
pub struct RunsDir {
    /// Where runs are kept
    #[arg(
        long = "runs-dir", id = "runs_dir", value_name = "DIR", global = true, env = VARIABLE,
        default_value = DEFAULT, help_heading = "Runs folder"
    )]
    pub path: PathBuf,
}

#[derive(clap::Args)]
pub struct RunArg {
    /// A name, a unique prefix or a path [default: the newest run]
    #[arg(value_name = "RUN")]
    run: Option<String>,
}

impl RunsDir {
    pub fn find(&self, wanted: &RunArg) -> Result<Folder, RunError> {
        catalog::find(&self.path, wanted.run.as_deref())
    }

    /// For a command that changes a run. An empty word, as from an unset shell variable, would be a
    /// prefix of every name.
    pub fn find_named(&self, wanted: &str) -> Result<Folder, RunError> {
        if wanted.is_empty() {
            return Err(RunError::Refused("the run's name is empty".into()));
        }
        catalog::find(&self.path, Some(wanted))
    }

    pub fn find_experiment(&self, wanted: Option<&str>) -> anyhow::Result<Folder> {
        let folder = match wanted {
            Some(_) => catalog::find(&self.path, wanted)?,
            None => catalog::newest(&self.path, Folder::is_experiment)?.ok_or_else(|| {
                Usage(
                    "there is no experiment; start one with `mtsp experiment --preset paper`"
                        .into(),
                )
            })?,
        };
        match folder.is_experiment() {
            true => Ok(folder),
            false => Err(Usage(format!(
                "{} is a single run; `mtsp compare` sets runs side by side",
                folder.name()
            ))
            .into()),
        }
    }

    /// A command for the user to type, which finds this run without any flag.
    pub fn command(&self, verb: &str, folder: &Folder) -> String {
        let usual = std::env::var_os(VARIABLE).filter(|value| !value.is_empty());
        let usual = usual.map_or(DEFAULT.into(), PathBuf::from);
        let word = match folder.path().parent() == Some(&usual) {
            true => folder.name(),
            false => Path::new(".").join(folder.path()).to_string_lossy().into_owned(),
        };
        format!("mtsp {verb} {}", shell_word(&word))
    }
}
