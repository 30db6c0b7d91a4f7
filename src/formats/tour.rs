//! TSPLIB's tour files, and plain lists of ids.

use super::solution_file::Routes;
use super::tsplib::Document;
use super::{InputError, SolutionFile, Source};

const END_OF_TOUR: &str = "-1";

pub fn parse(source: &Source) -> Result<SolutionFile, InputError> {
    let text = source.text().trim_start();
    let list = match text.starts_with(|c: char| c.is_ascii_digit()) {
        true => text,
        false => Document::parse(source)?.required("TOUR_SECTION")?.value,
    };
    let mut words = list.split_ascii_whitespace();
    let ids = words.by_ref().take_while(|&word| word != END_OF_TOUR).map(|word| source.id(word));
    let ids = ids.collect::<Result<Vec<_>, _>>()?;
    if let Some(word) = words.find(|&word| word != END_OF_TOUR) {
        let cause = "more follows the tour's closing -1; give one tour, and repeat the depot \
                     between salesmen";
        return Err(source.error_at(word, cause));
    }
    if ids.is_empty() {
        return Err(source.error_at(list, "the tour lists no city"));
    }
    Ok(SolutionFile::bare(Routes::Cycle(ids)))
}
