//! Draws lines and markers in an area of the screen, with braille dots as pixels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

/// Right and up from the lower left corner, in dots. Dots are square: two by four to a cell.
pub type Dot = [f64; 2];

#[derive(Clone, Copy, Default)]
pub struct Surface(pub Rect);

impl Surface {
    /// The upper right dot.
    pub fn extent(self) -> Dot {
        [f64::from(self.0.width) * 2.0 - 1.0, f64::from(self.0.height) * 4.0 - 1.0]
    }

    /// Joins each path's dots. A cell has one colour: that of the last path through it.
    pub fn draw(self, paths: &[(Color, Vec<Dot>)], buffer: &mut Buffer) {
        let [right, top] = self.extent();
        let paint = |context: &mut canvas::Context| {
            for (color, dots) in paths {
                let alone = dots.first().filter(|_| dots.len() == 1).map(|dot| (dot, dot));
                for (from, to) in dots.iter().zip(dots.iter().skip(1)).chain(alone) {
                    if from.iter().chain(to).all(|value| value.is_finite()) {
                        context.draw(&canvas::Line::new(from[0], from[1], to[0], to[1], *color));
                    }
                }
            }
        };
        Canvas::default()
            .x_bounds([0.0, right])
            .y_bounds([0.0, top])
            .paint(paint)
            .render(self.0, buffer);
    }

    pub fn cell(self, [x, y]: Dot) -> Option<Position> {
        let [right, top] = self.extent();
        let (x, down) = (x.round(), (top - y).round());
        ((0.0..=right).contains(&x) && (0.0..=top).contains(&down))
            .then(|| Position::new(self.0.x + x as u16 / 2, self.0.y + down as u16 / 4))
    }

    /// The middle of a cell.
    pub fn dot(self, cell: Position) -> Dot {
        let across = f64::from(cell.x) - f64::from(self.0.x);
        let down = f64::from(cell.y) - f64::from(self.0.y);
        [across * 2.0 + 0.5, self.extent()[1] - down * 4.0 - 1.5]
    }

    /// Writes a marker or a label at a dot, if the dot lies inside the area.
    pub fn write(self, dot: Dot, text: &str, style: Style, buffer: &mut Buffer) {
        if let Some(Position { x, y }) = self.cell(dot) {
            buffer.set_stringn(
                x,
                y,
                text,
                (self.0.right() - x).into(),
                Style::reset().patch(style),
            );
        }
    }
}
