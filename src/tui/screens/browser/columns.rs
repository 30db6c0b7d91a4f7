//! The browser's columns, and which of them a screen has room for.

use unicode_width::UnicodeWidthStr;

use super::list::RunList;
use crate::algorithms::{AlgorithmSpec, REGISTRY};
use crate::report::listing::{self, Item};
use crate::report::text::{one_line, printable, within};
use crate::tui::render::theme::Marker;

const GAP: usize = 2;

/// From left to right.
#[rustfmt::skip]
const COLUMNS: [&str; 14] = [
    "name", "state", "instance", "objective", "algorithms", "changed", "note",
    "m", "seed", "best", "gap", "last gain", "time", "age",
];
/// The first so many columns hold words, and the others numbers.
const WORD_COLUMNS: usize = 7;

const WHOLE: usize = usize::MAX;
/// The order in which columns get room, and how much. A later entry widens an earlier one. A state
/// of width 1 is a symbol.
#[rustfmt::skip]
const PRIORITY: [(&str, usize); 19] = [
    ("name", 14), ("state", 1), ("best", WHOLE), ("algorithms", 10), ("seed", WHOLE),
    ("instance", 8), ("changed", 11), ("m", WHOLE), ("age", WHOLE), ("state", WHOLE),
    ("objective", WHOLE), ("name", 21), ("gap", WHOLE), ("instance", 14), ("changed", 20),
    ("note", 12), ("last gain", WHOLE), ("time", WHOLE), ("algorithms", 20),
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
    let title = |column: usize, width| Some(COLUMNS[column]).filter(|t| t.len() <= width);
    let mut table = vec![line(" ", &|column, width| title(column, width).unwrap_or("").into())];
    table.extend(list.shown().zip(&rows).map(|(item, cells)| {
        let mark = list.marker(item).map_or(" ", |marker| marker.symbol);
        line(mark, &|column, width| match COLUMNS[column] {
            _ if cells[column].width() <= width => cells[column].clone(),
            "name" => without_middle(&cells[column], width),
            "state" => Marker::of_state(item.state).symbol.into(),
            _ => one_line(&cells[column], width),
        })
    }));
    (table, shown.iter().filter(|(column, _)| *column < WORD_COLUMNS).count())
}

/// The columns that fit, from left to right, with their widths. Empty ones are left out.
fn widths(rows: &[[String; COLUMNS.len()]], room: usize) -> Vec<(usize, usize)> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let full: [usize; COLUMNS.len()] = std::array::from_fn(|column| match widest(column) {
        0 => 0,
        widest => widest.max(COLUMNS[column].len()),
    });
    let (mut left, mut widths) = (room + GAP, [0; COLUMNS.len()]);
    for (title, most) in PRIORITY {
        let Some(column) = COLUMNS.iter().position(|&own| own == title) else { continue };
        let width = full[column].min(most);
        let cost = width - widths[column] + if widths[column] == 0 { GAP } else { 0 };
        if width > 0 && cost <= left {
            (widths[column], left) = (width, left - cost);
        }
    }
    // What is left goes to the text that is cut, the narrowest first.
    for _ in 0..left {
        let is_cut = |&column: &usize| (2..full[column]).contains(&widths[column]);
        let Some(column) = (0..WORD_COLUMNS).filter(is_cut).min_by_key(|&c| widths[c]) else {
            break;
        };
        widths[column] += 1;
    }
    widths.into_iter().enumerate().filter(|&(_, width)| width > 0).collect()
}

fn cells(item: &Item) -> [String; COLUMNS.len()] {
    let (mut listed, summary) = (item.cells(), item.summary.as_ref());
    COLUMNS.map(|title| {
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
    let has = |spec: &AlgorithmSpec| names.iter().any(|name| name == spec.name);
    let is_first = |count| names.len() == count && REGISTRY[..count].iter().all(has);
    match () {
        () if is_first(REGISTRY.len()) => "all".into(),
        () if is_first(6) => "the six".into(),
        () => names.join(","),
    }
}

/// Names that begin alike usually differ at the end, in a time or a number.
fn without_middle(name: &str, width: usize) -> String {
    let end: String = within(name.chars().rev(), width.saturating_sub(1) / 2).collect();
    let start = within(name.chars(), width.saturating_sub(end.width() + 1));
    start.chain(['…']).chain(end.chars().rev()).collect()
}
