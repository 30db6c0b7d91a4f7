//! Matrices, triangles and lists of pairs.

use super::*;

const NAMES: [&str; 5] = ["Mill", "Dock", "Inn", "Farm", "Quay"];

/// Symmetric, and different for each pair.
fn distance(from: usize, to: usize) -> f64 {
    if from == to { 0.0 } else { (200 + 7 * from.max(to).pow(2) + 3 * from.min(to)) as f64 + 0.5 }
}

fn name(city: usize) -> String {
    NAMES.get(city).map_or_else(|| format!("Stop{city}"), |&name| name.into())
}

/// What went wrong, unless the table gives [`distance`] between that many cities.
fn fault(text: &str, cities: usize, is_named: bool) -> Option<String> {
    let instance = match read(text) {
        Ok(instance) => instance,
        Err(error) => return Some(format!("{text}\n{error}")),
    };
    let is_right = |a: usize, b: usize| instance.distance(a as u32, b as u32) == distance(a, b);
    let is_right = instance.cities() == cities
        && (0..cities).all(|a| (0..cities).all(|b| is_right(a, b)))
        && (!is_named || instance.names == Vec::from_iter((0..cities).map(name)));
    (!is_right).then(|| format!("{text}\nmisread as {:?}", instance.reading))
}

fn assert_no_faults(faults: &[String]) {
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(12)].join("\n\n")
    );
}

/// Each delimiter with its decimal mark.
fn dialects(text: &str) -> [String; 3] {
    [text.into(), text.replace(',', "\t"), text.replace(',', ";").replace('.', ",")]
}

#[test]
fn triangles_are_read_with_any_padding_labels_and_delimiter() {
    let mut faults = Vec::new();
    for (cities, kind) in [2, 3, 4, 32].into_iter().flat_map(|n| (0..8).map(move |x| (n, x))) {
        let [is_lower, has_header, has_labels] = [1, 2, 4].map(|bit| kind & bit != 0);
        for (diagonal, padding) in [("0", "0"), ("0", ""), ("", ""), ("-", "-"), ("0", "NA")] {
            let cell = |from: usize, to: usize| match (from == to, (to < from) == is_lower) {
                (true, _) => diagonal.to_owned(),
                (false, true) => distance(from, to).to_string(),
                (false, false) => padding.to_owned(),
            };
            let line = |label: String, cells: Vec<String>| {
                [Vec::from_iter(has_labels.then_some(label)), cells].concat().join(",") + "\n"
            };
            let header = has_header.then(|| line(String::new(), (0..cities).map(name).collect()));
            let rows =
                (0..cities).map(|a| line(name(a), (0..cities).map(|b| cell(a, b)).collect()));
            let text: String = header.into_iter().chain(rows).collect();
            // Two bare rows of two could as well be points.
            if cities > 2 || (has_header && has_labels) {
                let is_named = has_header || has_labels;
                let texts = dialects(&text);
                let texts = texts.iter().take(if cities > 4 { 1 } else { 3 });
                faults.extend(texts.filter_map(|x| fault(x, cities, is_named)));
            }
        }
    }
    assert_no_faults(&faults);
}

#[test]
fn ragged_triangles_are_read_with_or_without_their_diagonal() {
    let mut faults = Vec::new();
    for (cities, kind) in [3, 4, 5, 32].into_iter().flat_map(|n| (0..8).map(move |x| (n, x))) {
        let [is_lower, has_diagonal, has_count] = [1, 2, 4].map(|bit| kind & bit != 0);
        let row = |from: usize| {
            let is_kept =
                |&to: &usize| if to == from { has_diagonal } else { (to < from) == is_lower };
            let cells = (0..cities).filter(is_kept).map(|to| distance(from, to).to_string());
            cells.collect::<Vec<_>>().join(",") + "\n"
        };
        let count = has_count.then(|| format!("{cities}\n"));
        let text: String = count.into_iter().chain((0..cities).map(row)).collect();
        let texts = dialects(&text).into_iter().chain([text.replace(',', "  ")]);
        faults.extend(texts.filter_map(|text| fault(&text, cities, false)));
    }
    assert_no_faults(&faults);
}

