//! What the screen holds.

use ratatui::layout::Rect;

use crate::report::comparison::Comparison;
use crate::run::View;
use crate::tui::panels::convergence::Convergence;
use crate::tui::panels::map::Map;
use crate::tui::panels::scatter::Scatter;

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Results,
    Settings,
    Maps,
    Fronts,
    Convergence,
}

pub const PANELS: [Panel; 5] =
    [Panel::Results, Panel::Settings, Panel::Maps, Panel::Fronts, Panel::Convergence];

/// A row of the results: a run, or a group of them.
pub struct Entry {
    pub(super) name: String,
    /// Places among the views: of all its runs, and of the best one.
    pub(super) members: Vec<usize>,
    pub(super) leader: usize,
}

pub struct CompareScreen {
    pub(super) views: Vec<View>,
    pub(super) comparison: Comparison,
    /// Whether runs that differ only in seed share a row.
    pub(super) is_grouping: bool,
    /// A row.
    pub(super) selected: usize,
    pub(super) focus: Panel,
    pub(super) is_enlarged: bool,
    /// The run that the selected one is laid over, by its place among the views.
    pub(super) underlay: Option<usize>,
    pub(super) maps: Vec<Map>,
    pub(super) scatter: Scatter,
    pub(super) convergence: Convergence,
    pub(super) places: Vec<(Rect, Panel)>,
    pub(super) rows: Vec<(Rect, usize)>,
}

impl CompareScreen {
    pub fn new(mut views: Vec<View>) -> Self {
        views.iter_mut().for_each(View::follow_log);
        Self {
            comparison: Comparison::of(&views),
            is_grouping: true,
            selected: 0,
            focus: Panel::Results,
            is_enlarged: false,
            underlay: None,
            maps: views.iter().map(|view| Map::new(&view.problem.instance)).collect(),
            scatter: Scatter::default(),
            convergence: Convergence::default(),
            places: Vec::new(),
            rows: Vec::new(),
            views,
        }
    }

    pub(super) fn shows_groups(&self) -> bool {
        self.is_grouping && self.comparison.has_repeats()
    }

    pub(super) fn entries(&self) -> Vec<Entry> {
        let entry = |name: &String, members, leader| Entry { name: name.clone(), members, leader };
        let Comparison { groups, runs, .. } = &self.comparison;
        match self.shows_groups() {
            true => groups.iter().map(|g| entry(&g.name, g.members.clone(), g.leader)).collect(),
            false => (0..runs.len()).map(|nth| entry(&runs[nth].name, vec![nth], nth)).collect(),
        }
    }
}
