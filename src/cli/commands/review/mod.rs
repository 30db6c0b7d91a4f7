//! Looking at and tidying saved runs.

pub mod compare;
pub mod delete;
pub mod list;
pub mod note;
pub mod rename;
pub mod show;
