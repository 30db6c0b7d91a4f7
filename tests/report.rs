//! The report of a study: what it holds, the commands that it gives, and other programs reading it.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use std::collections::BTreeSet;
use std::net::TcpListener;
use std::path::Path;
use std::process::Command;

use common::chromium::chromium;
use common::{BINARY, Sandbox};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/experiment-1");
const POINTS: &str = "x,y\n0,0\n9,1\n4,7\n2,5\n8,8\n6,3\n1,9\n";

/// Names that mean something to LaTeX, HTML, Markdown or a shell.
const NAMES: [&str; 6] = [
    r"\input{none} $x^2_3$ & 50% #1 ~",
    "</svg></td><script>document.title='run'</script>",
    "[opt]* -- `a` \"b\" {{ 7 * 7 }} ]]> |",
    "Łódź 東京 Москва 😀 ħ \u{1b}[2J",
    "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
    r"\end{document} ^^5c",
];

/// Runs a study with these variants, whose report is then in `out`.
fn study_of(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    let variant = |name| {
        let name = serde_json::to_string(name).unwrap();
        format!("[[variants]]\nname = {name}\nalgorithm = 'sa'\n")
    };
    sandbox.write("a_b & <i>%.csv", POINTS);
    let plan = "instances = ['gsa10', 'a_b & <i>%.csv']\nsalesmen = 2\nrepeats = 3\n";
    sandbox.write("plan.toml", plan.to_owned() + &names.iter().map(variant).collect::<String>());
    sandbox.mtsp("experiment plan.toml --evaluations 300 --name $e_{1}").success();
    sandbox.mtsp("report -o out").success();
    sandbox
}

/// Each run of a report, without its seconds.
fn untimed_runs(sandbox: &Sandbox, report: &str) -> Vec<Vec<String>> {
    let text = sandbox.read(&format!("{report}/runs.csv"));
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let seconds = reader.headers().unwrap().iter().position(|title| title == "seconds").unwrap();
    let row = |record: csv::StringRecord| {
        let mut cells: Vec<_> = record.iter().map(String::from).collect();
        cells.remove(seconds);
        cells
    };
    reader.into_records().map(Result::unwrap).map(row).collect()
}

/// Gives each command of the report in `out` to a shell, and checks that the same runs come of it.
#[track_caller]
fn assert_commands_repeat(sandbox: &Sandbox, verbs: &[&str]) {
    let page = sandbox.read("out/README.md");
    let commands: Vec<_> = page.lines().filter(|line| line.starts_with("mtsp ")).collect();
    assert_eq!(Vec::from_iter(commands.iter().filter_map(|c| c.split(' ').nth(1))), verbs);
    let folder = Path::new(BINARY).parent().unwrap().display();
    for (nth, command) in commands.iter().enumerate() {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{command} --name again{nth}")]).current_dir(sandbox.path());
        shell.env("PATH", format!("{folder}:/usr/bin:/bin")).env_remove("MTSP_RUNS_DIR");
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{command}: {output:?}");
        let again = untimed_runs(sandbox, &format!("runs/again{nth}/report"));
        assert_eq!(again, untimed_runs(sandbox, "out"), "{command}");
    }
}

#[test]
fn the_command_in_a_report_repeats_a_sweep() {
    let sandbox = Sandbox::new();
    let flags =
        "-m 2,3 --algorithms sa --vary cooling=0.5,0.9 --level-moves 3 --repeats 2 --seed 5";
    sandbox
        .mtsp(&format!("experiment gsa10 {flags} --generations 9 --objective longest"))
        .success();
    sandbox.mtsp("report -o out").success();
    assert_commands_repeat(&sandbox, &["experiment"]);
    let page = sandbox.read("out/README.md");
    let facts = [
        "**Salesmen:** 2 and 3",
        "9 generations",
        "from seed 5",
        "**Varied:** cooling = 0.5, 0.9",
        "cooling=0.5, level-moves=3",
    ];
    for fact in
        facts.into_iter().chain([env!("CARGO_PKG_VERSION"), "sweep-cooling/02-gsa10-m3.svg"])
    {
        assert!(page.contains(fact), "{fact} is not in {page}");
    }
    assert_eq!(sandbox.read("out/sweep-cooling.csv").lines().count(), 5);
}

#[test]
fn the_commands_in_a_report_quote_names_for_the_shell() {
    let (sandbox, file) = (Sandbox::new(), "it's $(touch x); *.csv");
    sandbox.write(file, POINTS);
    let flags = common::words("-m 2 --algorithms sa,gatcsm --repeats 2 --evaluations 200 --name");
    sandbox.run(&[&["experiment", file], &flags[..], &["a 'b' `c`"]].concat()).success();
    sandbox.mtsp("report -o out").success();
    assert_commands_repeat(&sandbox, &["experiment", "rerun"]);
    assert!(!sandbox.path().join("x").exists());
    assert_commands_repeat(&study_of(&NAMES[..2]), &["experiment", "rerun"]);
}

