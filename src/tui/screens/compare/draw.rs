//! Lays out the panels and fills them.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Direction::{Horizontal, Vertical};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::state::{CompareScreen, Panel};
use crate::problem::{Measure, non_dominated};
use crate::report::comparison::{group_tables, leading_samples, shared_edges};
use crate::report::number;
use crate::run::View;
use crate::tui::panels::scatter::Series;
use crate::tui::panels::text_table::TextTable;
use crate::tui::panels::{self, header, split};
use crate::tui::render::theme::{self, Marker};

const MIN_MAP_WIDTH: u16 = 16;

impl CompareScreen {
    pub(super) fn draw_all(&mut self, area: Rect, buffer: &mut Buffer) {
        let differing: Vec<_> =
            self.comparison.differences.iter().map(|d| d.setting.as_str()).collect();
        let detail = match differing.is_empty() {
            true => " · same settings".into(),
            false => format!(" · differing in {}", differing.join(", ")),
        };
        let mut subject =
            format!(" Comparing {}", number::counted(self.views.len(), "run", "runs"));
        if self.shows_groups() {
            let groups = number::counted(self.comparison.groups.len(), "group", "groups");
            subject += &format!(" in {groups}");
        }
        let warning = [&self.comparison.warnings[..], &self.comparison.notes].concat().join(" ");
        let warning = Some(warning).filter(|text| !text.is_empty());
        let detail = Span::styled(detail, theme::LABEL);
        let body = header::plain(&subject, detail, warning.as_deref(), area, buffer);
        if let Some(underlay) = self.underlay {
            self.places.clear();
            return self.draw_overlay(underlay, body, buffer);
        }
        self.places = self.arrange(body);
        panels::borders(self.places.iter().map(|(area, _)| *area), buffer);
        for (area, panel) in self.places.clone() {
            let (name, detail) = self.title(panel);
            let inner = panels::title(name, detail, panel == self.focus, area, buffer);
            self.draw_panel(panel, inner, buffer);
        }
    }

    /// Places the panels that fit. One that does not is shown enlarged when it gets the focus.
    fn arrange(&self, body: Rect) -> Vec<(Rect, Panel)> {
        let is_wide = body.width >= 130;
        let rows =
            self.entries().len().max(if is_wide { self.comparison.differences.len() } else { 0 });
        let height = (rows as u16 + 3).min(body.height / 3 + 1);
        let [top, below] = split(body, Vertical, [Length(height), Fill(1)]);
        let mut places = vec![(top, Panel::Results)];
        if is_wide {
            let [results, settings] = split(top, Horizontal, [Fill(1), Fill(1)]);
            places = vec![(results, Panel::Results), (settings, Panel::Settings)];
        }
        let mut charts = below;
        if below.height >= 14 {
            let [maps, rest] = split(below, Vertical, [Fill(1), Fill(1)]);
            places.push((maps, Panel::Maps));
            charts = rest;
        }
        let [fronts, convergence] = split(charts, Horizontal, [Fill(1), Fill(1)]);
        places.extend([(fronts, Panel::Fronts), (convergence, Panel::Convergence)]);
        match self.is_enlarged || places.iter().all(|(_, panel)| *panel != self.focus) {
            true => vec![(body, self.focus)],
            false => places,
        }
    }

    fn title(&self, panel: Panel) -> (&'static str, Vec<Span<'static>>) {
        let note = |text: String| Span::styled(text, theme::LABEL);
        match panel {
            Panel::Results => {
                let reference = self
                    .comparison
                    .reference
                    .map(|point| point.map(|value| self.comparison.measure().brief(value)));
                (
                    "Results",
                    Vec::from_iter(
                        reference.map(|[x, y]| note(format!("hypervolume up to {x}, {y}"))),
                    ),
                )
            }
            Panel::Settings => ("Settings that differ", Vec::new()),
            Panel::Maps => ("Best routes", Vec::new()),
            Panel::Fronts => ("Total against amplitude", Vec::new()),
            Panel::Convergence if self.shows_groups() => (
                "Convergence",
                [vec![note("mean, range;".into())], self.convergence.detail()].concat(),
            ),
            Panel::Convergence => ("Convergence", self.convergence.detail()),
        }
    }

