//! A long run in a moment: the real sampler, log and checkpoints on a simulated clock.

use std::path::Path;

use super::store::Durability;
use super::{Folder, Job, RunJob, State, WorkerOptions, WorkerStatus, checkpoint};

/// Takes a saved run on to `hours` at the speeds that it has had. The algorithms really search
/// only just before each sample. `each_hour` is called as each has passed.
pub fn simulate(folder: &Path, hours: u32, mut each_hour: impl FnMut()) -> anyhow::Result<()> {
    const SEARCHED_EVALUATIONS: u64 = 20_000;
    let folder = Folder::at(folder);
    let mut supervisor = RunJob::open(&folder, WorkerOptions::default())?;
    let finished = WorkerStatus { state: State::Finished, ..supervisor.status().clone() };
    let job = &mut supervisor.job;
    job.executor.budget.seconds = Some(f64::from(hours) * 3600.0);
    for second in job.executor.elapsed as u32 + 1..=hours * 3600 {
        let executor = &mut job.executor;
        let stretch = f64::from(second) / executor.elapsed;
        executor.elapsed = f64::from(second);
        for (run, member) in executor.runs.iter_mut().zip(&executor.lineup.members) {
            let until = (run.metrics(&executor.problem).evaluations as f64 * stretch) as u64;
            run.seconds *= stretch;
            while run.skip_towards(until, SEARCHED_EVALUATIONS) {
                run.step(&executor.problem, member, &executor.budget, executor.elapsed);
                run.sample(&executor.problem, executor.elapsed, false);
            }
        }
        if second % 600 == 0 {
            checkpoint::save(&folder, &job.checkpoint()?, false)?;
            job.write_results(Durability::Durable)?;
        }
        if second % 3600 == 0 {
            each_hour();
        }
    }
    Ok(job.write_status(&finished, Durability::Durable)?)
}
