//! The part of a figure that holds the data, with its axes and the key below it.

use super::drawing::{Anchor, Figure, Place, WIDTH};
use super::style::{DARK, GREY, PALE, Pen, shortened, text_width};

const TOP: f64 = 25.0;
const RIGHT: f64 = WIDTH - 50.0;
const GRID: Pen = Pen::solid(PALE, 1.5);
const AXIS: Pen = Pen::solid(DARK, 2.0);

/// A share of an axis, and its label.
pub type Tick = (f64, String);

pub struct Frame {
    left: f64,
    bottom: f64,
}

impl Frame {
    /// For values on both axes.
    pub const PLOT: Self = Self { left: 210.0, bottom: TOP + 490.0 };
    const ROW_HEIGHT: f64 = 58.0;

    /// For a row of each name.
    pub fn of_rows<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> Self {
        let bottom = TOP + Self::ROW_HEIGHT * names.len() as f64;
        let widest = names.map(|name| text_width(&shortened(name))).fold(0.0, f64::max);
        Self { left: (widest + 40.0).max(Self::PLOT.left), bottom }
    }

    pub fn figure(&self, title: &str) -> Figure {
        Figure::new(title, self.bottom + 115.0)
    }

    /// The place at these shares of the two axes.
    pub fn at(&self, [across, up]: [f64; 2]) -> Place {
        [self.left + across * self.width(), self.bottom - up * (self.bottom - TOP)]
    }

    pub fn width(&self) -> f64 {
        RIGHT - self.left
    }

    /// Names a row, and gives the height of its middle.
    pub fn row(&self, figure: &mut Figure, nth: usize, name: &str) -> f64 {
        let y = TOP + Self::ROW_HEIGHT * (nth as f64 + 0.5);
        figure.label(&shortened(name), [self.left - 20.0, y], Anchor::Right);
        y
    }

    /// A label that would touch the one before it is left out.
    pub fn x_axis(&self, figure: &mut Figure, title: &str, ticks: &[Tick]) {
        let mut free_from = 0.0;
        for (share, label) in ticks {
            let ([x, bottom], half) = (self.at([*share, 0.0]), text_width(label) / 2.0);
            figure.line(&[[x, TOP], [x, bottom]], GRID);
            if x - half >= free_from {
                figure.line(&[[x, bottom], [x, bottom + 9.0]], AXIS);
                figure.label(label, [x.min(WIDTH - half), bottom + 32.0], Anchor::Center);
                free_from = x + half + 8.0;
            }
        }
        figure.line(&[self.at([0.0, 0.0]), self.at([1.0, 0.0])], AXIS);
        let half = text_width(title) / 2.0;
        let x = f64::midpoint(self.left, RIGHT).min(WIDTH - half);
        figure.label(title, [x, self.bottom + 82.0], Anchor::Center);
    }

    /// `note` goes beside the title in smaller type.
    pub fn y_axis(&self, figure: &mut Figure, [title, note]: [&str; 2], ticks: &[Tick]) {
        for (share, label) in ticks {
            let [left, y] = self.at([0.0, *share]);
            figure.line(&[[left, y], [RIGHT, y]], GRID);
            figure.line(&[[left - 9.0, y], [left, y]], AXIS);
            figure.label(label, [left - 16.0, y], Anchor::Right);
        }
        figure.line(&[self.at([0.0, 0.0]), self.at([0.0, 1.0])], AXIS);
        let middle = f64::midpoint(TOP, self.bottom).max(0.46 * text_width(title));
        figure.label(title, [22.0, middle], Anchor::Upwards);
        if !note.is_empty() {
            figure.small_label(note, [54.0, middle], Anchor::Upwards, GREY);
        }
    }

    /// Lengthens the figure by a key: each name with its pen and, if it has one, its marker.
    pub fn key(&self, figure: &mut Figure, entries: &[(String, Pen, Option<usize>)]) {
        const SAMPLE: f64 = 84.0;
        const ROW: f64 = 42.0;
        let names: Vec<_> = entries.iter().map(|entry| shortened(&entry.0)).collect();
        let width = SAMPLE + 40.0 + names.iter().map(|name| text_width(name)).fold(0.0, f64::max);
        let rows = entries.len().div_ceil(((WIDTH / width) as usize).max(1)).max(1);
        let columns = entries.len().div_ceil(rows);
        let span = columns as f64 * width;
        let left = (f64::midpoint(self.left, RIGHT) - span / 2.0).min(WIDTH - span).max(0.0);
        for (nth, (name, (_, pen, marker))) in names.iter().zip(entries).enumerate() {
            let x = left + (nth % columns) as f64 * width;
            let y = figure.height + ROW * ((nth / columns) as f64 + 0.5);
            figure.line(&[[x, y], [x + SAMPLE, y]], *pen);
            marker.iter().for_each(|&marker| figure.marker(marker, [x + SAMPLE / 2.0, y], 9.0));
            figure.label(name, [x + SAMPLE + 12.0, y], Anchor::Left);
        }
        figure.height += ROW * rows as f64 + 10.0;
    }
}
