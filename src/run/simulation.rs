//! A long run in a moment: the real sampler, log and checkpoints on a simulated clock.

use std::path::Path;

use super::archivist::Archivist;
use super::lock::Lock;
use super::race::Race;
use super::store::Durability;
use super::{Folder, Settings, State, checkpoint};

/// Takes a saved run on to `hours` at the speeds that it has had. The algorithms really search
/// only just before each sample. `each_hour` is called as each has passed.
pub fn simulate(folder: &Path, hours: u32, mut each_hour: impl FnMut()) -> anyhow::Result<()> {
    const SEARCHED: u64 = 20_000;
    let folder = Folder::at(folder);
    let (settings, problem) = Settings::read(&folder)?;
    let restored = checkpoint::restore(&folder, &settings, &problem)?;
    let restored = restored.ok_or_else(|| anyhow::anyhow!("the run has no checkpoint"))?;
    let lock = Lock::take(&folder)?;
    let mut archivist = Archivist::new(&folder, lock, &settings, restored.log_bytes, false)?;
    let mut race: Race = restored.race;
    race.budget.seconds = Some(f64::from(hours) * 3600.0);
    for second in race.elapsed as u32 + 1..=hours * 3600 {
        let stretch = f64::from(second) / race.elapsed;
        race.elapsed = f64::from(second);
        for lane in &mut race.lanes {
            let until = (lane.metrics(&problem).evaluations as f64 * stretch) as u64;
            lane.seconds *= stretch;
            while lane.skip_towards(until, SEARCHED) {
                lane.step(&problem, &race.budget, race.elapsed);
                lane.sample(&problem, race.elapsed, false);
            }
        }
        if second % 600 == 0 {
            archivist.save(&mut race)?;
        }
        if second % 3600 == 0 {
            each_hour();
        }
    }
    archivist.status.state = State::Finished;
    Ok(archivist.write_status(&race, Durability::Durable)?)
}
