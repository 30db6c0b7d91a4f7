//! An axis that is linear, logarithmic, or logarithmic in the gap to a best value, with round ticks.

use crate::problem::Measure;
use crate::report::number;

pub type Labeller = fn(f64) -> String;

#[derive(Debug, Clone, Copy, Default)]
pub struct Axis {
    /// The ends, as logarithms on a log axis.
    low: f64,
    high: f64,
    pub is_log: bool,
    gaps: Option<GapScale>,
    measure: Measure,
}

/// Places a value by the logarithm of its gap to the best one.
#[derive(Debug, Clone, Copy)]
struct GapScale {
    best: f64,
    /// Gaps below this are placed about linearly, so that a gap of zero has a place.
    linear_below: f64,
    /// Whether gaps are labelled in percent. They are not where the best is next to zero.
    is_relative: bool,
}

impl GapScale {
    /// The linear part, as a share of the best value, or of the worst if gaps are not relative.
    const LINEAR_SHARE: f64 = 0.003;
    /// Values below the best are only bounds, and get this share of the room of those above.
    const SCALE_BELOW: f64 = 0.2;

    fn scaled(self, value: f64) -> f64 {
        let gap = (value - self.best) / self.linear_below;
        gap.abs().ln_1p() * if gap < 0.0 { -Self::SCALE_BELOW } else { 1.0 }
    }

    fn value(self, scaled: f64) -> f64 {
        let gap = match scaled < 0.0 {
            true => -(-scaled / Self::SCALE_BELOW).exp_m1(),
            false => scaled.exp_m1(),
        };
        self.best + gap * self.linear_below
    }

    /// The best value, and about `wanted` round gaps up to the value `top`.
    fn labels(self, top: f64, wanted: usize, measure: Measure) -> Vec<(f64, String)> {
        let (unit, sign) = if self.is_relative { (self.best / 100.0, "%") } else { (1.0, "") };
        let largest = (top - self.best) / unit;
        let gaps = Axis::around([(self.linear_below / unit).min(largest / 4.0), largest], true);
        let mut labels = vec![(self.best, measure.brief(self.best))];
        let (least_step, mut last) = (0.6 * self.scaled(top) / wanted as f64, 0.0);
        for gap in gaps.ticks(wanted) {
            let value = self.best + gap * unit;
            if self.scaled(value) - last >= least_step {
                last = self.scaled(value);
                let gap = match (self.is_relative, measure) {
                    (true, _) if gap >= 100.0 => format!("{gap:.0}"),
                    (false, Measure::Duration) => number::duration(gap),
                    _ => number::compact(gap),
                };
                labels.push((value, format!("+{gap}{sign}")));
            }
        }
        labels
    }
}

impl Axis {
    /// An axis that spans the values. A log axis falls back to linear if none is above zero.
    pub fn around(values: impl IntoIterator<Item = f64> + Clone, is_log: bool) -> Self {
        let is_log = is_log && values.clone().into_iter().any(|value| value > 0.0);
        let empty = Self { low: f64::INFINITY, high: f64::NEG_INFINITY, is_log, ..Self::default() };
        let scaled = values.into_iter().map(|value| empty.scaled(value)).filter(|v| v.is_finite());
        let axis = scaled.fold(empty, |a, v| Self { low: a.low.min(v), high: a.high.max(v), ..a });
        if axis.low > axis.high {
            return Self { low: 0.0, high: 1.0, ..empty };
        }
        if axis.high - axis.low > 1e-9 * axis.high.abs() {
            return axis;
        }
        match (is_log, axis.high.abs() * 0.02) {
            (true, _) => Self { low: axis.low - 0.01, high: axis.high + 0.01, ..empty },
            (false, 0.0) => Self { low: 0.0, high: 1.0, ..empty },
            (false, room) => Self { low: axis.low - room, high: axis.high + room, ..empty },
        }
    }

    /// An axis that spans the values by their gaps to `best`, so that a gain of 1% shows beside one
    /// of 1000%.
    pub fn of_gaps(values: impl Iterator<Item = f64> + Clone, best: f64) -> Self {
        let worst = values.clone().fold(best, f64::max);
        let is_relative = best > worst * 1e-3;
        let size = if is_relative { best } else { worst.max(1e-9) };
        let gaps = GapScale { best, linear_below: size * GapScale::LINEAR_SHARE, is_relative };
        let low = gaps.scaled(values.fold(best, f64::min));
        Self { low, high: gaps.scaled(worst).max(1.0), gaps: Some(gaps), ..Self::default() }
    }

    /// An axis for totals: logarithmic if they are far apart, so that the good ones do not merge.
    pub fn for_totals(totals: impl IntoIterator<Item = f64> + Clone) -> Self {
        let linear = Self::around(totals.clone(), false);
        Self::around(totals, linear.high > 2.5 * linear.low)
    }

    /// With durations, ticks are at round times and are written as times.
    pub fn measuring(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }

    /// The characters that a label along it needs, with its distance from the next.
    pub fn label_width(&self) -> u16 {
        if self.measure == Measure::Duration { 11 } else { 7 }
    }

    /// The part between two fractions of this axis. Fractions outside 0 to 1 extend it.
    pub fn part(self, from: f64, to: f64) -> Self {
        let at = |share: f64| self.low + share * (self.high - self.low);
        Self { low: at(from), high: at(to), ..self }
    }

