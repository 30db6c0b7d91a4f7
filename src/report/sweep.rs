//! The result against a varied parameter, for the screen, the text and the report.

use serde::Serialize;

use super::number;
use super::plot::axis::Axis;
use super::text::columns;
use crate::experiment::{Grid, Variant};
use crate::problem::Measure;
use crate::stats::Summary;

/// Numbers get a log axis if the largest is at least this many times the smallest.
const LOG_FROM_RATIO: f64 = 10.0;

/// One problem's scores against one parameter.
#[derive(Serialize)]
pub struct Sweep {
    pub problem: String,
    /// The parameter's flag, without its dashes.
    pub parameter: String,
    /// What is scored: the objective, or hypervolume.
    pub measure: &'static str,
    #[serde(skip)]
    pub score_measure: Measure,
    pub higher_is_better: bool,
    /// The parameter's values: rising if all are numbers, and otherwise as they were listed.
    pub values: Vec<String>,
    pub series: Vec<Series>,
    /// The variants in which the parameter is not varied.
    pub references: Vec<Reference>,
}

/// The variants that differ only in the parameter.
#[derive(Serialize)]
pub struct Series {
    /// The algorithm with its other varied parameters: `hgsa population=50`.
    pub name: String,
    pub algorithm: String,
    /// In the order of the values. A variant with no feasible run has none.
    pub points: Vec<Point>,
}

#[derive(Serialize)]
pub struct Point {
    pub value: String,
    /// Its place on [`Sweep::axis`].
    #[serde(skip)]
    pub x: f64,
    /// Its place among the plan's variants.
    #[serde(skip)]
    pub variant: usize,
    /// The runs that the summary leaves out.
    pub infeasible: usize,
    #[serde(flatten)]
    pub summary: Summary,
}

#[derive(Serialize)]
pub struct Reference {
    pub name: String,
    #[serde(skip)]
    pub variant: usize,
    pub infeasible: usize,
    #[serde(flatten)]
    pub summary: Summary,
}

impl Sweep {
    /// One for each problem and varied parameter; none if nothing is varied.
    pub fn all(grid: &Grid) -> Vec<Self> {
        let (flags, problems) = (grid.plan().varied_flags(), 0..grid.plan().problems.len());
        let of_problem = |problem| flags.iter().map(move |flag| Self::of(grid, problem, flag));
        problems.flat_map(of_problem).collect()
    }

    pub fn of(grid: &Grid, problem: usize, flag: &str) -> Self {
        let variants = &grid.plan().variants;
        let is_varied = |variant: &Variant| variant.varied_flags().iter().any(|own| own == flag);
        let mut values = Vec::new();
        for value in variants.iter().filter(|v| is_varied(v)).map(|v| v.parameters.get(flag)) {
            if !values.contains(&value) {
                values.push(value);
            }
        }
        if let Some(numbers) = numbers(&values) {
            let mut pairs: Vec<_> = numbers.into_iter().zip(values).collect();
            pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
            values = pairs.into_iter().map(|(_, value)| value).collect();
        }
        let mut sweep = Self {
            problem: grid.plan().problems[problem].name.clone(),
            parameter: flag.into(),
            measure: grid.measure(),
            score_measure: grid.score_measure(problem),
            higher_is_better: grid.scores_fronts(),
            values,
            series: Vec::new(),
            references: Vec::new(),
        };
        let ticks = sweep.ticks();
        for (index, (variant, scores)) in variants.iter().zip(grid.scores(problem)).enumerate() {
            let summary = Summary::of(&scores);
            let infeasible = grid.runs(problem, index).count() - scores.len();
            if !is_varied(variant) {
                let name = variant.name.clone();
                let reference =
                    summary.map(|summary| Reference { name, variant: index, infeasible, summary });
                sweep.references.extend(reference);
                continue;
            }
            let value = variant.parameters.get(flag);
            let x = ticks.iter().find(|tick| tick.1 == value).map_or(0.0, |tick| tick.0);
            let points = &mut sweep.series_of(variant).points;
            points.extend(summary.map(|summary| Point {
                value,
                x,
                variant: index,
                infeasible,
                summary,
            }));
            points.sort_by(|a, b| a.x.total_cmp(&b.x));
        }
        sweep
    }

    /// Adds the series if it is new.
    fn series_of(&mut self, variant: &Variant) -> &mut Series {
        let name = variant.long_name(Some(&self.parameter));
        let place =
            self.series.iter().position(|series| series.name == name).unwrap_or_else(|| {
                let algorithm = variant.algorithm.clone();
                self.series.push(Series { name, algorithm, points: Vec::new() });
                self.series.len() - 1
            });
        &mut self.series[place]
    }

    /// Whether the values are numbers. Words have no order, so no line should join their points.
    pub fn is_numeric(&self) -> bool {
        numbers(&self.values).is_some()
    }

    /// Each value's place on the axis, and its label. Words are at 1, 2, 3 and so on.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let evenly = || (1..=self.values.len()).map(|nth| nth as f64).collect();
        numbers(&self.values).unwrap_or_else(evenly).into_iter().zip(self.values.clone()).collect()
    }

    /// The parameter's axis, from its first value to its last.
    pub fn axis(&self) -> Axis {
        let places: Vec<_> = self.ticks().into_iter().map(|(x, _)| x).collect();
        let is_wide = |(&low, &high): (&f64, &f64)| low > 0.0 && high >= low * LOG_FROM_RATIO;
        let is_log = self.is_numeric() && places.first().zip(places.last()).is_some_and(is_wide);
        Axis::around(places, is_log)
    }

    /// A table for a terminal. Empty until a run has finished.
    pub fn text(&self) -> String {
        let brief = |score| number::statistic(self.score_measure, number::brief)(score);
        let row = |name: &str, value: &str, summary: &Summary, infeasible: usize| {
            let Summary { count, mean, deviation, interval, min, max } = *summary;
            let interval = interval.map(|ends| ends.map(brief).join(" to "));
            let spread = [deviation.map(brief), interval].map(|s| s.unwrap_or("-".into()));
            let [mean, min, max] = [mean, min, max].map(brief);
            let count = match infeasible {
                0 => count.to_string(),
                _ => format!("{count} of {} feasible", count + infeasible),
            };
            [&[name.into(), value.into(), count, mean][..], &spread, &[min, max]].concat()
        };
        let titles = [
            "algorithm",
            &self.parameter,
            "runs",
            "mean",
            "deviation",
            "95% interval",
            "min",
            "max",
        ];
        let mut rows = vec![titles.map(String::from).to_vec()];
        for Series { name, points, .. } in &self.series {
            rows.extend(
                points
                    .iter()
                    .map(|point| row(name, &point.value, &point.summary, point.infeasible)),
            );
        }
        rows.extend(
            self.references
                .iter()
                .map(|other| row(&other.name, "-", &other.summary, other.infeasible)),
        );
        if rows.len() == 1 {
            return String::new();
        }
        let better = if self.higher_is_better { "more" } else { "less" };
        let Self { problem, measure, parameter, .. } = self;
        let title = format!("{problem}: {measure} against {parameter}; {better} is better");
        format!("{}\n{}", super::text::printable(&title), columns(&rows, 2))
    }
}

fn numbers(values: &[String]) -> Option<Vec<f64>> {
    values.iter().map(|value| value.parse().ok()).collect()
}
