//! Lays out the run screen and fills its panels.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Direction::{Horizontal, Vertical};
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::snapshot::{self, Snapshot};
use super::state::{Panel, RunScreen};
use super::table::Table;
use crate::problem::{Problem, Solution};
use crate::report::assessment::{Assessment, INFEASIBLE};
use crate::report::comparison::changed_parameters;
use crate::report::diagnosis::change_text;
use crate::report::number;
use crate::report::plot::convergence;
use crate::report::result::headline;
use crate::report::violations;
use crate::run::{State, Status, slug};
use crate::tui::panels::header::Header;
use crate::tui::panels::map::{END, Map, START};
use crate::tui::panels::route_list::{self, BAR_WIDTH, RouteList};
use crate::tui::panels::why::{self, Why};
use crate::tui::panels::{self, facts, split};
use crate::tui::render::theme;

/// The columns that the route list and the borders take beside the map.
const BESIDE_MAP: u16 = 19;
/// A fleet's list takes about this many more, for names and limits.
const FLEET_COLUMNS: u16 = 22;
/// With this many rows below the table, the convergence chart joins the first screen.
const ROWS_FOR_CHART: u16 = 26;
/// With this many rows, the changed parameters get a line of their own.
const ROWS_FOR_PARAMETERS: u16 = 20;

impl RunScreen {
    pub(super) fn draw_all(&mut self, area: Rect, buffer: &mut Buffer) {
        let past = self.timeline.moment().map(|moment| self.view.status_at(moment));
        let status = past.as_ref().unwrap_or(&self.view.status);
        let (progress, elapsed) = (Assessment::of(status), status.elapsed);
        let below_header = self.draw_header(area, buffer);
        let (mut body, advice) =
            (draw_line(facts::line(&progress, area.width), below_header, buffer), self.advice());
        if let Some(advice) = advice.as_ref().filter(|_| self.enlarged != Some(Panel::Why)) {
            body = draw_line(why::line(advice, area.width), body, buffer);
        }
        self.places = self.enlarged.map_or_else(|| self.arrange(body), |panel| vec![(panel, body)]);
        if !self.places.iter().any(|(panel, _)| *panel == self.focus) && self.enlarged.is_none() {
            self.focus = Panel::Table;
        }
        panels::borders(self.places.iter().map(|(_, area)| *area), buffer);
        let (selected, active) = (self.selected(), self.active());
        let snapshots = snapshot::snapshots(&self.view, self.timeline.moment());
        let Some(snapshot) = snapshots.get(selected) else {
            return panels::placeholder("No results yet", body, buffer);
        };
        for &(panel, area) in &self.places {
            let (name, detail) = self.title(panel, snapshot);
            let inner = panels::title(name, detail, panel == active, area, buffer);
            match panel {
                Panel::Table => {
                    let table = Table {
                        snapshots: &snapshots,
                        selected,
                        progress,
                        elapsed,
                        objective: self.view.status.objective,
                        is_present: past.is_none(),
                        averages_after: self.view.averages_comparable_after(),
                    };
                    self.table_rows = table.draw(inner, buffer);
                }
                Panel::Map => {
                    let chosen = self.chosen.as_ref().map(|chosen| &chosen.solution);
                    let Some(routes) = chosen.or(snapshot.routes) else { continue };
                    let (map, problem) = (&mut self.map, &self.view.problem);
                    self.route_rows =
                        draw_routes(map, problem, routes, self.picked_route, inner, buffer);
                }
                Panel::Scatter => {
                    let best = [snapshot.metrics.total, snapshot.metrics.amplitude];
                    let chosen = self.chosen.as_ref().map(|chosen| chosen.lengths.trade_off());
                    let marked = chosen.or(snapshot
                        .routes
                        .map(|_| best)
                        .filter(|_| snapshot.metrics.is_feasible()));
                    self.scatter.draw(
                        &snapshot::fronts(&snapshots),
                        selected,
                        marked,
                        progress.measure,
                        inner,
                        buffer,
                    );
                }
                Panel::Why => {
                    let changes = self.view.status.changes.iter().filter(|made| {
                        made.elapsed <= elapsed && made.concerns(&snapshot.row.algorithm)
                    });
                    let why = Why {
                        diagnostics: &snapshot.diagnostics.cloned().unwrap_or_default(),
                        samples: snapshot.samples,
                        advice: advice.as_ref(),
                        changes: changes.map(change_text).collect(),
                        measure: progress.measure,
                        style: snapshot.marker.style(),
                    };
                    why.draw(inner, buffer);
                }
                Panel::Convergence => {
                    let curves = snapshots.iter().map(|snapshot| {
                        let metrics = snapshot.samples.iter().map(|sample| &sample.metrics);
                        let metrics = metrics.chain(snapshot.routes.map(|_| &snapshot.metrics));
                        // The table is the legend, unless the chart hides it.
                        let name = self.enlarged.map(|_| snapshot.row.label()).unwrap_or_default();
                        let curve = self.convergence.curve(&name, snapshot.marker, metrics);
                        let changes =
                            self.view.status.changes.iter().filter(|made| made.elapsed <= elapsed);
                        self.convergence.marked(
                            curve,
                            changes,
                            &snapshot.row.algorithm,
                            snapshot.samples,
                        )
                    });
                    let (curves, levels) =
                        (curves.collect::<Vec<_>>(), convergence::levels(&progress));
                    self.convergence.draw(
                        &curves,
                        &levels,
                        selected,
                        progress.measure,
                        inner,
                        buffer,
                    );
                }
            }
        }
        if !self.view.status.state.has_worker() || self.timeline.moment().is_some() {
            let row = Rect::new(body.x + 1, body.bottom() - 1, body.width - 2, 1);
            self.timeline.draw(&self.view.history, &self.view.status, row, buffer);
        }
    }

