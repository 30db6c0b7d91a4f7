//! Ranks from 1 for the lowest, where ties share their mean rank.

/// Values within this relative difference are tied. Adding up the same routes in another order
/// changes their total by far less.
const ROUNDING_NOISE: f64 = 1e-11;

pub struct Ranks {
    pub ranks: Vec<f64>,
    /// The sum of t³ − t over the groups of t tied values.
    pub ties: f64,
}

pub fn ranks(values: &[f64]) -> Ranks {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let tied = |&a: &usize, &b: &usize| {
        (values[a] - values[b]).abs() <= ROUNDING_NOISE * values[a].abs().max(values[b].abs())
    };
    let (mut ranked, mut below) = (Ranks { ranks: vec![0.0; values.len()], ties: 0.0 }, 0.0);
    for group in order.chunk_by(tied) {
        let size = group.len() as f64;
        group.iter().for_each(|&index| ranked.ranks[index] = below + (size + 1.0) / 2.0);
        ranked.ties += size.powi(3) - size;
        below += size;
    }
    ranked
}

/// Each column's mean rank within the rows.
pub fn mean_ranks(rows: &[Vec<f64>]) -> Vec<f64> {
    let ranked: Vec<_> = rows.iter().map(|row| ranks(row).ranks).collect();
    let mean = |column| ranked.iter().map(|row| row[column]).sum::<f64>() / rows.len() as f64;
    (0..rows.first().map_or(0, Vec::len)).map(mean).collect()
}

#[test]
fn rounding_noise_ties_and_a_real_difference_does_not() {
    assert_eq!(ranks(&[0.1 + 0.2, 0.3, 0.300_000_1, 0.0]).ranks, [2.5, 2.5, 4.0, 1.0]);
}
