//! What the screen holds.

use ratatui::layout::Rect;

use crate::experiment::Grid;
use crate::report::study::{Analysis, Question};
use crate::tui::panels::convergence::Convergence;
use crate::tui::panels::scatter::Scatter;
use crate::tui::screens::screen::Role;

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Grid,
    Ranks,
    Sweep,
    Convergence,
    Fronts,
}

pub const PANELS: [Panel; 5] =
    [Panel::Grid, Panel::Ranks, Panel::Sweep, Panel::Convergence, Panel::Fronts];

pub struct ExperimentScreen {
    pub(super) grid: Grid,
    pub(super) role: Role,
    pub(super) analysis: Option<Analysis>,
    pub(super) read_error: Option<String>,
    /// The selected problem and algorithm.
    pub(super) selected: [usize; 2],
    /// Which of the varied parameters the sweep shows.
    pub(super) parameter: usize,
    pub(super) fits_series: bool,
    pub(super) focus: Panel,
    pub(super) is_enlarged: bool,
    pub(super) convergence: Convergence,
    pub(super) scatter: Scatter,
    pub(super) places: Vec<(Rect, Panel)>,
    pub(super) cells: Vec<(Rect, [usize; 2])>,
}

impl ExperimentScreen {
    pub fn new(grid: Grid, role: Role) -> Self {
        Self {
            role,
            analysis: Analysis::of_grid(&grid, &Question::default()).ok(),
            read_error: None,
            selected: [grid.plan().problems.len() - 1, grid.variants().len() - 1],
            parameter: 0,
            fits_series: false,
            focus: Panel::Grid,
            is_enlarged: false,
            convergence: Convergence::default(),
            scatter: Scatter::default(),
            places: Vec::new(),
            cells: Vec::new(),
            grid,
        }
    }

    /// The flag of the parameter that the sweep shows, if any is varied.
    pub(super) fn swept(&self) -> Option<&str> {
        self.grid.plan().varied_flags().get(self.parameter).copied()
    }
}
