//! Several runs side by side: their results, their fronts, and the settings that differ.

mod band;
pub mod group_tables;
mod groups;

use serde::{Serialize, Serializer};
use serde_json::Value;

pub use band::{Band, leading_samples};
pub use groups::Group;

use super::number;
use super::text::{columns, printable};
use crate::algorithms::Parameters;
use crate::problem::{
    Archive, Geometry, Goal, Solution, TradeOff, hypervolume, non_dominated, reference_point,
};
use crate::run::{Settings, State, View};
use crate::search::{Metrics, Row};

#[derive(Serialize)]
pub struct Comparison {
    /// Whether fitness means the same in every run. If not, `warnings` say why.
    pub comparable: bool,
    pub warnings: Vec<String>,
    /// The total and amplitude that bound every hypervolume; absent if distances differ.
    pub reference: Option<TradeOff>,
    pub runs: Vec<ComparedRun>,
    pub differences: Vec<Difference>,
    /// Every run is in one. The JSON has only those with repeats.
    #[serde(serialize_with = "only_with_repeats")]
    pub groups: Vec<Group>,
    /// Caveats about the groups, which leave the runs comparable.
    pub notes: Vec<String>,
}

fn only_with_repeats<S: Serializer>(groups: &[Group], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(groups.iter().filter(|group| group.has_repeats()))
}

#[derive(Serialize)]
pub struct ComparedRun {
    pub name: String,
    pub state: State,
    /// The leading algorithm, with the hypervolume of all the run's fronts together.
    #[serde(flatten)]
    pub best: Option<BestResult>,
    pub front: Vec<TradeOff>,
    pub results: Vec<BestResult>,
}

#[derive(Serialize)]
pub struct BestResult {
    pub algorithm: String,
    pub fitness: f64,
    pub total: f64,
    pub longest: f64,
    pub amplitude: f64,
    pub hypervolume: Option<f64>,
}

#[derive(Serialize)]
pub struct Difference {
    pub setting: String,
    /// In the order of the runs.
    pub values: Vec<String>,
}

impl Comparison {
    /// The bands need each view's history.
    pub fn of(views: &[View]) -> Self {
        let differ = |same: fn(&View, &View) -> bool| !views.windows(2).all(|v| same(&v[0], &v[1]));
        let places_differ = differ(same_places);
        let metrics_differ = differ(|a, b| metric(a) == metric(b));
        let goals_differ =
            differ(|a, b| a.problem.goal.description() == b.problem.goal.description());
        let reasons = [
            (places_differ, "instances"),
            (metrics_differ, "metrics"),
            (differ(|a, b| a.problem.depot() == b.problem.depot()) && !places_differ, "depots"),
            (differ(|a, b| a.problem.salesmen == b.problem.salesmen), "numbers of salesmen"),
        ];
        let reasons = reasons.into_iter().filter(|(differ, _)| *differ);
        let mut warnings: Vec<_> = reasons
            .map(|(_, what)| format!("The {what} differ, so the values are not comparable."))
            .collect();
        if goals_differ {
            warnings.push("The objectives differ, so fitness is not comparable.".into());
        }
        let points = views.iter().flat_map(|view| &view.archives).flat_map(trade_offs);
        let reference = (!places_differ && !metrics_differ).then(|| reference_point(points));
        let runs: Vec<_> = views.iter().map(|view| ComparedRun::of(view, reference)).collect();
        let areas: Vec<_> = runs.iter().map(|run| run.best.as_ref()?.hypervolume).collect();
        let groups = Group::all(views, &areas);
        Self {
            comparable: warnings.is_empty(),
            warnings,
            reference,
            runs,
            differences: differences(views),
            notes: groups.iter().flat_map(Group::notes).collect(),
            groups,
        }
    }

    /// Whether any runs differ only in seed.
    pub fn has_repeats(&self) -> bool {
        self.groups.iter().any(Group::has_repeats)
    }

    /// Titles, then a row for each run. The first two columns hold words.
    pub fn results(&self, length: fn(f64) -> String) -> Vec<Vec<String>> {
        let titles = ["run", "by", "best", "total", "amplitude", "hypervolume"];
        let row = |run: &ComparedRun| {
            let mut row = vec![run.name.clone()];
            if let Some(best) = &run.best {
                row.push(best.algorithm.clone());
                row.extend([best.fitness, best.total, best.amplitude].map(length));
                row.push(best.hypervolume.map_or("-".into(), |area| format!("{area:.4e}")));
            }
            row
        };
        [titles.map(String::from).to_vec()].into_iter().chain(self.runs.iter().map(row)).collect()
    }

    /// Titles, then a row for each setting that differs.
    pub fn settings(&self) -> Vec<Vec<String>> {
        let names = self.runs.iter().map(|run| run.name.clone());
        let mut rows = vec![["setting".into()].into_iter().chain(names).collect()];
        let row = |d: &Difference| [std::slice::from_ref(&d.setting), &d.values].concat();
        rows.extend(self.differences.iter().map(row));
        rows
    }

