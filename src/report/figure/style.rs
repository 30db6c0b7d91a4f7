//! Colours, dashes and type sizes. A series differs from the others in dash and marker as well as
//! in hue, so that a figure can be read in grey.

use unicode_width::UnicodeWidthChar;

/// Red, green and blue.
#[derive(Clone, Copy, PartialEq)]
pub struct Color(pub u8, pub u8, pub u8);

impl Color {
    pub fn hex(self) -> String {
        format!("#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }

    /// Dark enough for text on white, or behind white text.
    pub fn darkened(self) -> Self {
        let [red, green, blue] = [self.0, self.1, self.2].map(|part| part - part / 3);
        Self(red, green, blue)
    }
}

pub const DARK: Color = Color(30, 30, 30);
pub const GREY: Color = Color(105, 105, 105);
pub const PALE: Color = Color(226, 226, 226);
pub const RED: Color = Color(200, 30, 30);
pub const WHITE: Color = Color(255, 255, 255);

/// Type sizes. On paper these are about 8 and 6 points.
pub const NORMAL: f64 = 28.0;
pub const SMALL: f64 = 21.0;

/// Okabe and Ito's colour-blind-safe set, without its yellow.
pub fn hue(nth: usize) -> Color {
    let hues = [
        Color(204, 121, 167),
        Color(0, 158, 115),
        Color(213, 94, 0),
        Color(86, 180, 233),
        Color(0, 114, 178),
        Color(230, 159, 0),
        Color(60, 60, 60),
    ];
    hues[nth % hues.len()]
}

/// A map has no dashes to tell routes apart, so seven more colours follow the hues.
pub fn route_color(salesman: usize) -> Color {
    let more = [
        Color(136, 76, 214),
        Color(140, 170, 20),
        Color(226, 40, 70),
        Color(0, 190, 195),
        Color(150, 95, 55),
        Color(240, 60, 200),
        Color(135, 145, 160),
    ];
    (salesman % 14).checked_sub(7).map_or(hue(salesman), |nth| more[nth])
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    /// Lengths on and off in turn. Empty for a solid line.
    pub dashes: &'static [f64],
}

impl Pen {
    pub const fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dashes: &[] }
    }

    /// Five dashes and seven hues and markers give 35 series that all differ.
    pub fn series(nth: usize) -> Self {
        let dashes: [&[f64]; 5] =
            [&[], &[18.0, 8.0], &[4.0, 6.0], &[20.0, 6.0, 4.0, 6.0], &[9.0, 9.0]];
        Self { color: hue(nth), width: 4.0, dashes: dashes[nth % dashes.len()] }
    }
}

/// An estimate on the wide side, since the reader's font is not known.
pub fn text_width(text: &str) -> f64 {
    text.chars().map(character_width).sum()
}

fn character_width(character: char) -> f64 {
    let ems = match character {
        'W' | 'M' | 'm' | 'w' | '%' | '@' | '…' => 0.92,
        ' ' | '.' | ',' | 'i' | 'l' => 0.35,
        _ if character.is_uppercase() || "=+<>#&".contains(character) => 0.76,
        _ => 0.55 * character.width().unwrap_or(1) as f64,
    };
    ems * NORMAL
}

/// A name that fits a key or a margin. It loses its middle, since variants differ at their ends.
pub fn shortened(name: &str) -> String {
    const MAX_WIDTH: f64 = 800.0;
    fn half(characters: impl Iterator<Item = char>) -> Vec<char> {
        let mut width = 0.0;
        let fits = |&character: &char| {
            width += character_width(character);
            width < MAX_WIDTH / 2.0
        };
        characters.take_while(fits).collect()
    }
    if text_width(name) <= MAX_WIDTH {
        return name.into();
    }
    let end = half(name.chars().rev()).into_iter().rev();
    half(name.chars()).into_iter().chain(['…']).chain(end).collect()
}
