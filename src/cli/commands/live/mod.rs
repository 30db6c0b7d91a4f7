//! Starting, watching and steering runs.

pub mod fork;
pub mod pause;
pub mod resume;
pub mod run;
pub mod set;
pub mod stop;
pub mod watch;
pub mod worker;
