//! Work on a thread of its own, so that its caller can leave it in the middle of a long step.
//!
//! On a million cities, neighbour lists or one generation take seconds and cannot be cut short.
//! The work reports as it goes, and a caller who cannot wait takes the last report.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::Stopwatch;

/// How often the caller looks for reports.
const POLL: Duration = Duration::from_millis(2);
/// That of a main thread.
const STACK_BYTES: usize = 8 << 20;

/// The work's way to its caller.
pub struct Reporter<T> {
    reports: mpsc::Sender<T>,
    must_end: Arc<AtomicBool>,
}

impl<T> Reporter<T> {
    /// Hands over a report, and says whether to go on.
    pub fn report(&self, report: T) -> ControlFlow<()> {
        match self.reports.send(report).is_err() || self.must_end() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    pub fn must_end(&self) -> bool {
        self.must_end.load(Ordering::Relaxed)
    }
}

/// Passes each report of `work` to `receive` until the work ends. Once `must_end` holds, the work is
/// told so. If it has not ended `patience` seconds later, it is left to end by itself.
pub fn follow<T: Send + 'static>(
    work: impl FnOnce(&Reporter<T>) + Send + 'static,
    mut receive: impl FnMut(T),
    mut must_end: impl FnMut() -> bool,
    patience: f64,
) -> std::io::Result<()> {
    let ((reports, inbox), flag) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let reporter = Reporter { reports, must_end: Arc::clone(&flag) };
    let thread =
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || work(&reporter))?;
    let mut since_told = None;
    loop {
        let has_ended = thread.is_finished();
        inbox.try_iter().for_each(&mut receive);
        if has_ended {
            return thread.join().or_else(|panic| std::panic::resume_unwind(panic));
        }
        if since_told.is_some() || must_end() {
            flag.store(true, Ordering::Relaxed);
            if since_told.get_or_insert_with(Stopwatch::start).seconds() >= patience {
                return Ok(());
            }
        }
        std::thread::sleep(POLL);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn work_that_is_stuck_is_left_and_its_reports_are_kept() {
        let ((release, stuck), last) = (mpsc::channel::<()>(), Cell::new(0));
        let work = move |reporter: &Reporter<u32>| {
            assert!(reporter.report(7).is_continue());
            stuck.recv().unwrap_err();
        };
        follow(work, |report| last.set(report), || last.get() == 7, 0.0).unwrap();
        drop(release);
        assert_eq!(last.get(), 7);
    }

    #[test]
    fn work_that_is_told_to_end_makes_its_last_report() {
        let work = |reporter: &Reporter<bool>| {
            while !reporter.must_end() {
                std::thread::yield_now();
            }
            assert!(reporter.report(true).is_break());
        };
        let mut has_reported = false;
        follow(work, |report| has_reported = report, || true, f64::INFINITY).unwrap();
        assert!(has_reported);
    }
}
