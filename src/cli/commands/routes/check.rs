//! `mtsp check`: validates and measures anyone's solution.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Context;
use serde_json::json;

use crate::cli::args::{InstanceArg, RunsDir};
use crate::cli::error::Usage;
use crate::cli::output::{self, note, out, require_feasible, with_caller};
use crate::formats::{
    self, Candidate, FleetOptions, FleetSpec, InstanceOptions, NumberedFleet, Numbering,
    SolutionFile,
};
use crate::options::Typed;
use crate::problem::{Goal, Invalid, Measured, Objective, Problem};
use crate::report::itinerary::Itinerary;
use crate::report::number::{counted, length};
use crate::report::result::Routes;
use crate::report::routes::{self, forbidden_use};
use crate::report::text::columns;
use crate::report::violations;
use crate::request::read_instance;

/// A stated total may have been rounded to a few decimals.
const STATED_TOTAL_TOLERANCE: f64 = 1e-6;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    instance: InstanceArg,

    /// A result JSON, a .sol, tour, CSV or GeoJSON file, or {"routes": [[1, 2, 1], ...]}
    solution: PathBuf,

    /// Require this many routes [default: as many as the solution has]
    #[arg(short = 'm', long, value_name = "N")]
    salesmen: Option<usize>,

    /// Check only this algorithm's result [default: check all, and report the best]
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,

    /// Print the lengths as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    options: Typed<InstanceOptions>,
}

struct Checked<'a> {
    algorithm: Option<&'a str>,
    measured: Measured,
}

pub fn run(args: Args, runs: &RunsDir) -> anyhow::Result<()> {
    let input = args.instance.input();
    let spec =
        with_caller(&runs.path, false, |caller| read_instance(&input, &args.options, caller))?;
    let file = formats::read_solution(&args.solution, &args.options.reading.dialect)?;
    let candidates = select(&file.candidates, args.algorithm.as_deref())?;
    let not_valid = format!("{} is not a valid solution", args.solution.display());

    let problem = problem(&args, &spec, &file, candidates[0], &not_valid)?;

    let checked = candidates.iter().map(|candidate| check(&problem, &spec.numbering, candidate));
    let checked = checked.collect::<anyhow::Result<Vec<_>>>().context(not_valid)?;
    let fitness = |result: &Checked| problem.goal.fitness(&result.measured.lengths);
    let best = checked
        .iter()
        .fold(&checked[0], |best, next| if fitness(next) < fitness(best) { next } else { best });
    let printed = match args.json {
        true => output::json(&as_json(&problem, best, checked.len())),
        false => out!("{}", as_text(&problem, best, checked.len())),
    };
    let failure = format!("{} is infeasible", args.solution.display());
    require_feasible(&problem, &best.measured.solution, &failure)?;
    for Checked { algorithm, measured } in &checked {
        if let Some((name, broken)) = algorithm.zip(violations::brief(&problem, &measured.solution))
        {
            note!("warning: the result of {name} is infeasible: {broken}");
        }
    }
    Ok(printed?)
}

/// The fleet of the flags and the instance. If neither states one, a result JSON's own will do.
fn problem(
    args: &Args,
    spec: &FleetSpec,
    file: &SolutionFile,
    first: &Candidate,
    not_valid: &str,
) -> anyhow::Result<Problem> {
    let (instance, path) = (&spec.instance, args.solution.display());
    let goal = file.goal.unwrap_or(Goal::new(Objective::Total));
    let is_plain = spec.fleet(spec.least_salesmen()) == Ok(None);
    let own =
        file.fleet.as_ref().filter(|_| is_plain && args.options.fleet == FleetOptions::default());
    if let Some(fleet) = own.map(NumberedFleet::fleet)
        && args.salesmen.is_none_or(|wanted| wanted == fleet.salesmen.len())
    {
        note!("The fleet is the one that {path} states");
        let problem = Problem::with_fleet(Arc::clone(instance), Arc::new(fleet), goal);
        return Ok(
            problem.map_err(|cause| Usage(format!("{path}: its fleet does not fit: {cause}")))?
        );
    }
    let salesmen = match args.salesmen.or(spec.file_name().and(spec.salesmen())) {
        Some(salesmen) => salesmen,
        None => {
            let routes = first.routes.count(instance, &spec.numbering);
            let routes = blame(routes, first).context(not_valid.to_owned())?;
            let routes = file.salesmen.unwrap_or(routes).max(spec.least_salesmen());
            // Too many routes are the solution's fault and not the user's, so its validation is
            // left to refuse them.
            let stops = instance.cities().saturating_sub(spec.starts().len()).max(1);
            if spec.problem(routes, goal).is_ok() { routes } else { routes.min(stops) }
        }
    };
    Ok(spec.problem(salesmen, goal).map_err(Usage)?)
}

