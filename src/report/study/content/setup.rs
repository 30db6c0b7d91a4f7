//! What an experiment compared, and how to repeat it.

use crate::experiment::{Grid, Plan};
use crate::formats::is_built_in;
use crate::problem::{Measure, Objective};
use crate::report::document::{Block, Section};
use crate::report::number::{self, counted};
use crate::report::plot::quantity;
use crate::report::study::analysis::Analysis;
use crate::report::study::conclusions::listed;
use crate::report::study::{measure, tables};
use crate::report::sweep::Sweep;
use crate::report::text::shell_word;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn section(analysis: &Analysis, grid: &Grid) -> Section {
    let tables = [
        Some(Block::table("problems", tables::problems(grid))),
        tables::fleets(grid).map(|table| Block::table("fleets", table)),
        Some(Block::table("algorithms", tables::variants(grid))),
        tables::default_parameters(grid).map(|table| Block::table("parameters", table)),
    ];
    let facts = [Some(Block::Facts(facts(analysis, grid)))].into_iter();
    let commands = commands(grid).into_iter().map(Some);
    Section::new("What was compared", facts.chain(commands).chain(tables))
}

/// The plan file, if the command names one.
pub fn plan_file(plan: &Plan) -> Option<Section> {
    let text = plan.origin.as_ref()?.plan_text.clone()?;
    Some(Section::new("The plan file", [Some(Block::Listing(text))]))
}

/// A fact without a value is left out.
fn facts(analysis: &Analysis, grid: &Grid) -> Vec<(&'static str, String)> {
    let plan = grid.plan();
    let instances = grid.experiment.instances.iter().map(|instance| instance.name.clone());
    let mut salesmen: Vec<_> = plan.problems.iter().map(|case| case.salesmen).collect();
    salesmen.sort_unstable();
    salesmen.dedup();
    let is_partial = analysis.problems.len() < plan.problems.len();
    let facts = [
        ("Instances", listed(instances)),
        ("Salesmen", listed(salesmen.iter().map(usize::to_string))),
        ("Objective", Some(objective(plan, measure::shared(grid)))),
        ("Algorithms", listed(algorithms(plan))),
        ("Varied", varied(grid)),
        ("Budget", Some(format!("{} for each run, on one thread", plan.budget))),
        ("Repeats", Some(repeats(grid))),
        ("Ranked", listed(analysis.problems.iter().filter(|_| is_partial).cloned())),
        ("Version", Some(version(plan))),
    ];
    facts.into_iter().filter_map(|(term, value)| Some((term, value?))).collect()
}

/// The variants of a sweep count as one.
fn algorithms(plan: &Plan) -> impl Iterator<Item = String> {
    let mut names = Vec::new();
    for variant in &plan.variants {
        let name = variant.base().to_owned();
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names.into_iter()
}

fn varied(grid: &Grid) -> Option<String> {
    let values = |flag| format!("{flag} = {}", Sweep::of(grid, 0, flag).values.join(", "));
    grid.plan().varied_flags().into_iter().map(values).reduce(|all, one| format!("{all}; {one}"))
}

fn objective(plan: &Plan, measure: Measure) -> String {
    const AMPLITUDE: &str = "amplitude is the longest route minus the shortest";
    let fitness = quantity::fitness(plan.goal, measure);
    let size = quantity::name(measure);
    let meaning = match plan.goal.objective {
        Objective::Total => format!("the least sum of all routes' {size}s"),
        Objective::Longest => format!("the least {size} of the longest route"),
        Objective::Amplitude => {
            "the least difference between the longest and shortest route".into()
        }
        Objective::Balanced => format!("the least {fitness}, where {AMPLITUDE}"),
        Objective::Front => format!(
            "every trade-off between total {size} and amplitude, where {AMPLITUDE}. Runs are \
             scored by hypervolume; convergence and targets follow {fitness}"
        ),
    };
    format!("{}: {meaning}", plan.goal.objective.name())
}

fn repeats(grid: &Grid) -> String {
    let (plan, finished) = (grid.plan(), grid.finished().count());
    let runs = match finished == plan.cells() {
        true => format!("{} in all", counted(finished, "run", "runs")),
        false => format!("{} of {} runs finished", number::count(finished as u64), plan.cells()),
    };
    format!("{} of each algorithm on each problem, from seed {}; {runs}", plan.repeats, plan.seed)
}

fn version(plan: &Plan) -> String {
    match plan.origin.as_ref().map(|origin| origin.version.as_str()) {
        Some(VERSION) => format!("mtsp {VERSION}"),
        Some(other) => format!("run by mtsp {other}, reported by mtsp {VERSION}"),
        None => format!("run by a release that did not record it, reported by mtsp {VERSION}"),
    }
}

/// The command that started the experiment. Where that needs files, which may be gone or edited by
/// now, also one that needs only the experiment's folder.
fn commands(grid: &Grid) -> Vec<Block> {
    let plan = grid.plan();
    let outcome = match plan.budget.seconds {
        Some(_) => "With a limit on time, the results depend on the machine and its load.",
        None => "All results but the times come out the same on any machine.",
    };
    // An edited plan is no longer what its command makes.
    let origin = plan.origin.as_ref().filter(|_| grid.experiment.warnings.is_empty());
    let arguments = origin.map_or(&[][..], |origin| &origin.arguments);
    let files = || arguments.iter().take_while(|word| !word.starts_with("--"));
    let is_pipe = |file: &String| file == "-" || file.starts_with("/dev/");
    let folder = std::path::absolute(grid.folder.path()).unwrap_or(grid.folder.path().into());
    let rerun = command(&["rerun"], &[folder.to_string_lossy().into()]);
    let say = |text: &str| Block::Paragraph(format!("{outcome} {text}"));
    if arguments.is_empty() || files().any(is_pipe) {
        return vec![
            say("This repeats the study from its folder, which holds its instances:"),
            rerun,
        ];
    }
    let first = command(&["experiment"], arguments);
    if files().all(|file| is_built_in(file)) {
        return vec![say("This repeats the study:"), first];
    }
    let otherwise = "Without the files that it names, this repeats the study from saved copies:";
    let first_words = say("This repeats the study, in the folder where it was started:");
    vec![first_words, first, Block::Paragraph(otherwise.into()), rerun]
}

/// In lines that fit a printed page. A flag stays with its value.
pub fn command(verb: &[&str], arguments: &[String]) -> Block {
    const LINE: usize = 84;
    let mut lines = vec![[&["mtsp"], verb].concat().join(" ")];
    let has_value =
        |flag: &String, next: &String| flag.starts_with("--") && !next.starts_with("--");
    for words in arguments.chunk_by(has_value) {
        let words = words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" ");
        match lines.last_mut().filter(|line| line.len() + words.len() < LINE) {
            Some(line) => line.extend([" ", &words]),
            None => lines.push(words),
        }
    }
    Block::Command(lines)
}

/// Lists such as `cooling=0.9,0.99` need no quotes.
fn quoted(word: &str) -> String {
    let plain = word.replace([',', '='], "_");
    if shell_word(&plain) == plain && !word.starts_with('=') {
        word.into()
    } else {
        shell_word(word)
    }
}
