//! The footer and the help box.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::tui::input::keys::{self, Binding, Scope};
use crate::tui::render::theme;

const GAP: usize = 2;
const LABEL_WIDTH: usize = 8;
const COLUMN_WIDTH: u16 = 35;
const MOUSE: &str = " mouse: click selects, wheel zooms, drag pans ";

/// As many key hints as fit. Those for leaving and for help are never dropped.
pub fn footer(scopes: &[Scope], width: u16) -> Line<'static> {
    let shown = |binding: &&Binding| !binding.hint.is_empty() && !binding.is_shadowed(scopes);
    let mut hints: Vec<_> = keys::bindings(scopes).filter(shown).collect();
    let size = |binding: &&Binding| binding.label.width() + 1 + binding.hint.width() + GAP;
    let is_optional =
        |b: &&Binding| !matches!(b.scope, Scope::Owner | Scope::Guest | Scope::Everywhere);
    while hints.iter().map(size).sum::<usize>() > usize::from(width)
        && let Some(last) = hints.iter().rposition(is_optional)
    {
        hints.remove(last);
    }
    let spans = hints.into_iter().flat_map(|binding| {
        let hint = format!(" {}{:GAP$}", binding.hint, "");
        [Span::styled(binding.label, theme::KEY), Span::styled(hint, theme::LABEL)]
    });
    std::iter::once(Span::raw(" ")).chain(spans).collect()
}

pub fn draw(scopes: &[Scope], area: Rect, buffer: &mut Buffer) {
    let bindings: Vec<_> = keys::bindings(scopes).collect();
    let count = bindings.len() as u16;
    let columns = if count + 4 <= area.height && count < 14 { 1 } else { 2 };
    let rows = count.div_ceil(columns);
    let width = (columns * COLUMN_WIDTH + 4).max(MOUSE.len() as u16 + 4);
    let place = area.centered(Constraint::Length(width), Constraint::Length(rows + 4));
    Clear.render(place, buffer);
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(theme::LABEL)
        .title(Span::styled(" Help: keys ", theme::KEY))
        .title(Line::raw(" any key closes ").right_aligned())
        .title_bottom(Line::raw(MOUSE).centered())
        .render(place, buffer);
    let inner = place.inner(Margin::new(1, if place.height >= rows + 4 { 2 } else { 1 }));
    let column_width = inner.width / columns;
    for (column, bindings) in (0..).zip(bindings.chunks(rows.into())) {
        let column = Rect { x: inner.x + column * column_width, width: column_width, ..inner };
        let widest = bindings.iter().map(|binding| binding.label.width()).max().unwrap_or_default();
        let label_width = if column_width < COLUMN_WIDTH { widest } else { LABEL_WIDTH + 1 };
        for (binding, row) in bindings.iter().zip(column.rows()) {
            let label = Span::styled(format!("{:>label_width$} ", binding.label), theme::KEY);
            Line::from(vec![label, binding.help.into()]).render(row, buffer);
        }
    }
}
