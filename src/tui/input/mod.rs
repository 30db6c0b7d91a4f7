//! What the user types: keys bound to actions, and lines of text.

pub mod keys;
pub mod prompt;
