//! Running time: wall time, less the time for which the process was suspended.
//!
//! No system clock stops for all of SIGSTOP, a frozen cgroup and a paused virtual machine, and CPU
//! time would stretch a budget on a busy machine. So while any stopwatch runs, a thread wakes every
//! few milliseconds, and a long silence from it is taken for a suspension.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How often the thread wakes. At most this much of a suspension is counted as running time.
const TICK: Duration = Duration::from_millis(10);
/// A shorter silence may be the system's scheduler at work, and counts as running time.
const SHORTEST_SUSPENSION: Duration = Duration::from_millis(120);

static MONITOR: Mutex<Monitor> =
    Mutex::new(Monitor { stopwatches: 0, last_tick: None, suspensions: Vec::new() });

struct Monitor {
    stopwatches: usize,
    /// Absent while there is no thread.
    last_tick: Option<Instant>,
    suspensions: Vec<Range<Instant>>,
}

impl Monitor {
    fn lock() -> MutexGuard<'static, Self> {
        MONITOR.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes that the process runs. Whichever thread wakes first after a suspension records it.
    fn tick(&mut self) -> Instant {
        let now = Instant::now();
        if let Some(last) = self.last_tick.as_mut().map(|last| std::mem::replace(last, now))
            && now - last >= SHORTEST_SUSPENSION
        {
            self.suspensions.push(last + TICK..now);
        }
        now
    }

    fn tick_while_needed() {
        loop {
            std::thread::sleep(TICK);
            let mut monitor = Self::lock();
            monitor.tick();
            if monitor.stopwatches == 0 {
                monitor.last_tick = None;
                return;
            }
        }
    }
}

/// Where a search takes its time from. Tests pass one that they can stop at any step.
pub trait Clock: Sync {
    /// A function that gives the seconds since this call.
    fn start(&self) -> Box<dyn Fn() -> f64 + Sync + '_>;
}

pub struct RunningTime;

impl Clock for RunningTime {
    fn start(&self) -> Box<dyn Fn() -> f64 + Sync + '_> {
        let stopwatch = Stopwatch::start();
        Box::new(move || stopwatch.seconds())
    }
}

pub struct Stopwatch {
    started: Instant,
}

impl Stopwatch {
    pub fn start() -> Self {
        let mut monitor = Monitor::lock();
        // If the system refuses the thread, this measures plain wall time.
        if monitor.last_tick.is_none()
            && std::thread::Builder::new().spawn(Monitor::tick_while_needed).is_ok()
        {
            monitor.last_tick = Some(Instant::now());
        }
        let started = monitor.tick();
        if monitor.stopwatches == 0 {
            monitor.suspensions.clear();
        }
        monitor.stopwatches += 1;
        Self { started }
    }

    pub fn seconds(&self) -> f64 {
        // This is read after every step, and nearly always needs no lock.
        let wall = self.started.elapsed();
        if wall < SHORTEST_SUSPENSION {
            return wall.as_secs_f64();
        }
        let mut monitor = Monitor::lock();
        let wall = monitor.tick() - self.started;
        let since_start = |span: &Range<Instant>| span.end - span.start.max(self.started);
        wall.saturating_sub(monitor.suspensions.iter().map(since_start).sum()).as_secs_f64()
    }
}

impl Drop for Stopwatch {
    fn drop(&mut self) {
        Monitor::lock().stopwatches -= 1;
    }
}
