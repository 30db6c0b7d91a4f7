use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::*;

fn read(text: &str) -> Result<InstanceFile, String> {
    parse(&Source::new("small.tsp", text)).map_err(|error| error.to_string())
}

/// The coordinates start on line 4.
fn points(metric: &str, cities: usize, lines: &str) -> String {
    format!("DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n{lines}\nEOF\n")
}

/// The weights start on line 5.
fn matrix(layout: &str, cities: usize, weights: &str) -> String {
    format!(
        "DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
         EDGE_WEIGHT_SECTION\n{weights}\n"
    )
}

fn distances(text: &str) -> Vec<f64> {
    let instance = &read(text).unwrap().instance;
    let cities = 0..instance.cities() as u32;
    let row = |from| cities.clone().map(move |to| instance.distance(from, to));
    cities.clone().flat_map(row).collect()
}

#[test]
fn each_metric_gives_its_distance() {
    let cases = [
        ("EUC_2D", "0 0", "1 1", 1.0),
        ("EUC_2D", "0 0", "1.5 2", 3.0),
        ("EUC_3D", "1 1 1", "3 4 7.1", 7.0),
        ("EXACT_2D", "0 0", "1.5 2e0", 2.5),
        ("EXACT_3D", "0 0 0", "1 1.5 -3", 3.5),
        ("CEIL_2D", "0 0", "1 1", 2.0),
        ("CEIL_2D", "0 0", "3 4", 5.0),
        ("FLOOR_2D", "0 0", "2 2", 2.0),
        ("FLOOR_2D", "0 0", "3 4", 5.0),
        ("FLOOR_3D", "0 0 0", "2 2 2.7", 3.0),
        ("MAN_2D", "0 0", "1.3 -2.3", 4.0),
        ("MAN_3D", "0 0 0", "1 -2 4.4", 7.0),
        ("MAX_2D", "0 0", "2 -3.6", 4.0),
        ("MAX_3D", "0 0 0", "2 3 -9.4", 9.0),
        // √(100 / 10) = 3.16 goes up, and √(1000 / 10) = 10 stays.
        ("ATT", "0 0", "6 8", 4.0),
        ("ATT", "0 0", "10 30", 10.0),
        // A degree of the equator is 111.32 km, and 0.30 is thirty minutes on either side of 0.
        ("GEO", "0 0", "0 0.30", 56.0),
        ("GEO", "0 -0.30", "0 0.30", 112.0),
        // Latitude comes first: at 60° a degree of longitude is half as long.
        ("GEO", "60 0", "60 1", 56.0),
        // Decimal degrees and metres: half a degree of the equator is 55,661.9 m, and from it to
        // the pole is 10,019,148.4 m.
        ("GEOM", "0 0", "0 0.5", 55_662.0),
        ("GEOM", "0 17", "90 0", 10_019_149.0),
        ("GEOM", "0 179.75", "0 -179.75", 55_662.0),
    ];
    for (metric, from, to, expected) in cases {
        let text = points(metric, 2, &format!("1 {from}\n2 {to}"));
        assert_eq!(distances(&text)[1], expected, "{metric} from {from} to {to}");
    }
}

#[test]
fn all_nine_layouts_give_the_same_matrix() {
    let expected = [0, 12, 13, 14, 12, 0, 23, 24, 13, 23, 0, 34, 14, 24, 34, 0].map(f64::from);
    let cases = [
        ("FULL_MATRIX", "9 12 13 14 12 9 23\n24 13 23 9 34 14 24 34 9"),
        ("UPPER_ROW", "12 13 14\n23 24\n34"),
        ("LOWER_ROW", "12\n13 23\n14 24 34"),
        ("UPPER_DIAG_ROW", "9 12 13 14\n9 23 24\n9 34\n9"),
        ("LOWER_DIAG_ROW", "9\n12 9\n13 23 9\n14 24 34 9"),
        ("UPPER_COL", "12\n13 23\n14 24 34"),
        ("LOWER_COL", "12 13 14\n23 24\n34"),
        ("UPPER_DIAG_COL", "9\n12 9\n13 23 9\n14 24 34 9"),
        ("LOWER_DIAG_COL", "9 12 13 14\n9 23 24\n9 34\n9"),
    ];
    for (layout, weights) in cases {
        assert_eq!(distances(&matrix(layout, 4, weights)), expected, "{layout}");
    }
}

#[test]
fn a_full_matrix_keeps_its_directions_and_loses_its_diagonal() {
    assert_eq!(distances(&matrix("FULL_MATRIX", 2, "-1 5\n7.5 inf")), [0.0, 5.0, 7.5, 0.0]);
}

#[test]
fn coordinates_beside_a_matrix_are_for_display() {
    let sections = [
        "DISPLAY_DATA_SECTION\n1 1 2\n2 3 4",
        "DISPLAY_DATA_SECTION\n2 3 4\n1 1 2",
        "NODE_COORD_SECTION\n0 1 2\n1 3 4",
        "NODE_COORD_TYPE: THREED_COORDS\nNODE_COORD_SECTION\n1 1 2 9\n2 3 4 9",
        "NODE_COORD_SECTION\n1 8 8\n2 9 9\nDISPLAY_DATA_SECTION\n1 1 2\n2 3 4",
    ];
    let weights = [0.0, 70.0, 70.0, 0.0].into();
    let display = Some(vec![[1.0, 2.0], [3.0, 4.0]]);
    let expected = Geometry::Matrix { cities: 2, weights, display };
    for section in sections {
        let file = read(&(matrix("UPPER_ROW", 2, "70") + section)).unwrap();
        assert_eq!(file.instance.geometry, expected, "{section}");
        assert_eq!(file.warnings, [""; 0]);
    }
}

