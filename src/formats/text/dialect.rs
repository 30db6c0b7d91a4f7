//! The flags that state a file's sheet, encoding, delimiter and decimal mark, where detection fails.

use encoding_rs::Encoding;
use strum::{EnumMessage, IntoStaticStr, VariantArray};

use crate::options::{Choice, Flag, options};

pub const MISREAD: Flag = Flag::under("Files that are not understood").rare();

options! {
    #[derive(Debug, Clone)]
    pub struct Dialect {
        /// A workbook's sheet, by name or by number from 1. Give it again as fleet=SHEET,
        /// routes=SHEET or coordinates=SHEET for those files [default: the only one with a table]
        sheet: Vec<String> => MISREAD;
        /// The code page of a file that is not Unicode, such as windows-1250 [default: windows-1252]
        encoding: Option<String> => MISREAD.of("NAME");
        /// What separates a table's columns [default: found from the file]
        delimiter: Option<Delimiter> => MISREAD;
        /// A table's decimal mark [default: found from the file]
        decimal: Option<Decimal> => MISREAD;
    }
}

#[derive(Debug, Clone, Copy, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Delimiter {
    Tab = b'\t' as isize,
    #[strum(to_string = "semicolon", serialize = ";")]
    Semicolon = b';' as isize,
    #[strum(to_string = "bar", serialize = "|")]
    Bar = b'|' as isize,
    #[strum(to_string = "comma", serialize = ",")]
    Comma = b',' as isize,
    Space = b' ' as isize,
}

impl Choice for Delimiter {}

#[derive(Debug, Clone, Copy, PartialEq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Decimal {
    #[strum(to_string = "point", serialize = ".")]
    Point,
    #[strum(to_string = "comma", serialize = ",")]
    Comma,
}

impl Choice for Decimal {}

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