#[test]
fn what_programs_and_people_write_gives_the_same_three_cities() {
    let tables = [
        "0,1,2\n0,P,Q\nP,0,R\nQ,R,0",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,P,Q\n\"2\",P,0,R\n\"3\",Q,R,0",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 0 P Q\n\"2\" P 0 R\n\"3\" Q R 0",
        ",X7,X8,X12\n7,0,P,Q\n8,P,0,R\n12,Q,R,0",
        ",a.b,c,d\na b,0,P,Q\nc,P,0,R\nd,Q,R,0",
        ",a,b,c\n0,0,P,Q\n1,P,0,R\n2,Q,R,0",
        ",0,1,2\na,0,P,Q\nb,P,0,R\nc,Q,R,0",
        ",101,102,103\n101,0,P,Q\n102,P,0,R\n103,Q,R,0",
        "1,0,P,Q\n2,P,0,R\n3,Q,R,0",
        "    1   2\n2 P\n3 Q R",
        ",a,b\nb,P,\nc,Q,R",
        ",b,c\na,P,Q\nb,,R",
        ",P,Q\nP,0,R\nQ,R,0",
        "# a b c\n0 P Q\nP 0 R\nQ R 0",
        "3 2\n0 P Q\nP 0 R\nQ R 0",
        "a,\"1 High St\nLeeds\",0\nb,Low St,P,0\nc,Mid St,Q,R,0",
        "0 km,P km,Q km\nP km,0 km,R km\nQkm,R KM,0",
        "[[0, P, Q], [P, 0, R],\n [Q, R,\n 0]]",
        "d = np.array([\n  [0, P, Q],  # depot\n  [P, 0, R],\n  [Q, R, 0],\n])",
        "[[0. P Q]\n [P 0. R]\n [Q R 0.]]",
        "D = [0 P Q; P 0 R; Q R 0];",
        "[0, P, Q\nP, 0, R\nQ, R, 0]",
        "{{0,P,Q},{P,0,R},{Q,R,0}}",
        "[[], [P], [Q, R]]",
        "from,to,distance\na,b,P\na,c,Q\nb,c,R",
        "km;Ziel;Von\nP;b;a\nQ;c;a\nR;b;c",
        "起点,终点,距离\n甲,乙,P\n甲,丙,Q\n乙,丙,R",
        ",id_x,id_y,distance\n0,1,1,0\n1,1,2,P\n2,1,3,Q\n3,2,3,R",
        "city_x,city_y,d\na,b,P\na,c,Q\nb,c,R",
        "Var1,Var2,value\na,b,P\na,c,Q\nb,c,R",
        "a b P\na c Q\nb c R",
        "3 3\n1 2 R\n0 1 P\n0 2 Q",
        "1,2,P\n1,3,Q\n2,3,R",
    ];
    let filled = |table: &str| {
        let pairs = [('P', 0, 1), ('Q', 0, 2), ('R', 1, 2)].into_iter();
        pairs.fold(table.to_owned(), |text, (x, a, b)| text.replace(x, &distance(a, b).to_string()))
    };
    assert_no_faults(&Vec::from_iter(
        tables.into_iter().filter_map(|x| fault(&filled(x), 3, false)),
    ));
}

#[test]
fn two_readings_are_refused_and_each_flag_gives_its_own() {
    let cases = [
        (
            "0,1,2,3\n1,0,50,60\n2,50,0,70\n3,60,70,0",
            [("--header no", 4, 1.0), ("--header yes", 3, 50.0)],
        ),
        (",30,20\n30,0,40\n20,40,0", [("--header no", 3, 30.0), ("--header yes", 2, 40.0)]),
        ("0,1\n3,5\n3,7", [("--header no", 3, 5.0), ("--header yes", 2, 2.0)]),
        ("3 2\n6 6\n6 8\n9 9", [("--header no", 4, 5.0), ("--header yes", 3, 2.0)]),
        ("0,0\n5,0", [("--layout points", 2, 5.0), ("--layout triangle", 2, 5.0)]),
        (
            "1 4 4 9\n2 7 8 3\n3 6 1 8\n4 2 9 5",
            [("--layout points", 4, 5.0), ("--layout matrix", 4, 4.0)],
        ),
        ("4,4,9\n7,8,3\n6,1,8", [("--layout points", 3, 5.0), ("--layout matrix", 3, 4.0)]),
    ];
    for (table, readings) in cases {
        assert_refused(table, &readings.map(|(flag, ..)| flag));
        for (flag, cities, first_leg) in readings {
            let instance = accepted(table, flag);
            assert_eq!(
                (instance.cities(), instance.distance(0, 1)),
                (cities, first_leg),
                "{table} {flag}"
            );
        }
    }
}

#[test]
fn a_matrix_that_only_resembles_another_layout_stays_a_matrix() {
    for table in ["0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0", "0,1\n1,0", "99,1,2\n3,99,4\n5,6,99"] {
        let instance = accepted(table, "");
        assert_eq!((instance.cities(), instance.distance(0, 1)), (table.lines().count(), 1.0));
    }
    assert_eq!(accepted("0,5,6\n0,0,7\n0,0,0", "--layout matrix").distance(1, 0), 0.0);
}

