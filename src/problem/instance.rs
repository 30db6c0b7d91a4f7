//! Cities and the distances between them.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Metric, Point};

/// A city's place in its file, from 0. Users see it from 1.
pub type City = u32;

pub const MAX_CITIES: usize = 1_000_000;
pub const MAX_MATRIX_CITIES: usize = 10_000;
/// The largest coordinate or distance. Below it, rounding to an `i64` cannot overflow.
pub const MAX_VALUE: f64 = 1e18;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Instance {
    pub name: String,
    /// Where salesmen start unless their fleet says otherwise.
    pub depot: City,
    pub geometry: Geometry,
    /// One for each city, or none. An empty name stands for the city's number.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<String>,
    /// The weight in the matrix that stands for a forbidden edge. Any routes without one are
    /// shorter than that in total.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forbidden: Option<f64>,
    /// What else the file says of each city. Exports pass it on, and no search reads it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<UserColumn>,
    /// The latitude and longitude of each city of a matrix, or none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub degrees: Vec<[f64; 2]>,
    /// How its file was read, where there was a choice. It completes "read as".
    #[serde(skip)]
    pub reading: Option<String>,
}

/// Instances are equal if they pose one problem, whatever else their files say.
impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        let Self { name, depot, geometry, names, forbidden, columns: _, degrees: _, reading: _ } =
            self;
        (name, depot, forbidden) == (&other.name, &other.depot, &other.forbidden)
            && (geometry, names) == (&other.geometry, &other.names)
    }
}

/// A column of the user's own, such as an address or a phone number.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct UserColumn {
    pub title: String,
    /// One for each city.
    pub cells: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Geometry {
    Points {
        metric: Metric,
        points: Vec<Point>,
    },
    Matrix {
        cities: usize,
        /// Row by row, with a zero diagonal.
        weights: Arc<[f64]>,
        /// Where to draw each city, if the file says.
        display: Option<Vec<[f64; 2]>>,
    },
}

impl Instance {
    /// An instance whose first city is the depot.
    pub fn new(name: impl Into<String>, geometry: Geometry) -> Self {
        let (names, columns, degrees) = Default::default();
        Self {
            name: name.into(),
            depot: 0,
            geometry,
            names,
            forbidden: None,
            columns,
            degrees,
            reading: None,
        }
    }

    /// The instance as a fingerprint covers it: without the user's columns.
    pub fn without_columns(&self) -> Cow<'_, Self> {
        if self.columns.is_empty() {
            return Cow::Borrowed(self);
        }
        let (names, degrees) = (self.names.clone(), self.degrees.clone());
        let bare = Self::new(&self.name, self.geometry.clone());
        Cow::Owned(Self { depot: self.depot, names, forbidden: self.forbidden, degrees, ..bare })
    }

    pub fn cities(&self) -> usize {
        match &self.geometry {
            Geometry::Points { points, .. } => points.len(),
            Geometry::Matrix { cities, .. } => *cities,
        }
    }

    /// How a city is named to users.
    pub fn label(&self, city: City) -> String {
        self.name_of(city).map_or_else(|| (city + 1).to_string(), Into::into)
    }

    pub fn name_of(&self, city: City) -> Option<&str> {
        self.names.get(city as usize).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// Latitude and longitude in decimal degrees, if the cities' places on the Earth are known.
    pub fn degrees(&self, city: City) -> Option<[f64; 2]> {
        match &self.geometry {
            Geometry::Points { metric, points } => metric.degrees(&points[city as usize]),
            Geometry::Matrix { .. } => self.degrees.get(city as usize).copied(),
        }
    }

    /// Whether distances are known to be kilometres. A matrix's unit is unknown, even with degrees.
    pub fn is_in_kilometres(&self) -> bool {
        matches!(self.geometry, Geometry::Points { metric: Metric::Geo | Metric::GreatCircle, .. })
    }

    #[inline]
    pub fn distance(&self, from: City, to: City) -> f64 {
        let (from, to) = (from as usize, to as usize);
        match &self.geometry {
            Geometry::Points { metric, points } => metric.distance(&points[from], &points[to]),
            Geometry::Matrix { cities, weights, .. } => weights[from * cities + to],
        }
    }

    /// Takes n² steps on a matrix, so ask once.
    pub fn is_symmetric(&self) -> bool {
        let Geometry::Matrix { cities, weights, .. } = &self.geometry else { return true };
        (0..*cities).all(|a| (0..a).all(|b| weights[a * cities + b] == weights[b * cities + a]))
    }

    /// How the distances are named to users.
    pub fn metric_description(&self) -> &'static str {
        match &self.geometry {
            Geometry::Points { metric, .. } => metric.description(),
            Geometry::Matrix { .. } if self.is_symmetric() => "symmetric matrix",
            Geometry::Matrix { .. } => "asymmetric matrix",
        }
    }

    /// Checks what the rest of the program relies on, for an instance that no parser has vetted.
    pub fn validate(&self) -> Result<(), String> {
        let cities = self.cities();
        if !(2..=MAX_CITIES).contains(&cities) {
            return Err(format!("{cities} cities; an instance has from 2 to {MAX_CITIES}"));
        }
        if self.depot as usize >= cities {
            return Err(format!("the depot is not one of the {cities} cities"));
        }
        if ![0, cities].contains(&self.names.len()) {
            return Err(format!("{} names for {cities} cities", self.names.len()));
        }
        if let Some(column) = self.columns.iter().find(|column| column.cells.len() != cities) {
            return Err(format!("{} cells in a column of {cities} cities", column.cells.len()));
        }
        if ![0, cities].contains(&self.degrees.len()) {
            return Err(format!("{} places for {cities} cities", self.degrees.len()));
        }
        let in_range = |value: &f64| value.abs() <= MAX_VALUE;
        let sound = match &self.geometry {
            Geometry::Points { points, .. } => points.iter().flatten().all(in_range),
            Geometry::Matrix { weights, display, .. } => {
                weights.len() == cities * cities
                    && weights.iter().all(|weight| {
                        *weight >= 0.0 && (in_range(weight) || Some(*weight) == self.forbidden)
                    })
                    && self
                        .forbidden
                        .is_none_or(|weight| weight > 0.0 && weight <= MAX_VALUE * MAX_VALUE)
                    && display.as_ref().is_none_or(|places| {
                        places.len() == cities && places.iter().flatten().all(in_range)
                    })
            }
        };
        sound.then_some(()).ok_or_else(|| "its distances are incomplete or out of range".into())
    }
}
