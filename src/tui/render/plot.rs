//! Two axes with their labels, around a surface to draw on.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Dot, Surface};
use super::theme;
use crate::report::number;
use crate::report::plot::axis::{Axis, Labeller};

#[derive(Clone, Copy, Default)]
pub struct Plot {
    pub surface: Surface,
    x: Axis,
    y: Axis,
}

impl Plot {
    /// Draws the axes. `x_title` shares a line with the ticks.
    pub fn frame(
        [x, y]: [Axis; 2],
        x_title: &str,
        x_labeller: Labeller,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Self> {
        let plot = Self::without_x_labels([x, y], area, buffer)?;
        let ticks =
            x.labels(usize::from(plot.surface.0.width / x.label_width()).min(9), x_labeller);
        plot.label_x(x_title, ticks, area, buffer);
        Some(plot)
    }

    /// Draws the axes with these ticks along x. The title gets a line of its own if there is room,
    /// so that it hides none of them.
    pub fn frame_with_ticks(
        axes: [Axis; 2],
        x_title: &str,
        ticks: Vec<(f64, String)>,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Self> {
        let above = Rect { height: area.height - u16::from(area.height > 8), ..area };
        let plot = Self::without_x_labels(axes, above, buffer)?;
        plot.label_x("", ticks, above, buffer);
        let below =
            Rect { y: above.bottom(), height: area.height - above.height, ..plot.surface.0 };
        Line::styled(x_title, theme::LABEL).centered().render(below, buffer);
        Some(plot)
    }

    fn without_x_labels([x, y]: [Axis; 2], area: Rect, buffer: &mut Buffer) -> Option<Self> {
        let has_rule = area.height >= 8;
        let height = area.height.checked_sub(1 + u16::from(has_rule)).filter(|&rows| rows > 0)?;
        let y_ticks = y.labels(usize::from(height / 3).clamp(2, 7), number::compact);
        let gutter = y_ticks.iter().map(|(_, label)| label.len() as u16).fold(4, u16::max) + 1;
        let width = area.width.checked_sub(gutter + 2).filter(|&columns| columns > 4)?;
        let inner = Rect::new(area.x + gutter + 1, area.y, width, height);
        let plot = Self { surface: Surface(inner), x, y };

        let rule = inner.x - 1;
        (inner.y..inner.bottom()).for_each(|row| buffer.set_string(rule, row, "│", theme::LINE));
        for (tick, label) in y_ticks {
            if let Some(cell) = plot.surface.cell([0.0, plot.dot([0.0, tick])[1]]) {
                let label = format!("{label:>0$}", usize::from(gutter));
                buffer.set_string(area.x, cell.y, label, theme::LABEL);
                buffer.set_string(rule, cell.y, "┤", theme::LINE);
            }
        }
        if has_rule {
            let line = format!("╰{}", "─".repeat(width.into()));
            buffer.set_string(rule, inner.bottom(), line, theme::LINE);
        }
        Some(plot)
    }

    fn label_x(&self, title: &str, ticks: Vec<(f64, String)>, area: Rect, buffer: &mut Buffer) {
        let (inner, row) = (self.surface.0, area.bottom() - 1);
        let title = if title.width() * 2 < inner.width.into() { title } else { "" };
        let end = inner.right() - title.width() as u16;
        buffer.set_string(end, row, title, theme::LABEL);
        let mut free_from = area.x;
        for (tick, label) in ticks {
            let Some(cell) = self.surface.cell([self.dot([tick, 0.0])[0], 0.0]) else { continue };
            let start = cell.x.saturating_sub(label.len() as u16 / 2);
            if start >= free_from && start + (label.len() as u16) < end {
                free_from = start + label.len() as u16 + 1;
                buffer.set_string(start, row, label, theme::LABEL);
                if inner.bottom() < row {
                    buffer.set_string(cell.x, inner.bottom(), "┬", theme::LINE);
                }
            }
        }
    }

    pub fn dot(&self, [x, y]: [f64; 2]) -> Dot {
        let [right, top] = self.surface.extent();
        [self.x.share(x) * right, self.y.share(y) * top]
    }
}