    /// A little longer at both ends, so that nothing is drawn on the frame.
    pub fn padded(self) -> Self {
        self.part(-0.03, 1.03)
    }

    /// Magnified `factor` times, keeping `value` as near the middle as the ends allow.
    pub fn zoomed(self, factor: f64, value: f64) -> Self {
        let width = 1.0 / factor;
        let from = (self.share(value) - width / 2.0).min(1.0 - width).max(0.0);
        self.part(from, from + width)
    }

    /// How far along a value lies, from 0 to 1. A log axis puts zero at its low end.
    pub fn share(&self, value: f64) -> f64 {
        if self.is_log && value <= 0.0 {
            return 0.0;
        }
        (self.scaled(value) - self.low) / (self.high - self.low)
    }

    pub fn value(&self, share: f64) -> f64 {
        let scaled = self.low + share * (self.high - self.low);
        let plain = if self.is_log { 10_f64.powf(scaled) } else { scaled };
        self.gaps.map_or(plain, |gaps| gaps.value(scaled))
    }

    /// About `wanted` ticks with their labels.
    pub fn labels(&self, wanted: usize, short: Labeller) -> Vec<(f64, String)> {
        match self.gaps {
            Some(gaps) => gaps.labels(self.value(1.0), wanted, self.measure),
            None if self.measure == Measure::Duration => {
                let ticks = self.time_ticks(wanted).into_iter();
                ticks.map(|tick| (tick, number::exact_duration(tick))).collect()
            }
            None => labelled(self.ticks(wanted), short),
        }
    }

    /// About `wanted` round values, rising.
    pub fn ticks(&self, wanted: usize) -> Vec<f64> {
        let (low, high, wanted) = (self.value(0.0), self.value(1.0), wanted.max(2) as f64);
        let decades = self.high - self.low;
        if self.is_log && decades > 0.45 {
            let leading: &[f64] = match wanted / decades {
                7.0.. => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
                2.5.. => &[1.0, 2.0, 5.0],
                _ => &[1.0],
            };
            let stride = (decades / wanted).ceil().max(1.0) as i32;
            let powers = (self.low.floor() as i32..=self.high as i32).filter(|p| p % stride == 0);
            let ticks =
                powers.flat_map(|power| leading.iter().map(move |l| l * 10_f64.powi(power)));
            return ticks
                .filter(|&tick| (-1e-9..=1.0 + 1e-9).contains(&self.share(tick)))
                .collect();
        }
        let rough = (high - low) / wanted;
        let unit = 10_f64.powf(rough.log10().floor());
        let step =
            unit * [1.0, 2.0, 5.0].into_iter().find(|n| n * unit >= rough * 0.8).unwrap_or(10.0);
        let first = (low.max(0.0) / step).ceil();
        let ticks = (0..=2 * wanted as u32).map(|index| (first + f64::from(index)) * step);
        ticks.take_while(|&tick| tick <= high).collect()
    }

    /// [`Self::ticks`] for seconds.
    fn time_ticks(&self, wanted: usize) -> Vec<f64> {
        const STEPS: [f64; 10] = [5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0];
        let (low, high) = (self.value(0.0).max(0.0), self.value(1.0));
        let rough = 0.8 * (high - low) / wanted.max(2) as f64;
        if let Some(step) = STEPS.into_iter().find(|&step| step >= rough && rough > 2.0) {
            let ticks = (0..).map(|index| ((low / step).ceil() + f64::from(index)) * step);
            return ticks.take_while(|&tick| tick <= high).collect();
        }
        let unit = if rough > 2.0 { 3600.0 } else { 1.0 };
        let in_units = Self::around([low / unit, high / unit], self.is_log);
        in_units.ticks(wanted).into_iter().map(|tick| tick * unit).collect()
    }

    fn scaled(&self, value: f64) -> f64 {
        let plain = if self.is_log { value.log10() } else { value };
        self.gaps.map_or(plain, |gaps| gaps.scaled(value))
    }
}

/// Labels the ticks with `short`, or in full where they lie too close for its three digits.
fn labelled(ticks: Vec<f64>, short: Labeller) -> Vec<(f64, String)> {
    let is_close = ticks.windows(2).any(|pair| pair[1] - pair[0] < pair[1] / 110.0);
    let labeller = if is_close { number::length } else { short };
    ticks.into_iter().map(|tick| (tick, labeller(tick))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_have_ticks_at_round_times() {
        let labels = |low, high| {
            let axis = Axis::around([low, high], false).measuring(Measure::Duration);
            Vec::from_iter(axis.labels(4, number::compact).into_iter().map(|tick| tick.1))
        };
        assert_eq!(labels(26_000.0, 29_500.0), ["7h 15m", "7h 30m", "7h 45m", "8h"]);
        assert_eq!(labels(30_000.0, 100_000.0), ["10h", "15h", "20h", "25h"]);
    }

    #[test]
    fn ticks_are_round() {
        let ticks = |low, high, is_log| Axis::around([low, high], is_log).ticks(4);
        assert_eq!(ticks(8736.0, 12400.0, false), [9000.0, 10000.0, 11000.0, 12000.0]);
        assert_eq!(ticks(8000.0, 52000.0, true), [10000.0, 20000.0, 50000.0]);
        assert_eq!(ticks(50.0, 2e9, true), [1e2, 1e4, 1e6, 1e8]);
        assert_eq!(ticks(0.0, 0.0, true).first(), Some(&0.0));
    }
}
