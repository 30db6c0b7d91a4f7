//! Tables in .xlsx and .ods files.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::Sandbox;
use common::workbooks::{Part, ods, ods_parts, pack, xlsx, xlsx_parts};
use serde_json::Value;

/// The least total for two salesmen is 3 + 3 and 5 + 8 + 5.
const STOPS: &str = "name|x|y\nZürich|0|0\nThe \"Inn\", 2; b|3|0\nKöln|-3|4\nLiège|-3|-4";
const DOUBLED: &str = "x|y\n0|0\n6|0\n-6|8\n-6|-8";
const SOLVE: &str = "solve book -m 2 --objective total --generations 10 --json";

/// Runs a test on the sheets as .xlsx, and as .ods.
fn with_book(sheets: &[(&str, &str)], test: impl Fn(&Sandbox)) {
    for bytes in [xlsx(sheets), ods(sheets)] {
        let sandbox = Sandbox::new();
        sandbox.write("book", bytes);
        test(&sandbox);
    }
}

fn solve(sandbox: &Sandbox, flags: &str) -> Value {
    sandbox.mtsp(format!("{SOLVE} {flags}").trim()).json()
}

fn total(sandbox: &Sandbox, flags: &str) -> f64 {
    solve(sandbox, flags)["results"][0]["total"].as_f64().unwrap()
}

#[test]
fn points_and_matrices_are_read_below_titles_and_beside_margins() {
    let indented: String = STOPS.lines().map(|row| format!("||{row}\n")).collect();
    let computed = STOPS.replace("|3|", "|=3|").replace("|4", "|'4,0");
    for sheet in [STOPS, &format!("^Monday's stops\n\n\n{STOPS}"), &indented, &computed] {
        with_book(&[("Stops", sheet), ("Sheet2", "")], |sandbox| {
            let result = solve(sandbox, "");
            assert_eq!(result["results"][0]["total"], 24.0);
            assert_eq!(result["instance"]["names"][1], "The \"Inn\", 2; b");
            assert_eq!(result["instance"]["name"], "book");
        });
    }
    let matrix = "|A|B|C\nA|0|1.125|2\nB|3|0|9\nC|4|9|0";
    with_book(&[("Roads", matrix)], |sandbox| {
        for flags in ["", "--decimal comma", "--delimiter semicolon"] {
            assert_eq!(total(sandbox, flags), 10.125);
        }
    });
}

#[test]
fn one_of_several_tables_has_to_be_chosen() {
    with_book(&[(".Old", DOUBLED), ("Monday", STOPS), ("Tuesday", DOUBLED)], |sandbox| {
        sandbox.mtsp(SOLVE).fails(2, "several sheets: `Monday`, `Tuesday`; choose with --sheet");
        for (sheet, expected) in [("monday", 24.0), ("1", 24.0), ("2", 48.0), ("Old", 48.0)] {
            assert_eq!(total(sandbox, &format!("--sheet {sheet}")), expected);
        }
        sandbox.mtsp("solve book --sheet 3").fails(2, "no sheet `3`; it has `Old` (hidden), `Mon");
    });
}

#[test]
fn notes_and_hidden_sheets_are_left_out_with_a_warning() {
    with_book(&[("Notes", "Ask Bo\nfirst"), (".Old", DOUBLED), ("Stops", STOPS)], |sandbox| {
        assert_eq!(total(sandbox, ""), 24.0);
        let said = sandbox.mtsp(SOLVE).stderr;
        assert!(said.contains("only this sheet is read, not `Notes`, `Old` (hidden)"), "{said}");
    });
}