#[test]
fn harmless_variations_read_like_the_clean_file() {
    let clean = points("EUC_2D", 2, "1 0 0\n2 3 4");
    let variations = [
        clean.replace("SECTION", "SECTION :"),
        clean.replace("\nEOF\n", ""),
        clean.replace("1 0 0\n2 3", "0 0 0\n1 3"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \n\n\t"),
        clean.replace(':', ""),
        clean.to_lowercase(),
        format!("NAME: small.tsp\nTYPE: TSP (a remark)\nCOMMENT: a: b\nCOMMENT: EOF\n{clean}"),
    ];
    let expected = read(&clean).unwrap().instance;
    assert_eq!(expected.name, "small");
    for text in variations {
        let file = read(&text).unwrap();
        assert_eq!((&file.instance, file.warnings), (&expected, vec![]), "{text:?}");
    }
}

#[test]
fn whatever_is_ignored_is_named() {
    let clean = points("EUC_2D", 2, "1 0 0\n2 3 4");
    let cases = [
        (format!("FIXED_EDGES_SECTION\n1 2\n-1\n{clean}"), "line 1, column 1: fixed edges are"),
        (format!("TYPE: DCVRP\nCAPACITY: 5\n{clean}"), "line 2, column 1: CAPACITY is ignored"),
        (format!("CAPACITY: 5\n{clean}"), "line 1, column 1: CAPACITY is ignored"),
        (format!("{clean}3 5 5"), "line 7, column 1: the text after EOF is ignored"),
        (clean.replace("1 0 0", "7 0 0"), "numbered from 1 in file order"),
    ];
    for (text, expected) in cases {
        let warnings = read(&text).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.contains(expected)), "{warnings:?}");
    }
}

#[test]
fn each_fault_is_placed_and_named() {
    let plane = |cities, lines| points("EUC_2D", cities, lines);
    let upper = |cities, weights| matrix("UPPER_ROW", cities, weights);
    let cases = [
        (points("XRAY1", 2, "1 0 0\n2 3 4"), (2, 19), "`XRAY1` is not supported"),
        (plane(3, "1 0 0\n2 3 4"), (5, 6), "declares 3 cities, but NODE_COORD_SECTION has 2"),
        (plane(2, "1 0 0\n2 3 4\n3 1 1\n4 2 2"), (6, 1), "but NODE_COORD_SECTION has 4"),
        (plane(3, "1 0 0\n2 3 4\n1 5 5"), (6, 1), "the id 1 is repeated"),
        (plane(2, "1 0 0\n2 NaN 4"), (5, 3), "`NaN` is not a number"),
        (plane(2, "1 0 0\n2 3 4,500"), (5, 5), "--decimal"),
        (plane(2, "1 0 0\n2 3 -1e19"), (5, 5), "past the limit of 1e18"),
        (plane(2, "1 0 0\n2 3"), (5, 4), "expected 3 values"),
        (plane(2, "1 0 0 0\n2 3 4"), (4, 7), "but found 4"),
        (plane(2, "1 0 0\nb 3 4"), (5, 1), "`b` is not a city's id"),
        (plane(1, "1 0 0"), (1, 12), "too small"),
        (plane(MAX_CITIES + 1, ""), (1, 12), "past the limit of 1000000 cities"),
        (plane(2, "").replace(": 2", ": 99999999999999999999999"), (1, 12), "past the limit"),
        (plane(2, "").replace(": 2", ": two"), (1, 12), "not a number of cities"),
        (format!("DIMENSION: 5\n{}", plane(2, "")), (2, 1), "`DIMENSION` appears twice"),
        (format!("TYPE: SOP\n{}", plane(2, "")), (1, 7), "`SOP` is not supported"),
        ("x,y\n1,2".into(), (1, 1), "expected a TSPLIB keyword"),
        (upper(MAX_MATRIX_CITIES + 1, ""), (1, 12), "past the limit of 10000 cities"),
        (upper(MAX_MATRIX_CITIES, "1"), (5, 2), "takes 49995000 weights"),
        (upper(3, "1 2\n3 4"), (6, 3), "takes 3 weights, but EDGE_WEIGHT_SECTION has 4"),
        (upper(3, "1 -2 3"), (5, 3), "`-2` is negative"),
        (upper(3, "1 2\nnan"), (6, 1), "`nan` is not a number"),
        (matrix("SPIRAL", 2, "1"), (3, 21), "`SPIRAL` is not supported"),
    ];
    for (text, (line, column), cause) in cases {
        let error = read(&text).unwrap_err();
        let place = format!("small.tsp, line {line}, column {column}: ");
        assert!(error.starts_with(&place) && error.contains(cause), "{error}\n{text}");
    }
    assert_eq!(read("DIMENSION: 2").unwrap_err(), "small.tsp: it has no EDGE_WEIGHT_TYPE");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_mangled_file_is_refused_or_sound(
        mut text in select(vec![
            points("GEO", 3, "1 0 0\n3 3 4\n2 5 6"),
            matrix("LOWER_DIAG_ROW", 2, "0 1 0") + "DISPLAY_DATA_SECTION\n2 1 2\n1 3 4",
        ]),
        edits in prop::collection::vec(
            (any::<Index>(), 0..3usize, "[-0-9e:. \n\ré\u{a0}]{0,2}|\nEOF\n|inf"),
            1..4,
        ),
    ) {
        for (place, removed, inserted) in edits {
            let mut characters: Vec<char> = text.chars().collect();
            let start = place.index(characters.len());
            characters.splice(start..characters.len().min(start + removed), inserted.chars());
            text = characters.into_iter().collect();
        }
        match read(&text) {
            Ok(file) => prop_assert_eq!(file.instance.validate(), Ok(())),
            Err(error) => prop_assert!(error.starts_with("small.tsp")),
        }
    }
}
