//! Where a map draws each city, in true proportions.

use crate::problem::{Embedding, Geometry, Instance, Metric};
use crate::report::number::length_unit;

/// Along a meridian, on the Earth's mean radius.
const KILOMETRES_PER_DEGREE: f64 = 111.195;

pub struct Layout {
    /// East and north, in one unit.
    pub places: Vec<[f64; 2]>,
    /// The instance has no coordinates, and the places only approximate its distances.
    pub is_derived: bool,
    /// The length that a unit of `places` stands for. A matrix's distances have no such scale.
    pub scale: Option<f64>,
    /// See [`length_unit`].
    pub unit: &'static str,
    bounds: [[f64; 2]; 2],
}

impl Layout {
    pub fn of(instance: &Instance) -> Self {
        let embedding = Embedding::of(instance);
        let is_derived = matches!(instance.geometry, Geometry::Matrix { display: None, .. });
        let unit = length_unit(instance);
        let scale = match instance.geometry {
            Geometry::Matrix { .. } => None,
            Geometry::Points { metric, .. } => Some(match metric {
                Metric::Geo | Metric::GreatCircle => KILOMETRES_PER_DEGREE,
                Metric::Geom => 1000.0 * KILOMETRES_PER_DEGREE,
                Metric::Att => 0.1_f64.sqrt(),
                _ => 1.0,
            }),
        };
        Self { bounds: embedding.bounds(), places: embedding.points, is_derived, scale, unit }
    }

    /// The south-west and north-east corners.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.bounds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::testing;

    #[test]
    fn only_a_matrix_without_coordinates_has_a_derived_layout() {
        let matrix = |display| {
            let weights = [0.0, 3.0, 3.0, 0.0].into();
            Instance::new("pair", Geometry::Matrix { cities: 2, weights, display })
        };
        assert!(Layout::of(&matrix(None)).is_derived);
        assert!(!Layout::of(&matrix(Some(vec![[0.0, 0.0], [3.0, 0.0]]))).is_derived);
        assert!(!Layout::of(&testing::points(5, 100.0, 1)).is_derived);
    }
}
