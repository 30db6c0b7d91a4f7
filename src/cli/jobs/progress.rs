//! One line of progress on standard error, where that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};

use super::JobStatus;
use crate::cli::output::note;

const STEPS: f64 = 1000.0;

pub struct ProgressLine {
    bar: ProgressBar,
    trouble: Option<String>,
}

impl ProgressLine {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("[{bar:10}] {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        Self { bar: ProgressBar::new(STEPS as u64).with_style(style), trouble: None }
    }

    /// Prints a line above the progress.
    pub fn note(&self, text: &str) {
        self.bar.suspend(|| note!("{text}"));
    }

    pub fn show(&mut self, status: JobStatus) {
        self.bar.set_position((status.share.unwrap_or(0.0) * STEPS) as u64);
        self.bar.set_message(format!("{} {}", status.state.name(), status.progress));
        if status.trouble != self.trouble {
            self.trouble.clone_from(&status.trouble);
            match &status.trouble {
                Some(reason) => {
                    self.note(&format!("warning: {reason}; the last checkpoint is kept"))
                }
                None => self.note("Saving works again."),
            }
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
