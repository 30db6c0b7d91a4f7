//! Panels draw in braille and Unicode. This turns the result into what a terminal can show.

use ratatui::buffer::Buffer;

use crate::report::text::printable;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Glyphs {
    Braille,
    Block,
    Ascii,
}

impl Glyphs {
    pub fn detect() -> Self {
        let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let is_utf8 = locale.to_lowercase().replace('-', "").contains("utf8");
        if is_utf8 { Self::Braille } else { Self::Ascii }
    }

    pub fn apply(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            let symbol = cell.symbol();
            if matches!(symbol.as_bytes(), [b' '..=b'~']) {
                continue;
            }
            let first = symbol.chars().next().unwrap_or(' ');
            match (self, quadrants(first)) {
                (Self::Block, Some(filled)) => cell.set_char(pick(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█", filled)),
                (Self::Ascii, Some(filled)) => cell.set_char(pick(" `'\",|//.\\|\\_\\/#", filled)),
                (Self::Ascii, None) => cell.set_char(ascii(first)),
                (_, None) => cell.set_symbol(&printable(cell.symbol())),
                (Self::Braille, Some(_)) => cell,
            };
        }
    }
}

/// Which quarters of a braille character hold a dot: a bit for each, from upper left to lower
/// right. `None` for any other character.
fn quadrants(symbol: char) -> Option<usize> {
    let dots = u8::try_from(u32::from(symbol).checked_sub(0x2800)?).ok()?;
    let quarters = [0x03, 0x18, 0x44, 0xa0].into_iter().enumerate();
    Some(quarters.map(|(bit, mask)| usize::from(dots & mask != 0) << bit).sum())
}

fn pick(choices: &str, index: usize) -> char {
    choices.chars().nth(index).unwrap_or(' ')
}

fn ascii(symbol: char) -> char {
    const SUBSTITUTES: [(&str, &str); 4] = [
        ("●◆▲■▼✚★○◇△◉▶▸‖□✓", "o%^#v+*O&A@>>=x/"),
        ("▁▂▃▄▅▆▇█░", "_.,-=+*#."),
        ("─━│↑↓←→", "-=|^v<>"),
        ("·…×•╌┈≤‡", "-~xo-.<!"),
    ];
    let mut substitutes =
        SUBSTITUTES.iter().flat_map(|(fancy, plain)| fancy.chars().zip(plain.chars()));
    match substitutes.find(|(fancy, _)| *fancy == symbol) {
        Some((_, plain)) => plain,
        None if ('\u{2500}'..='\u{257f}').contains(&symbol) => '+',
        None => deunicode::deunicode_char(symbol)
            .and_then(|text| text.chars().find(char::is_ascii_graphic))
            .unwrap_or('?'),
    }
}
