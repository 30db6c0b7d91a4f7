//! The result of a search, as JSON and as text.

use serde::Serialize;

use super::assessment::{Assessment, LastImprovement};
use super::diagnosis::{self, Diagnosis};
use super::number::{self, counted};
use super::text::columns;
use super::violations::{self, Described};
use crate::algorithms::Diagnostics;
use crate::experiment::{ExperimentStatus, Plan};
use crate::formats::NumberedFleet;
use crate::problem::{Archive, Measure, Measured, Objective, Problem};
use crate::run::{Settings, State, Status, store};
use crate::search::{Budget, Limit, Row};

#[derive(Serialize)]
pub struct Outcome<'a> {
    format: u64,
    /// Of the program that began the search. Older runs did not record it.
    version: Option<&'a str>,
    /// Present where there is a run folder.
    #[serde(flatten)]
    pub label: Option<Label>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    salesmen_lower_bound: Option<usize>,
    state: State,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
    instance: InstanceSummary<'a>,
    salesmen: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    fleet: Option<NumberedFleet>,
    objective: Objective,
    weight: f64,
    seed: u64,
    budget: Budget,
    parameters: serde_json::Map<String, serde_json::Value>,
    elapsed: f64,
    #[serde(flatten)]
    progress: Assessment,
    advice: Vec<Diagnosis>,
    changes: Vec<diagnosis::Described<'a>>,
    results: Vec<AlgorithmResult<'a>>,
}

#[derive(Serialize)]
pub struct Label {
    pub name: String,
    pub note: Option<String>,
}

#[derive(Serialize)]
struct InstanceSummary<'a> {
    name: &'a str,
    cities: usize,
    distances: &'static str,
    depot: u32,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    names: &'a [String],
}

#[derive(Serialize)]
struct AlgorithmResult<'a> {
    algorithm: &'a str,
    generations: u64,
    evaluations: u64,
    seconds: f64,
    ended: Option<Limit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
    fitness: f64,
    gap: Option<f64>,
    last_improvement: Option<LastImprovement>,
    steered: bool,
    diagnostics: Option<&'a Diagnostics>,
    #[serde(flatten)]
    best: Routes,
    front: Vec<Routes>,
}

#[derive(Serialize)]
pub struct Routes {
    measure: Measure,
    feasible: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    violations: Vec<Described>,
    total: f64,
    longest: f64,
    amplitude: f64,
    routes: Vec<Vec<u64>>,
    route_lengths: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    route_durations: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    forbidden_edges: Vec<[u32; 2]>,
}

impl Routes {
    pub fn of(Measured { solution, lengths }: &Measured, problem: &Problem) -> Self {
        let measure = problem.fleet.measure();
        let workloads = solution.routes().enumerate().map(|(nth, s)| problem.workload(nth, s));
        let workloads: Vec<_> = workloads.collect();
        let durations = workloads.iter().enumerate().map(|(nth, w)| problem.terms(nth).cost(w));
        Self {
            measure,
            feasible: lengths.is_feasible(),
            violations: violations::of(problem, solution),
            route_lengths: workloads.iter().map(|workload| workload.length).collect(),
            route_durations: (measure == Measure::Duration).then(|| durations.collect()),
            total: lengths.total,
            longest: lengths.longest,
            amplitude: lengths.amplitude(),
            routes: problem.numbered(solution),
            forbidden_edges: problem
                .forbidden_legs(solution)
                .iter()
                .map(|(from, to)| [from + 1, to + 1])
                .collect(),
        }
    }
}

