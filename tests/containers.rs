//! Instances in GeoJSON, GPX, KML and OSRM's replies, and LKH's files.

#![allow(clippy::unwrap_used, reason = "a helper fails its test by panicking")]

mod common;

use common::workbooks::pack;
use common::{Outcome, Sandbox};
use serde_json::{Value, json};

/// A name, a latitude, a longitude, a service time and a salesman.
const PLACES: [(&str, f64, f64, &str, &str); 4] = [
    ("Yard", 60.125, 10.5, "", ""),
    ("Fish & Chips", 60.5, 11.25, "10m", "2"),
    ("Ås", 59.75, 10.0, "1h", "1"),
    ("Mill", 61.0, 9.5, "", "2"),
];

fn run(file: impl AsRef<[u8]>, flags: &str) -> Outcome {
    let sandbox = Sandbox::new();
    sandbox.write("f", file);
    sandbox.mtsp(format!("solve f -m 2 --objective total --generations 10 --json {flags}").trim())
}

fn total(outcome: Outcome) -> f64 {
    outcome.json()["results"][0]["total"].as_f64().unwrap()
}

fn each(write: impl Fn(&str, f64, f64, &str, &str) -> String) -> Vec<String> {
    PLACES.map(|(name, lat, lon, wait, van)| write(name, lat, lon, wait, van)).into()
}

fn geojson(more: &str) -> String {
    let features = each(|name, lat, lon, wait, van| {
        let properties = json!({"name": name, "wait": wait, "van": van, "x": 1, "y": 2, "Latitude": 3, "2020": 4, "2021": [5]});
        json!({"type": "Feature", "properties": properties, "geometry": {"type": "Point", "coordinates": [lon, lat, 99]}}).to_string()
    });
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{}{more}]}}", features.join(",\n"))
}

fn gpx_points(tag: &str) -> String {
    let points = each(|name, lat, lon, wait, van| {
        let name = name.replace('&', "&amp;");
        format!(
            "<{tag} lon='{lon}' lat='{lat}'><name>{name}</name><extensions><my:wait>{wait}</my:wait><van>{van}</van></extensions></{tag}>\n"
        )
    });
    points.concat()
}

fn gpx(body: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<gpx><metadata><name>Map</name></metadata>\n{body}</gpx>")
}

fn kml(more: &str) -> String {
    let placemarks = each(|name, lat, lon, wait, van| {
        format!(
            "<Placemark><name><![CDATA[{name}]]></name><ExtendedData><Data name='wait'><value>{wait}</value></Data><SchemaData><SimpleData name='van'>{van}</SimpleData></SchemaData></ExtendedData><Point><coordinates> {lon},{lat},0 </coordinates></Point></Placemark>\n"
        )
    });
    format!(
        "<kml><Document><Folder><name>North</name>\n{}{more}</Folder></Document></kml>",
        placemarks.concat()
    )
}

#[test]
fn each_map_gives_what_the_same_table_gives() {
    let rows = each(|name, lat, lon, wait, van| format!("{name},{lat},{lon},{wait},{van}\n"));
    let table = format!("name,lat,lon,wait,van\n{}", rows.concat());
    let objects = each(|name, lat, lng, wait, van| {
        json!({"name": name, "lat": lat, "lng": lng, "wait": wait, "van": van}).to_string()
    });
    let files: [Vec<u8>; 6] = [
        geojson("").into(),
        format!("[{}]", objects.join(",")).into(),
        gpx(&gpx_points("wpt")).into(),
        gpx(&format!("<rte><name>R</name>{0}</rte><rte>{0}</rte>", gpx_points("rtept"))).into(),
        kml("").into(),
        pack(&[("doc.kml".into(), kml("").into())]),
    ];
    let essence = |result: Value| {
        (result["results"][0]["total"].clone(), result["instance"]["names"].clone())
    };
    for flags in
        ["", "--speed 50 --service-column wait --salesman-column van", "--name-column wait"]
    {
        let expected = essence(run(&table, flags).json());
        for file in &files {
            assert_eq!(
                essence(run(file, flags).json()),
                expected,
                "{}",
                String::from_utf8_lossy(file)
            );
        }
    }
}

#[test]
fn whatever_is_left_out_is_named() {
    let line = r#",{"type": "Feature", "geometry": {"type": "LineString", "coordinates": []}}"#;
    let track = format!("<trk><trkseg>{}</trkseg></trk>", gpx_points("trkpt"));
    let cases = [
        (geojson(line), "lines and areas are left out (1)"),
        (
            kml("<Placemark><Polygon><LinearRing/></Polygon></Placemark>"),
            "line 6, column 12: lines and areas are left out (1)",
        ),
        (kml("<NetworkLink/>"), "links to other files are left out"),
        (gpx(&(gpx_points("wpt") + &track)), "the points of tracks are left out (4)"),
        (gpx(&track), "each point of its tracks is read as a stop"),
        (
            gpx(&format!("<rte>{}</rte>", gpx_points("rtept").repeat(2))),
            "repeated points are left out (4)",
        ),
    ];
    let expected = total(run(kml(""), ""));
    for (file, warning) in cases {
        let outcome = run(file, "");
        assert!(outcome.stderr.contains(warning), "{outcome:?}");
        assert_eq!(total(outcome), expected);
    }
}

#[test]
fn a_projected_map_is_a_plane() {
    let file = r#"{"type": "MultiPoint", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::2056"}},
        "coordinates": [[2600000, 1200000], [2600003, 1200004], [2600000, 1199999]]}"#;
    let outcome = run(file, "");
    assert!(outcome.stderr.contains("read as a plane"));
    assert_eq!(total(outcome), 12.0);
}