#[test]
fn a_fault_names_its_sheet_and_cell() {
    for (cell, cause) in
        [("#DIV/0!", "`#DIV/0!`"), ("=", "`(uncalculated formula)`"), ("@7:30", "`7:30:00`")]
    {
        let sheet = format!("Title\n\n{}", STOPS.replace("|4", &format!("|{cell}")));
        with_book(&[("Stops", &sheet)], |sandbox| {
            sandbox
                .mtsp(SOLVE)
                .fails(2, &format!("book, sheet `Stops`, cell C6: under `y`, {cause}"));
        });
    }
    let sandbox = Sandbox::new();
    sandbox.write("book", xlsx(&[("Stops", &STOPS.replace("|4", "|=0"))]));
    assert!(sandbox.mtsp(SOLVE).stderr.contains("cell C4: every formula's result is 0"));
    sandbox.write("book", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1");
    sandbox.mtsp(SOLVE).fails(2, "save it as .xlsx");
}

#[test]
fn one_workbook_holds_the_stops_the_fleet_and_the_routes() {
    let sheets = [
        ("Stops", "name|x|y|wait|van\nA|0|0\nB|3|0|@0:10|Al\nC|-3|4|@1:30|^Bo\nD|-3|-4"),
        ("Vans", "salesman|speed|shift\nAl|1|@8:00\nBo|1|@20:00"),
        ("Good", "salesman|city\n1|1\n1|2\n1|1\n2|1\n2|3\n2|4\n2|1"),
        ("Bad", "salesman|city\n1|1\n1|2\n1|4\n1|1\n2|1\n2|3\n2|1"),
    ];
    with_book(&sheets, |sandbox| {
        let check = "check book book --fleet book --service-column wait --salesman-column van --sheet Stops --sheet fleet=Vans";
        let checked = sandbox.mtsp(&format!("{check} --sheet routes=Good --json")).json();
        assert_eq!(checked["total"], 24.0 * 3600.0 + 100.0 * 60.0);
        // D is Bo's through the merged cell.
        let refused = sandbox.mtsp(&format!("{check} --sheet routes=Bad"));
        assert!(refused.code == Some(1) && (refused.stdout + &refused.stderr).contains("Bo"));
        sandbox.mtsp(check).fails(2, "--sheet routes=NAME");
        assert_eq!(total(sandbox, "--sheet Stops --start book --sheet routes=Good"), 24.0);
    });
}

#[test]
fn one_workbook_holds_a_matrix_and_its_map() {
    let places = "name|lat|lon\nA|47|8\nB|46|7\nC|48|9";
    with_book(&[("Roads", "|A|B|C\nA|0|1|2\nB|3|0|9\nC|4|9|0"), ("Places", places)], |sandbox| {
        let flags = "--sheet Roads --coordinates book --sheet coordinates=Places -o map.geojson";
        assert_eq!(total(sandbox, flags), 10.0);
    });
}

#[test]
fn a_plan_names_its_sheet() {
    with_book(&[("Monday", STOPS), ("Tuesday", "x|y\n0|0\n1|oops\n2|2")], |sandbox| {
        sandbox.write("plan.toml", "instances = [{ file = \"book\", sheet = 2 }]\nsalesmen = 2\n");
        sandbox.mtsp("experiment plan.toml --generations 1").fails(2, "sheet `Tuesday`, cell B3");
    });
}

#[test]
fn a_small_file_cannot_unpack_past_the_limits() {
    let changed = |mut parts: Vec<Part>, old: &str, new: &str| {
        let cells = &mut parts.last_mut().unwrap().1;
        *cells = String::from_utf8_lossy(cells).replacen(old, new, 1).into();
        parts
    };
    let (sandbox, sheets) = (Sandbox::new(), [("Stops", STOPS)]);
    let repeated = |rows: u64, columns: u64, text: &str| {
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}" office:value-type="string"><text:p>{text}</text:p></table:table-cell></table:table-row><table:table-row>"#
        );
        pack(&changed(ods_parts(&sheets), "<table:table-row>", &row))
    };
    let mut oversized = xlsx(&sheets);
    let entry = oversized.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    oversized[entry + 24..][..4].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    let files = [
        pack(&changed(xlsx_parts(&sheets), "C5", "XFD1048576")),
        repeated(1_000_000, 16_000, "1"),
        repeated(u64::MAX, u64::MAX, "1"),
        repeated(2_000_000, 1, "1"),
        repeated(1000, 1000, &"long".repeat(1000)),
        repeated(1000, 1000, r#"<text:s text:c="30000"/>"#),
        repeated(1, 1, &"<text:span>".repeat(200)),
        oversized,
    ];
    for file in files {
        sandbox.write("book", file);
        sandbox.mtsp(SOLVE).fails(2, "past the limit");
    }
}
