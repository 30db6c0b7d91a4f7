//! Plane coordinates for any instance: its own, a projection of its latitudes and longitudes, or
//! multidimensional scaling of its distance matrix.
//!
//! `rreax` numbers its stops and picks their neighbours by these coordinates, so its seeded results
//! depend on every bit of them. A change that only makes maps look better belongs in
//! `report::layout`.

use super::{City, Geometry, Instance};

/// A matrix is embedded from its distances to at most this many cities.
const LANDMARKS: usize = 100;
const POWER_ITERATIONS: usize = 200;

pub struct Embedding {
    /// Each city's east and north, in one unit.
    pub points: Vec<[f64; 2]>,
}

impl Embedding {
    pub fn of(instance: &Instance) -> Self {
        let points = match &instance.geometry {
            Geometry::Points { metric, points } => {
                let degrees: Option<Vec<_>> = points.iter().map(|p| metric.degrees(p)).collect();
                degrees.map_or_else(|| points.iter().map(|p| [p[0], p[1]]).collect(), project)
            }
            Geometry::Matrix { display: Some(points), .. } => points.clone(),
            Geometry::Matrix { .. } => multidimensional_scaling(instance),
        };
        Self { points }
    }

    /// Cities in their order along a Hilbert curve through a grid of 2¹⁶ × 2¹⁶ cells. Those in one
    /// cell are in rising order.
    pub fn hilbert_order(&self, cities: &[City]) -> Vec<City> {
        let [low, high] = self.bounds();
        let side = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
        let key = |&city: &City| {
            let point = self.points[city as usize];
            let cell =
                |axis: usize| ((point[axis] - low[axis]) / side * f64::from(u16::MAX)) as u16;
            let place: u32 = fast_hilbert::xy2h(cell(0), cell(1), u16::BITS as u8);
            u64::from(place) << City::BITS | u64::from(city)
        };
        let mut keys: Vec<_> = cities.iter().map(key).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| key as City).collect()
    }

    /// The south-west and north-east corners.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        let nothing = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
        self.points.iter().fold(nothing, |[low, high], [x, y]| {
            [[low[0].min(*x), low[1].min(*y)], [high[0].max(*x), high[1].max(*y)]]
        })
    }
}

/// The equirectangular projection, true at the middle latitude. It is cut at the widest gap in
/// longitude, so that places on both sides of the date line stay together.
fn project(degrees: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    let mut longitudes: Vec<_> = degrees.iter().map(|place| place[1].rem_euclid(360.0)).collect();
    longitudes.sort_by(f64::total_cmp);
    let wrapping_gap = [longitudes[longitudes.len() - 1] - 360.0, longitudes[0]];
    let gaps = longitudes.windows(2).map(|pair| [pair[0], pair[1]]);
    let widest = gaps.fold(wrapping_gap, |a, b| if b[1] - b[0] > a[1] - a[0] { b } else { a });
    let cut = f64::midpoint(widest[0], widest[1]);
    let latitudes = || degrees.iter().map(|place| place[0]);
    let middle = f64::midpoint(latitudes().fold(90.0, f64::min), latitudes().fold(-90.0, f64::max));
    let shrink = libm::cos(middle.to_radians()).max(0.05);
    degrees.iter().map(|[lat, lon]| [(lon - cut).rem_euclid(360.0) * shrink, *lat]).collect()
}

/// Landmark multidimensional scaling (de Silva and Tenenbaum, 2004).
fn multidimensional_scaling(instance: &Instance) -> Vec<[f64; 2]> {
    let cities = instance.cities();
    let landmarks: Vec<_> = (0..cities as City).step_by(cities.div_ceil(LANDMARKS)).collect();
    let distance = |a, b| {
        let (there, back) = (instance.distance(a, b), instance.distance(b, a));
        there.min(back)
    };
    let mut sample: Vec<_> =
        landmarks.iter().flat_map(|&a| landmarks.iter().map(move |&b| distance(a, b))).collect();
    sample.retain(|&length| length > 0.0);
    sample.sort_by(f64::total_cmp);
    // A huge "no edge" weight would otherwise squeeze everything else into one dot.
    let cap = 5.0 * sample.get(sample.len() / 2).unwrap_or(&1.0);
    let squares = |city| -> Vec<f64> {
        landmarks
            .iter()
            .map(|&landmark| (distance(city, landmark) / cap).min(1.0).powi(2))
            .collect()
    };
    let among: Vec<_> = landmarks.iter().map(|&city| squares(city)).collect();
    let means: Vec<_> = among.iter().map(|row| mean(row)).collect();
    let inner_products = |row: &[f64]| -> Vec<f64> {
        let offset = mean(row) - mean(&means);
        row.iter().zip(&means).map(|(square, column)| (column + offset - square) / 2.0).collect()
    };
    let gram: Vec<_> = among.iter().map(|row| inner_products(row)).collect();
    let first = principal_axis(&gram, &vec![0.0; gram.len()]);
    let second = principal_axis(&gram, &first.0);
    let place = |city| {
        let products = inner_products(&squares(city));
        [&first, &second]
            .map(|(axis, eigenvalue)| cap * dot(axis, &products) / eigenvalue.max(1e-12).sqrt())
    };
    (0..cities as City).map(place).collect()
}

/// The eigenvector of the largest eigenvalue at right angles to `other`, and that eigenvalue.
fn principal_axis(gram: &[Vec<f64>], other: &[f64]) -> (Vec<f64>, f64) {
    // Distances that are not Euclidean give negative eigenvalues, which must not win.
    let shift = gram.iter().map(|row| dot(row, row)).sum::<f64>().sqrt();
    let mut axis: Vec<_> = (1..=gram.len()).map(|index| libm::sin(index as f64)).collect();
    for _ in 0..POWER_ITERATIONS {
        axis = gram.iter().zip(&axis).map(|(row, own)| dot(row, &axis) + shift * own).collect();
        let along = dot(&axis, other);
        axis.iter_mut().zip(other).for_each(|(value, other)| *value -= along * other);
        let norm = dot(&axis, &axis).sqrt().max(f64::MIN_POSITIVE);
        axis.iter_mut().for_each(|value| *value /= norm);
    }
    let eigenvalue = gram.iter().zip(&axis).map(|(row, own)| own * dot(row, &axis)).sum();
    (axis, eigenvalue)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
        (a[0] - b[0]).hypot(a[1] - b[1])
    }

    #[test]
    fn a_matrix_of_plane_distances_is_embedded_exactly() {
        let truth: Vec<_> =
            (0..150).map(|i| [f64::from(i * 37 % 101), f64::from(i * 11 % 59)]).collect();
        let weights = truth.iter().flat_map(|&a| truth.iter().map(move |&b| apart(a, b))).collect();
        let matrix = Geometry::Matrix { cities: truth.len(), weights, display: None };
        let places = Embedding::of(&Instance::new("plane", matrix)).points;
        for (a, b) in (0..150).zip((0..150).rev()) {
            assert!((apart(places[a], places[b]) - apart(truth[a], truth[b])).abs() < 1e-3);
        }
    }

    #[test]
    fn places_across_the_date_line_stay_together_and_keep_their_shape() {
        let places = project(vec![[60.0, 179.0], [60.0, -179.0]]);
        assert!((places[1][0] - places[0][0] - 1.0).abs() < 1e-9);
    }
}