#[test]
fn an_absent_pair_is_forbidden_unless_its_reverse_stands_for_it() {
    let once = read_flagged("from,to,km\na,b,1\nb,c,2\nc,d,3\nd,a,4", "").unwrap();
    assert_eq!(once.instance.distance(0, 3), 4.0);
    assert_eq!(Some(once.instance.distance(0, 2)), once.instance.forbidden);
    assert!(once.warnings[0].contains("from `a` to `c` or for 1 more"), "{:?}", once.warnings);
    let directed = accepted("from,to,km\na,b,1\nb,a,2\nb,c,3\nc,a,4", "");
    assert_eq!((directed.distance(1, 0), Some(directed.distance(2, 1))), (2.0, directed.forbidden));
    let timed = "from,to,km,minutes\na,b,1,9";
    assert_refused(timed, &["--distance-column"]);
    assert_eq!(accepted(timed, "--distance-column minutes").distance(1, 0), 9.0);
}

#[test]
fn faults_in_distances_are_refused_with_their_place() {
    let cases = [
        ("0,1 km,2 km\n1 km,0,900 m\n2 km,900 m,0", ["line 2, column 3", "one unit"]),
        ("0,5,-1\n5,0,7\n-1,7,0", ["line 1, column 3", "inf"]),
        ("0\n5,0\n6,,0\n8,9,4,0", ["line 3, column 2", "missing"]),
        (",a,b,c\na,0\nc,5,0\nb,6,7,0", ["line 3, column 1", "one order"]),
        (",1,2,3\n2,5,0,7\n1,0,5,6\n3,6,7,0", ["line 2, column 1", "one order"]),
        ("from,to,km\na,b,1\na,c,2\na,b,3", ["line 4, column 3", "earlier row"]),
        ("from,to,km\na,b,\na,c,2\nb,c,3", ["line 2, column 3", "missing"]),
        ("a,b,\na,c,2\nb,c,3\nc,d,1", ["line 1, column 3", "missing"]),
        ("[[0, 1], [1, 0]", ["line 1", "not closed"]),
        ("[[[0, 1], [1, 0]]]", ["line 1, column 3", "two levels"]),
    ];
    for (table, parts) in cases {
        assert_refused(table, &parts);
    }
}

/// The layout is chosen from the first rows, which must not make a large table look like another.
#[test]
fn large_tables_are_read_like_small_ones() {
    type Distance = fn(usize, usize) -> f64;
    let symmetric: Distance = |a, b| (a * b * 7 + a + b) as f64 % 97.0 + 1.0;
    let directed: Distance = |a, b| (a * b * 7 + 3 * a + b) as f64 % 97.0 + 1.0;
    let sparse: Distance = |a, b| if (a * b + a + b) % 11 == 3 { 5.0 } else { f64::INFINITY };
    let one_way: Distance = |a, b| if (a * b + 2 * a + b) % 11 == 3 { 5.0 } else { f64::INFINITY };
    let square = [symmetric, directed, sparse, one_way].map(|distance| ("square", distance));
    let triangles = ["lower", "upper", "padded"].map(|shape| (shape, symmetric));
    for (shape, distance) in square.into_iter().chain(triangles) {
        for (cities, has_labels) in [(31, false), (70, false), (70, true), (200, false)] {
            let cell = |a, b| match shape {
                "lower" if b > a => None,
                "upper" if b < a => Some(String::new()),
                "padded" if b < a => Some("0".into()),
                _ => Some(if a == b { 0.0 } else { distance(a, b) }.to_string()),
            };
            let titles: String = (0..cities).map(|b| format!(",c{b}x")).collect();
            let row = |a| {
                let label = has_labels.then(|| format!("c{a}x"));
                let cells = label.into_iter().chain((0..cities).filter_map(|b| cell(a, b)));
                cells.collect::<Vec<_>>().join(",")
            };
            let lines = has_labels.then_some(titles).into_iter().chain((0..cities).map(row));
            let instance = read(&lines.collect::<Vec<_>>().join("\n"));
            let instance = instance.unwrap_or_else(|error| panic!("{shape} {cities}: {error}"));
            assert_eq!(instance.cities(), cities);
            for (a, b) in (0..cities).flat_map(|a| [(a, (a + 1) % cities), (a, (a + 9) % cities)]) {
                let expected = distance(a, b).min(instance.forbidden.unwrap_or(f64::INFINITY));
                assert_eq!(instance.distance(a as u32, b as u32), expected, "{shape} {cities}");
            }
        }
    }
}
