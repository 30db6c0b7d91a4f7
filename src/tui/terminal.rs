//! Puts the terminal into full-screen mode, and restores it however the program ends.

use std::io::{self, IsTerminal, Write, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};

use crossterm::event::Event;
use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::layout::Rect;

// The title is saved, and at the end cleared for terminals that cannot restore it. Then come the
// alternate screen, no cursor, no wrapping, and mouse clicks and drags. crossterm's mouse
// capture would also report every movement, which floods a slow link.
const ENTER: &str = "\x1b[22;2t\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const LEAVE: &str =
    "\x1b[0m\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?7h\x1b[?25h\x1b[?1049l\x1b]2;\x1b\\\x1b[23;2t";
/// The most columns or rows that are drawn. A larger reported size is taken to be wrong.
const MAX_SIDE: u16 = 1000;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// Whether standard output is a terminal that can show the screen.
pub fn is_available() -> bool {
    why_unavailable().is_none()
}

/// Why the screen cannot be shown, worded to follow a command's name.
pub fn why_unavailable() -> Option<&'static str> {
    if !stdout().is_terminal() {
        Some("needs a terminal (over SSH, `ssh -t`)")
    } else {
        is_dumb().then_some("needs a terminal that can move its cursor, but TERM is `dumb`")
    }
}

/// Whether `TERM` says that the terminal understands no escape codes.
pub fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

pub struct Terminal {
    /// Keys, clicks and resizes, or the error that ended the reading of them.
    pub events: Receiver<io::Result<Event>>,
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        let (sender, events) = channel();
        // On a hangup crossterm's read can spin for ever (crossterm#793). In a thread of its
        // own, it cannot stop the main thread from noticing and leaving.
        std::thread::spawn(move || {
            loop {
                let event = crossterm::event::read();
                let has_failed = event.is_err();
                if sender.send(event).is_err() || has_failed {
                    return;
                }
            }
        });
        let terminal = Self { events };
        terminal.send(ENTER)?;
        Ok(terminal)
    }

    pub fn send(&self, text: &str) -> io::Result<()> {
        let mut out = stdout().lock();
        out.write_all(text.as_bytes())?;
        out.flush()
    }

    /// Fails once the terminal has hung up, whether or not a signal said so.
    pub fn area(&self) -> io::Result<Rect> {
        let size = rustix::termios::tcgetwinsize(stdout())?;
        Ok(match (size.ws_col, size.ws_row) {
            // Serial lines and some scripted terminals report no size.
            (0, 0) => Rect::new(0, 0, 80, 24),
            (width, height) => Rect::new(0, 0, width.min(MAX_SIDE), height.min(MAX_SIDE)),
        })
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Errors are ignored: they mean that there is no terminal left to restore.
fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        drop(stdout().write_all(LEAVE.as_bytes()).and_then(|()| stdout().flush()));
        drop(disable_raw_mode());
    }
}
