//! Friedman's test over several problems, and comparisons with a control (the paper's 5.2.2).

use serde::Serialize;
use statrs::distribution::{ChiSquared, ContinuousCDF, FisherSnedecor, Normal};

use super::adjust;
use super::normal::two_sided_p;
use super::ranks::{mean_ranks, ranks};

#[derive(Serialize)]
pub struct RankTests {
    pub friedman: Test,
    /// Absent where every problem ranks the algorithms alike, which makes F infinite.
    pub iman_davenport: Option<Test>,
    pub critical_difference: CriticalDifference,
    pub comparisons: Vec<Comparison>,
}

#[derive(Serialize)]
pub struct Test {
    pub statistic: f64,
    pub p: f64,
    pub degrees_of_freedom: Vec<usize>,
}

/// The least differences in mean rank that the Bonferroni-Dunn test finds significant, and the
/// normal quantiles they are computed from.
#[derive(Serialize)]
pub struct CriticalDifference {
    pub control: f64,
    pub all_pairs: f64,
    pub q_control: f64,
    pub q_all_pairs: f64,
}

#[derive(Serialize)]
pub struct Comparison {
    pub algorithm: String,
    /// Positive where the control ranks better.
    pub z: f64,
    pub p: f64,
    pub bonferroni_dunn: f64,
    pub holm: f64,
    pub hochberg: f64,
}

impl RankTests {
    /// `rows` holds each problem's value for every algorithm, of which there are two or more.
    /// Lower is better.
    pub fn of(rows: &[Vec<f64>], algorithms: &[String], control: usize, alpha: f64) -> Self {
        let (n, k, means) = (rows.len() as f64, algorithms.len() as f64, mean_ranks(rows));
        let spread: f64 = means.iter().map(|mean| (mean - (k + 1.0) / 2.0).powi(2)).sum();
        let untied =
            1.0 - rows.iter().map(|row| ranks(row).ties).sum::<f64>() / (n * (k.powi(3) - k));
        let chi = if untied > 0.0 { 12.0 * n / (k * (k + 1.0)) * spread / untied } else { 0.0 };
        let (between, within) = (k - 1.0, (k - 1.0) * (n - 1.0));
        let friedman = Test {
            statistic: chi,
            p: ChiSquared::new(between).map_or(1.0, |distribution| distribution.sf(chi)),
            degrees_of_freedom: vec![between as usize],
        };
        let disagreement = Some(n * between - chi).filter(|&rest| rest > 1e-9 * n * k);
        let f = disagreement.map(|rest| (n - 1.0) * chi / rest);
        let iman_davenport =
            f.zip(FisherSnedecor::new(between, within).ok()).map(|(f, distribution)| Test {
                statistic: f,
                p: distribution.sf(f),
                degrees_of_freedom: vec![between as usize, within as usize],
            });

        let error = (k * (k + 1.0) / (6.0 * n)).sqrt();
        let quantile = |tests: f64| -Normal::standard().inverse_cdf(alpha / (2.0 * tests));
        let (q_control, q_all_pairs) = (quantile(between), quantile(k * between / 2.0));
        let (gap, all_pairs) = (q_control * error, q_all_pairs * error);
        let critical_difference =
            CriticalDifference { control: gap, all_pairs, q_control, q_all_pairs };

        let others: Vec<_> = (0..means.len()).filter(|&other| other != control).collect();
        let z: Vec<_> =
            others.iter().map(|&other| (means[other] - means[control]) / error).collect();
        let p: Vec<_> = z.iter().map(|&z| two_sided_p(z)).collect();
        let (bonferroni, holm, hochberg) =
            (adjust::bonferroni(&p), adjust::holm(&p), adjust::hochberg(&p));
        let comparison = |(nth, &other): (usize, &usize)| Comparison {
            algorithm: algorithms[other].clone(),
            z: z[nth],
            p: p[nth],
            bonferroni_dunn: bonferroni[nth],
            holm: holm[nth],
            hochberg: hochberg[nth],
        };
        let comparisons = others.iter().enumerate().map(comparison).collect();
        Self { friedman, iman_davenport, critical_difference, comparisons }
    }
}
