//! The signals that a worker or a viewer answers.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::flag::register;

#[derive(Clone, Default)]
pub struct Signals {
    stop: Arc<AtomicBool>,
    hangup: Arc<AtomicBool>,
}

impl Signals {
    /// From now on these signals set a flag instead of ending the process.
    pub fn catch() -> io::Result<Self> {
        let signals = Self::default();
        for signal in [SIGTERM, SIGINT, SIGQUIT] {
            register(signal, Arc::clone(&signals.stop))?;
        }
        register(SIGHUP, Arc::clone(&signals.hangup))?;
        // A file size limit then fails the write, which is reported like a full disk.
        register(SIGXFSZ, Arc::default())?;
        Ok(signals)
    }

    pub fn asked_to_stop(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub fn hung_up(&self) -> bool {
        self.hangup.load(Ordering::Relaxed)
    }
}
