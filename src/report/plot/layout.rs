//! Where a map draws each city, in true proportions.

use crate::problem::{Embedding, Geometry, Instance};

pub struct Layout {
    /// East and north, in one unit.
    pub places: Vec<[f64; 2]>,
    /// The instance has no coordinates, and the places only approximate its distances.
    pub is_derived: bool,
    bounds: [[f64; 2]; 2],
}

impl Layout {
    pub fn of(instance: &Instance) -> Self {
        let embedding = Embedding::of(instance);
        let is_derived = matches!(instance.geometry, Geometry::Matrix { display: None, .. });
        Self { bounds: embedding.bounds(), places: embedding.points, is_derived }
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
