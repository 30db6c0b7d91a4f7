//! Zip archives: what .xlsx, .ods and .kmz files are.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::limits::{MAX_BYTES, check_size};

pub const SIGNATURE: &[u8] = b"PK\x03\x04";

pub struct Archive<'a> {
    pub bytes: &'a [u8],
    zip: ZipArchive<Cursor<&'a [u8]>>,
    names: Vec<String>,
}

pub enum Content {
    Xlsx,
    Ods,
    /// The name of the KML file inside.
    Kmz(String),
}

impl<'a> Archive<'a> {
    /// Unpacks every entry without keeping it, since the sizes that an archive states may be false.
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        check_size(zip.decompressed_size().unwrap_or(0).try_into().unwrap_or(u64::MAX))?;
        let mut size = 0;
        for index in 0..zip.len() {
            let mut entry = zip.by_index(index).map_err(damaged)?.take(MAX_BYTES + 1 - size);
            size += io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
            check_size(size)?;
        }
        let names = zip.file_names().flatten().map(Into::into).collect();
        Ok(Self { bytes, zip, names })
    }

    pub fn content(&self) -> Result<Content, String> {
        let ending = |end: &str| -> Vec<_> {
            let is_own = |name: &&String| !name.starts_with("__MACOSX");
            self.names.iter().filter(is_own).filter(|x| x.to_lowercase().ends_with(end)).collect()
        };
        match ending(".kml")[..] {
            _ if !ending("workbook.xml").is_empty() => Ok(Content::Xlsx),
            _ if self.names.iter().any(|name| name == "content.xml") => Ok(Content::Ods),
            [only] => Ok(Content::Kmz(only.clone())),
            [_, _, ..] => Err("it holds several KML files; unpack it, and give one".into()),
            [] => Err("an archive, but not .xlsx, .ods or .kmz; unpack it, or save it as one of \
                       those or as CSV"
                .into()),
        }
    }

    pub fn entry(&mut self, name: &str) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        self.zip.by_name(name).map_err(damaged)?.read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }
}

pub fn damaged(cause: impl Display) -> String {
    format!("a damaged or locked workbook or archive: {cause}")
}
