//! The browser's columns, and which of them a screen has room for.

use unicode_width::UnicodeWidthStr;

use super::list::RunList;
use crate::algorithms::{AlgorithmSpec, REGISTRY};
use crate::report::listing::{self, Item};
use crate::report::text::{one_line, printable, within};
use crate::tui::render::theme::Marker;

const GAP: usize = 2;

/// Each column's title and the width to which its text may be cut, from left to right. Those with
/// such a width hold words, and the others numbers.
const COLUMNS: [(&str, Option<usize>); 14] = [
    ("name", Some(16)),
    ("state", Some(1)),
    ("instance", Some(8)),
    ("objective", Some(9)),
    ("algorithms", Some(10)),
    ("changed", Some(12)),
    ("note", Some(12)),
    ("m", None),
    ("seed", None),
    ("best", None),
    ("gap", None),
    ("last gain", None),
    ("time", None),
    ("age", None),
];

/// The order in which columns get their place, and then any more width. Those that are missing
/// from a narrow screen are in the preview.
const PRIORITY: [&str; 14] = [
    "name",
    "state",
    "best",
    "instance",
    "m",
    "algorithms",
    "seed",
    "changed",
    "age",
    "objective",
    "gap",
    "note",
    "last gain",
    "time",
];

/// The titles and a row for each run, fitted to `room`; and how many columns hold words.
pub fn table(list: &RunList, room: usize) -> (Vec<Vec<String>>, usize) {
    let rows: Vec<_> = list.shown().map(cells).collect();
    let shown = widths(&rows, room.saturating_sub(2));
    let line = |mark: &str, cell: &dyn Fn(usize, usize) -> String| {
        let mut line: Vec<_> = shown.iter().map(|&(column, width)| cell(column, width)).collect();
        line.iter_mut().take(1).for_each(|name| name.insert_str(0, &format!("{mark} ")));
        line
    };
    let title = |column: usize, width| Some(COLUMNS[column].0).filter(|t| t.len() <= width);
    let mut table = vec![line(" ", &|column, width| title(column, width).unwrap_or("").into())];
    table.extend(list.shown().zip(&rows).map(|(item, cells)| {
        let mark = list.marker(item).map_or(" ", |marker| marker.symbol);
        line(mark, &|column, width| match COLUMNS[column].0 {
            _ if cells[column].width() <= width => cells[column].clone(),
            "name" => without_middle(&cells[column], width),
            "state" => Marker::of_state(item.state).symbol.into(),
            _ => one_line(&cells[column], width),
        })
    }));
    (table, shown.iter().filter(|(column, _)| COLUMNS[*column].1.is_some()).count())
}

/// The columns that fit, from left to right, with their widths. Empty ones are left out.
fn widths(rows: &[[String; COLUMNS.len()]], room: usize) -> Vec<(usize, usize)> {
    let (mut left, mut shown) = (room + GAP, Vec::new());
    for column in PRIORITY.iter().filter_map(|title| COLUMNS.iter().position(|c| c.0 == *title)) {
        let (title, cut) = COLUMNS[column];
        let widest = rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
        let full = widest.max(title.len());
        let width = full.min(cut.unwrap_or(full));
        if widest > 0 && width + GAP <= left {
            left -= width + GAP;
            shown.push((column, width, full));
        }
    }
    // A state is a whole word or a symbol. The other columns share what is left.
    for (column, width, full) in &mut shown {
        if COLUMNS[*column].0 == "state" {
            if *full - *width <= left {
                (left, *width) = (left - (*full - *width), *full);
            }
            *full = *width;
        }
    }
    while left > 0 && shown.iter().any(|(_, width, full)| width < full) {
        for (_, width, _) in shown.iter_mut().filter(|(_, width, full)| width < full).take(left) {
            (*width, left) = (*width + 1, left - 1);
        }
    }
    shown.sort();
    shown.into_iter().map(|(column, width, _)| (column, width)).collect()
}

fn cells(item: &Item) -> [String; COLUMNS.len()] {
    let (mut listed, summary) = (item.cells(), item.summary.as_ref());
    COLUMNS.map(|(title, _)| {
        let text = match title {
            "algorithms" => summary.map(|summary| algorithms(&summary.algorithms)),
            "changed" => summary.map(|summary| summary.changed.join(", ")),
            "note" => item.note.as_deref().map(|note| one_line(note, 80)),
            "seed" => summary.map(|summary| summary.seed.to_string()),
            _ => {
                let place = listing::TITLES.iter().position(|listed| *listed == title);
                place.and_then(|place| listed.get_mut(place)).map(std::mem::take)
            }
        };
        printable(&text.unwrap_or_default())
    })
}

fn algorithms(names: &[String]) -> String {
    match names.len() {
        count if count == REGISTRY.len() => "all".into(),
        6 if !names.iter().any(|name| name == AlgorithmSpec::STRONGEST) => "the six".into(),
        _ => names.join(","),
    }
}

/// Names that begin alike usually differ at the end, in a time or a number.
fn without_middle(name: &str, width: usize) -> String {
    let end: String = within(name.chars().rev(), width.saturating_sub(1) / 2).collect();
    let start = within(name.chars(), width.saturating_sub(end.width() + 1));
    start.chain(['…']).chain(end.chars().rev()).collect()
}
