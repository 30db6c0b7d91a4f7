//! Drawing below the level of a panel: colours, braille plots, and the text sent to the terminal.

pub mod canvas;
pub mod glyphs;
pub mod painter;
pub mod plot;
pub mod theme;
