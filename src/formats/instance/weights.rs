//! The rules for the entries of a distance matrix, in any format.

use std::sync::Arc;

use crate::formats::error::quoted;
use crate::formats::text::source::within_limit;
use crate::problem::{Geometry, Instance, MAX_MATRIX_CITIES, MAX_VALUE};

/// Validates a distance that the file wrote as `word`. Infinity marks a forbidden edge.
pub fn checked(value: f64, word: &str) -> Result<f64, String> {
    match value {
        ..0.0 => Err(format!(
            "the distance {} is negative; write inf where there is no way",
            quoted(word)
        )),
        f64::INFINITY if !word.contains(|c: char| c.is_ascii_digit()) => Ok(value),
        _ => within_limit(value.abs(), word),
    }
}

/// The instance of a square of distances from memory. Its diagonal is ignored.
pub fn of_square(mut distances: Vec<f64>) -> Result<Instance, String> {
    let cities = distances.len().isqrt();
    if cities > MAX_MATRIX_CITIES {
        return Err(format!("a matrix has at most {MAX_MATRIX_CITIES} rows"));
    }
    for (place, distance) in distances.iter_mut().enumerate() {
        let (from, to) = (place / cities, place % cities);
        if from != to && !(0.0..=MAX_VALUE).contains(distance) && *distance != f64::INFINITY {
            return Err(format!(
                "the row at index {from} has {distance}; give 0 to 1e18, or infinity"
            ));
        }
        *distance = if from == to { 0.0 } else { distance.abs() };
    }
    let instance = instance("matrix".into(), cities, distances.into(), None);
    instance.validate().map(|()| instance)
}

/// Replaces each infinity with a power of ten that outweighs any routes without one.
pub fn instance(
    name: String,
    cities: usize,
    mut weights: Arc<[f64]>,
    display: Option<Vec<[f64; 2]>>,
) -> Instance {
    let forbidden = weights.contains(&f64::INFINITY).then(|| {
        let greatest =
            weights.iter().copied().filter(|weight| weight.is_finite()).fold(1e-9, f64::max);
        let stand_in = libm::exp10(libm::log10(20.0 * cities as f64 * greatest).ceil());
        Arc::make_mut(&mut weights).iter_mut().for_each(|weight| *weight = weight.min(stand_in));
        stand_in
    });
    Instance { forbidden, ..Instance::new(name, Geometry::Matrix { cities, weights, display }) }
}
