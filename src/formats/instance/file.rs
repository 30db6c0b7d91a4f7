//! What every instance parser returns.

use crate::formats::numbering::Numbering;
use crate::problem::Instance;

/// An instance, with the other information in its file.
#[derive(Debug)]
pub struct InstanceFile {
    pub instance: Instance,
    pub numbering: Numbering,
    /// Whole sentences, each naming the file and the place.
    pub warnings: Vec<String>,
    pub salesmen: Option<usize>,
}

impl InstanceFile {
    pub(super) fn of(instance: Instance) -> Self {
        Self { instance, numbering: Numbering::FromOne, warnings: Vec::new(), salesmen: None }
    }
}
