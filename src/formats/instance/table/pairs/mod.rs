//! A list of distances, with a row for each pair of cities.

mod read;

use std::collections::{HashMap, HashSet};

use super::cells::{is_quantity, is_text, is_zero, whole};
use super::columns::named;
use super::preview::{Preview, counts};
use super::reading::{Fit, Header, Layout, Reading};
use crate::formats::error::{InputError, quoted};
use crate::formats::text::sheet::Row;
use crate::formats::text::title::{has_word, words};
use crate::problem::MAX_MATRIX_CITIES;
use read::PairColumns;

const FROM: &str = "from fromid origin originid orig source src start von de desde origen origine \
    origem da van depart od z откуда 起点 出发地";
const TO: &str = "to toid destination destinationid dest target dst end nach ziel a vers hasta \
    destino destinazione para naar arrivee do куда 终点 目的地";
const DISTANCE: &str = "distance dist d km miles metres meters length cost weight time duration \
    minutes min seconds entfernung distanz strecke dauer distancia distanza duree afstand \
    odległość расстояние 距离 里程 时间";
const COORDINATE: &str = "lat latitude lon lng long longitude coord coords coordinate pos position";
/// The ends of two titles that are otherwise the same, as in `id_x` and `id_y`.
const TWINS: [[char; 2]; 5] = [['x', 'y'], ['1', '2'], ['a', 'b'], ['i', 'j'], ['0', '1']];

/// A wider table is a matrix, whose titles would take long to search.
const MAX_COLUMNS: usize = 100;

/// What two columns look like as the ends of edges.
struct Network {
    has_names: bool,
    /// Every pair is there, one way or both.
    is_complete: bool,
    /// Every place is in two rows or more, as it must be for a route to pass through.
    is_passable: bool,
}

pub fn reading<'a>(preview: &'a Preview) -> Option<Reading<'a>> {
    let (rows, sheet) = (&preview.rows, preview.sheet);
    let is_data = |row: &Row| row.width() > 2 && row.cells().any(is_quantity);
    let mut above = rows.iter().position(is_data).filter(|&x| rows[x].width() <= MAX_COLUMNS)?;
    // pandas calls columns that have no titles 0, 1 and 2.
    let may_be_header = rows[above].cells().eq(["0", "1", "2"])
        && rows.get(above + 1).is_some_and(|row| is_text(row.cell(0)));
    let is_counts = |place: usize| {
        let Some(&[places, edges]) = counts(&rows[place]).as_deref() else { return false };
        rows[place].fields == 2
            && places > 1
            && edges.saturating_add(1) >= places
            && preview.is_followed_by(place, edges)
    };
    let follows_numbers = above > 0 && rows[above - 1].cells().all(is_quantity);
    let is_skipped = may_be_header || (preview.header == Some(Header::Yes) && !follows_numbers);
    above += usize::from(is_skipped && rows[above].cells().all(is_quantity));
    let first = rows.get(above)?;
    let before = above.checked_sub(1).map(|place| &rows[place]);
    let header = before.filter(|row| row.filled() > 2);
    let has_edge_count = follows_numbers && is_counts(above - 1);
    // A row that lacks its distance is a faulty pair, and no title.
    let is_faulty = |row: &Row| {
        let is_known = |cell| rows[above..].iter().any(|x| x.cells().take(2).any(|y| y == cell));
        row.width() > 1 && (follows_numbers || is_known(row.cell(0)))
    };
    let is_header = has_edge_count || preview.header == Some(Header::Yes) || may_be_header;
    let lacks_distance = !is_header && before.is_some_and(is_faulty);
    let header = header.filter(|_| !lacks_distance);
    above -= usize::from(lacks_distance);

    let (by_words, twins) = (header.and_then(ends_by_words), header.and_then(twin_titles));
    let is_asked = preview.layout == Some(Layout::Pairs);
    let by_position =
        (is_asked || rows[above..].iter().all(|row| row.width() <= 3)).then_some([0, 1]);
    let usual = by_words.or(twins).or(by_position)?;
    let found = choose_columns(preview, header, first, usual, above);
    let titled_distance = header.is_some_and(|row| row.cells().any(|x| has_word(x, DISTANCE)));
    let network = network(preview, above, usual, found.as_ref().ok().map(|x| x.distance));
    let is_plain_xy = twins.zip(header).is_some_and(|([x, _], row)| row.cell(x).len() == 1);
    let fit = match network {
        Some(network) if by_words.is_some() && network.is_passable => Fit::Titles,
        _ if by_words.is_some() && (titled_distance || found.is_ok()) => Fit::Strong,
        Some(Network { is_complete, is_passable, .. })
            if twins.is_some()
                && ((titled_distance && is_passable) || (is_complete && !is_plain_xy)) =>
        {
            Fit::Titles
        }
        Some(network) if network.has_names || network.is_complete || has_edge_count => Fit::Shape,
        Some(_) if titled_distance => Fit::Shape,
        Some(network) if network.is_passable => Fit::Doubtful,
        _ if titled_distance || has_edge_count => Fit::Faulty,
        _ if is_text(first.cell(0)) && is_text(first.cell(1)) => Fit::Faulty,
        _ => Fit::Poor,
    };
    let distance = found.as_ref().ok().zip(header).map(|(found, row)| row.cell(found.distance));
    let under = distance.map(|title| format!(" with distances under {}", quoted(title)));
    let read = move || preview.require_no_stop_columns().and_then(|()| read::read(sheet, found?));
    Some(Reading {
        layout: Layout::Pairs,
        fit,
        header: None,
        description: format!("a list of pairs{}", under.unwrap_or_default()),
        read: Box::new(read),
    })
}

