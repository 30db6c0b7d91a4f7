//! Colours and markers.
//!
//! The hues follow Okabe and Ito's colour-blind-safe set, at a middle brightness that reads on
//! dark and light backgrounds. Text keeps the terminal's own colour.

use ratatui::style::{Color, Style};

use crate::algorithms::{AlgorithmSpec, REGISTRY};
use crate::run::State;

pub const BLUE: Color = Color::Indexed(33);
pub const ORANGE: Color = Color::Indexed(172);
pub const GREEN: Color = Color::Indexed(36);
const PINK: Color = Color::Indexed(169);
const SKY: Color = Color::Indexed(38);
pub const RED: Color = Color::Indexed(166);
const VIOLET: Color = Color::Indexed(99);
pub const GREY: Color = Color::Indexed(244);
pub const FAINT: Color = Color::Indexed(241);

pub const LABEL: Style = Style::new().fg(GREY);
pub const LINE: Style = Style::new().fg(FAINT);
pub const STRONG: Style = Style::new().bold();
pub const KEY: Style = Style::new().fg(BLUE).bold();
pub const WARNING: Style = Style::new().fg(RED).bold();

/// A colour with a symbol, so that colour is never the only cue.
#[derive(Clone, Copy, PartialEq)]
pub struct Marker {
    pub color: Color,
    pub symbol: &'static str,
}

const MARKERS: [Marker; 7] = [
    Marker { color: BLUE, symbol: "●" },
    Marker { color: ORANGE, symbol: "◆" },
    Marker { color: GREEN, symbol: "▲" },
    Marker { color: PINK, symbol: "■" },
    Marker { color: SKY, symbol: "▼" },
    Marker { color: RED, symbol: "✚" },
    Marker { color: VIOLET, symbol: "★" },
];

/// Where a run was changed, on the timeline and on a curve.
pub const CHANGE: Marker = Marker { color: ORANGE, symbol: "‡" };

/// The symbols of those who come after [`MARKERS`]. No other marker is one of these.
const LETTERS: &str = "BCDEFGHIJKLMNPQRSTUVWXYZabcdefghijklmnpqrstuwyz";

const OWN_MARKERS: [Marker; 3] = [
    Marker { color: Color::Indexed(142), symbol: "○" },
    Marker { color: Color::Indexed(137), symbol: "◇" },
    Marker { color: Color::Indexed(104), symbol: "△" },
];

impl Marker {
    /// For salesmen, runs and other things that are only numbered.
    pub fn nth(index: usize) -> Self {
        MARKERS[index % MARKERS.len()]
    }

    /// An algorithm's marker, the same in every run. `sa` and `hgsa`, which usually lead, get the
    /// two most distinct hues.
    pub fn of_algorithm(name: &str) -> Self {
        const ORDER: [usize; 6] = [3, 2, 5, 4, 0, 1];
        let place = REGISTRY.iter().position(|entry| entry.name == name);
        // A program's own is marked by its name alone, so that any other program shows it alike.
        let own = || OWN_MARKERS[name.bytes().map(usize::from).sum::<usize>() % OWN_MARKERS.len()];
        place.map_or_else(own, |place| Self::nth(ORDER.get(place).copied().unwrap_or(place)))
    }

    /// The markers of an experiment's variants. One named after an algorithm gets that algorithm's
    /// marker, and the others get those still unused.
    pub fn of_variants(names: &[String]) -> Vec<Self> {
        let own =
            |name: &String| AlgorithmSpec::named(name).map(|entry| Self::of_algorithm(entry.name));
        let is_free = |marker: &Self| names.iter().all(|name| own(name) != Some(*marker));
        let lettered =
            (0..LETTERS.len()).map(|nth| Self { symbol: &LETTERS[nth..=nth], ..Self::nth(nth) });
        let mut left = MARKERS.into_iter().filter(is_free).chain(lettered.cycle());
        names.iter().filter_map(|name| own(name).or_else(|| left.next())).collect()
    }

    pub fn of_state(state: State) -> Self {
        let (color, symbol) = match state {
            State::Running => (GREEN, "▶"),
            State::Paused => (ORANGE, "‖"),
            State::Stopped => (GREY, "□"),
            State::Finished => (BLUE, "✓"),
            State::Interrupted | State::Failed => (RED, "!"),
        };
        Self { color, symbol }
    }

    pub fn style(self) -> Style {
        Style::new().fg(self.color)
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Colors {
    #[value(name = "256")]
    Full,
    #[value(name = "16")]
    Basic,
    None,
}

impl Colors {
    pub fn detect() -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        let term = variable("TERM");
        let rich = ["256", "direct", "kitty", "alacritty", "wezterm", "foot", "ghostty"];
        if !variable("NO_COLOR").is_empty() || term == "dumb" || term.starts_with("vt") {
            Self::None
        } else if !variable("COLORTERM").is_empty() || rich.iter().any(|word| term.contains(word)) {
            Self::Full
        } else {
            Self::Basic
        }
    }

    /// The SGR parameters that select a foreground colour.
    pub fn code(self, color: Color) -> String {
        match (self, color) {
            (Self::Full, Color::Indexed(index)) => return format!("38;5;{index}"),
            (Self::Basic, BLUE) => "94",
            (Self::Basic, ORANGE) => "33",
            (Self::Basic, GREEN) => "32",
            (Self::Basic, PINK) => "35",
            (Self::Basic, SKY) => "36",
            (Self::Basic, RED) => "31",
            (Self::Basic, VIOLET) => "95",
            (Self::Basic, FAINT) => "90",
            _ => "39",
        }
        .into()
    }
}
