//! Fits a table to the width of a printed page. Widths are estimates, counted in digits.

use std::ops::Range;

use super::data::{Cell, Layout};
use crate::report::markup::latex;

/// LaTeX's type sizes, each with the digits that fill a line of 166 mm.
const NORMAL: (&str, usize) = (r"\footnotesize", 109);
const SMALL: (&str, usize) = (r"\scriptsize", 116);
const COLUMN_GAP: usize = 2;
/// Words are not wrapped to less than this.
const NARROW: usize = 24;

pub struct Fit {
    pub size: &'static str,
    /// Of each column. A wider cell is wrapped.
    pub widths: Vec<usize>,
    /// The columns of numbers in each part. Every part repeats the columns of words.
    pub parts: Vec<Range<usize>>,
}

impl Fit {
    /// Tries in turn: wrapped titles, smaller type, wrapped values, and several parts.
    pub fn of(layout: &Layout, words: usize) -> Self {
        let widths = |title: fn(&Cell) -> usize, value: fn(&Cell) -> usize| {
            let mut widths: Vec<_> = layout.titles.iter().map(title).collect();
            for row in layout.groups.iter().flatten() {
                widths.iter_mut().zip(row).for_each(|(most, cell)| *most = value(cell).max(*most));
            }
            widths
        };
        let tries = [
            (NORMAL, widths(width, width)),
            (NORMAL, widths(longest_word, width)),
            (SMALL, widths(longest_word, width)),
        ];
        let fitting = tries.into_iter().find(|((_, line), widths)| total(widths) <= *line);
        if let Some(((size, line), widths)) = fitting {
            return Self { size, parts: parts(&widths, words, line), widths };
        }
        let ((size, line), mut widths) = (NORMAL, widths(longest_word, stacked_width));
        let mut narrowest = widths.clone();
        narrowest[..words].iter_mut().for_each(|width| *width = NARROW.min(*width));
        let parts = parts(&narrowest, words, line);
        // Words are wrapped no more than the widest part needs.
        let numbers = parts.iter().map(|part| total(&widths[part.clone()])).fold(0, usize::max);
        while total(&widths[..words]) + numbers > line {
            match widths[..words].iter_mut().max().filter(|widest| **widest > NARROW) {
                Some(widest) => *widest -= 1,
                None => break,
            }
        }
        Self { size, widths, parts }
    }
}

/// On one line.
pub fn width(cell: &Cell) -> usize {
    text_width(&format!("{}{}", cell.text, cell.spread)).max(1) + bold_margin(cell)
}

/// With the spread below the mean.
fn stacked_width(cell: &Cell) -> usize {
    (text_width(&cell.text) + bold_margin(cell)).max(text_width(&cell.spread))
}

fn bold_margin(cell: &Cell) -> usize {
    if cell.is_best { cell.text.len().div_ceil(8) } else { 0 }
}

fn longest_word(title: &Cell) -> usize {
    title.text.split(' ').map(text_width).fold(1, usize::max).min(NARROW)
}

fn text_width(text: &str) -> usize {
    let tenths = |c: char| match c {
        'W' | 'M' => 21,
        'm' | 'w' | '%' | '±' | '=' | '+' | '<' | '>' | '&' | '#' | '@' | '_' => 16,
        _ if c.is_uppercase() => 15,
        'b' | 'd' | 'h' | 'k' | 'n' | 'p' | 'u' => 11,
        '(' | ')' | 'r' | 's' | 't' => 8,
        ' ' => 7,
        '.' | ',' | 'i' | 'l' => 6,
        _ => 10,
    };
    latex::settable(text).chars().map(tenths).sum::<usize>().div_ceil(10)
}

fn total(widths: &[usize]) -> usize {
    widths.iter().map(|width| width + COLUMN_GAP).sum()
}

/// The fewest parts of about equally many columns that each fit a line.
fn parts(widths: &[usize], words: usize, line: usize) -> Vec<Range<usize>> {
    let (room, numbers) = (line.saturating_sub(total(&widths[..words])), widths.len() - words);
    let split = |parts: usize| -> Vec<_> {
        let edge = |part: usize| words + (numbers * part).div_ceil(parts);
        (0..parts).map(|part| edge(part)..edge(part + 1)).collect()
    };
    let fits = |parts: &Vec<Range<usize>>| parts.iter().all(|p| total(&widths[p.clone()]) <= room);
    (1..numbers).map(split).find(fits).unwrap_or_else(|| split(numbers.max(1)))
}
