//! Lays out the panels and fills them.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Direction::{Horizontal, Vertical};
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::state::{ExperimentScreen, Panel};
use crate::report::result::{experiment_headline, experiment_progress};
use crate::report::sweep::Sweep;
use crate::tui::panels::convergence::Curve;
use crate::tui::panels::header::Header;
use crate::tui::panels::scatter::Series;
use crate::tui::panels::sweep::SweepChart;
use crate::tui::panels::{self, grid, ranks, split};
use crate::tui::render::theme::{self, Marker};

impl ExperimentScreen {
    pub(super) fn draw_all(&mut self, area: Rect, buffer: &mut Buffer) {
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
                        changes: Vec::new(),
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
                self.convergence.draw(
                    &curves,
                    &[],
                    selected,
                    self.grid.route_measure(problem),
                    area,
                    buffer,
                );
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
                    self.grid.route_measure(problem),
                    area,
                    buffer,
                );
            }
        }
    }
}
