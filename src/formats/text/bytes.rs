//! From a file's bytes to its text: unpacked, and decoded.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use crate::formats::container::archive::SIGNATURE as ZIP;
use crate::formats::container::limits::{self, MAX_BYTES};

/// How much is inspected before the rest of a file is read.
const FIRST_BYTES: usize = 4096;
const GZIP: &[u8] = b"\x1f\x8b";
/// Office's older files, and its newer ones that have a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path == "-" {
        return read_all(io::stdin().lock());
    }
    let file = File::open(path)?;
    check_size(file.metadata()?.len())?;
    read_all(file)
}

pub fn without_gzip(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    if bytes.starts_with(GZIP) { unpack(&bytes) } else { Ok(bytes) }
}

/// `code_page` decodes text that is not Unicode. Also returns whether the code page had to be
/// guessed.
pub fn text(bytes: Vec<u8>, code_page: Option<&'static Encoding>) -> io::Result<(String, bool)> {
    let (mut text, is_guess) = decode(bytes, code_page)?;
    // DOS ended files with Ctrl-Z, and a crash can leave zeros.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok((text, is_guess))
}

fn check_size(size: u64) -> io::Result<()> {
    limits::check_size(size).map_err(io::Error::other)
}

fn read_all(mut input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.by_ref().take(FIRST_BYTES as u64).read_to_end(&mut bytes)?;
    if bytes.starts_with(COMPOUND_FILE) {
        let advice =
            "an .xls workbook, or one with a password; save it as .xlsx without one, or as CSV";
        return Err(io::Error::other(advice));
    }
    let is_binary = bytes.iter().take(64).any(|&byte| byte == 0);
    let is_packed = bytes.starts_with(GZIP) || bytes.starts_with(ZIP);
    if is_binary && !is_packed && utf16_encoding(&bytes).is_none() {
        return Err(io::Error::other("not plain text; unpack it, or save it as UTF-8"));
    }
    // A pipe has no size to check beforehand.
    input.take(MAX_BYTES).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64).map(|()| bytes)
}

fn unpack(packed: &[u8]) -> io::Result<Vec<u8>> {
    // The unpacked size is checked before allocating, so that a small file cannot use much memory.
    let size = io::copy(&mut MultiGzDecoder::new(packed).take(MAX_BYTES + 1), &mut io::sink());
    check_size(size.map_err(|error| io::Error::other(format!("damaged gzip data: {error}")))?)?;
    read_all(MultiGzDecoder::new(packed))
}

/// UTF-16, by its byte-order mark or by the zeros that digits and Latin letters have in it.
fn utf16_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let first_bytes = &bytes[..bytes.len().min(FIRST_BYTES)];
    let share = |half: usize| {
        let zeros = first_bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
        2.0 * zeros as f64 / first_bytes.len() as f64
    };
    match first_bytes {
        [0xff, 0xfe, 0, 0, ..] => None,
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if share(1) > 0.5 && share(0) < 0.1 => Some(UTF_16LE),
        _ if share(0) > 0.5 && share(1) < 0.1 => Some(UTF_16BE),
        _ => None,
    }
}

fn decode(bytes: Vec<u8>, code_page: Option<&'static Encoding>) -> io::Result<(String, bool)> {
    if let Some(encoding) = utf16_encoding(&bytes) {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        return Ok((text.ok_or_else(|| io::Error::other("damaged UTF-16 text"))?.into(), false));
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, false)),
        Err(error) => error.into_bytes(),
    };
    // A code page's letters seldom form valid UTF-8 by chance. So text with many more valid
    // accented letters than invalid bytes is taken for damaged UTF-8.
    let accents = |chunk: Utf8Chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count();
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let guess = if bytes.utf8_chunks().map(accents).sum::<usize>() > 2 * strays {
        UTF_8
    } else {
        WINDOWS_1252
    };
    Ok((code_page.unwrap_or(guess).decode(&bytes).0.into(), code_page.is_none() && guess != UTF_8))
}
