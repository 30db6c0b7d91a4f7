//! What a user does with a run that exists: note, rename, delete or fork it.

mod deletion;
mod entry;
pub mod fork;
pub mod note;
mod outline;
mod overwriting;
mod rename;

pub use deletion::Deletion;
pub use outline::Outline;
pub use overwriting::refuse_overwriting;
pub use rename::rename;