#[test]
fn each_fault_is_placed_and_named() {
    let entity = "<!DOCTYPE gpx [<!ENTITY a \"b\">]><gpx><name>&a;</name></gpx>";
    let cases = [
        (
            geojson(",\n{\"type\": \"Feature\", \"geometry\": null}"),
            "line 6, column 1: this feature has no geometry",
        ),
        (geojson(",\n"), "line 6, column 1: faulty JSON"),
        (gpx(&gpx_points("wpt").replace("59.75", "95")), "line 5, column 1: under `latitude`"),
        (
            gpx(&gpx_points("wpt").replace("lat='60.125'", "")),
            "line 3, column 1: this point's coordinates are missing",
        ),
        (gpx(""), "it has no point"),
        (gpx("").replace("</gpx>", ""), "`gpx` is never closed"),
        (entity.into(), "`&a;` is not known"),
        (
            kml("<Placemark><address>1 High St</address></Placemark>"),
            "line 6, column 1: this placemark has no coordinates",
        ),
        (kml("").replace("9.5,61,0", "9,61 8,60"), "expected longitude,latitude"),
        (kml(&"<Folder>".repeat(100_000)), "nested past the limit"),
        (geojson(&format!(",{}", "[".repeat(100_000))), "nested past the limit"),
        ("<html></html>".into(), "not an instance"),
        (r#"{"vehicles": [], "jobs": []}"#.into(), "a VROOM request"),
        (r#"{"code": "TooBig", "message": "Too many"}"#.into(), "answered `TooBig`: `Too many`"),
        (
            r#"{"durations": [[0, 1, 2], [1, 0, 2]]}"#.into(),
            "line 1, column 16: a matrix is square",
        ),
        (
            r#"{"durations": [[0, -1], [1, 0]]}"#.into(),
            "line 1, column 20: the distance `-1` is negative",
        ),
    ];
    for (file, message) in cases {
        run(file, "").fails(2, message);
    }
}

#[test]
fn osrm_gives_times_or_distances_and_names() {
    let places = ["High St", "", "Quay"]
        .iter()
        .zip(0..)
        .map(|(name, x)| json!({"name": name, "location": [x, 50 + x * x]}));
    let places: Value = places.collect();
    let mut reply = json!({
        "code": "Ok", "sources": places, "destinations": places,
        "durations": [[0, 10, 20], [11, 0, null], [21.5, null, 0]],
        "distances": [[0, 100, 200], [110, 0, null], [210, null, 0]],
    });
    let outcome = run(reply.to_string(), "--max-duration 1m -o map.geojson");
    assert!(outcome.stderr.contains("give --sheet distances"), "{outcome:?}");
    let result = outcome.json();
    assert_eq!(result["results"][0]["total"], 62.5);
    assert_eq!(result["instance"]["names"][2], "Quay");
    assert_eq!(total(run(reply.to_string(), "--sheet distances")), 620.0);
    reply["destinations"].as_array_mut().unwrap().swap(0, 1);
    run(reply.to_string(), "").fails(2, "its sources are not its destinations");
}

fn tsplib(metric: &str, lines: &str) -> String {
    format!(
        "DIMENSION: {}\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n{lines}",
        lines.lines().count()
    )
}

#[test]
fn rounding_that_joins_cities_draws_a_warning() {
    let file = tsplib("EUC_2D", "1 0 0\n2 1.9 5\n3 2.1 5\n");
    assert!(
        run(&file, "").stderr.contains("cities 2 and 3 differ, but their distance rounds to 0")
    );
    assert!(!run(&file, "--distances exact").success().stderr.contains("rounds to 0"));
}

#[test]
fn geojson_from_a_geo_file_is_in_range() {
    let sandbox = Sandbox::new();
    sandbox.write("f", tsplib("GEO", "1 100 0\n2 10 -200\n3 20 900\n"));
    let map = sandbox.mtsp("solve f -m 1 --generations 1 --format geojson").json();
    let points =
        map["features"].as_array().unwrap().iter().filter(|x| x["geometry"]["type"] == "Point");
    let mut positions: Vec<_> = points.map(|x| x["geometry"]["coordinates"].to_string()).collect();
    positions.sort();
    assert_eq!(positions, ["[-180.0,20.0]", "[160.0,10.0]", "[180.0,80.0]"]);
}

#[test]
fn lkh_solutions_are_checked_and_started_from() {
    let sandbox = Sandbox::new();
    sandbox.write("f", tsplib("EUC_2D", "1 0 0\n2 3 0\n3 -3 4\n4 -3 -4\n"));
    let write = |salesmen: usize, more: &str| {
        let routes = "1 2 1 (#1)  Cost: 6\n1 3 4 1 (#2)  Cost: 18";
        sandbox.write("s", format!("f, Cost: 18_24\nThe tours traveled by the {salesmen} salesmen are:\n{routes}\n{more}"));
    };
    write(2, "");
    let checked = sandbox.mtsp("check f s --json");
    assert!(!checked.stderr.contains("warning"), "{checked:?}");
    assert_eq!(checked.json()["lengths"], json!([6.0, 18.0]));
    sandbox.mtsp("solve f -m 2 --start s --generations 1").success();
    write(3, "1 1 (#0)  Cost: 0");
    assert_eq!(sandbox.mtsp("check f s --min-stops 0 --json").json()["salesmen"], 3);
    write(3, "");
    sandbox.mtsp("check f s").fails(2, "3 salesmen are declared, but 2 routes follow");
    write(3, "2 3 2 (#1)  Cost: 1");
    sandbox
        .mtsp("check f s")
        .fails(2, "line 5, column 1: every route must start at the same depot");
}