    fn draw_header(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        let status = &self.view.status;
        let died = (status.state == State::Interrupted)
            .then_some("The worker died. Press r to go on from its last checkpoint.");
        // A live run would make the panels jump when it becomes feasible.
        let best = self.view.best().filter(|_| !status.state.has_worker() && died.is_none());
        let broken = best.and_then(|best| violations::brief(&self.view.problem, &best.solution));
        let failure = status.failures().next();
        let warning = [
            status.trouble.as_ref(),
            self.read_error.as_ref(),
            failure.as_ref(),
            self.view.warnings.last(),
            broken.as_ref(),
        ];
        let (mut subject, mut changed) = (self.subject(), changed_parameters(&self.view.settings));
        changed.splice(..0, status.parent.iter().map(|parent| format!("fork of {parent}")));
        changed.extend(status.changes.last().map(|last| format!("changed {}", change_text(last))));
        if area.height < ROWS_FOR_PARAMETERS {
            subject.append(&mut changed);
        }
        let header = Header {
            subject: &subject,
            state: status.state,
            progress: progress(status),
            share: status.share(),
            saved: status.saved,
            warning: warning.into_iter().flatten().next().map(String::as_str).or(died),
        };
        let below = header.draw(area, buffer);
        if changed.is_empty() {
            return below;
        }
        draw_line(Line::styled(format!(" {}", changed.join(" · ")), theme::LABEL), below, buffer)
    }

    /// The run's name and its problem. A default name holds the instance and the salesmen already.
    fn subject(&self) -> Vec<String> {
        let (status, name) = (&self.view.status, self.view.folder.name());
        let is_default =
            name.starts_with(&format!("{}-m{}-", slug(&status.instance), status.salesmen));
        let problem = headline(status).into_iter().skip(if is_default { 2 } else { 0 });
        [name].into_iter().chain(problem).collect()
    }

    fn arrange(&self, body: Rect) -> Vec<(Panel, Rect)> {
        let algorithms = self.view.settings.algorithms.len().max(self.view.archives.len()) as u16;
        let row_height = if body.height >= 2 * algorithms + 31 { 2 } else { 1 };
        let rows = (algorithms * row_height).min(body.height.div_ceil(2) - 1);
        let [table, below] = split(body, Vertical, [Length(rows + 2), Fill(1)]);
        let wanted = self.map.columns_for(below.height - 2) + BESIDE_MAP;
        let wanted = wanted + if body.width >= 140 { BAR_WIDTH } else { 0 };
        let width = match self.view.problem.is_plain() && !self.view.problem.fleet.has_names() {
            true => wanted.clamp(body.width * 2 / 5, body.width * 3 / 5),
            false => (wanted + FLEET_COLUMNS).clamp(body.width * 2 / 5, body.width * 2 / 3),
        };
        let [map, right] = split(below, Horizontal, [Length(width), Fill(1)]);
        let mut places = vec![(Panel::Table, table), (Panel::Map, map), (Panel::Scatter, right)];
        if below.height >= ROWS_FOR_CHART {
            let [scatter, chart] = split(right, Vertical, [Fill(1), Fill(1)]);
            places.splice(2.., [(Panel::Scatter, scatter), (Panel::Convergence, chart)]);
        }
        places
    }

