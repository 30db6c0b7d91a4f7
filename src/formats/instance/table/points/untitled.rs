//! Finds the columns of a table of points that has no titles to go by.

use super::angle;
use super::choice::{Candidate, ChosenColumns, FLAGS};
use super::titled::holds_numbers;
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::table::cells::{
    default_title, is_placeholder, is_quantity, is_running, whole,
};
use crate::formats::instance::table::columns::{named, numbered};
use crate::formats::instance::table::preview::{Preview, counts};
use crate::formats::instance::table::reading::{Fit, Header, Layout};
use crate::formats::text::sheet::Row;
use crate::formats::text::title::is_one_of;

/// With the first row of numbers as a point, and as a header if it might be one.
pub fn candidates(preview: &Preview) -> Vec<Candidate> {
    let start = preview.rows.iter().position(holds_numbers).unwrap_or(0);
    let (first, literal) = (&preview.rows[start], candidate(preview, start, false));
    let Some(below) = preview.rows.get(start + 1) else { return vec![literal] };
    // pandas numbers the columns that have no titles, after a corner if it writes an index.
    let is_numbered =
        |skipped| first.cell(skipped) == "0" && is_running(first.cells().skip(skipped));
    let is_corner = first.cell(0).is_empty() || is_one_of(first.cell(0), "unnamed0 id index name");
    let is_header = is_corner && first.width() > 2 && is_numbered(1);
    let follows_counts = start > 0 && preview.rows[start - 1].cells().all(is_quantity);
    let is_titles = |row: &Row| row.filled() > 1 && !row.cell(0).starts_with('#');
    let kind = match preview.header {
        Some(Header::No) => return vec![literal],
        Some(Header::Yes) if follows_counts => return vec![literal],
        Some(Header::Yes) => "header",
        None if start > 0 && is_titles(&preview.rows[start - 1]) => return vec![literal],
        None if is_header || (is_numbered(0) && first.width() == below.width()) => "header",
        None if !follows_counts
            && (first.fields == first.width() || below.width() == 2)
            && counts_rows(preview, start) =>
        {
            "line of counts"
        }
        None => return vec![literal],
    };
    let mut skipping = candidate(preview, start + 1, true);
    skipping.description += &format!(" below a {kind}");
    if is_header || preview.header.is_some() || first.width() != below.width() {
        return vec![skipping];
    }
    let description = format!("{} from line {}", literal.description, preview.sheet.line(first));
    vec![
        Candidate { header: Some(Header::No), description, ..literal },
        Candidate { header: Some(Header::Yes), ..skipping },
    ]
}

/// Whether a row might give the number of cities below it, with the depot or without, and that
/// of the salesmen.
fn counts_rows(preview: &Preview, place: usize) -> bool {
    let follow = |count: usize| count > 1 && preview.is_followed_by(place, count);
    match counts(&preview.rows[place]).as_deref() {
        Some(&[count]) => follow(count) || follow(count.saturating_add(1)),
        Some(&[one, other, ..]) if one > 0 && other > 0 => {
            let (few, many) = (one.min(other), one.max(other));
            (follow(one) && (one > 3 || other <= one))
                || (many > 3 && 2 * few <= many && (follow(many) || follow(many.saturating_add(1))))
        }
        _ => false,
    }
}