#[test]
fn an_experiment_of_format_1_gets_the_whole_report_and_can_be_repeated() {
    let sandbox = Sandbox::new();
    sandbox.run(&["report", FIXTURE, "-o", "out"]).success();
    assert_commands_repeat(&sandbox, &["rerun"]);
    let tables = "table4 table5 table6 table7 gains gaps rank-sums fronts".split(' ');
    for name in tables.flat_map(|name| ["md", "csv", "tex"].map(|end| format!("{name}.{end}"))) {
        assert!(!sandbox.read(&format!("out/{name}")).is_empty());
    }
    let titles = "problem,algorithm,runs,best,average,worst,seconds,deviation,95% low,95% high\n";
    assert!(sandbox.read("out/table4.csv").starts_with(titles));
    let ranks =
        |source: &str| sandbox.run(&["stats", source, "--json"]).json()["mean_ranks"].clone();
    assert_eq!(ranks("out/table5.csv"), ranks(FIXTURE));

    let [markdown, latex, html] =
        ["README.md", "report.tex", "report.html"].map(|name| sandbox.read(&format!("out/{name}")));
    let links =
        markdown.lines().filter_map(|line| line.strip_prefix("![")?.split(['(', ')']).nth(1));
    let figures: Vec<_> = links.map(|link| sandbox.read(&format!("out/{link}"))).collect();
    // Ranks, two ECDFs over all problems, and four figures for each of the two.
    let counts =
        [figures.len(), latex.matches(r"\label{fig:").count(), html.matches("<svg").count()];
    assert_eq!(counts, [11; 3]);
    assert_eq!(latex.matches(r"\label{tab:").count(), html.matches("<table").count());
}

#[test]
fn degenerate_studies_never_show_nan() {
    let studies = [
        "-m 1 --objective amplitude --algorithms sa --repeats 1",
        "-m 2 --objective front --algorithms sa,gascsm --repeats 2 --vary cooling=0.9",
        "-m 6 --algorithms sa,gascsm --repeats 2 --target 0",
        "-m 2 --algorithms gascsm --repeats 2 --vary selection=roulette,tournament --target 1e9",
    ];
    for flags in studies {
        let sandbox = Sandbox::new();
        sandbox.write("p.csv", POINTS);
        sandbox.mtsp(&format!("experiment p.csv {flags} --evaluations 50 --name e")).success();
        for name in ["report.html", "report.tex", "ecdf.csv"] {
            let text = sandbox.read(&format!("runs/e/report/{name}"));
            let mut words = text.split(|c: char| !c.is_alphabetic());
            assert!(!words.any(|word| ["NaN", "inf"].contains(&word)), "{flags}: {name}");
        }
    }
}

#[test]
fn a_table_gets_a_report_but_has_no_targets() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "problem,a,<b>\np,1,2\nq,4,3\nTotal,5,5\n");
    sandbox.mtsp("report t.csv --targets 1").fails(2, "--targets");
    sandbox.mtsp("report t.csv --targets nan").fails(2, "percentage");
    sandbox.mtsp("report t.csv --control a").success();
    assert!(sandbox.read("report/README.md").contains("\nmtsp report t.csv --control a\n"));
    let html = sandbox.read("report/report.html");
    assert!(html.contains("a and &lt;b&gt;") && !html.contains("Total"));
}

/// Compiles once, and gives the text of the pages.
#[track_caller]
fn pdflatex(sandbox: &Sandbox, name: &str) -> String {
    let mut compiler = Command::new("pdflatex");
    compiler.args(["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", name]);
    let output = compiler.current_dir(sandbox.path()).output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !log.contains("Overfull"), "{log}");
    let pdf = sandbox.path().join(name).with_extension("pdf");
    let text = Command::new("pdftotext").arg("-raw").arg(pdf).arg("-").output().unwrap().stdout;
    String::from_utf8(text).unwrap().split_whitespace().collect()
}

#[test]
#[ignore = "needs pdflatex with TikZ, and pdftotext"]
fn the_latex_compiles_whatever_the_names_and_fits_its_pages() {
    let (study, alone) = (study_of(&NAMES), Sandbox::new());
    alone.write("report.tex", study.read("out/report.tex"));
    let text = pdflatex(&alone, "report.tex");
    for name in [NAMES[0], NAMES[4], NAMES[5], "DongJingMoskva"] {
        assert!(text.contains(&name.replace(' ', "")), "{name} is not in {text}");
    }
    let parts = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,tikz}
        \setlength{\textwidth}{166mm}\begin{document}
        \input{out/table4}\input{out/boxes/01-gsa10-m2}\end{document}";
    study.write("paper.tex", parts);
    assert!(pdflatex(&study, "paper.tex").contains("Figure1:Theresultsongsa10-m2"));
}

#[test]
#[ignore = "needs chromium"]
fn in_chromium_the_page_loads_nothing_and_names_stay_text() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let image = format!("\"><img src=http://{}/>", server.local_addr().unwrap());
    let page = study_of(&[&NAMES[..], &[&image]].concat()).read("out/report.html");
    let alone = Sandbox::new();
    alone.write("report.html", &page);
    let [dom, log] = chromium(&alone, "report.html");
    // The page's policy would refuse any request, and the console would tell of it.
    assert!(!log.contains("CONSOLE") && server.accept().is_err(), "{log}");
    alone.write("control.html", page.replace("<header>", "<header><img src=other.png>"));
    assert!(chromium(&alone, "control.html")[1].contains("Content Security Policy"));

    let name = |tag: &str| tag.split([' ', '>', '\n']).next().unwrap().to_owned();
    let elements: BTreeSet<_> =
        dom.split('<').skip(1).filter(|tag| !tag.starts_with('/')).map(name).collect();
    let expected = "!DOCTYPE a b body code dd div dl dt figcaption figure h1 h2 head header html li \
        link meta nav p polygon polyline pre section small style svg table tbody td text th thead title tr ul";
    assert_eq!(elements, expected.split(' ').map(String::from).collect());
    for name in [NAMES[0], NAMES[1], NAMES[2], &image] {
        let text = name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        assert!(dom.contains(&format!(">{text}</td>")), "{name} is in no table");
        assert!(dom.contains(&format!(">{text}</text>")), "{name} is in no figure");
    }
    assert_eq!(dom.matches("<svg").count(), 11);
}
