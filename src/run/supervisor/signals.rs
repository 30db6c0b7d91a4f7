//! The signals that a worker or a viewer answers.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::flag::register;

#[derive(Clone, Default)]
pub struct Signals {
    stop: Arc<AtomicBool>,
    hangup: Arc<AtomicBool>,
}

/// One for the process, so that a signal is not lost between one phase of a command and the next.
static RECEIVED: LazyLock<Signals> = LazyLock::new(Signals::default);

impl Signals {
    /// The flags, which stay clear until something calls [`Self::catch`].
    pub fn received() -> Self {
        RECEIVED.clone()
    }

    /// From now on these signals set a flag instead of ending the process.
    pub fn catch() -> io::Result<Self> {
        let signals = Self::received();
        for signal in [SIGTERM, SIGINT, SIGQUIT] {
            register(signal, Arc::clone(&signals.stop))?;
        }
        register(SIGHUP, Arc::clone(&signals.hangup))?;
        // A file size limit then fails the write, which is reported like a full disk.
        register(SIGXFSZ, Arc::default())?;
        Ok(signals)
    }

    /// [`Self::asked_to_stop`], for those who hold no flags.
    pub fn must_stop() -> bool {
        RECEIVED.asked_to_stop()
    }

    pub fn asked_to_stop(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub fn hung_up(&self) -> bool {
        self.hangup.load(Ordering::Relaxed)
    }
}
