//! Summaries of a sample.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};

/// A sample's mean, with its spread.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Summary {
    pub count: usize,
    pub mean: f64,
    /// The sample standard deviation, with n - 1. Absent for a single value.
    pub deviation: Option<f64>,
    /// The 95% confidence interval of the mean, by Student's t. Absent for a single value.
    pub interval: Option<[f64; 2]>,
    pub min: f64,
    pub max: f64,
}

impl Summary {
    /// `None` if there are no values.
    pub fn of(values: &[f64]) -> Option<Self> {
        let min = values.iter().copied().reduce(f64::min)?;
        let max = values.iter().copied().fold(min, f64::max);
        // Rounding could put the mean of equal values beside them, and give them a deviation.
        let (mean, count) = (mean(values).max(min).min(max), values.len() as f64);
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        let deviation = (count > 1.0).then(|| (squares / (count - 1.0)).sqrt());
        let student = StudentsT::new(0.0, 1.0, count - 1.0).ok();
        let interval = deviation.zip(student).map(|(deviation, student)| {
            let margin = student.inverse_cdf(0.975) * deviation / count.sqrt();
            [mean - margin, mean + margin]
        });
        Some(Self { count: values.len(), mean, deviation, interval, min, max })
    }
}

/// NaN if there are no values.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The lower quartile, the median and the upper one, interpolated between neighbours.
pub fn quartiles(mut values: Vec<f64>) -> Option<[f64; 3]> {
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some([0.25, 0.5, 0.75].map(|share| {
        let place = share * last as f64;
        let (below, above) = (values[place as usize], values[place.ceil() as usize]);
        below + place.fract() * (above - below)
    }))
}

#[test]
fn quartiles_interpolate() {
    assert_eq!(quartiles(vec![4.0, 1.0, 3.0, 2.0]), Some([1.75, 2.5, 3.25]));
    assert_eq!(quartiles(Vec::new()), None);
}

#[test]
fn the_interval_uses_the_tabulated_t() {
    let summary = Summary::of(&[1.0, 2.0, 3.0]).unwrap();
    assert_eq!((summary.mean, summary.deviation), (2.0, Some(1.0)));
    let [low, high] = summary.interval.unwrap();
    assert!(((high - low) / 2.0 * 3_f64.sqrt() - 4.302_653).abs() < 1e-6);
}

#[test]
fn one_value_has_no_spread_and_equal_values_have_none_by_rounding() {
    assert_eq!(Summary::of(&[]), None);
    assert_eq!(Summary::of(&[7.0]).map(|one| (one.deviation, one.interval)), Some((None, None)));
    assert_eq!(Summary::of(&[0.1; 3]).unwrap().interval, Some([0.1, 0.1]));
}
