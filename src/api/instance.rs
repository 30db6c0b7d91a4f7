//! Cities and distances, from memory or from a file.

use std::path::Path;
use std::time::Duration;

use super::Error;
use crate::formats::{self, InstanceFile, ReadOptions};
use crate::problem::{self, Geometry, MAX_VALUE, Metric};

/// Cities and the distances between them.
///
/// A city is its index in what was given, from 0. City 0 is the depot, unless a file names another.
#[derive(Debug)]
pub struct Instance(pub(super) InstanceFile);

impl Instance {
    /// Points `[x, y]` in a plane, with unrounded straight-line distances.
    pub fn from_points(points: &[[f64; 2]]) -> Result<Self, Error> {
        let fault = "a coordinate is not a number, or is past 1e18";
        Self::of_points(points, Metric::Exact, [MAX_VALUE; 2], fault)
    }

    /// Places `[latitude, longitude]` in degrees, with great-circle distances in kilometres.
    pub fn from_degrees(places: &[[f64; 2]]) -> Result<Self, Error> {
        let fault = "give a latitude from -90 to 90, and then a longitude from -180 to 180";
        Self::of_points(places, Metric::GreatCircle, [90.0, 180.0], fault)
    }

    /// A square matrix of distances, from the row's city to the column's. It may be asymmetric.
    /// Infinity forbids an edge, and the diagonal is ignored.
    ///
    /// ```
    /// let one_way = [[0.0, 3.0, f64::INFINITY], [9.0, 0.0, 4.0], [5.0, 9.0, 0.0]];
    /// let instance = mtsp::Instance::from_matrix(&one_way)?;
    /// let problem = mtsp::Problem::new(instance, 1, mtsp::Objective::Total)?;
    /// assert_eq!(problem.check(&[[1, 2]])?.total(), 12.0);
    /// # Ok::<(), mtsp::Error>(())
    /// ```
    pub fn from_matrix(rows: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let (cities, rows) = (rows.len(), rows.iter().map(AsRef::as_ref));
        if let Some((index, row)) = rows.clone().enumerate().find(|(_, row)| row.len() != cities) {
            let cause = format!("has {} distances for {cities} cities", row.len());
            return Err(Error::Argument(format!("the row at index {index} {cause}")));
        }
        let instance = formats::matrix_instance(rows.flatten().copied().collect());
        Ok(Self(InstanceFile::of(instance.map_err(Error::Argument)?)))
    }

    /// A matrix like that of [`Self::from_matrix`], of travel times in seconds.
    pub fn from_travel_times(rows: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let mut instance = Self::from_matrix(rows)?;
        instance.0.stated.travel_time_unit = Some(1.0);
        Ok(instance)
    }

    /// Any file that the command reads without flags, or the name of a built-in instance.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = formats::read_instance(&path.as_ref().into(), &ReadOptions::default());
        file.map(Self).map_err(Error::of_file)
    }

    /// Sets the time spent at each city when it is a stop. It needs speeds or travel times.
    pub fn with_service(mut self, times: &[Duration]) -> Result<Self, Error> {
        if times.len() != self.cities() {
            let cause = format!("{} service times for {} cities", times.len(), self.cities());
            return Err(Error::Argument(cause));
        }
        self.0.stated.service = times.iter().map(Duration::as_secs_f64).collect();
        Ok(self)
    }

    /// How many cities there are, depots included.
    pub fn cities(&self) -> usize {
        self.0.instance.cities()
    }

    /// What the command would warn of in the file.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    fn of_points(
        points: &[[f64; 2]],
        metric: Metric,
        limits: [f64; 2],
        fault: &str,
    ) -> Result<Self, Error> {
        let is_within = |point: &[f64; 2]| (0..2).all(|axis| point[axis].abs() <= limits[axis]);
        if let Some(index) = points.iter().position(|point| !is_within(point)) {
            return Err(Error::Argument(format!("the point at index {index}: {fault}")));
        }
        let points = points.iter().map(|&[first, second]| [first, second, 0.0]).collect();
        let instance = problem::Instance::new("points", Geometry::Points { metric, points });
        instance.validate().map_err(Error::Argument)?;
        Ok(Self(InstanceFile::of(instance)))
    }
}
