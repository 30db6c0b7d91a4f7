//! Distances between coordinates, as TSPLIB95 defines them.

use serde::{Deserialize, Serialize};

/// x, y and z; z is 0 in the plane. Geographic metrics hold latitude, then longitude.
pub type Point = [f64; 3];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Metric {
    /// Euclidean, unrounded.
    Exact,
    /// Euclidean, rounded to the nearest whole number.
    Rounded,
    /// Euclidean, rounded up.
    Ceiling,
    Manhattan,
    Maximum,
    /// TSPLIB's pseudo-Euclidean distance.
    Att,
    /// TSPLIB's whole kilometres between degrees.minutes coordinates.
    Geo,
}

impl Metric {
    #[inline]
    pub fn distance(self, from: &Point, to: &Point) -> f64 {
        let [x, y, z] = [from[0] - to[0], from[1] - to[1], from[2] - to[2]];
        let squared = x * x + y * y + z * z;
        match self {
            Self::Exact => squared.sqrt(),
            Self::Rounded => nearest(squared.sqrt()),
            Self::Ceiling => round_up(squared.sqrt()),
            Self::Manhattan => nearest(x.abs() + y.abs() + z.abs()),
            Self::Maximum => nearest(x.abs().max(y.abs()).max(z.abs())),
            Self::Att => round_up((squared / 10.0).sqrt()),
            Self::Geo => geo(from, to),
        }
    }

    /// How the metric is named to users.
    pub fn description(self) -> &'static str {
        match self {
            Self::Exact => "unrounded Euclidean",
            Self::Rounded => "rounded Euclidean",
            Self::Ceiling => "rounded-up Euclidean",
            Self::Manhattan => "Manhattan",
            Self::Maximum => "maximum-norm",
            Self::Att => "pseudo-Euclidean (ATT)",
            Self::Geo => "geographic (GEO)",
        }
    }

    /// Latitude and longitude in decimal degrees, if the metric is geographic.
    pub fn degrees(self, point: &Point) -> Option<[f64; 2]> {
        (self == Self::Geo).then(|| [geo_degrees(point[0]), geo_degrees(point[1])])
    }
}

// Casts, because `floor` and `ceil` are library calls on baseline x86-64.
#[inline]
fn nearest(length: f64) -> f64 {
    (length + 0.5) as i64 as f64
}

#[inline]
fn round_up(length: f64) -> f64 {
    let whole = length as i64 as f64;
    whole + f64::from(u8::from(whole < length))
}

fn geo_degrees(degrees_minutes: f64) -> f64 {
    let degrees = degrees_minutes.trunc();
    degrees + 5.0 * (degrees_minutes - degrees) / 3.0
}

fn geo(from: &Point, to: &Point) -> f64 {
    #[allow(clippy::approx_constant, reason = "the published lengths depend on this value")]
    const PI: f64 = 3.141592;
    const EARTH_RADIUS: f64 = 6378.388;
    let radians = |value| PI * geo_degrees(value) / 180.0;
    let across = libm::cos(radians(from[1]) - radians(to[1]));
    let apart = libm::cos(radians(from[0]) - radians(to[0]));
    let together = libm::cos(radians(from[0]) + radians(to[0]));
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (EARTH_RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0).trunc()
}
