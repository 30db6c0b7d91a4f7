//! Chooses the screen for a folder.

use super::experiment::ExperimentScreen;
use super::run::RunScreen;
use super::screen::{Role, Screen};
use crate::experiment::Grid;
use crate::run::{Folder, RunError, View};

/// The screen of a run or an experiment.
pub fn open(folder: &Folder, role: Role) -> Result<Box<dyn Screen>, RunError> {
    Ok(match folder.is_experiment() {
        true => Box::new(ExperimentScreen::new(Grid::open(folder)?, role)),
        false => Box::new(RunScreen::new(View::open(folder)?, role)),
    })
}