    fn draw_panel(&mut self, panel: Panel, area: Rect, buffer: &mut Buffer) {
        let marker =
            |nth: usize, is_name| if is_name { Marker::nth(nth).style() } else { Style::new() };
        match panel {
            Panel::Results => {
                let (mut rows, words) = match self.shows_groups() {
                    true => (group_tables::results(&self.comparison.groups, Measure::brief), 1),
                    false => (self.comparison.results(Measure::brief), 2),
                };
                for (nth, row) in rows.iter_mut().skip(1).enumerate() {
                    row[0] = format!("{} {}", Marker::nth(nth).symbol, row[0]);
                }
                let table = TextTable { rows: &rows, words, selected: Some(self.selected) };
                self.rows = table.draw(|row, column| marker(row, column == 0), area, buffer);
            }
            Panel::Settings if self.comparison.differences.is_empty() => {
                panels::placeholder("The settings are the same", area, buffer);
            }
            Panel::Settings => {
                let rows = match self.shows_groups() {
                    true => self.comparison.group_settings(),
                    false => self.comparison.settings(),
                };
                let table = TextTable { rows: &rows, words: usize::MAX, selected: None };
                table.draw(|_, column| marker(column.saturating_sub(1), column > 0), area, buffer);
            }
            Panel::Maps => self.draw_maps(area, buffer),
            Panel::Fronts => {
                let front = |&run: &usize| self.comparison.runs[run].front.iter().copied();
                let series = self.entries().into_iter().enumerate().map(|(nth, entry)| Series {
                    marker: Marker::nth(nth),
                    points: non_dominated(entry.members.iter().flat_map(front)),
                });
                self.scatter.draw(
                    &series.collect::<Vec<_>>(),
                    self.selected,
                    None,
                    self.comparison.measure(),
                    area,
                    buffer,
                );
            }
            Panel::Convergence => {
                let curves = self.entries().into_iter().enumerate().map(|(nth, entry)| {
                    let (chart, marker) = (&self.convergence, Marker::nth(nth));
                    let runs = entry.members.iter().map(|&run| &self.views[run]);
                    match entry.members[..] {
                        [run] => {
                            chart.curve(&entry.name, marker, leading_samples(&self.views[run]))
                        }
                        _ => chart.band(&entry.name, marker, runs),
                    }
                });
                self.convergence.draw(
                    &curves.collect::<Vec<_>>(),
                    &[],
                    self.selected,
                    self.comparison.measure(),
                    area,
                    buffer,
                );
            }
        }
    }

    /// Lays the selected run over another. While that other is selected, the next one is taken.
    fn draw_overlay(&mut self, underlay: usize, area: Rect, buffer: &mut Buffer) {
        let entries = self.entries();
        let onward =
            (self.selected..).take(entries.len()).map(|row| entries[row % entries.len()].leader);
        let other =
            onward.chain(0..self.views.len()).find(|&run| run != underlay).unwrap_or(underlay);
        let [one, two] = [underlay, other].map(|run| (&self.views[run], Marker::nth(run)));
        let share = shared_edges(one.0, two.0);
        let name = |(view, marker): (&View, Marker)| {
            Span::styled(format!("{} {}", marker.symbol, view.folder.name()), marker.style())
        };
        let common = share.map(|share| {
            Span::styled(format!("{} of edges in common", number::percent(share)), theme::STRONG)
        });
        panels::borders([area], buffer);
        let inner = panels::title(
            "Overlay",
            common.into_iter().chain([one, two].map(name)).collect(),
            false,
            area,
            buffer,
        );
        let (Some(_), Some(ours), Some(theirs)) = (share, one.0.best(), two.0.best()) else {
            return panels::placeholder(
                "An overlay needs two results on the same cities",
                inner,
                buffer,
            );
        };
        let both = [
            (&one.0.problem, &ours.solution, one.1.color),
            (&two.0.problem, &theirs.solution, two.1.color),
        ];
        self.maps[underlay].overlay(both, inner, buffer);
    }

    fn draw_maps(&mut self, area: Rect, buffer: &mut Buffer) {
        let entries = self.entries();
        let shown =
            panels::window(self.selected, entries.len(), (area.width / MIN_MAP_WIDTH).into());
        let places = Layout::horizontal(shown.clone().map(|_| Fill(1))).spacing(1).split(area);
        for (nth, place) in shown.zip(places.iter()) {
            let run = entries[nth].leader;
            let (view, marker) = (&self.views[run], Marker::nth(nth));
            let [map, caption] = place.layout(&Layout::vertical([Fill(1), Length(1)]));
            let is_infeasible = view.best().is_some_and(|best| !best.lengths.is_feasible());
            let mark = if is_infeasible { "infeasible: " } else { "" };
            let name = format!("{} {mark}{}", marker.symbol, view.folder.name());
            Line::styled(name, marker.style()).centered().render(caption, buffer);
            if let Some(leader) = view.status.leader_index() {
                let routes = &view.archives[leader].best().solution;
                self.maps[run].draw(&view.problem, routes, None, map, buffer);
            }
        }
    }
}
