//! `mtsp check`: validates and measures anyone's solution.

use std::path::PathBuf;

use anyhow::Context;
use serde_json::json;

use crate::cli::args::InstanceArgs;
use crate::cli::error::Usage;
use crate::cli::output::{self, note, out};
use crate::formats::{self, Candidate, Numbering};
use crate::problem::{Invalid, Measured, Problem};
use crate::report::number::{counted, length};
use crate::report::routes::forbidden_use;
use crate::report::text::columns;

/// A stated total may have been rounded to a few decimals.
const STATED_TOTAL_TOLERANCE: f64 = 1e-6;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: InstanceArgs,

    /// A result JSON, a .sol file, a tour file, or {"routes": [[1, 2, 1], ...]}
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
}

struct Checked<'a> {
    algorithm: Option<&'a str>,
    measured: Measured,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let spec = args.input.load()?;
    let (instance, numbering) = (&spec.instance, &spec.numbering);
    let file = args.input.read_solution(&args.solution)?;
    let candidates = select(&file.candidates, args.algorithm.as_deref())?;
    let not_valid = format!("{} is not a valid solution", args.solution.display());

    let salesmen = match args.salesmen.or(spec.file_name().and(spec.salesmen())) {
        Some(salesmen) => salesmen,
        None => {
            let routes = candidates[0].routes.count(instance, numbering);
            let routes = blame(routes, candidates[0]).context(not_valid.clone())?;
            // Too many routes are the solution's fault and not the user's, so its validation is
            // left to refuse them.
            file.salesmen.unwrap_or(routes).clamp(1, instance.cities() - 1)
        }
    };
    let problem = spec.problem(salesmen, file.goal).map_err(Usage)?;

    let checked = candidates.iter().map(|candidate| check(&problem, numbering, candidate));
    let checked = checked.collect::<anyhow::Result<Vec<_>>>().context(not_valid)?;
    let fitness = |result: &Checked| problem.goal.fitness(&result.measured.lengths);
    let best = checked
        .iter()
        .fold(&checked[0], |best, next| if fitness(next) < fitness(best) { next } else { best });
    match args.json {
        true => output::json(&as_json(&problem, best, checked.len()))?,
        false => out!("{}", as_text(&problem, best, checked.len()))?,
    }
    Ok(())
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
    let measured = blame(accept(&candidate.routes), candidate)?;
    if let Some(usage) = forbidden_use(problem, &measured.solution) {
        anyhow::bail!("{usage}");
    }
    let algorithm = candidate.algorithm.as_deref();
    let owner = algorithm.unwrap_or("the solution");
    for (routes, nth) in candidate.front.iter().zip(1..) {
        accept(routes).with_context(|| format!("point {nth} of the front of {owner}"))?;
    }
    let total = measured.lengths.total;
    if let Some(stated) = candidate.stated_total
        && (stated - total).abs() > total * STATED_TOTAL_TOLERANCE
    {
        note!(
            "warning: {owner} states a total of {}, but its routes measure {}; \
             is the instance or --distances different?",
            length(stated),
            length(total)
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
    let Measured { solution, lengths } = &best.measured;
    json!({
        "valid": true,
        "instance": { "name": problem.instance.name, "cities": problem.cities() },
        "salesmen": problem.salesmen,
        "checked": checked,
        "algorithm": best.algorithm,
        "total": lengths.total,
        "longest": lengths.longest,
        "amplitude": lengths.amplitude(),
        "lengths": solution.routes().enumerate().map(|(route, stops)| problem.route_length(route, stops)).collect::<Vec<_>>(),
        "routes": problem.numbered(solution),
    })
}

fn as_text(problem: &Problem, best: &Checked, checked: usize) -> String {
    let Measured { solution, lengths } = &best.measured;
    let mut verdict = format!("valid: {}", counted(problem.salesmen, "route", "routes"));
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
    .map(|(name, value)| vec![name.to_owned(), length(value)]);
    let mut routes = vec![["route", "stops", "length"].map(String::from).to_vec()];
    routes.extend(solution.routes().zip(1..).map(|(stops, nth): (_, usize)| {
        vec![nth.to_string(), stops.len().to_string(), length(problem.route_length(nth - 1, stops))]
    }));
    format!("{verdict}\n{}\n\n{}", columns(&figures, 1), columns(&routes, 0))
}