fn ends_by_words(header: &Row) -> Option<[usize; 2]> {
    let find = |usual, start| {
        let fits = |title| has_word(title, usual) && !has_word(title, COORDINATE);
        (start..header.width()).find(|&column| fits(header.cell(column)))
    };
    let from = find(FROM, 0)?;
    let to = find(TO, from + 1).or_else(|| find(TO, 0)).filter(|&to| to != from)?;
    Some([from, to])
}

fn twin_titles(header: &Row) -> Option<[usize; 2]> {
    let plain =
        |title| if has_word(title, COORDINATE) { String::new() } else { words(title).concat() };
    let titles: Vec<_> = header.cells().map(plain).collect();
    titles.iter().enumerate().find_map(|(from, title)| {
        let twin = |[one, other]: [char; 2]| Some(format!("{}{other}", title.strip_suffix(one)?));
        let twin = TWINS.into_iter().find_map(twin)?;
        Some([from, titles.iter().position(|title| *title == twin)?])
    })
}

fn choose_columns(
    preview: &Preview,
    header: Option<&Row>,
    first: &Row,
    usual: [usize; 2],
    above: usize,
) -> Result<PairColumns, InputError> {
    let (sheet, flags, model) = (preview.sheet, preview.columns, header.unwrap_or(first));
    let from = named(sheet, model, "from", &flags.from_column)?.unwrap_or(usual[0]);
    let to = named(sheet, model, "to", &flags.to_column)?.unwrap_or(usual[1]);
    let columns =
        |distance| PairColumns { above, ends: [from, to], distance, fields: model.fields };
    if let Some(distance) = named(sheet, model, "distance", &flags.distance_column)? {
        return Ok(columns(distance));
    }
    let is_spare =
        |&column: &usize| ![from, to].contains(&column) && !model.cell(column).is_empty();
    let spare: Vec<_> = (0..model.width()).filter(is_spare).collect();
    let is_titled = |column: &usize| has_word(model.cell(*column), DISTANCE);
    let titled: Vec<_> = spare.iter().copied().filter(is_titled).collect();
    match if titled.is_empty() { &spare[..] } else { &titled[..] } {
        [] => Err(sheet.error_at(model, 0, "a list of pairs needs a column of distances")),
        [only] => Ok(columns(*only)),
        [one, other, ..] => {
            let [one_title, other_title] = [one, other].map(|column| quoted(model.cell(*column)));
            let cause = format!(
                "the distance could be {one_title} or {other_title}; choose with --distance-column"
            );
            Err(sheet.error_at(model, *other, cause))
        }
    }
}

/// `None` as soon as the rows are seen not to be edges, which is soon in a table of points.
fn network(
    preview: &Preview,
    above: usize,
    ends: [usize; 2],
    distance: Option<usize>,
) -> Option<Network> {
    /// Enough to tell. A longer list is checked as it is read.
    const MAX_ROWS: usize = 200_000;
    let (mut places, mut degrees) = (HashMap::<String, usize>::new(), Vec::new());
    let (mut pairs, mut both_ways, mut has_names) = (HashSet::new(), 0, false);
    for row in preview.sheet.rows().skip(above).take(MAX_ROWS) {
        let labels = ends.map(|column| row.cell(column));
        let are_names = labels.map(|label| whole(label).is_none());
        let is_label = |label: &str| whole(label).is_some() || !is_quantity(label);
        if !labels.into_iter().all(is_label)
            || (pairs.is_empty()
                && are_names[0] != are_names[1]
                && !is_repeated(preview, above, ends))
        {
            return None;
        }
        has_names |= are_names == [true; 2];
        let [from, to] = labels.map(|label| {
            let next = places.len();
            *places.entry(label.to_owned()).or_insert(next)
        });
        degrees.resize(places.len(), 0);
        if from == to {
            distance
                .is_none_or(|x| is_zero(row.cell(x)) || !is_quantity(row.cell(x)))
                .then_some(())?;
        } else if !pairs.insert((from, to)) || places.len() > MAX_MATRIX_CITIES {
            return None;
        } else {
            both_ways += usize::from(pairs.contains(&(to, from)));
            [from, to].into_iter().for_each(|place| degrees[place] += 1);
        }
    }
    let count = places.len();
    let is_complete = count > 2 && pairs.len() - both_ways == count * (count - 1) / 2;
    let is_passable = count > 2 && degrees.iter().all(|&degree| degree > 1);
    Some(Network { has_names, is_complete, is_passable })
}

/// Whether a label of one column is also in the other, as a name and a coordinate never are.
fn is_repeated(preview: &Preview, above: usize, [from, to]: [usize; 2]) -> bool {
    let rows = &preview.rows[above..];
    rows.iter().any(|row| rows.iter().any(|other| other.cell(from) == row.cell(to)))
}
