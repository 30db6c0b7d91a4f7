//! Running one piece of work on several threads.

/// Calls `work` on this thread and on `threads - 1` others, and waits for all.
pub fn together(threads: usize, work: impl Fn() + Sync) {
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // Where the system refuses a thread, the others do its share.
            drop(std::thread::Builder::new().spawn_scoped(scope, &work));
        }
        work();
    });
}
