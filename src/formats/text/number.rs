//! Numbers as spreadsheets write them: with either decimal mark, and with thousands grouped.

use super::dialect::Decimal;
use crate::formats::error::quoted;

/// Grouping marks that are never a decimal mark.
const THOUSANDS_SEPARATORS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'];

#[derive(Clone, Copy)]
pub struct NumberFormat {
    /// The decimal mark; `None` if the cells leave it ambiguous.
    decimal: Option<Decimal>,
    /// Whether a lone mark before three digits is known to group thousands.
    groups: bool,
}

impl NumberFormat {
    /// Takes the `stated` mark, or else the first of the cells that can be read only one way.
    /// Failing that, semicolons between columns suggest a decimal comma.
    pub fn infer(
        stated: Option<Decimal>,
        has_semicolons: bool,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        if stated.is_some() {
            return Self { decimal: stated, groups: true };
        }
        let (mut points, mut commas, mut wholes) = (false, false, false);
        for cell in cells {
            let cell = cell.as_ref();
            let (point, comma) = (cell.contains('.'), cell.contains(','));
            if !point && !comma {
                wholes |= cell.parse::<i16>().is_ok();
                continue;
            }
            let reads = |decimal| Self { decimal: Some(decimal), groups: true }.read(cell).is_ok();
            match (reads(Decimal::Point), reads(Decimal::Comma)) {
                (true, false) => return Self { decimal: Some(Decimal::Point), groups: comma },
                (false, true) => return Self { decimal: Some(Decimal::Comma), groups: point },
                (both, _) => {
                    (points, commas) = (points | (both && point), commas | (both && comma))
                }
            }
        }
        let decimal = match (points, commas) {
            (_, false) if !(points && has_semicolons && wholes) => Some(Decimal::Point),
            (false, true) if has_semicolons => Some(Decimal::Comma),
            _ => None,
        };
        Self { decimal, groups: false }
    }

    /// Gives infinity for `inf`, and never NaN.
    pub fn read(self, cell: &str) -> Result<f64, String> {
        let is_plain = self.decimal == Some(Decimal::Point) || !cell.contains('.');
        if let Some(value) = cell.parse::<f64>().ok().filter(|value| is_plain && !value.is_nan()) {
            return Ok(value);
        }
        let unreadable = || match cell {
            "" => "the number is missing".to_owned(),
            _ => format!("{} is not a number", quoted(cell)),
        };
        let text = cell.replace('\u{2212}', "-").replace('∞', "inf");
        let text = text.trim_end_matches(['°', ' ']);
        let (mark, grouper) =
            if self.decimal == Some(Decimal::Comma) { (',', '.') } else { ('.', ',') };
        let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
        let separates = |c| c == grouper || THOUSANDS_SEPARATORS.contains(&c);
        let groups: Vec<_> = whole.split(separates).collect();
        let first = groups[0].trim_start_matches(['-', '+']);
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        if groups.len() > 1 && !is_grouped {
            return Err(unreadable());
        }
        let point = if text.contains(mark) { "." } else { "" };
        let value = format!("{}{point}{fraction}", groups.concat()).parse::<f64>();
        let value = value.ok().filter(|value| !value.is_nan()).ok_or_else(unreadable)?;
        let lone_grouper = text.matches([mark, grouper]).eq([grouper.to_string()]);
        if (lone_grouper && !self.groups) || (self.decimal.is_none() && text.contains(mark)) {
            return Err(format!(
                "{} may hold decimals or thousands; say which mark is the decimal one with \
                 --decimal point or --decimal comma",
                quoted(cell)
            ));
        }
        Ok(value)
    }
}

/// Whether a cell is a number under either decimal mark.
pub fn is_numeric(cell: &str) -> bool {
    let reads = |decimal| NumberFormat { decimal: Some(decimal), groups: true }.read(cell).is_ok();
    reads(Decimal::Point) || reads(Decimal::Comma)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(has_semicolons: bool, cells: &str) -> Result<Vec<f64>, String> {
        let number_format = NumberFormat::infer(None, has_semicolons, cells.split('|'));
        cells.split('|').map(|cell| number_format.read(cell)).collect()
    }

    #[test]
    fn a_column_settles_its_own_decimal_mark() {
        let cases = [
            (false, "47.377|8.541", [47.377, 8.541]),
            (true, "47,377|8,541", [47.377, 8.541]),
            (false, "47,377|\u{2212}6,9", [47.377, -6.9]),
            (false, "1,234.5|1,234", [1234.5, 1234.0]),
            (true, "1.234,5|1 000", [1234.5, 1000.0]),
            (false, "1,234,567|1e3", [1_234_567.0, 1000.0]),
        ];
        for (has_semicolons, cells, values) in cases {
            assert_eq!(read(has_semicolons, cells), Ok(values.to_vec()), "{cells}");
        }
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        for (has_semicolons, cells) in
            [(false, "1,234|987"), (true, "1.234|987"), (true, "6,9|47.377")]
        {
            assert!(read(has_semicolons, cells).unwrap_err().contains("--decimal"), "{cells}");
        }
        for cells in ["NaN", "1.5|2,5", "1 2", "-", "."] {
            assert!(read(false, cells).unwrap_err().contains("not a number"), "{cells}");
        }
    }
}
