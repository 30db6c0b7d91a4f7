//! Which pair of cities each cell of a matrix or a triangle stands for, and their labels.

use super::frame::Frame;
use crate::formats::instance::table::cells::{
    default_title, is_placeholder, is_quantity, is_running, is_text, rough_value, whole,
};
use crate::formats::instance::table::preview::{Preview, counts};
use crate::formats::instance::table::reading::Header;
use crate::formats::text::sheet::Row;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Both,
    Lower,
    Upper,
    /// An upper triangle whose rows all begin in the first column.
    UpperFlushLeft,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    pub side: Side,
    /// Without it, a lower triangle begins with the second city's row, and an upper one with the
    /// second city's column.
    pub has_diagonal: bool,
}

impl Form {
    pub const SQUARE: Self = Self { side: Side::Both, has_diagonal: true };
    pub const TRIANGLES: [Self; 6] = [
        Self { side: Side::Lower, has_diagonal: true },
        Self { side: Side::Upper, has_diagonal: true },
        Self { side: Side::UpperFlushLeft, has_diagonal: true },
        Self { side: Side::Lower, has_diagonal: false },
        Self { side: Side::Upper, has_diagonal: false },
        Self { side: Side::UpperFlushLeft, has_diagonal: false },
    ];

    pub fn first_row(self) -> usize {
        usize::from(!self.has_diagonal && self.side == Side::Lower)
    }

    /// The city of the first cell in the row of `from`.
    pub fn first_column(self, from: usize) -> usize {
        let shift = if self.side == Side::UpperFlushLeft { from } else { 0 };
        shift + usize::from(!self.has_diagonal && self.side != Side::Lower)
    }

    pub fn holds_distance(self, from: usize, to: usize, cities: usize) -> bool {
        match self.side {
            Side::Both => from != to && to < cities,
            Side::Lower => to < from,
            Side::Upper | Side::UpperFlushLeft => from < to && to < cities,
        }
    }
}

pub struct Grid<'a> {
    pub frame: Frame,
    pub form: Form,
    pub cities: usize,
    /// The first rows of distances.
    pub rows: &'a [Row],
    /// The row of titles, if it has one over each column of labels too.
    pub full_header: Option<&'a Row>,
    /// By city, from the header. Empty where it gives none.
    pub titles: Vec<&'a str>,
    /// The column that names each row's city.
    pub label_column: Option<usize>,
}

impl<'a> Grid<'a> {
    /// `None` if the rows above and the columns to the left would hide numbers.
    pub fn new(preview: &'a Preview, frame: Frame, form: Form) -> Option<Self> {
        let (Frame { above, left, .. }, rows) = (frame, &preview.rows[frame.above..]);
        let width = rows[0].width().saturating_sub(left);
        let cities = match form.side {
            Side::Lower if rows[0].cells().skip(left + 1).any(|cell| !is_empty(cell)) => {
                return None;
            }
            Side::Lower if rows.last()?.width() + 1 < rows.len() => return None,
            Side::Lower => preview.row_count() - above + form.first_row(),
            _ => width + form.first_column(0),
        };
        let label_column = (0..left).find(|&x| rows.iter().any(|row| is_text(row.cell(x))));
        let label_column = label_column.or(left.checked_sub(1));
        let mut grid =
            Self { frame, form, cities, rows, full_header: None, titles: Vec::new(), label_column };
        let header = above.checked_sub(1).map(|place| &preview.rows[place]);
        let is_counts = header.and_then(counts).is_some_and(|counts| {
            counts.iter().take(2).any(|&count| count == cities)
                && (counts.len() < cities - form.first_row() || counts.len() == 1)
                && !(left > 0 && counts.len() > 1 && counts.is_sorted())
        });
        let is_titles = |row: &&Row| row.filled() > 1 && !row.cells().all(is_placeholder);
        if let Some(header) = header.filter(is_titles).filter(|_| !is_counts) {
            grid.take_titles(header, preview.sheet.is_spaced());
        }
        let labels = || rows.iter().map(|row| row.cell(0));
        let has_labels = left == 0
            || frame.has_text_labels
            || grid.shares_labels()
            || (is_running(labels()) && form.has_diagonal && (cities > 2 || grid.has_titles()));
        let is_header = |header: &Row| {
            let are_ids = form == Form::SQUARE && cities > 2;
            let ids = || grid.titles.iter().copied();
            let is_labels = grid.has_titles()
                && (left < 2 || grid.full_header.is_some())
                && (grid.shares_labels()
                    || form.has_diagonal && is_running(ids())
                    || are_ids && ids().all(|id| whole(id).is_some()) && grid.has_empty_diagonal());
            is_labels || is_counts || (left == 0 && is_text(header.cell(0)))
        };
        let hides_row = frame.skips_numbers
            && preview.header != Some(Header::Yes)
            && !header.is_some_and(is_header);
        if cities == 0 || !has_labels || hides_row {
            return None;
        }
        grid.drop_running_labels();
        Some(grid)
    }

