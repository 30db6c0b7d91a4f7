//! Numbers as people read them.

use crate::problem::{Geometry, Instance, Measure, Metric};

/// How a fitness, a total, a longest route or an amplitude is written.
impl Measure {
    /// In a report.
    pub fn text(self, value: f64) -> String {
        if self == Self::Duration { duration(value) } else { length(value) }
    }

    /// On the screen.
    pub fn brief(self, value: f64) -> String {
        if self == Self::Duration { duration(value) } else { brief(value) }
    }
}

/// A length in a report: two decimals, or six digits where that shows more.
pub fn length(value: f64) -> String {
    if value.fract() == 0.0 {
        return format!("{value:.0}");
    }
    format!("{value:.*}", decimals(value, 6).clamp(2, 12))
}

/// What follows a length: ` km`, or nothing where the instance does not say.
pub fn length_unit(instance: &Instance) -> &'static str {
    match instance.geometry {
        Geometry::Points { metric: Metric::Geo | Metric::GreatCircle, .. } => " km",
        Geometry::Points { metric: Metric::Geom, .. } => " m",
        _ => "",
    }
}

/// A length for a driver, followed by its unit: `1204 km`, `35.2 km`, `0.48 km`.
pub fn distance(value: f64, unit: &str) -> String {
    match unit {
        "" if (1.0..1e3).contains(&value) && value.fract() != 0.0 => format!("{value:.2}"),
        "" => brief(value),
        _ => format!("{value:.*}{unit}", decimals(value, 3).min(2)),
    }
}

/// A length on the screen, in at most nine characters.
pub fn brief(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        size if !(1e-3..1e9).contains(&size) => format!("{value:.3e}"),
        _ if value.fract() == 0.0 => format!("{value:.0}"),
        _ => format!("{value:.*}", decimals(value, 5)),
    }
}

/// Shows numbers with the decimals that give `largest` this many digits, so that they line up.
pub fn like(largest: f64, digits: i32) -> impl Fn(f64) -> String {
    let places = if largest == 0.0 { 0 } else { decimals(largest, digits) };
    move |value| match largest >= 1e12 || places > 10 {
        true => format!("{value:.*e}", digits as usize - 1),
        false => format!("{value:.places$}"),
    }
}

/// Three digits and a metric prefix: `59.1M`.
pub fn compact(value: f64) -> String {
    if value != 0.0 && !(1e-3..1e15).contains(&value.abs()) {
        return format!("{value:.1e}");
    }
    let prefixes = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let fits = |&(size, _): &(f64, &str)| value.abs() >= size * 0.9995;
    let (size, prefix) = prefixes.into_iter().find(fits).unwrap_or((1.0, ""));
    let digits = format!("{:.*}", decimals(value / size, 3), value / size);
    format!("{}{prefix}", without_trailing_zeros(&digits))
}

/// A share as a percentage: `0.25%`, `1.4%`, `120%`. Only zero shows as `0%`.
pub fn percent(share: f64) -> String {
    percent_by(share, f64::round)
}

/// The same, rounded up so that "at most" stays true.
pub fn percent_up(share: f64) -> String {
    percent_by(share, f64::ceil)
}

