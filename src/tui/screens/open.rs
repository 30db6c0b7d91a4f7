//! Chooses the screen for a folder.

use super::experiment::ExperimentScreen;
use super::run::RunScreen;
use super::screen::{Role, Screen};
use crate::experiment::Grid;
use crate::run::{Folder, RunError, View};

/// The screen of a run or an experiment. `best_known` replaces a run's own.
pub fn open(
    folder: &Folder,
    role: Role,
    best_known: Option<f64>,
) -> Result<Box<dyn Screen>, RunError> {
    Ok(match folder.is_experiment() {
        true => Box::new(ExperimentScreen::new(Grid::open(folder)?, role)),
        false => {
            let mut view = View::open(folder)?;
            view.set_best_known(best_known);
            view.find_bound();
            Box::new(RunScreen::new(view, role))
        }
    })
}
