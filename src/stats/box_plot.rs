//! Tukey's box plot.

use serde::Serialize;

use super::summary::quartiles;

/// Whiskers reach at most this many lengths of the box beyond it.
const REACH: f64 = 1.5;

#[derive(Debug, PartialEq, Serialize)]
pub struct BoxPlot {
    pub quartiles: [f64; 3],
    /// The furthest values within reach, or the ends of the box if none lies outside it.
    pub whiskers: [f64; 2],
    /// The values beyond the whiskers, rising.
    pub outliers: Vec<f64>,
}

impl BoxPlot {
    /// `None` if there are no values.
    pub fn of(values: &[f64]) -> Option<Self> {
        let quartiles @ [low, _, high] = quartiles(values.to_vec())?;
        let fences = low - REACH * (high - low)..=high + REACH * (high - low);
        let (within, mut outliers): (Vec<f64>, _) =
            values.iter().partition(|value| fences.contains(value));
        outliers.sort_by(f64::total_cmp);
        let whiskers = within.iter().fold([low, high], |[a, b], &v| [a.min(v), b.max(v)]);
        Some(Self { quartiles, whiskers, outliers })
    }
}

#[test]
fn whiskers_end_at_values_and_never_inside_the_box() {
    let plot = BoxPlot::of(&[9.0, 1.0, 2.0, 3.0, 4.0]).unwrap();
    assert_eq!((plot.whiskers, plot.outliers), ([1.0, 4.0], vec![9.0]));
    assert_eq!(BoxPlot::of(&[0.0, 0.0, 0.0, 8.0]).unwrap().whiskers, [0.0, 2.0]);
}