    /// The header may lack its corner, and a triangle's may lack the city that has no column.
    fn take_titles(&mut self, header: &'a Row, is_spaced: bool) {
        let (left, first_column) = (self.frame.left, self.form.first_column(0));
        let may_lack_one = !self.form.has_diagonal || self.form.side == Side::Lower;
        let is_blank_corner = header.cell(0).is_empty();
        let mut options = Vec::new();
        for corner in (0..=left).rev().chain((left == 0).then_some(1)) {
            let titles: Vec<_> = header.cells().skip(corner).collect();
            let is_longer = self.form == Form::SQUARE
                && corner == left.max(1)
                && titles.len() > self.cities
                && (!is_spaced || titles.contains(&self.rows[0].cell(0)));
            if corner == 0 && is_blank_corner {
                continue;
            } else if titles.len() == self.cities || is_longer {
                options.push((corner, titles));
            } else if may_lack_one && titles.len() + 1 == self.cities {
                options.push((corner, [vec![""; first_column], titles].concat()));
            }
        }
        let agreeing = options.iter().enumerate().find_map(|(place, (_, titles))| {
            Some((place, (0..left).find(|&column| self.agree(titles, column) == Some(true))?))
        });
        if let Some((corner, titles)) = options.into_iter().nth(agreeing.map_or(0, |(x, _)| x)) {
            self.label_column = agreeing.map(|(_, column)| column).or(self.label_column);
            self.full_header = (corner == left).then_some(header);
            (self.cities, self.titles) = (self.cities.max(titles.len()), titles);
        }
    }

    /// Running numbers on one side do not contradict names on the other.
    fn drop_running_labels(&mut self) {
        let Some(column) = self.label_column else { return };
        if self.labels_agree() != Some(false) || !self.form.has_diagonal {
            return;
        }
        let labels = self.rows.iter().map(|row| row.cell(column));
        let numbers = self.titles.iter().map(|title| default_title(title).unwrap_or_default());
        if is_running(numbers) && labels.clone().all(|label| default_title(label).is_none()) {
            self.titles.clear();
        } else if is_running(labels) && self.titles.iter().all(|title| whole(title).is_none()) {
            self.label_column = None;
        }
    }

    fn has_titles(&self) -> bool {
        !self.titles.is_empty()
    }

    /// Judged by the first city that has both a title and a row. Numbers may agree by chance, so
    /// all of them must.
    fn agree(&self, titles: &[&str], column: usize) -> Option<bool> {
        let both = titles.iter().skip(self.form.first_row()).zip(self.rows);
        let mut both =
            both.filter(|(title, _)| !title.is_empty()).map(|(x, row)| (*x, row.cell(column)));
        let (title, label) = both.next()?;
        Some(
            is_same_label(title, label)
                && (!is_quantity(title) || both.all(|(title, label)| is_same_label(title, label))),
        )
    }

    pub fn labels_agree(&self) -> Option<bool> {
        self.agree(&self.titles, self.label_column?)
    }

    /// Whether the rows have the header's labels, in any order.
    pub fn shares_labels(&self) -> bool {
        let Some(column) = self.label_column else { return false };
        let is_title = |row: &Row| self.titles.iter().any(|x| is_same_label(x, row.cell(column)));
        self.labels_agree() == Some(true)
            || (self.form == Form::SQUARE && self.rows.iter().all(is_title))
    }

    /// Each cell of a row, with its column and the city that it leads to.
    pub fn cells<'r>(
        &self,
        row: &'r Row,
        from: usize,
    ) -> impl Iterator<Item = (usize, usize, &'r str)> + use<'r> {
        let (left, first) = (self.frame.left, self.form.first_column(from));
        let last = if self.form.side == Side::Lower { from + 1 } else { self.cities };
        let end = row.width().max(left + last.saturating_sub(first));
        (left..end).map(move |column| (column, column - left + first, row.cell(column)))
    }

    pub fn diagonal(&self) -> impl Iterator<Item = &'a str> + Clone {
        let (left, form) = (self.frame.left, self.form);
        let rows = self.rows.iter().zip(form.first_row()..self.cities);
        rows.filter_map(move |(row, from)| {
            Some(row.cell(left + from.checked_sub(form.first_column(from))?))
        })
    }

    pub fn has_empty_diagonal(&self) -> bool {
        self.diagonal().all(|cell| is_empty(cell) || rough_value(cell) == Some(f64::INFINITY))
    }

    pub fn description(&self) -> String {
        let shape = match self.form.side {
            Side::Both => "a matrix",
            Side::Lower => "a lower triangle",
            Side::Upper | Side::UpperFlushLeft => "an upper triangle",
        };
        let diagonal = if self.form.has_diagonal { "" } else { " without its diagonal," };
        let labels = match (self.has_titles() || self.frame.skips_numbers, self.frame.left > 0) {
            (true, true) => "with a header and a column of labels",
            (true, false) => "below a header",
            (false, true) => "with a column of labels",
            (false, false) => "with no labels",
        };
        format!("{shape}{diagonal} {labels}")
    }
}

/// Whether a cell can pad a triangle.
pub fn is_empty(cell: &str) -> bool {
    is_placeholder(cell) || rough_value(cell) == Some(0.0)
}

/// R writes the title of `New York` as `New.York`, and that of `7` as `X7` or `V7`.
pub fn is_same_label(title: &str, label: &str) -> bool {
    let plain = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), ".");
    !label.is_empty() && (plain(title) == plain(label) || default_title(title) == Some(label))
}
