//! The slider that shows a run at an earlier time. Its axis is logarithmic, since most improvement
//! comes early.

use std::time::Instant;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::report::number;
use crate::report::plot::axis::Axis;
use crate::run::{History, Status};
use crate::tui::input::keys::{Action, Direction};
use crate::tui::panels;
use crate::tui::render::theme;

const SCRUB_STEPS: f64 = 50.0;
const PLAY_SECONDS: f64 = 15.0;

#[derive(Default)]
pub struct Timeline {
    /// Seconds on the run's clock; `None` is the present.
    moment: Option<f64>,
    /// When playback last advanced the timeline; `None` if it is not playing.
    played: Option<Instant>,
    bar: Rect,
}

impl Timeline {
    pub fn moment(&self) -> Option<f64> {
        self.moment
    }

    pub fn is_playing(&self) -> bool {
        self.played.is_some()
    }

    /// Returns to the present, and says whether the past was being shown.
    pub fn return_to_present(&mut self) -> bool {
        std::mem::take(self).moment.is_some()
    }

    pub fn act(&mut self, action: Action, history: &History, end: f64) {
        let (axis, was_playing) = (axis(history, end), self.played.take().is_some());
        match action {
            Action::Scrub(direction) => {
                self.go_to(self.share(axis) + direction.sign() / SCRUB_STEPS, axis)
            }
            Action::Jump(direction) => {
                self.go_to(f64::from(u8::from(direction == Direction::Forward)), axis)
            }
            _ if was_playing => {}
            _ => {
                self.moment.get_or_insert(axis.value(0.0));
                self.played = Some(Instant::now());
            }
        }
    }

    /// Advances playback by the time since the last call, and says whether it is playing.
    pub fn advance_playback(&mut self, history: &History, end: f64) -> bool {
        let Some(played) = self.played else { return false };
        let axis = axis(history, end);
        self.go_to(self.share(axis) + played.elapsed().as_secs_f64() / PLAY_SECONDS, axis);
        self.played = self.moment.map(|_| Instant::now());
        true
    }

    /// Says whether the click was on the timeline.
    pub fn click(&mut self, cell: Position, history: &History, end: f64) -> bool {
        if self.bar.contains(cell) {
            let share = f64::from(cell.x - self.bar.x) / f64::from(self.bar.width - 1);
            self.played = None;
            self.go_to(share, axis(history, end));
        }
        self.bar.contains(cell)
    }

    fn share(&self, axis: Axis) -> f64 {
        self.moment.map_or(1.0, |moment| axis.share(moment).clamp(0.0, 1.0))
    }

    fn go_to(&mut self, share: f64, axis: Axis) {
        self.moment = (share < 0.999).then(|| axis.value(share.max(0.0)));
    }

    /// Draws over a bottom border.
    pub fn draw(&mut self, history: &History, status: &Status, row: Rect, buffer: &mut Buffer) {
        const NAME: &str = " Timeline ";
        let end = status.elapsed;
        let at = self.moment.map_or("end".into(), number::span);
        let label = format!(" {at:>5} of {} ", number::span(end));
        let width = row.width.saturating_sub((NAME.len() + label.len() + 4) as u16).max(2);
        self.bar = Rect { x: row.x + NAME.len() as u16 + 2, width, ..row };
        let before = (self.share(axis(history, end)) * f64::from(width - 1)).round() as usize;
        let style = if self.moment.is_some() { theme::KEY } else { theme::LABEL };
        let line = Line::from(vec![
            Span::styled(NAME, theme::STRONG),
            Span::styled("[ ", theme::KEY),
            Span::styled(if self.moment.is_some() { "━" } else { "─" }.repeat(before), style),
            Span::styled(if self.is_playing() { "▶" } else { "●" }, theme::KEY),
            Span::styled("─".repeat(usize::from(width) - 1 - before), theme::LINE),
            Span::styled(" ]", theme::KEY),
            Span::styled(label, style),
        ]);
        panels::overwrite(line, row, buffer);
        for made in &status.changes {
            let place = (axis(history, end).share(made.elapsed).clamp(0.0, 1.0)
                * f64::from(width - 1))
            .round() as u16;
            if usize::from(place) != before {
                buffer.set_string(
                    self.bar.x + place,
                    row.y,
                    theme::CHANGE.symbol,
                    theme::CHANGE.style(),
                );
            }
        }
    }
}

/// The time axis, from the first moment at which every algorithm has a sample to the end.
fn axis(history: &History, end: f64) -> Axis {
    let firsts = history.algorithms.iter().filter_map(|samples| samples.first());
    let start = firsts.map(|sample| sample.elapsed).fold(1e-6, f64::max);
    // The margin keeps rounding from landing just before that sample.
    Axis::around([(start * 1.0001).min(end / 2.0), end], true)
}
