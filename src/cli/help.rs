//! The commands in groups, and examples for each.

use std::fmt::Write;

use clap::Command;

use crate::algorithms::AlgorithmSpec;

pub const GROUPS: [(&str, &[&str]); 5] = [
    ("Find routes", &["solve", "check", "export"]),
    ("Watch algorithms race", &["run", "watch", "set", "pause", "stop", "resume"]),
    ("Review", &["list", "show", "compare", "fork", "note", "rename", "delete"]),
    ("Study", &["experiment", "stats", "report", "rerun"]),
    ("Other", &["generate", "completions"]),
];

/// Each command's examples are those that begin with its name.
pub const EXAMPLES: &[&str] = &[
    "solve europe -m 4",
    "solve stops.csv -m 5 --depot Warehouse -o routes.csv -o map.svg",
    "solve kroA200.tsp -m 3 --objective total --time 1m --json",
    "solve stops.csv -m 5 --time 2h --name night",
    "check stops.csv routes.sol",
    "export -o routes.csv",
    "export myrun --algorithm hgsa --point 3 -o map.svg",
    "export myrun --format log -o log.csv",
    "run gsa100 -m 5",
    "run stops.csv -m 5 --objective longest --algorithms all --time 2h --detach",
    "watch myrun",
    "set myrun --t-start 150 --for hgsa",
    "set myrun --add rreax --drop gascsm --share rreax=50%",
    "pause myrun",
    "stop myrun",
    "resume myrun",
    "resume myrun --time 4h --detach",
    "list --json",
    "list hgsa cooling=0.95",
    "show myrun",
    "compare myrun otherrun",
    "fork myrun --algorithms rreax --time 10m",
    "fork myrun --point 3 --objective longest --name even",
    "note myrun baseline for table 2",
    "rename gsa100-m5 baseline",
    "delete myrun otherrun",
    "experiment gsa100 -m 5 --algorithms hgsa --vary cooling=0.9,0.95,0.99 --repeats 10",
    "experiment --preset paper",
    "experiment plan.toml --name study --slurm 8",
    "stats table.csv --control HGSA",
    "report study",
    "rerun study 17",
    "generate 500 --seed 1 -o random500.tsp",
    "completions bash > ~/.local/share/bash-completion/completions/mtsp",
];

pub fn arranged(root: Command) -> Command {
    let style = *root.get_styles().get_header();
    let heading = |text: &str| format!("{style}{text}:{style:#}\n");
    let examples = |lines: Vec<&str>| {
        heading("Examples")
            + &lines.iter().map(|line| format!("  mtsp {line}\n")).collect::<String>()
    };
    let mut groups = String::new();
    for (title, names) in GROUPS {
        groups += &heading(title);
        for command in names.iter().filter_map(|name| root.find_subcommand(name)) {
            let about = command.get_about().map(ToString::to_string).unwrap_or_default();
            let _ = writeln!(groups, "  {:12} {about}", command.get_name());
        }
        groups += "\n";
    }
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{groups}{}\nWith no command, mtsp opens the run browser. `mtsp COMMAND --help` lists its flags.\n",
        examples(vec![EXAMPLES[0], EXAMPLES[8]])
    );
    root.help_template(template).mut_subcommands(|command| {
        let own = EXAMPLES
            .iter()
            .copied()
            .filter(|line| line.split(' ').next() == Some(command.get_name()));
        let examples = examples(own.collect());
        command.after_help(examples)
    })
}

/// Gives `--algorithms` a help that names its default, and lists every algorithm in `--help`.
pub fn with_algorithms(command: Command, default: &str) -> Command {
    let help = format!("Names with commas between, or all [default: {default}]");
    let line = |spec: &AlgorithmSpec| format!("\n- {:8} {}", spec.name, spec.summary);
    let lines: String = AlgorithmSpec::available().into_iter().map(line).collect();
    command.mut_arg("algorithms", |flag| flag.long_help(format!("{help}:{lines}")).help(help))
}
