//! The MTSP literature's text layout: a line with the name, the metric, perhaps the number of
//! cities, and the salesmen; then an id and two coordinates on each line.

use super::file::InstanceFile;
use super::tsplib::coordinates;
use crate::formats::error::{InputError, quoted};
use crate::formats::text::source::{Source, end_of, non_blank_lines};
use crate::problem::{Geometry, Instance, MAX_CITIES, Metric};

/// Those papers do not round, and measure ATT as plain Euclidean distance.
const METRICS: [(&str, Metric); 5] = [
    ("EUC_2D", Metric::Exact),
    ("EXACT_2D", Metric::Exact),
    ("CEIL_2D", Metric::Exact),
    ("ATT", Metric::Exact),
    ("GEO", Metric::Geo),
];

fn metric_named(word: &str) -> Option<Metric> {
    METRICS.iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|&(_, metric)| metric)
}

/// The heading, which may stand below a title.
fn heading(source: &Source) -> Option<&str> {
    non_blank_lines(source.text()).take(5).find(|line| {
        let words: Vec<_> = line.split_whitespace().take(5).collect();
        let [_, metric, counts @ ..] = words.as_slice() else { return false };
        let is_metric = metric_named(metric).is_some() || metric.ends_with("_2D");
        is_metric && (1..=2).contains(&counts.len()) && !line.contains(':')
    })
}

pub fn recognises(source: &Source) -> bool {
    heading(source).is_some()
}

pub fn parse(source: &Source) -> Result<InstanceFile, InputError> {
    let heading = heading(source).unwrap_or_default();
    let words: Vec<_> = heading.split_whitespace().collect();
    let [name, metric, stated @ .., salesmen] = words.as_slice() else {
        return Err(source.error("expected a name, a metric and the salesmen on the first line"));
    };
    let metric = metric_named(metric).ok_or_else(|| {
        let known = METRICS.map(|(name, _)| name).join(", ");
        source.error_at(metric, format!("the metric {} is not one of {known}", quoted(metric)))
    })?;
    let body = source.between(end_of(heading), end_of(source.text())).trim_end();
    let body = body.strip_suffix("EOF").unwrap_or(body);
    let found = non_blank_lines(body).count();
    if let [word] = stated
        && source.count(word, "cities")? != found
    {
        return Err(
            source.error_at(word, format!("{word} cities are declared, but {found} follow"))
        );
    }
    if !(2..=MAX_CITIES).contains(&found) {
        return Err(source.error(format!("{found} cities; the limits are 2 and {MAX_CITIES}")));
    }
    let (points, numbering) = coordinates::read_lines(source, body, 2)?;
    let file = InstanceFile::of(Instance::new(*name, Geometry::Points { metric, points }));
    Ok(InstanceFile { numbering, salesmen: Some(source.count(salesmen, "salesmen")?), ..file })
}
