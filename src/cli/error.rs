//! Which failures are the user's to correct, and so exit with 2.

use crate::formats::InputError;
use crate::request::RequestError;
use crate::run::RunError;

/// A request that cannot be met as it was typed.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

pub fn is_bad_input(error: &anyhow::Error) -> bool {
    error.is::<Usage>()
        || error.is::<InputError>()
        || error.downcast_ref().is_some_and(RunError::is_bad_input)
        || error.downcast_ref().is_some_and(RequestError::is_bad_input)
}
