//! Distances between coordinates, as TSPLIB95 and LKH define them.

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
    /// Euclidean, rounded down.
    Floor,
    Manhattan,
    Maximum,
    /// TSPLIB's pseudo-Euclidean distance.
    Att,
    /// TSPLIB's whole kilometres between degrees.minutes coordinates.
    Geo,
    /// LKH's whole metres between decimal degrees.
    Geom,
    /// Kilometres over a sphere, between decimal degrees.
    GreatCircle,
}

impl Metric {
    #[inline]
    pub fn distance(self, from: &Point, to: &Point) -> f64 {
        let [x, y, z] = [from[0] - to[0], from[1] - to[1], from[2] - to[2]];
        let squared = x * x + y * y + z * z;
        match self {
            Self::Exact | Self::Rounded | Self::Ceiling | Self::Floor => self.round(squared.sqrt()),
            Self::Manhattan => nearest(x.abs() + y.abs() + z.abs()),
            Self::Maximum => nearest(x.abs().max(y.abs()).max(z.abs())),
            Self::Att => round_up((squared / 10.0).sqrt()),
            Self::Geo => geo(from, to),
            Self::Geom => geom(from, to),
            Self::GreatCircle => great_circle(from, to),
        }
    }

    /// Whether a distance is [`Self::round`] of the straight line.
    pub fn is_euclidean(self) -> bool {
        matches!(self, Self::Exact | Self::Rounded | Self::Ceiling | Self::Floor)
    }

    #[inline(always)]
    pub fn round(self, length: f64) -> f64 {
        match self {
            Self::Rounded => nearest(length),
            Self::Ceiling => round_up(length),
            Self::Floor => length as i64 as f64,
            _ => length,
        }
    }

    /// Whether no detour is ever shorter than the direct way. Rounding down or to the nearest
    /// whole number can make one so.
    pub fn has_no_shortcuts(self) -> bool {
        !matches!(self, Self::Rounded | Self::Floor | Self::Manhattan | Self::Maximum)
    }

    /// A point in space whose straight-line neighbours are about its neighbours by this metric.
    pub fn in_space(self, point: &Point) -> Point {
        let Some(degrees) = self.degrees(point) else { return *point };
        let [(up, out), (east, ahead)] = degrees.map(|angle| libm::sincos(angle.to_radians()));
        [out * ahead, out * east, up]
    }

    /// How the metric is named to users.
    pub fn description(self) -> &'static str {
        match self {
            Self::Exact => "unrounded Euclidean",
            Self::Rounded => "rounded Euclidean",
            Self::Ceiling => "rounded-up Euclidean",
            Self::Floor => "rounded-down Euclidean",
            Self::Manhattan => "Manhattan",
            Self::Maximum => "maximum-norm",
            Self::Att => "pseudo-Euclidean (ATT)",
            Self::Geo => "geographic (GEO)",
            Self::Geom => "geographic (GEOM)",
            Self::GreatCircle => "great-circle (km)",
        }
    }

    /// Latitude and longitude in decimal degrees, if the metric is geographic.
    pub fn degrees(self, point: &Point) -> Option<[f64; 2]> {
        match self {
            Self::Geo => Some(in_range(geo_degrees(point[0]), geo_degrees(point[1]))),
            Self::Geom => Some(in_range(point[0], point[1])),
            Self::GreatCircle => Some([point[0], point[1]]),
            _ => None,
        }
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

/// The same place with a latitude up to 90 and a longitude up to 180. TSPLIB allows any angle.
fn in_range(latitude: f64, longitude: f64) -> [f64; 2] {
    let wrapped = |angle: f64| match angle.abs() <= 180.0 {
        true => angle,
        false => (angle + 180.0).rem_euclid(360.0) - 180.0,
    };
    match wrapped(latitude) {
        latitude if latitude.abs() <= 90.0 => [latitude, wrapped(longitude)],
        past_pole => [180.0_f64.copysign(past_pole) - past_pole, wrapped(longitude + 180.0)],
    }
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

/// The angle between two directions, from their cross and dot products, is precise at any size.
fn geom(from: &Point, to: &Point) -> f64 {
    const EARTH_RADIUS: f64 = 6_378_388.0;
    let angles = [from[0], to[0], from[1] - to[1]];
    let [(up, out), (to_up, to_out), (east, ahead)] = angles.map(|x| libm::sincos(x.to_radians()));
    let cross = libm::hypot(to_out * east, out * to_up - up * to_out * ahead);
    (EARTH_RADIUS * libm::atan2(cross, up * to_up + out * to_out * ahead) + 1.0).trunc()
}

/// The haversine formula, on the Earth's mean radius.
fn great_circle(from: &Point, to: &Point) -> f64 {
    const EARTH_RADIUS: f64 = 6371.0088;
    let haversine = |axis: usize| libm::sin((from[axis] - to[axis]).to_radians() / 2.0).powi(2);
    let across = libm::cos(from[0].to_radians()) * libm::cos(to[0].to_radians());
    2.0 * EARTH_RADIUS * libm::asin((haversine(0) + across * haversine(1)).clamp(0.0, 1.0).sqrt())
}

#[test]
fn degrees_are_in_range_and_name_the_same_place() {
    for point in [[95.0, 10.0, 0.0], [-100.0, -200.0, 0.0], [565.0, 575.0, 0.0], [45.0, 181.0, 0.0]]
    {
        for metric in [Metric::Geo, Metric::Geom] {
            let [latitude, longitude] = metric.degrees(&point).unwrap();
            assert!(latitude.abs() <= 90.0 && longitude.abs() <= 180.0, "{point:?}");
            assert!(great_circle(&point, &[latitude, longitude, 0.0]) < 1e-3, "{point:?}");
        }
    }
}