impl<'a> Outcome<'a> {
    pub fn new(
        settings: &'a Settings,
        problem: &'a Problem,
        status: &'a Status,
        archives: &[Archive],
    ) -> Self {
        let (instance, progress) = (&*problem.instance, Assessment::of(status));
        let result = |(row, archive): (&'a Row, &Archive)| AlgorithmResult {
            algorithm: &row.algorithm,
            generations: row.metrics.generations,
            evaluations: row.metrics.evaluations,
            seconds: row.metrics.seconds,
            ended: row.ended,
            error: row.error.as_deref(),
            fitness: archive.fitness(problem).value,
            gap: progress.gap(&row.metrics),
            last_improvement: LastImprovement::of(row),
            steered: row.is_steered,
            diagnostics: row.diagnostics.as_ref(),
            best: Routes::of(archive.best(), problem),
            front: archive.front().members().iter().map(|m| Routes::of(m, problem)).collect(),
        };
        Self {
            format: store::FORMAT,
            version: settings.version.as_deref(),
            parameters: settings.parameters.fields(),
            label: None,
            salesmen_lower_bound: status.salesmen_lower_bound,
            parent: status.parent.as_deref(),
            state: status.state,
            error: status.trouble.as_deref(),
            instance: InstanceSummary {
                name: &instance.name,
                cities: instance.cities(),
                distances: instance.metric_description(),
                depot: problem.depot() + 1,
                names: &instance.names,
            },
            salesmen: problem.salesmen,
            fleet: NumberedFleet::of(&problem.fleet),
            objective: problem.goal.objective,
            weight: problem.goal.weight,
            seed: status.seed,
            budget: status.budget,
            elapsed: status.elapsed,
            progress,
            advice: Diagnosis::all(status),
            changes: status.changes.iter().map(diagnosis::Described::of).collect(),
            results: status.rows.iter().zip(archives).map(result).collect(),
        }
    }
}

/// `gsa100 · 5 salesmen · total · seed 7`, in parts.
pub fn headline(status: &Status) -> [String; 4] {
    [
        status.instance.clone(),
        counted(status.salesmen, "salesman", "salesmen"),
        status.objective.name().into(),
        format!("seed {}", status.seed),
    ]
}

pub fn experiment_headline(plan: &Plan) -> Vec<String> {
    let size = format!("{} × {} × {} runs", plan.problems.len(), plan.variants.len(), plan.repeats);
    vec![
        plan.goal.objective.name().into(),
        plan.budget.to_string(),
        size,
        format!("seed {}", plan.seed),
    ]
}

/// `1,200 / 3,600  2:05 left`
pub fn experiment_progress(status: &ExperimentStatus, cells: usize) -> String {
    let [done, cells] = [status.done, cells].map(|cells| number::count(cells as u64));
    match status.seconds_left {
        Some(left) => format!("{done} / {cells}  {} left", number::clock(left.ceil())),
        None => format!("{done} / {cells}  {}", number::clock(status.elapsed)),
    }
}

/// `gsa100, 5 salesmen, total, seed 7: finished after 1m`
pub fn heading(status: &Status) -> String {
    format!(
        "{}: {} after {}",
        super::text::printable(&headline(status).join(", ")),
        status.state.name(),
        number::span(status.elapsed)
    )
}

/// Two lines on the run, and a row for each algorithm from best to worst.
pub fn summary(status: &Status) -> String {
    let mut ranked: Vec<_> = status.rows.iter().collect();
    ranked.sort_by(|a, b| a.metrics.rank(&b.metrics));
    // Under the other objectives the fitness is one of the lengths.
    let repeated = usize::from(!matches!(status.objective, Objective::Balanced | Objective::Front));
    let lengths = &["fitness", "total", "longest", "amplitude"][repeated..];
    let progress = Assessment::of(status);
    let others = [progress.gap_to.title(), "last gain", "generations", "evals", "time"];
    let titles = [&["algorithm"], lengths, &others].concat();
    let mut rows = vec![titles.into_iter().map(String::from).collect()];
    rows.extend(ranked.iter().map(|own @ Row { metrics, last_improvement, .. }| {
        let lengths = [metrics.fitness, metrics.total, metrics.longest, metrics.amplitude];
        let mut row = vec![own.label()];
        row.extend(lengths.into_iter().skip(repeated).map(|n| status.measure.text(n)));
        row.push(progress.gap_text(metrics));
        row.push(progress.last_gain_text(*last_improvement));
        row.push(number::count(metrics.generations));
        row.push(number::compact(metrics.evaluations as f64));
        row.push(number::span(metrics.seconds));
        row
    }));
    let facts = progress.best_text().map(|best| format!("\n{best}{}", progress.text(0)));
    let advice = Diagnosis::all(status).first().map(|first| format!("\n{}", first.text()));
    let (facts, advice) = (facts.unwrap_or_default(), advice.unwrap_or_default());
    format!("{}{facts}{advice}\n\n{}", heading(status), columns(&rows, 1))
}