    fn title(&self, panel: Panel, snapshot: &Snapshot) -> (&'static str, Vec<Span<'static>>) {
        let note =
            |shown: bool, text: &str| shown.then(|| Span::styled(text.to_owned(), theme::LABEL));
        match panel {
            Panel::Table => ("Algorithms", Vec::new()),
            Panel::Map => {
                let name = format!("{} {}", snapshot.marker.symbol, snapshot.row.algorithm);
                let salesmen = &self.view.problem.fleet.salesmen;
                let has_ends = salesmen.iter().any(|own| own.end != Some(own.start));
                let is_infeasible = self.chosen.is_none() && !snapshot.metrics.is_feasible();
                let detail = [
                    Some(Span::styled(name, snapshot.marker.style())),
                    is_infeasible.then(|| Span::styled(INFEASIBLE, theme::WARNING)),
                    note(self.map.is_derived(), "derived layout"),
                    note(
                        !is_infeasible,
                        if self.chosen.is_some() { "chosen point" } else { "best" },
                    ),
                    note(self.map.zoom > 1.0, &format!("×{:.1}", self.map.zoom)),
                    note(has_ends, &format!("{START} start {END} end")),
                ];
                ("Routes", detail.into_iter().flatten().collect())
            }
            Panel::Scatter => (
                "Total against amplitude",
                Vec::from_iter(note(self.scatter.is_zoomed(), "zoomed")),
            ),
            Panel::Convergence => ("Convergence", self.convergence.detail()),
            Panel::Why => {
                let name = format!("{} {}", snapshot.marker.symbol, snapshot.row.label());
                ("Why", vec![Span::styled(name, snapshot.marker.style())])
            }
        }
    }
}

/// Draws a line at the top of an area, and returns the rest.
fn draw_line(line: Line, area: Rect, buffer: &mut Buffer) -> Rect {
    line.render(Rect { height: 1, ..area }, buffer);
    Rect { y: area.y + 1, height: area.height - 1, ..area }
}

fn draw_routes(
    map: &mut Map,
    problem: &Problem,
    routes: &Solution,
    picked: Option<usize>,
    area: Rect,
    buffer: &mut Buffer,
) -> route_list::Rows {
    let list = RouteList::new(problem, routes, area.width * 5 / 8);
    let above = Rect { height: area.height.saturating_sub(list.height() + 1), ..area };
    // A map too wide to fit beside the list goes above it.
    if map.columns_for(above.height) > area.width.saturating_sub(list.width()) {
        map.draw(problem, routes, picked, above.inner(Margin::new(1, 0)), buffer);
        let below = Rect { y: above.bottom(), height: list.height(), ..area };
        let below = below.centered_horizontally(Length(list.width() + BAR_WIDTH));
        return list.draw(picked, below, buffer);
    }
    let has_bars = area.width > map.columns_for(area.height).min(60) + list.width() + BAR_WIDTH;
    let list_width = (list.width() + if has_bars { BAR_WIDTH } else { 0 }).min(area.width);
    let map_area = Rect { width: area.width.saturating_sub(list_width + 1), ..area };
    map.draw(problem, routes, picked, map_area, buffer);
    let list_area = Rect { x: area.right() - list_width, width: list_width, ..area };
    list.draw(picked, list_area.inner(Margin::new(0, u16::from(area.height > 20))), buffer)
}

/// `0:42 / 1:00`, or the clock and the share of a budget that is not in time.
fn progress(status: &Status) -> String {
    let clock = number::clock(status.elapsed);
    match (status.budget.seconds, status.share()) {
        _ if status.state == State::Finished && status.elapsed < 10.0 => {
            number::span(status.elapsed)
        }
        _ if status.state == State::Finished => clock,
        (Some(seconds), _) => format!("{clock} / {}", number::clock(seconds)),
        (None, Some(share)) => format!("{clock} {:>3.0}%", (share * 100.0).floor()),
        (None, None) => clock,
    }
}
