//! Chooses a workbook's sheet, and gives it as text.

use calamine::{Sheet, SheetType, SheetVisible};

use super::archive::Archive;
use super::grid::{Worksheet, cell_name};
use super::{ods, xlsx};
use crate::formats::error::{InputError, quoted};
use crate::formats::text::dialect::{Decimal, Dialect, Purpose};

/// How many sheets a message names.
const MAX_LISTED: usize = 12;

pub enum Workbook<'a> {
    Xlsx(Box<xlsx::Book<'a>>),
    Ods(Box<ods::Book<'a>>),
}

pub struct ChosenSheet {
    /// The file's name and the sheet's.
    pub name: String,
    /// Tab-separated, with a line for each row.
    pub text: String,
    pub warnings: Vec<String>,
}

impl<'a> Workbook<'a> {
    pub fn xlsx(archive: &Archive<'a>) -> Result<Self, String> {
        Ok(Self::Xlsx(xlsx::Book::open(archive.bytes)?.into()))
    }

    pub fn ods(archive: &mut Archive<'a>) -> Result<Self, String> {
        Ok(Self::Ods(ods::Book::open(archive)?.into()))
    }

    pub fn read(
        mut self,
        file: &str,
        dialect: &Dialect,
        purpose: Purpose,
    ) -> Result<ChosenSheet, InputError> {
        let error = |cause| InputError::new(file, cause);
        let (sheet, remark) = match dialect.sheet_for(purpose) {
            Some(wanted) => (self.named(wanted).map_err(error)?, None),
            None => self.choose(dialect.sheet_for(Purpose::Main), purpose).map_err(error)?,
        };
        let name = format!("{file}, sheet {}", quoted(&sheet));
        let has_decimal_comma = dialect.decimal == Some(Decimal::Comma);
        let read = match &mut self {
            Self::Xlsx(book) => book.read(&sheet, has_decimal_comma),
            Self::Ods(book) => book.read(&sheet, has_decimal_comma),
        };
        let Worksheet { text, concern } = read.map_err(|cause| InputError::new(&name, cause))?;
        if text.is_empty() {
            return Err(InputError::new(name, "the sheet is empty"));
        }
        let concern = concern.map(|(at, cause)| {
            let advice = "recalculate the workbook in a spreadsheet, and save it";
            format!("{name}, cell {}: {cause}; {advice}", cell_name(at))
        });
        let warnings = remark.map(|remark| format!("{name}: {remark}")).into_iter().chain(concern);
        Ok(ChosenSheet { warnings: warnings.collect(), name, text })
    }

    /// Without those that hold only a chart or a macro.
    fn sheets(&self) -> Vec<Sheet> {
        let all = match self {
            Self::Xlsx(book) => book.sheets(),
            Self::Ods(book) => book.sheets(),
        };
        all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
    }

    /// A name comes before a number, which counts the tabs that a spreadsheet shows.
    fn named(&self, wanted: &str) -> Result<String, String> {
        let (sheets, folded) = (self.sheets(), |name: &str| name.trim().to_lowercase());
        let exact = sheets.iter().find(|sheet| sheet.name == wanted);
        let similar = || sheets.iter().find(|sheet| folded(&sheet.name) == folded(wanted));
        let numbered = || {
            let place = wanted.parse::<usize>().ok()?.checked_sub(1)?;
            sheets.iter().filter(|sheet| is_shown(sheet)).nth(place)
        };
        let found = exact.or_else(similar).or_else(numbered).map(|sheet| sheet.name.clone());
        found.ok_or_else(|| {
            format!("there is no sheet {}; it has {}", quoted(wanted), listed(&sheets))
        })
    }

    /// The only visible sheet with a table, and a remark on any others that are not empty.
    /// `general` is what `--sheet` says without a purpose, which may be meant for another file.
    fn choose(
        &mut self,
        general: Option<&str>,
        purpose: Purpose,
    ) -> Result<(String, Option<String>), String> {
        let (mut tables, mut others) = (Vec::new(), Vec::new());
        for sheet in self.sheets() {
            let holds_table = match self {
                Self::Xlsx(book) => book.holds_table(&sheet.name),
                Self::Ods(book) => book.holds_table(&sheet.name),
            };
            match holds_table? {
                Some(true) if is_shown(&sheet) => tables.push(sheet),
                Some(_) => others.push(sheet),
                None => {}
            }
        }
        let named = general.and_then(|wanted| self.named(wanted).ok());
        if let Some(name) =
            named.filter(|name| tables.iter().chain(&others).any(|x| x.name == *name))
        {
            return Ok((name, None));
        }
        if tables.is_empty() {
            (tables, others) = others.into_iter().partition(is_shown);
        }
        let advice = format!("choose with --sheet {}NAME", purpose.prefix());
        match &tables[..] {
            [only] => {
                let remark =
                    || format!("only this sheet is read, not {}; {advice}", listed(&others));
                Ok((only.name.clone(), (!others.is_empty()).then(remark)))
            }
            [] if others.is_empty() => Err("the workbook is empty".into()),
            [] => Err(format!("it has only {}; {advice}", listed(&others))),
            _ => Err(format!("it has several sheets: {}; {advice}", listed(&tables))),
        }
    }
}

fn is_shown(sheet: &Sheet) -> bool {
    sheet.visible == SheetVisible::Visible
}

fn listed(sheets: &[Sheet]) -> String {
    let name = |sheet: &Sheet| quoted(&sheet.name) + if is_shown(sheet) { "" } else { " (hidden)" };
    let more = (sheets.len() > MAX_LISTED).then(|| format!("{} more", sheets.len() - MAX_LISTED));
    sheets.iter().take(MAX_LISTED).map(name).chain(more).collect::<Vec<_>>().join(", ")
}