    /// The same with a column for each group.
    pub fn group_settings(&self) -> Vec<Vec<String>> {
        let names = self.groups.iter().map(|group| group.name.clone());
        let mut rows = vec![["setting".into()].into_iter().chain(names).collect()];
        rows.extend(self.differences.iter().map(|Difference { setting, values }| {
            let value = |group: &Group| match setting == "seed" && group.has_repeats() {
                true => format!("{} seeds", group.seeds.len()),
                false => values[group.leader].clone(),
            };
            [setting.clone()].into_iter().chain(self.groups.iter().map(value)).collect()
        }));
        rows
    }

    pub fn text(&self) -> String {
        let mut parts = Vec::from_iter((!self.comparable).then(|| self.warnings.join("\n")));
        parts.push(columns(&self.results(number::length), 2));
        parts.extend(self.reference.map(|point| {
            let [total, amplitude] = point.map(number::length);
            format!("Hypervolume is up to total {total} and amplitude {amplitude}; more is better.")
        }));
        if self.has_repeats() {
            parts.extend(group_tables::text(&self.groups));
        }
        parts.extend(self.notes.iter().map(|note| printable(note)));
        parts.push(match self.differences.is_empty() {
            true => "The settings are the same.".into(),
            false if self.has_repeats() => columns(&self.group_settings(), usize::MAX),
            false => columns(&self.settings(), usize::MAX),
        });
        parts.join("\n\n")
    }
}

impl ComparedRun {
    fn of(view: &View, reference: Option<TradeOff>) -> Self {
        let best_result = |row: &Row, front: &[TradeOff]| {
            let Metrics { fitness, total, longest, amplitude, .. } = row.metrics;
            let hypervolume = reference.map(|reference| hypervolume(front, reference));
            let algorithm = row.algorithm.clone();
            BestResult { algorithm, fitness, total, longest, amplitude, hypervolume }
        };
        let front = non_dominated(view.archives.iter().flat_map(trade_offs));
        let rows = view.status.rows.iter().zip(&view.archives);
        Self {
            name: view.folder.name(),
            state: view.status.state,
            best: view.status.leader().map(|row| best_result(row, &front)),
            results: rows.map(|(row, archive)| best_result(row, &trade_offs(archive))).collect(),
            front,
        }
    }
}

fn trade_offs(archive: &Archive) -> Vec<TradeOff> {
    archive.front().trade_offs()
}

/// Whether two runs have the same cities. Names are not compared: two files may share one, and a
/// file may be renamed.
fn same_places(a: &View, b: &View) -> bool {
    match (&a.problem.instance.geometry, &b.problem.instance.geometry) {
        (Geometry::Points { points: a, .. }, Geometry::Points { points: b, .. }) => a == b,
        (a, b) => a == b,
    }
}

fn metric(view: &View) -> &'static str {
    view.problem.instance.metric_description()
}

fn differences(views: &[View]) -> Vec<Difference> {
    let settings: Vec<_> = views.iter().map(settings).collect();
    let difference = |(nth, (setting, _)): (usize, &(String, String))| Difference {
        setting: setting.clone(),
        values: settings.iter().map(|settings| settings[nth].1.clone()).collect(),
    };
    let all = settings.first().into_iter().flatten().enumerate().map(difference);
    all.filter(|d| d.values.iter().any(|value| *value != d.values[0])).collect()
}

/// Every setting that can change a result, always in the same order.
fn settings(view: &View) -> Vec<(String, String)> {
    let (settings, instance) = (&view.settings, &view.problem.instance);
    let main = [
        ("instance", instance.name.clone()),
        ("cities", instance.cities().to_string()),
        ("distances", metric(view).into()),
        ("depot", instance.label(instance.depot)),
        ("salesmen", settings.salesmen.to_string()),
        ("objective", settings.goal.description()),
        ("seed", settings.seed.to_string()),
        ("budget", view.status.budget.to_string()),
        ("algorithms", settings.algorithms.join(",")),
        ("start", settings.start.as_ref().map_or("none".into(), start_name)),
    ];
    let main = main.into_iter().map(|(name, value)| (name.into(), value));
    main.chain(parameters(&settings.parameters)).collect()
}

/// Tells starting solutions apart by a checksum.
fn start_name(start: &Solution) -> String {
    format!("routes {:08x}", crc32fast::hash(&serde_json::to_vec(start).unwrap_or_default()))
}

/// Each parameter's flag and value.
fn parameters(parameters: &Parameters) -> Vec<(String, String)> {
    let parameters = serde_json::to_value(parameters).unwrap_or_default();
    let parameters = parameters.as_object().into_iter().flatten().map(|(key, value)| {
        let value = match value {
            Value::Null => "default".into(),
            Value::String(word) => word.clone(),
            number => number.to_string(),
        };
        (key.replace('_', "-"), value)
    });
    parameters.collect()
}

/// The parameters that differ from the defaults, as in `population 200`.
pub fn changed_parameters(settings: &Settings) -> Vec<String> {
    changes(&settings.parameters, settings.goal)
}

/// [`changed_parameters`] for a reader that has not loaded all the settings.
pub fn changes(own: &Parameters, goal: Goal) -> Vec<String> {
    let pairs = parameters(own).into_iter().zip(parameters(&Parameters::DEFAULT));
    let changed = pairs.filter(|(own, default)| own != default);
    let weight = goal.weight;
    let weight = (weight != Goal::DEFAULT_WEIGHT).then(|| format!("weight {weight}"));
    weight.into_iter().chain(changed.map(|((flag, value), _)| format!("{flag} {value}"))).collect()
}