fn percent_by(share: f64, round: fn(f64) -> f64) -> String {
    let (size, sign) = (share.abs() * 100.0, if share < 0.0 { "-" } else { "" });
    let places = match size {
        0.0 => return "0%".into(),
        ..0.01 => decimals(size, 1),
        ..1.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    let scale = 10_f64.powi(places as i32);
    format!("{sign}{:.places$}%", round(size * scale) / scale)
}

/// A p-value to five digits.
pub fn probability(p: f64) -> String {
    match p {
        0.0 => "0".into(),
        ..1e-3 => format!("{p:.4e}"),
        _ => without_trailing_zeros(&format!("{p:.*}", decimals(p, 5))).into(),
    }
}

/// A count with its thousands separated.
pub fn count(value: u64) -> String {
    match value {
        0..1000 => value.to_string(),
        _ => format!("{},{:03}", count(value / 1000), value % 1000),
    }
}

/// `3 cities`, `1 city`.
pub fn counted(value: usize, one: &str, many: &str) -> String {
    format!("{} {}", count(value as u64), if value == 1 { one } else { many })
}

/// `0:42` or `3:07:42`.
pub fn clock(seconds: f64) -> String {
    let whole = seconds as u64;
    match (whole / 3600, whole / 60 % 60, whole % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

/// A length of time in its largest unit: `20ms`, `3s`, `1.5h`.
pub fn span(seconds: f64) -> String {
    let units = [(86_400.0, "d"), (3600.0, "h"), (60.0, "m"), (1.0, "s"), (1e-3, "ms")];
    let fits =
        |&(size, _): &(f64, &str)| seconds >= size * 0.999 || (seconds == 0.0 && size == 1.0);
    let (size, unit) = units.into_iter().find(fits).unwrap_or((1e-6, "us"));
    let digits = format!("{:.*}", usize::from(seconds / size < 10.0), seconds / size);
    format!("{}{unit}", without_trailing_zeros(&digits))
}

/// A salesman's time in two units: `7h 42m`, `5m 03s`. An exact `8h` needs only one.
pub fn duration(seconds: f64) -> String {
    let (whole, minutes) = (seconds.round(), (seconds / 60.0).round());
    match whole {
        _ if seconds < 0.0 => format!("-{}", duration(-seconds)),
        _ if seconds < 10.0 => format!("{}s", compact(seconds)),
        ..60.0 => format!("{whole}s"),
        ..3600.0 if whole % 60.0 == 0.0 => format!("{minutes}m"),
        ..3600.0 => format!("{}m {:02}s", (whole / 60.0).floor(), whole % 60.0),
        ..3.6e7 if whole % 3600.0 != 0.0 => {
            format!("{}h {:02}m", (minutes / 60.0).floor(), minutes % 60.0)
        }
        _ => format!("{}h", brief((seconds / 3600.0).round())),
    }
}

/// The same to the second, where small differences matter: `7h 42m 10s`.
pub fn exact_duration(seconds: f64) -> String {
    match seconds.round() {
        whole @ 3600.0..3.6e9 if whole % 60.0 != 0.0 => {
            let hours = (whole / 3600.0).floor();
            format!("{hours}h {:02}m {:02}s", (whole / 60.0).floor() % 60.0, whole % 60.0)
        }
        _ => duration(seconds),
    }
}

/// Shows a mean or a deviation: a length as `plain` does, and a duration to the second.
pub fn statistic(measure: Measure, plain: impl Fn(f64) -> String) -> impl Fn(f64) -> String {
    move |value| if measure == Measure::Duration { exact_duration(value) } else { plain(value) }
}

/// How many decimals show this many significant digits.
fn decimals(value: f64, digits: i32) -> usize {
    let magnitude = if value == 0.0 { 0 } else { value.abs().log10().floor() as i32 };
    (digits - 1).saturating_sub(magnitude).max(0) as usize
}

fn without_trailing_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well_at_every_size() {
        let cases = [
            (length(7542.0), "7542"),
            (length(10691.034), "10691.03"),
            (length(2.859241), "2.85924"),
            (brief(8736.44), "8736.4"),
            (brief(285924118696.7), "2.859e11"),
            (compact(59_120_000.0), "59.1M"),
            (compact(999_999.0), "1M"),
            (compact(100.0), "100"),
            (compact(0.0), "0"),
            (count(3_702_001), "3,702,001"),
            (clock(42.9), "0:42"),
            (clock(11_262.0), "3:07:42"),
            (percent(0.01341), "1.3%"),
            (percent_up(0.01341), "1.4%"),
            (percent_up(0.0000021), "0.0003%"),
            (percent(-0.0025), "-0.25%"),
            (percent(12.5), "1250%"),
            (duration(27_730.0), "7h 42m"),
            (duration(28_800.0), "8h"),
            (duration(28_790.0), "8h 00m"),
            (duration(3599.7), "1h"),
            (duration(303.0), "5m 03s"),
            (duration(0.0), "0s"),
            (exact_duration(28_790.0), "7h 59m 50s"),
            (span(0.02), "20ms"),
            (span(5400.0), "1.5h"),
        ];
        for (shown, expected) in cases {
            assert_eq!(shown, expected);
        }
    }
}
