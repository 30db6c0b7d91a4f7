//! The screen of an experiment: the grid filling in, the ranks so far, median convergence, and
//! the result against a varied parameter.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Direction::{Horizontal, Vertical};
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;

use super::screen::{Response, Role, Screen};
use crate::experiment::Grid;
use crate::report::result::{experiment_headline, experiment_progress};
use crate::report::study::{Analysis, Question};
use crate::report::sweep::Sweep;
use crate::run::{Control, State, WorkerOptions, remote};
use crate::tui::input::keys::{Action, Direction, Scope};
use crate::tui::panels::convergence::{Convergence, Curve};
use crate::tui::panels::header::Header;
use crate::tui::panels::scatter::{Scatter, Series};
use crate::tui::panels::sweep::SweepChart;
use crate::tui::panels::{self, grid, ranks, split};
use crate::tui::render::theme::{self, Marker};

#[derive(Clone, Copy, PartialEq)]
enum Panel {
    Grid,
    Ranks,
    Sweep,
    Convergence,
    Fronts,
}

const PANELS: [Panel; 5] =
    [Panel::Grid, Panel::Ranks, Panel::Sweep, Panel::Convergence, Panel::Fronts];

pub struct ExperimentScreen {
    grid: Grid,
    role: Role,
    analysis: Option<Analysis>,
    read_error: Option<String>,
    /// The selected problem and algorithm.
    selected: [usize; 2],
    /// Which of the varied parameters the sweep shows.
    parameter: usize,
    fits_series: bool,
    focus: Panel,
    is_enlarged: bool,
    convergence: Convergence,
    scatter: Scatter,
    places: Vec<(Rect, Panel)>,
    cells: Vec<(Rect, [usize; 2])>,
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
    fn swept(&self) -> Option<&str> {
        self.grid.plan().varied_flags().get(self.parameter).copied()
    }

    fn arrange(&self, body: Rect) -> Vec<(Rect, Panel)> {
        let rows = self.grid.plan().problems.len().min(usize::from(body.height) / 2 - 2);
        let [grid, below] = split(body, Vertical, [Length(rows as u16 + 3), Fill(1)]);
        let [ranks, charts] = split(below, Horizontal, [Length((body.width / 3).min(38)), Fill(1)]);
        let [first, second] = match self.swept() {
            Some(_) => [Panel::Sweep, Panel::Convergence],
            None => [Panel::Convergence, Panel::Fronts],
        };
        let mut places = vec![(grid, Panel::Grid), (ranks, Panel::Ranks), (charts, first)];
        if charts.width >= 90 {
            let shares = if first == Panel::Sweep { [1, 1] } else { [3, 2] };
            let [left, right] = split(charts, Horizontal, shares.map(Fill));
            places.splice(2.., [(left, first), (right, second)]);
        }
        match self.is_enlarged || places.iter().all(|(_, panel)| *panel != self.focus) {
            true => vec![(body, self.focus)],
            false => places,
        }
    }

    fn title(&self, panel: Panel) -> (&'static str, String) {
        let problem = &self.grid.plan().problems[self.selected[0]].name;
        let (measure, varied) = (self.grid.measure(), self.grid.plan().varied_flags().join(", "));
        match panel {
            Panel::Grid if varied.is_empty() => {
                ("Grid", format!("mean {measure} of the runs so far"))
            }
            Panel::Grid => ("Grid", format!("mean {measure} so far, by {varied}")),
            Panel::Sweep => ("Sweep", format!("{problem}: mean {measure} and deviation")),
            Panel::Ranks => ("Mean ranks", String::new()),
            Panel::Convergence => ("Convergence", format!("{problem}: median, quartiles")),
            Panel::Fronts => ("Total against amplitude", problem.clone()),
        }
    }

    fn draw_panel(&mut self, panel: Panel, area: Rect, buffer: &mut Buffer) {
        let ([problem, selected], names) = (self.selected, self.grid.plan().short_names());
        let markers = Marker::of_variants(&names);
        match (panel, &self.analysis) {
            (Panel::Grid, _) => {
                self.cells = grid::draw(&self.grid, &markers, self.selected, area, buffer)
            }
            (Panel::Ranks, Some(analysis)) => ranks::draw(analysis, &names, &markers, area, buffer),
            (Panel::Ranks, None) => panels::placeholder("No ranks yet", area, buffer),
            (Panel::Sweep, _) => {
                let chart = SweepChart {
                    sweep: &Sweep::of(&self.grid, problem, self.swept().unwrap_or_default()),
                    variants: &self.grid.plan().variants,
                    markers: &markers,
                    selected,
                    fits_selection: self.fits_series,
                };
                chart.draw(area, buffer);
            }
            (Panel::Convergence, _) => {
                let effort = self.convergence.effort;
                let curve = |(variant, name)| {
                    let quartiles =
                        self.grid.convergence(problem, variant, |r| effort.of(r), effort.first());
                    Curve {
                        name,
                        marker: markers[variant],
                        points: quartiles
                            .iter()
                            .map(|&(spent, [_, median, _])| [spent, median])
                            .collect(),
                        band: quartiles
                            .iter()
                            .map(|&(spent, [low, _, high])| [spent, low, high])
                            .collect(),
                    }
                };
                let curves: Vec<_> = names.into_iter().enumerate().map(curve).collect();
                self.convergence.draw(&curves, &[], selected, area, buffer);
            }
            (Panel::Fronts, _) => {
                let series = |variant| Series {
                    marker: markers[variant],
                    points: self.grid.front(problem, variant),
                };
                self.scatter.draw(
                    &self.grid.variants().map(series).collect::<Vec<_>>(),
                    selected,
                    None,
                    area,
                    buffer,
                );
            }
        }
    }
}

