//! The flags that state a file's encoding, delimiter and decimal mark, where detection fails.

use encoding_rs::Encoding;
use serde::Deserialize;

const HEADING: &str = "Files that are not understood";

#[derive(Debug, Clone, Default, Deserialize, clap::Args)]
pub struct Dialect {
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

impl Dialect {
    pub(in crate::formats) fn code_page(&self) -> Result<Option<&'static Encoding>, String> {
        let find = |label: &String| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or(format!("--encoding {label} is not known; try one such as windows-1250"))
        };
        self.encoding.as_ref().map(find).transpose()
    }
}
