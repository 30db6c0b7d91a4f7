//! A Slurm script: a job array with one task for each shard of an experiment.

use std::path::Path;

use super::text::shell_word;
use crate::run::slug;

/// Both paths are absolute, and the same on every node.
pub fn script(program: &Path, folder: &Path, tasks: usize, threads: usize) -> String {
    let name = slug(&folder.file_name().unwrap_or_default().to_string_lossy());
    let [program, folder] = [program, folder].map(|path| shell_word(&path.to_string_lossy()));
    format!(
        r#"#!/bin/sh
#SBATCH --job-name=mtsp-{name}
#SBATCH --array=1-{tasks}
#SBATCH --cpus-per-task={threads}
#SBATCH --requeue
#SBATCH --open-mode=append

# Pre-emption, scancel and the time limit send SIGTERM, on which the task saves and exits.
# Requeued or submitted again, it goes on from there. It obeys an `mtsp stop` or `mtsp pause` that
# came after its submission.
exec {program} resume {folder} --headless \
    --shard "$SLURM_ARRAY_TASK_ID/{tasks}" --threads "${{SLURM_CPUS_PER_TASK:-1}}"
"#
    )
}