/// At least one candidate.
fn select<'a>(all: &'a [Candidate], wanted: Option<&str>) -> Result<Vec<&'a Candidate>, Usage> {
    let Some(wanted) = wanted else { return Ok(all.iter().collect()) };
    let chosen: Vec<_> = all.iter().filter(|c| c.algorithm.as_deref() == Some(wanted)).collect();
    if chosen.is_empty() {
        let names: Vec<_> = all.iter().filter_map(|c| c.algorithm.as_deref()).collect();
        let held = if names.is_empty() { "no algorithm".into() } else { names.join(", ") };
        return Err(Usage(format!("--algorithm {wanted}: the solution names {held}")));
    }
    Ok(chosen)
}

fn check<'a>(
    problem: &Problem,
    numbering: &Numbering,
    candidate: &'a Candidate,
) -> anyhow::Result<Checked<'a>> {
    let accept = |routes: &formats::Routes| problem.accept(routes.solution(problem, numbering)?);
    output::warn(candidate.routes.notes(problem));
    let measured = blame(accept(&candidate.routes), candidate)?;
    if let Some(usage) = forbidden_use(problem, &measured.solution).filter(|_| problem.is_plain()) {
        anyhow::bail!("{usage}");
    }
    let algorithm = candidate.algorithm.as_deref();
    let owner = algorithm.unwrap_or("the solution");
    for (routes, nth) in candidate.front.iter().zip(1..) {
        let point = || format!("point {nth} of the front of {owner}");
        let member = accept(routes).with_context(point)?;
        // Where the best routes are infeasible too, they are what the user needs to see.
        if measured.lengths.is_feasible() {
            require_feasible(problem, &member.solution, &format!("{} is infeasible", point()))?;
        }
    }
    let total = measured.lengths.total;
    if let Some(stated) = candidate.stated_total
        && (stated - total).abs() > total * STATED_TOTAL_TOLERANCE
    {
        note!(
            "warning: {owner} states a total of {}, but its routes measure {}; \
             is the instance{} or --distances different?",
            length(stated),
            length(total),
            if problem.is_plain() { "" } else { ", the fleet" }
        );
    }
    Ok(Checked { algorithm, measured })
}

/// Says whose routes are at fault, where a file has several.
fn blame<T>(outcome: Result<T, Invalid>, candidate: &Candidate) -> anyhow::Result<T> {
    match &candidate.algorithm {
        Some(algorithm) => outcome.with_context(|| format!("the result of {algorithm}")),
        None => Ok(outcome?),
    }
}

fn as_json(problem: &Problem, best: &Checked, checked: usize) -> serde_json::Value {
    let mut json = json!(Routes::of(&best.measured, problem));
    json["valid"] = true.into();
    json["instance"] = json!({ "name": problem.instance.name, "cities": problem.cities() });
    json["salesmen"] = problem.salesmen.into();
    json["checked"] = checked.into();
    json["algorithm"] = best.algorithm.into();
    json["lengths"] = json["route_lengths"].clone();
    if let Some(fleet) = NumberedFleet::of(&problem.fleet) {
        json["fleet"] = json!(fleet);
    }
    json
}

fn as_text(problem: &Problem, best: &Checked, checked: usize) -> String {
    let Measured { solution, lengths } = &best.measured;
    let word = if lengths.is_feasible() { "valid" } else { "INFEASIBLE" };
    let mut verdict = format!("{word}: {}", counted(problem.salesmen, "route", "routes"));
    if let Some(algorithm) = best.algorithm {
        verdict += &format!(" from {algorithm}");
    }
    if checked > 1 {
        verdict += &format!(", the best of {checked} results by {}", problem.goal.objective.name());
    }
    let figures = [
        ("total", lengths.total),
        ("longest", lengths.longest),
        ("amplitude", lengths.amplitude()),
    ]
    .map(|(name, value)| vec![name.to_owned(), problem.fleet.measure().text(value)]);
    let title = if problem.fleet.has_names() { "salesman" } else { "route" };
    let routes = routes::figures(problem, &Itinerary::all(problem, solution), title);
    let broken =
        violations::lines(problem, solution).map(|lines| format!("\n\nIn these routes,\n{lines}"));
    format!("{verdict}\n{}\n\n{routes}{}", columns(&figures, 1), broken.unwrap_or_default())
}
