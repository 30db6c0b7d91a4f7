//! The flags that state a file's sheet, encoding, delimiter and decimal mark, where detection fails.

use encoding_rs::Encoding;
use serde::Deserialize;

pub const HEADING: &str = "Files that are not understood";

#[derive(Debug, Clone, Default, Deserialize, clap::Args)]
pub struct Dialect {
    /// A workbook's sheet, by name or by number from 1. Give it again as fleet=SHEET,
    /// routes=SHEET or coordinates=SHEET for those files [default: the only one with a table]
    #[arg(long, value_name = "SHEET", help_heading = HEADING, hide_short_help = true)]
    #[serde(default)]
    pub sheet: Vec<String>,
    /// The code page of a file that is not Unicode, such as windows-1250 [default: windows-1252]
    #[arg(long, value_name = "NAME", help_heading = HEADING, hide_short_help = true)]
    pub encoding: Option<String>,
    /// What separates a table's columns [default: found from the file]
    #[arg(long, value_enum, help_heading = HEADING, hide_short_help = true)]
    pub delimiter: Option<Delimiter>,
    /// A table's decimal mark [default: found from the file]
    #[arg(long, value_enum, help_heading = HEADING, hide_short_help = true)]
    pub decimal: Option<Decimal>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Delimiter {
    Tab = b'\t' as isize,
    #[value(alias = ";")]
    Semicolon = b';' as isize,
    #[value(alias = "|")]
    Bar = b'|' as isize,
    #[value(alias = ",")]
    Comma = b',' as isize,
    Space = b' ' as isize,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

/// What a file is read for. Each purpose may have its own sheet of one workbook.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Main,
    Fleet,
    Routes,
    Coordinates,
}

impl Purpose {
    /// What comes before the sheet's name in `--sheet`.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Main => "",
            Self::Fleet => "fleet=",
            Self::Routes => "routes=",
            Self::Coordinates => "coordinates=",
        }
    }

    fn of(sheet: &str) -> Self {
        let found = [Self::Fleet, Self::Routes, Self::Coordinates]
            .into_iter()
            .find(|x| sheet.starts_with(x.prefix()));
        found.unwrap_or(Self::Main)
    }
}

impl Dialect {
    /// The last that was given.
    pub(in crate::formats) fn sheet_for(&self, purpose: Purpose) -> Option<&str> {
        let given = self.sheet.iter().rfind(|sheet| Purpose::of(sheet) == purpose)?;
        given.strip_prefix(purpose.prefix())
    }

    pub(in crate::formats) fn code_page(&self) -> Result<Option<&'static Encoding>, String> {
        let find = |label: &String| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or(format!("--encoding {label} is not known; try one such as windows-1250"))
        };
        self.encoding.as_ref().map(find).transpose()
    }
}
