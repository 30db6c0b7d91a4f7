//! One algorithm's diagnostics with their history, its advice, and its changes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::sparkline;
use super::text_table::TextTable;
use crate::algorithms::Diagnostics;
use crate::problem::Measure;
use crate::report::diagnosis::{self, Diagnosis};
use crate::run::Sample;
use crate::tui::render::theme;

/// The columns for a measure's name and its value.
const NAME_WIDTH: u16 = 14;
const VALUE_WIDTH: u16 = 28;

/// A measure's name, its value in words, and as a share.
type Reading = (&'static str, String, fn(&Diagnostics) -> Option<f64>);

pub struct Why<'a> {
    pub diagnostics: &'a Diagnostics,
    pub samples: &'a [Sample],
    pub advice: Option<&'a Diagnosis>,
    pub changes: Vec<String>,
    pub measure: Measure,
    pub style: Style,
}

impl Why<'_> {
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) {
        let mut rest = area.inner(Margin::new(1, 0));
        let mut take = |height: u16, gap: u16| {
            let taken = Rect { height: height.min(rest.height), ..rest };
            let skipped = (height + gap).min(rest.height);
            (rest.y, rest.height) = (rest.y + skipped, rest.height - skipped);
            taken
        };
        let is_roomy = area.height >= 18;
        if let Some(Diagnosis { message, flags, .. }) = self.advice {
            let line = Line::from_iter(
                [Span::raw(format!("{message}. "))].into_iter().chain(remedy(flags)),
            );
            let height = line.width().div_ceil(usize::from(area.width.saturating_sub(10).max(1)));
            Paragraph::new(line)
                .wrap(Wrap { trim: true })
                .render(take(height as u16, is_roomy.into()), buffer);
        }
        let readings: [Reading; 3] = [
            ("diversity", diagnosis::percent(self.diagnostics.diversity), |x| x.diversity),
            ("uphill taken", diagnosis::percent(self.diagnostics.acceptance), |x| x.acceptance),
            ("place", diagnosis::place(self.diagnostics), |x| x.cooled),
        ];
        for (nth, reading) in readings.into_iter().enumerate() {
            let place = take((area.height / 9).clamp(1, 4), u16::from(nth == 2 && is_roomy));
            self.draw_reading(reading, place, buffer);
        }
        let rows = diagnosis::operators(self.diagnostics, self.measure);
        let place = take(rows.len() as u16, 1).outer(Margin::new(1, 0));
        TextTable { rows: &rows, words: 1, selected: None }.draw(
            |_, _| Style::new(),
            place,
            buffer,
        );
        let place = take(area.height, 0);
        let latest =
            self.changes.iter().skip(self.changes.len().saturating_sub(place.height.into()));
        for (change, row) in latest.zip(place.rows()) {
            Line::styled(format!("changed {change}"), theme::LABEL).render(row, buffer);
        }
    }

    /// The history is spread evenly over the samples, and so on about a log axis of effort.
    fn draw_reading(&self, (name, value, share): Reading, area: Rect, buffer: &mut Buffer) {
        let Some(row) = area.rows().next_back() else { return };
        let name = Span::styled(format!("{name:0$}", NAME_WIDTH.into()), theme::LABEL);
        Line::from_iter([name, Span::styled(value, theme::STRONG)]).render(row, buffer);
        let shares: Vec<_> =
            self.samples.iter().filter_map(|x| share(x.diagnostics.as_ref()?)).collect();
        let left = (NAME_WIDTH + VALUE_WIDTH).min(area.width);
        let place = Rect { x: area.x + left, width: area.width - left, ..area };
        let columns = shares.len().min(place.width.into());
        let heights: Vec<_> =
            (1..=columns).map(|column| shares[column * shares.len() / columns - 1]).collect();
        sparkline::draw(&heights, self.style, place, buffer);
    }
}

fn remedy(flags: &[String]) -> [Span<'static>; 3] {
    [
        Span::styled("a", theme::KEY),
        Span::styled(" applies ", theme::LABEL),
        Span::styled(flags.join(" "), theme::STRONG),
    ]
}

/// The first screen's line of advice. A narrow screen loses the flags, which `a` shows, and then
/// the end of the figure.
pub fn line(Diagnosis { message, flags, .. }: &Diagnosis, width: u16) -> Line<'static> {
    let (finding, figure) = message.split_once(':').unwrap_or((message, ""));
    let dot = || Span::styled(" · ", theme::LABEL);
    let with = |figure: String, keys: &[Span<'static>]| {
        let finding = Span::styled(format!(" {finding}:"), Style::new().fg(theme::ORANGE).bold());
        Line::from_iter([finding, Span::raw(figure), dot()].into_iter().chain(keys.iter().cloned()))
    };
    let why = [dot(), Span::styled("w", theme::KEY), Span::styled(" why", theme::LABEL)];
    let (remedy, short) =
        (remedy(flags), [Span::styled("a", theme::KEY), Span::styled(" fix", theme::LABEL)]);
    let wordings = [
        [&remedy[..], &why].concat(),
        remedy.to_vec(),
        [&short[..], &why].concat(),
        short.to_vec(),
    ];
    let fitting = wordings
        .map(|keys| with(figure.into(), &keys))
        .into_iter()
        .find(|x| x.width() <= width.into());
    fitting.unwrap_or_else(|| {
        let room = usize::from(width).saturating_sub(with(String::new(), &short).width() + 1);
        with(format!(" {}", crate::report::text::one_line(figure, room)), &short)
    })
}
