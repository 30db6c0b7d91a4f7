//! The normal approximation that the rank tests share.

use statrs::distribution::{ContinuousCDF, Normal};

/// The probability that a standard normal value lies further from zero than `z`.
pub fn two_sided_p(z: f64) -> f64 {
    (2.0 * Normal::standard().sf(z.abs())).min(1.0)
}