/// The columns that flags number, or else two of numbers, perhaps after one of names or ids.
/// `skips_numbers` says that the row above is a header, whatever it looks like.
fn candidate(preview: &Preview, above: usize, skips_numbers: bool) -> Candidate {
    let (rows, flags) = (&preview.rows[above..], preview.columns);
    let mut widths: Vec<_> = rows.iter().map(Row::width).collect();
    widths.sort_unstable();
    let width = widths[widths.len() / 2];
    let has_ids = |from: usize| is_running(preview.rows[from..].iter().map(|row| row.cell(0)));
    let has_ids = has_ids(above) || has_ids(above.saturating_sub(1));
    let has_names = !is_quantity(rows[0].cell(0)) && angle::parse(rows[0].cell(0)).is_none();
    let skipped = usize::from(width > 2 && (has_ids || has_names));
    let flagged = |one: &Option<String>, other: &Option<String>| {
        let [one, other] = [one, other].map(|given| numbered(&rows[0], given.as_deref()?));
        Some([one?, other?])
    };
    let by_flags = (flagged(&flags.x_column, &flags.y_column).map(|axes| (axes, false)))
        .or(flagged(&flags.lat_column, &flags.lon_column).map(|axes| (axes, true)));
    let axis_of = |column| angle::parse(rows[0].cell(column))?.axis;
    let (axes, is_geographic) = by_flags.unwrap_or(match [skipped, skipped + 1].map(axis_of) {
        [Some(0), Some(1)] => ([skipped, skipped + 1], true),
        [Some(1), Some(0)] => ([skipped + 1, skipped], true),
        _ => ([skipped, skipped + 1], false),
    });
    let gaps = (0..above)
        .rev()
        .take_while(|&place| !skips_numbers && is_gap(preview, place, axes))
        .count();
    let above = above - gaps;
    let header = above.checked_sub(1).map(|place| &preview.rows[place]).filter(|row| {
        let is_default = row.cells().skip(skipped).all(|title| default_title(title).is_some());
        !skips_numbers && row.filled() > 1 && !is_default && !row.cell(0).starts_with('#')
    });
    let is_bare = header.is_none() && !flags.names_coordinates() && holds_numbers(&rows[0]);
    let is_square = rows.len() + skipped >= width && rows.len() <= width;
    let is_full =
        |row: &Row| row.width() == width && !axes.iter().any(|&x| is_placeholder(row.cell(x)));
    let fit = match is_bare {
        _ if by_flags.is_some() => Fit::Shape,
        true if width == skipped + 2 && gaps == 0 && rows.iter().all(is_full) => Fit::Shape,
        true if width == skipped + 2 => Fit::Faulty,
        true if width > 2
            && ((is_square && widths[0] == width) || preview.layout == Some(Layout::Points)) =>
        {
            Fit::Doubtful
        }
        _ => Fit::Poor,
    };
    let columns = (|| {
        if fit == Fit::Poor {
            return Err(nothing_found(preview, header.unwrap_or(&rows[0])));
        }
        let name = named(preview.sheet, &rows[0], "name", &flags.name_column)?;
        let name = name.or((by_flags.is_none() && skipped == 1 && !has_ids).then_some(0));
        if by_flags.is_none() && !is_geographic && gaps == 0 {
            refuse_degrees(preview, rows, axes)?;
        }
        Ok(ChosenColumns { name, ..ChosenColumns::new(above, axes, is_geographic) })
    })();
    let [one, other] = axes.map(|column| preview.sheet.column_number(column));
    Candidate {
        fit,
        header: None,
        description: format!("points in columns {one} and {other}"),
        columns,
    }
}

/// Whether a row above the first whole point is a point that lacks a coordinate, and no title.
fn is_gap(preview: &Preview, place: usize, axes: [usize; 2]) -> bool {
    let row = &preview.rows[place];
    let [one, other] = axes.map(|column| row.cell(column));
    let is_lone_number = row.width() == 1 && whole(row.cell(0)).is_some();
    if is_lone_number {
        let is_count = row.fields == 1 && counts_rows(preview, place);
        return !is_count && preview.header != Some(Header::Yes);
    }
    (is_quantity(one) && is_placeholder(other)) || (is_placeholder(one) && is_quantity(other))
}

fn nothing_found(preview: &Preview, row: &Row) -> InputError {
    let titles: Vec<_> = row.cells().take(12).map(quoted).collect();
    let is_garbled = preview.sheet.source.encoding_warning(titles.iter()).is_some();
    let advice = match is_garbled {
        true => "if these titles look wrong, give --encoding, such as gbk or windows-1251".into(),
        false => format!("title two columns x and y, or lat and lon, or name them with {FLAGS}"),
    };
    let cause = format!(
        "found no matrix, triangle or list of pairs, and no coordinates among {}; for points, {advice}",
        titles.join(", ")
    );
    preview.sheet.error_at(row, 0, cause)
}

fn refuse_degrees(preview: &Preview, rows: &[Row], axes: [usize; 2]) -> Result<(), InputError> {
    let sheet = preview.sheet;
    let cells = || rows.iter().flat_map(|row| axes.map(|column| row.cell(column)));
    let number_format = sheet.number_format(cells());
    let values = || cells().filter_map(|cell| number_format.read(cell).ok());
    if values().any(|value| value.abs() > 180.0) || values().all(|value| value.fract() == 0.0) {
        return Ok(());
    }
    let [one, other] = axes.map(|column| sheet.column_number(column));
    let cause = format!(
        "with no header, these could be degrees or positions in a plane; give --x-column {one} --y-column {other}, or --lat-column and --lon-column"
    );
    Err(sheet.error_at(&rows[0], axes[0], cause))
}
