//! p-values adjusted for the number of tests, in the order given.

pub fn bonferroni(p: &[f64]) -> Vec<f64> {
    p.iter().map(|one| (one * p.len() as f64).min(1.0)).collect()
}

pub fn holm(p: &[f64]) -> Vec<f64> {
    let (mut adjusted, mut most) = (p.to_vec(), 0.0);
    for (index, scaled) in scaled_in_rising_order(p) {
        most = scaled.max(most);
        adjusted[index] = most;
    }
    adjusted
}

pub fn hochberg(p: &[f64]) -> Vec<f64> {
    let (mut adjusted, mut least) = (p.to_vec(), 1.0);
    for (index, scaled) in scaled_in_rising_order(p).into_iter().rev() {
        least = scaled.min(least);
        adjusted[index] = least;
    }
    adjusted
}

/// Each test's index and its p-value times the number of tests with that p or a higher one, in
/// order of rising p.
fn scaled_in_rising_order(p: &[f64]) -> Vec<(usize, f64)> {
    let mut order: Vec<usize> = (0..p.len()).collect();
    order.sort_by(|&a, &b| p[a].total_cmp(&p[b]));
    let scaled =
        |(nth, index): (usize, usize)| (index, (p[index] * (p.len() - nth) as f64).min(1.0));
    order.into_iter().enumerate().map(scaled).collect()
}
