//! The folder of a run, an experiment or a shard: its name and its files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::run::{Result, RunError};

const MAX_NAME_BYTES: usize = 120;

#[derive(Debug, Clone, PartialEq)]
pub struct Folder(PathBuf);

impl Folder {
    pub fn at(path: impl Into<PathBuf>) -> Self {
        Self(path.into())
    }

    /// Makes a folder that appears already filled, or not at all, and never replaces another.
    pub fn create(
        runs: &Path,
        name: Option<&str>,
        stem: &str,
        fill: impl FnOnce(&Self) -> Result<()>,
    ) -> Result<Self> {
        name.map(Self::check_name).transpose()?;
        fs::create_dir_all(runs).map_err(RunError::io("create", runs))?;
        // The usual permissions, not a temporary folder's private ones: others may watch.
        let permissions = std::os::unix::fs::PermissionsExt::from_mode(0o777);
        let draft =
            tempfile::Builder::new().prefix(".new-").permissions(permissions).tempdir_in(runs);
        let draft = draft.map_err(RunError::io("write in", runs))?;
        fill(&Self::at(draft.path()))?;
        let stamped = format!("{stem}-{}", chrono::Local::now().format("%m%d-%H%M%S"));
        for attempt in 1.. {
            let path = match (name, attempt) {
                (Some(name), 1) => runs.join(name),
                (Some(_), _) => break,
                (None, 1) => runs.join(&stamped),
                (None, _) => runs.join(format!("{stamped}-{attempt}")),
            };
            let taken = || path.symlink_metadata().is_ok();
            // A rename fails rather than replace a folder that has just been filled.
            match (!taken()).then(|| fs::rename(draft.path(), &path)) {
                Some(Ok(())) => return Ok(Self(path)),
                Some(Err(cause)) if !taken() => return Err(RunError::io("create", path)(cause)),
                _ => {}
            }
        }
        Err(RunError::Refused(format!(
            "{} already exists; choose another --name, or go on with `mtsp resume`",
            runs.join(name.unwrap_or_default()).display()
        )))
    }

    pub fn check_name(name: &str) -> Result<()> {
        let refused = name.is_empty()
            || name.len() > MAX_NAME_BYTES
            || name.starts_with(['.', '-'])
            || name.contains(|c: char| c.is_control() || c == '/' || c == '\\');
        if refused {
            return Err(RunError::Refused(format!(
                "{name:?} cannot name a run: a name has 1 to {MAX_NAME_BYTES} bytes, no slash or \
             control character, and does not start with a dot or a dash"
            )));
        }
        Ok(())
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn name(&self) -> String {
        let real = || self.0.canonicalize().ok()?.file_name().map(ToOwned::to_owned);
        let name = self.0.file_name().map(ToOwned::to_owned).or_else(real);
        name.unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn settings(&self) -> PathBuf {
        self.0.join("settings.json")
    }

    pub fn status(&self) -> PathBuf {
        self.0.join("status.json")
    }

    pub fn results(&self) -> PathBuf {
        self.0.join("results.json")
    }

    pub fn log(&self) -> PathBuf {
        self.0.join("log.jsonl")
    }

    /// A warning, if the log no longer has the bytes that were `written` to it.
    pub fn log_loss(&self, written: u64) -> Option<String> {
        let (log, left) = (self.log(), self.log().metadata().map_or(0, |file| file.len()));
        let effect = "the history has a gap, but the results are whole";
        (left < written)
            .then(|| format!("{} has {left} of its {written} bytes; {effect}", log.display()))
    }

    pub fn checkpoint(&self) -> PathBuf {
        self.0.join("checkpoint.json")
    }

    pub fn previous_checkpoint(&self) -> PathBuf {
        self.0.join("checkpoint.previous.json")
    }

    pub fn control(&self) -> PathBuf {
        self.0.join("control.json")
    }

    pub fn control_lock(&self) -> PathBuf {
        self.0.join("control.lock")
    }

    pub fn note(&self) -> PathBuf {
        self.0.join("note.json")
    }

    /// An experiment's plan.
    pub fn plan(&self) -> PathBuf {
        self.0.join("experiment.json")
    }

    pub fn is_experiment(&self) -> bool {
        self.plan().exists()
    }

    pub fn instances(&self) -> PathBuf {
        self.0.join("instances.json")
    }

    /// An experiment's optima and lower bounds.
    pub fn bounds(&self) -> PathBuf {
        self.0.join("bounds.json")
    }

    pub fn report(&self) -> PathBuf {
        self.0.join("report")
    }

    pub fn slurm_script(&self) -> PathBuf {
        self.0.join("slurm.sh")
    }

    pub fn shards_folder(&self) -> PathBuf {
        self.0.join("shards")
    }

    /// The folders in which an experiment's workers have worked. A run has none.
    pub fn shards(&self) -> Vec<Self> {
        let entries = fs::read_dir(self.shards_folder()).into_iter().flatten().flatten();
        let mut shards: Vec<_> = entries.map(|entry| entry.path()).collect();
        shards.sort();
        shards.into_iter().map(Self).collect()
    }

    /// The experiment's folder if this is one of its shards, and otherwise this folder.
    pub fn home(&self) -> Self {
        let above = self.0.ancestors().nth(2).map(Self::at);
        above.filter(|above| above.holds_shard(&self.0)).unwrap_or_else(|| self.clone())
    }

    /// The files that nothing but mtsp may write, whether or not they exist.
    pub fn own_files(&self) -> Vec<PathBuf> {
        let of_run = [self.settings(), self.status(), self.results(), self.log(), self.note()];
        let of_worker = [self.checkpoint(), self.previous_checkpoint(), self.lock()];
        let of_viewers = [self.control(), self.control_lock()];
        let of_experiment = [self.plan(), self.instances(), self.bounds(), self.cells()];
        [&of_run[..], &of_worker, &of_viewers, &of_experiment].concat()
    }

    /// Whether `path` is one of this experiment's shards.
    pub fn holds_shard(&self, path: &Path) -> bool {
        path.parent() == Some(&self.shards_folder()) && self.is_experiment()
    }

    /// A shard's finished cells.
    pub fn cells(&self) -> PathBuf {
        self.0.join("cells.jsonl")
    }

    pub fn lock(&self) -> PathBuf {
        self.0.join("lock.json")
    }
}

/// Someone's text as part of a file name.
pub fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let slug: String = words.collect::<Vec<_>>().join("-").chars().take(24).collect();
    if slug.is_empty() { "run".into() } else { slug }
}
