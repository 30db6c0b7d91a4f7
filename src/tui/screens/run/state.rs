//! What the run screen remembers between frames.

use ratatui::layout::{Position, Rect};

use super::question::Question;
use super::snapshot;
use super::timeline::Timeline;
use crate::problem::Measured;
use crate::report::diagnosis::Diagnosis;
use crate::run::View;
use crate::tui::panels::convergence::Convergence;
use crate::tui::panels::map::Map;
use crate::tui::panels::route_list;
use crate::tui::panels::scatter::Scatter;
use crate::tui::screens::screen::Role;

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Table,
    Map,
    Scatter,
    Convergence,
    Why,
}

pub struct RunScreen {
    pub(super) view: View,
    pub(super) role: Role,
    /// Why the folder could not be read just now.
    pub(super) read_error: Option<String>,
    /// The algorithm that the user selected. Until then the screen follows the leader.
    pub(super) selected: Option<usize>,
    /// The chosen point of the selected front. It is a copy, since a live front keeps changing.
    pub(super) chosen: Option<Measured>,
    pub(super) picked_route: Option<usize>,
    pub(super) focus: Panel,
    pub(super) enlarged: Option<Panel>,
    pub(super) map: Map,
    pub(super) scatter: Scatter,
    pub(super) convergence: Convergence,
    pub(super) timeline: Timeline,
    pub(super) question: Option<Question>,
    pub(super) places: Vec<(Panel, Rect)>,
    pub(super) table_rows: Vec<(Rect, usize)>,
    pub(super) route_rows: route_list::Rows,
    pub(super) dragged_from: Option<Position>,
}

impl RunScreen {
    pub fn new(mut view: View, role: Role) -> Self {
        view.follow_log();
        Self {
            role,
            read_error: None,
            selected: None,
            chosen: None,
            picked_route: None,
            focus: Panel::Table,
            enlarged: None,
            map: Map::new(&view.problem.instance),
            scatter: Scatter::default(),
            convergence: Convergence::default(),
            timeline: Timeline::default(),
            question: None,
            places: Vec::new(),
            table_rows: Vec::new(),
            route_rows: route_list::Rows::default(),
            dragged_from: None,
            view,
        }
    }

    pub(super) fn selected(&self) -> usize {
        self.selected.or(self.view.status.leader_index()).unwrap_or_default()
    }

    /// Asks about a fork from the routes on the map. They are taken now, since a live run goes on
    /// while the user types.
    pub(super) fn fork_question(&self) -> Question {
        let (view, moment) = (&self.view, self.timeline.moment());
        let snapshots = snapshot::snapshots(view, moment);
        match (&self.chosen, snapshots.get(self.selected())) {
            (Some(point), _) => Question::fork(view, "the chosen point", Some(&point.solution)),
            (None, Some(shown)) if self.selected.is_some() || moment.is_some() => {
                let origin =
                    if shown.routes.is_some() { "these routes" } else { "the best routes" };
                Question::fork(view, origin, shown.routes)
            }
            _ => Question::fork(view, "the best routes", None),
        }
    }

    /// The advice for the algorithm that the user has selected, or else the most useful.
    pub(super) fn advice(&self) -> Option<Diagnosis> {
        let mut all = Diagnosis::all(&self.view.status);
        let selected = self.selected.and_then(|row| self.view.status.rows.get(row));
        let own = all.iter().position(|x| selected.is_some_and(|row| row.algorithm == x.algorithm));
        (!all.is_empty() && self.timeline.moment().is_none())
            .then(|| all.swap_remove(own.unwrap_or(0)))
    }

    /// The panel that zoom keys go to.
    pub(super) fn active(&self) -> Panel {
        self.enlarged.unwrap_or(self.focus)
    }
}