impl Screen for ExperimentScreen {
    fn draw(&mut self, area: Rect, buffer: &mut Buffer) {
        let (status, plan) = (&self.grid.status, self.grid.plan());
        let warning =
            status.trouble.as_ref().or(self.read_error.as_ref()).or(self.grid.warnings().last());
        let header = Header {
            subject: &[vec![self.grid.folder.name()], experiment_headline(plan)].concat(),
            state: status.state,
            progress: experiment_progress(status, plan.cells()),
            share: Some(status.done as f64 / plan.cells() as f64),
            saved: None,
            warning: warning.map(String::as_str),
        };
        self.places = self.arrange(header.draw(area, buffer));
        panels::borders(self.places.iter().map(|(area, _)| *area), buffer);
        self.cells.clear();
        for (area, panel) in self.places.clone() {
            let (name, detail) = self.title(panel);
            let detail =
                Vec::from_iter((!detail.is_empty()).then(|| Span::styled(detail, theme::LABEL)));
            let inner = panels::title(name, detail, panel == self.focus, area, buffer);
            self.draw_panel(panel, inner, buffer);
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let state = self.grid.status.state;
        let life = match state {
            State::Finished => None,
            _ => Some(if state.has_worker() { Scope::Live } else { Scope::Resumable }),
        };
        let others =
            [Scope::Grid, Scope::Panels, Scope::Chart, Scope::Scatter, self.role.scope(state)];
        let crossed = (self.grid.plan().varied_flags().len() > 1).then_some(Scope::CrossedSweep);
        life.into_iter().chain(crossed).chain(others).collect()
    }

    fn act(&mut self, action: Action) -> Response {
        let (folder, [problem, variant]) = (&self.grid.folder, &mut self.selected);
        match (action, self.focus) {
            (Action::StopAndLeave, _) => return Response::Stop,
            (Action::Stop, _) => {
                return Response::from_result(remote::ask_to_stop(folder).map(|()| None));
            }
            (Action::Pause, _) => {
                return Response::from_result(
                    Control::change(folder, |c| c.toggle_pause(false)).map(|()| None),
                );
            }
            (Action::Resume, _) => {
                return Response::from_result(remote::go_on(
                    folder,
                    None,
                    WorkerOptions::default(),
                ));
            }
            (Action::Select(direction), _) => {
                *problem = direction.step(*problem, self.grid.plan().problems.len())
            }
            (Action::Choose(direction), _) => {
                *variant = direction.step(*variant, self.grid.variants().len())
            }
            (Action::Focus(direction), focus) => {
                let next = |panel: Panel| PANELS[direction.step(panel as usize, PANELS.len())];
                self.focus = match next(focus) {
                    Panel::Sweep if self.swept().is_none() => next(Panel::Sweep),
                    panel => panel,
                }
            }
            (Action::NextParameter, _) => {
                let count = self.grid.plan().varied_flags().len();
                self.parameter = Direction::Forward.step(self.parameter, count);
            }
            (Action::FitSelection, _)
                if self.places.iter().any(|place| place.1 == Panel::Sweep) =>
            {
                self.fits_series ^= true
            }
            (Action::Enlarge, _) => self.is_enlarged ^= true,
            (Action::Back, _) if self.is_enlarged => self.is_enlarged = false,
            (Action::Back, Panel::Grid) if self.role == Role::Guest => return Response::Leave,
            (Action::Back, _) => self.focus = Panel::Grid,
            (Action::FitSelection, _) | (Action::Zoom(_) | Action::ResetZoom, Panel::Fronts) => {
                self.scatter.act(action)
            }
            _ => self.convergence.act(action),
        }
        Response::Stay
    }

    fn mouse(&mut self, event: MouseEvent) -> Response {
        let cell = Position::new(event.column, event.row);
        let Some(panel) = panels::at(&self.places, cell) else { return Response::Stay };
        let direction = match event.kind {
            MouseEventKind::ScrollUp => Direction::Forward,
            MouseEventKind::ScrollDown => Direction::Backward,
            MouseEventKind::Down(MouseButton::Left) => {
                (self.focus, self.selected) =
                    (panel, panels::at(&self.cells, cell).unwrap_or(self.selected));
                return Response::Stay;
            }
            _ => return Response::Stay,
        };
        self.focus = panel;
        self.act(if panel == Panel::Grid {
            Action::Select(direction.reversed())
        } else {
            Action::Zoom(direction)
        })
    }

    fn watched(&self) -> Option<(State, String)> {
        let (name, done) = (self.grid.folder.name(), self.grid.status.done);
        Some((self.grid.status.state, format!("{done}/{} - {name}", self.grid.plan().cells())))
    }

    fn refresh(&mut self) -> bool {
        let (done, refreshed) = (self.grid.status.done, self.grid.refresh());
        if self.grid.status.done != done {
            self.analysis = Analysis::of_grid(&self.grid, &Question::default()).ok();
        }
        let error = refreshed.as_ref().err().map(ToString::to_string);
        (std::mem::replace(&mut self.read_error, error) != self.read_error)
            | refreshed.unwrap_or_default()
    }
}
