//! Finds cities that differ, but whose distance rounds to 0.

use std::collections::HashMap;

use crate::problem::{Geometry, Instance, Metric, Point};

pub fn warning(instance: &Instance) -> Option<String> {
    let Geometry::Points { metric, points } = &instance.geometry else { return None };
    let advice = match metric {
        Metric::Rounded | Metric::Floor => "give --distances exact, or scale the coordinates up",
        Metric::Manhattan | Metric::Maximum => "scale the coordinates up",
        _ => return None,
    };
    let [one, other] = coinciding(*metric, points)?.map(|city| city + 1);
    Some(format!("cities {one} and {other} differ, but their distance rounds to 0; {advice}"))
}

/// Such cities are less than 1 apart along each axis, so in a grid of side 2 each has the other in
/// its own cell or in a nearest one. A cell holds few distinct points before two of them coincide.
fn coinciding(metric: Metric, points: &[Point]) -> Option<[usize; 2]> {
    if points.iter().flatten().all(|value| value.fract() == 0.0) {
        return None;
    }
    let corners = if points.iter().all(|point| point[2] == 0.0) { 4 } else { 8 };
    let cell = |point: Point| point.map(|value| (value / 2.0).floor() as i64);
    let mut grid = HashMap::<[i64; 3], Vec<usize>>::new();
    'cities: for (city, point) in points.iter().enumerate() {
        for corner in 0..corners {
            let side = |axis: usize| if corner >> axis & 1 == 0 { 1.0 } else { -1.0 };
            let near = cell(std::array::from_fn(|axis| point[axis] + side(axis)));
            for &other in grid.get(&near).into_iter().flatten() {
                if points[other] == *point {
                    continue 'cities;
                } else if metric.distance(point, &points[other]) == 0.0 {
                    return Some([other, city]);
                }
            }
        }
        grid.entry(cell(*point)).or_default().push(city);
    }
    None
}

#[test]
fn the_grid_agrees_with_trying_every_pair() {
    use rand::{RngExt, SeedableRng};
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    for case in 0..2000 {
        let metric = [Metric::Rounded, Metric::Floor, Metric::Manhattan, Metric::Maximum][case % 4];
        let mut value =
            |is_used| if is_used { f64::from(random.random_range(-12..12)) / 4.0 } else { 0.0 };
        let points: Vec<Point> =
            (0..7).map(|_| [true, true, case % 3 == 0].map(&mut value)).collect();
        let coincide = |a: &Point, b: &Point| a != b && metric.distance(a, b) == 0.0;
        let expected = points.iter().any(|a| points.iter().any(|b| coincide(a, b)));
        let found = coinciding(metric, &points).map(|[a, b]| coincide(&points[a], &points[b]));
        assert_eq!(found, expected.then_some(true), "{points:?}");
    }
}
