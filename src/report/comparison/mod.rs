//! Several runs side by side: their results, their fronts, and the settings that differ.

mod band;
pub mod group_tables;
mod groups;
mod settings;

use serde::{Serialize, Serializer};

pub use band::{Band, leading_samples};
pub use groups::Group;
pub use settings::{changed_parameters, changes};

use super::assessment::INFEASIBLE;
use super::text::{columns, printable};
use super::violations::{self, Described};
use crate::problem::{
    Archive, EdgeSet, Fleet, Geometry, Measure, TradeOff, hypervolume, non_dominated,
    reference_point,
};
use crate::run::{State, View};
use crate::search::{Metrics, Row};
use settings::{Difference, differences, metric};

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
    /// Caveats about infeasible runs and about the groups, which leave the runs comparable.
    pub notes: Vec<String>,
}

fn only_with_repeats<S: Serializer>(groups: &[Group], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(groups.iter().filter(|group| group.has_repeats()))
}

#[derive(Serialize)]
pub struct ComparedRun {
    pub name: String,
    pub state: State,
    pub measure: Measure,
    /// The leading algorithm, with the hypervolume of all the run's fronts together.
    #[serde(flatten)]
    pub best: Option<BestResult>,
    pub front: Vec<TradeOff>,
    /// The share of its best routes' edges that the first run's have too, on the same cities.
    pub shared_edges: Option<f64>,
    pub results: Vec<BestResult>,
}

#[derive(Serialize)]
pub struct BestResult {
    pub algorithm: String,
    pub steered: bool,
    pub feasible: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub violations: Vec<Described>,
    pub fitness: f64,
    pub total: f64,
    pub longest: f64,
    pub amplitude: f64,
    pub hypervolume: Option<f64>,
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
            (differ(same_terms), "fleets"),
        ];
        let reasons = reasons.into_iter().filter(|(differ, _)| *differ);
        let mut warnings: Vec<_> = reasons
            .map(|(_, what)| format!("The {what} differ, so the values are not comparable."))
            .collect();
        if goals_differ {
            warnings.push("The objectives differ, so fitness is not comparable.".into());
        }
        let points = views.iter().flat_map(|view| &view.archives).flat_map(trade_offs);
        let share_a_scale = !places_differ
            && !metrics_differ
            && !differ(|a, b| a.status.measure == b.status.measure);
        let reference =
            (share_a_scale && points.clone().next().is_some()).then(|| reference_point(points));
        let runs: Vec<_> =
            views.iter().map(|view| ComparedRun::of(view, &views[0], reference)).collect();
        let areas: Vec<_> = runs.iter().map(|run| run.best.as_ref()?.hypervolume).collect();
        let groups = Group::all(views, &areas);
        let notes = infeasible_note(&runs)
            .into_iter()
            .chain(groups.iter().flat_map(Group::notes))
            .collect();
        Self {
            comparable: warnings.is_empty(),
            warnings,
            reference,
            runs,
            differences: differences(views),
            notes,
            groups,
        }
    }

    /// What the runs measure. Mixed runs are shown as plain numbers.
    pub fn measure(&self) -> Measure {
        let are_timed = self.runs.iter().all(|run| run.measure == Measure::Duration);
        if are_timed { Measure::Duration } else { Measure::Length }
    }

    /// Whether any runs differ only in seed.
    pub fn has_repeats(&self) -> bool {
        self.groups.iter().any(Group::has_repeats)
    }

    /// Titles, then a row for each run. The first two columns hold words.
    pub fn results(&self, show: fn(Measure, f64) -> String) -> Vec<Vec<String>> {
        let titles = ["run", "by", "best", "total", "amplitude", "hypervolume"];
        let row = |run: &ComparedRun| {
            let mut row = vec![run.name.clone()];
            if let Some(best) = &run.best {
                row.push(format!(
                    "{}{}",
                    best.algorithm,
                    if best.steered { " (steered)" } else { "" }
                ));
                let figures = [best.fitness, best.total, best.amplitude];
                row.extend(match best.feasible {
                    true => figures.map(|figure| show(run.measure, figure)),
                    false => [INFEASIBLE, "-", "-"].map(String::from),
                });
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
        parts.push(columns(&self.results(Measure::text), 2));
        parts.extend(self.reference.map(|point| {
            let [total, amplitude] = point.map(|value| self.measure().text(value));
            format!("Hypervolume is up to total {total} and amplitude {amplitude}; more is better.")
        }));
        if let [_, ComparedRun { shared_edges: Some(share), .. }] = self.runs[..] {
            parts.push(format!(
                "Their best routes share {} of their edges.",
                super::number::percent(share)
            ));
        }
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
    fn of(view: &View, first: &View, reference: Option<TradeOff>) -> Self {
        let best_result = |row: &Row, archive: &Archive, front: &[TradeOff]| {
            let Metrics { fitness, total, longest, amplitude, .. } = row.metrics;
            let feasible = row.metrics.is_feasible();
            let violations = violations::of(&view.problem, &archive.best().solution);
            let hypervolume =
                reference.filter(|_| feasible).map(|reference| hypervolume(front, reference));
            let algorithm = row.algorithm.clone();
            BestResult {
                algorithm,
                steered: row.is_steered,
                feasible,
                violations,
                fitness,
                total,
                longest,
                amplitude,
                hypervolume,
            }
        };
        let front = non_dominated(view.archives.iter().flat_map(trade_offs));
        let rows = view.status.rows.iter().zip(&view.archives);
        let leader = view.status.leader_index().and_then(|leader| rows.clone().nth(leader));
        Self {
            name: view.folder.name(),
            state: view.status.state,
            measure: view.status.measure,
            best: leader.map(|(row, archive)| best_result(row, archive, &front)),
            results: rows
                .map(|(row, archive)| best_result(row, archive, &trade_offs(archive)))
                .collect(),
            front,
            shared_edges: shared_edges(first, view),
        }
    }
}

/// The share of the edges in the best routes of `other` that those of `one` have too.
pub fn shared_edges(one: &View, other: &View) -> Option<f64> {
    let (ours, theirs) = one.best().zip(other.best()).filter(|_| same_places(one, other))?;
    Some(EdgeSet::of(&one.problem, &ours.solution).share_of(&other.problem, &theirs.solution))
}

fn infeasible_note(runs: &[ComparedRun]) -> Option<String> {
    let is_feasible = |run: &&ComparedRun| run.best.as_ref().is_some_and(|best| best.feasible);
    let infeasible = runs.iter().filter(|run| run.best.is_some() && !is_feasible(run));
    let names =
        infeasible.map(|run| run.name.clone()).reduce(|all, name| format!("{all}, {name}"))?;
    let (feasible, all) = (runs.iter().filter(is_feasible).count(), runs.len());
    Some(format!("Feasible runs: {feasible} of {all}. Infeasible, and in no mean: {names}."))
}

/// Whether the fleets pose one problem, names aside. Plain ones are judged by depot and size.
fn same_terms(a: &View, b: &View) -> bool {
    let unnamed = |view: &View| {
        let mut fleet = Fleet::clone(&view.problem.fleet);
        fleet.salesmen.iter_mut().for_each(|salesman| salesman.name.clear());
        fleet
    };
    (a.problem.is_plain() && b.problem.is_plain()) || unnamed(a) == unnamed(b)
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
