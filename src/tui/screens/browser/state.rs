//! What the browser remembers between frames.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::list::RunList;
use super::pictures::Pictures;
use super::question::Question;

pub struct Browser {
    pub(super) list: RunList,
    pub(super) question: Option<Question>,
    pub(super) has_preview: bool,
    pub(super) pictures: Pictures,
    /// Where each visible row was drawn.
    pub(super) rows: Vec<(Rect, usize)>,
}

impl Browser {
    pub fn new(runs: PathBuf) -> Self {
        Self {
            list: RunList::new(runs),
            question: None,
            has_preview: true,
            pictures: Pictures::default(),
            rows: Vec::new(),
        }
    }
}
