//! The command line as the maker of a request: it prints notices, and signals interrupt.

use std::cell::OnceCell;
use std::path::Path;

use indicatif::ProgressBar;

use super::{note, warn};
use crate::report::number::counted;
use crate::request::{Caller, Notice};
use crate::run::Signals;

/// Signals end the process until the inputs are read, and go on doing so unless it `is_worker`.
pub fn with_caller<T>(runs: &Path, is_worker: bool, request: impl FnOnce(&Caller) -> T) -> T {
    let spinner = OnceCell::new();
    let notify = |notice| match notice {
        Notice::Warning(text) => warn([text]),
        Notice::Note(text) => note!("{text}"),
        Notice::InputsRead => warn(is_worker.then(Signals::catch).and_then(Result::err)),
        Notice::Counting(None) => spinner.get().into_iter().for_each(ProgressBar::finish_and_clear),
        Notice::Counting(Some(count)) => spinner
            .get_or_init(ProgressBar::new_spinner)
            .set_message(format!("-m auto: trying {}", counted(count, "salesman", "salesmen"))),
    };
    request(&Caller { runs, notify: &notify, is_interrupted: &Signals::must_stop })
}
