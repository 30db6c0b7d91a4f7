//! Tables of points.

use super::*;

#[test]
fn comments_counts_and_default_titles_are_not_points_or_columns() {
    let tables = [
        "# x y z\n1 1 7\n4 5 7\n9 9 7",
        "# x y\n1.0e0 1.0e0\n4 5\n9 9",
        "# x y\n1 1 1\n2 4 5\n3 9 9",
        "# x,y\n1,1\n4,5\n9,9",
        "x (m) y (m) load\n1 1 3\n4 5 8\n9 9 2",
        ",0,1\n0,1,1\n1,4,5\n2,9,9",
        "\"\",\"V1\",\"V2\"\n\"1\",1,1\n\"2\",4,5\n\"3\",9,9",
        "3\n1 1\n4 5\n9 9",
        "3 2\n1 1 1\n2 4 5\n3 9 9",
        "[(1, 1), (4, 5), (9, 9)]",
        "x,y\n1 m,1 m\n4 m,5 m\n9 m,9 m",
        "名称,横坐标,纵坐标\n甲,1,1\n乙,4,5\n丙,9,9",
        "X坐标,Y坐标,Länge,Breite\n1,1,2,2\n4,5,2,2\n9,9,2,2",
        "pos_x,pos_y,weight\n1,1,5\n4,5,2\n9,9,3",
        "x,y,from,to,duration\n1,1,8,12,5\n4,5,8,12,5\n9,9,12,16,5",
        "wkt\n\"POINT (1001 1)\"\n\"POINT (1004 5)\"\n\"POINT (9 9)\"",
    ];
    for table in tables {
        let instance = accepted(table, "");
        assert_eq!((instance.cities(), instance.distance(0, 1)), (3, 5.0), "{table}");
    }
}

#[test]
fn a_first_row_that_lacks_a_coordinate_is_not_dropped() {
    for first in [",4", "4,", "44", "NA,4", "a,,4", "a,4,", "1,,", "1,4,"] {
        let rest = match first {
            "a,,4" | "a,4," => "b,5,6\nc,7,9\nd,8,3\ne,2,2",
            "1,," | "1,4," => "2,5,6\n3,7,9\n4,8,3\n5,2,2",
            _ => "5,6\n7,9\n8,3\n2,2",
        };
        assert_refused(&format!("{first}\n{rest}"), &["line 1"]);
    }
}

#[test]
fn degrees_are_read_in_every_notation_and_language() {
    let tables = [
        "Name;Breitengrad;Längengrad\na;-33,5;-100,25\nb;1;1",
        "Ort;Länge;Breite\na;-100,25;-33,5\nb;1;1",
        "地点,经度(度),纬度(度)\na,-100.25,-33.5\nb,1,1",
        "Название,Широта,Долгота\na,-33.5,-100.25\nb,1,1",
        "Szerokość geograficzna,Długość geograficzna\n-33.5,-100.25\n1,1",
        "lat,lon\n33°30'00\"S,100°15'0.0\"W\n1°N,1°E",
        "lat;lon\nS 33° 30,0′;W 100° 15′\n1;1",
        "lat,lon\n-33 30 0,-100:15:00\n1,1",
        "lat,lon\n33.5 S,100d15m0sW\n1d0m0s,1",
        "a,100°15'W,33°30'S\nb,1°E,1°N",
        "name,\"lat, lon\"\na,\"-33.5, -100.25\"\nb,\"1,1\"",
        "name;LngLat\na;-100,25 -33,5\nb;1 1",
        "name,coordinates\na,\"(-100.25, -33.5)\"\nb,\"(1, 1)\"",
        "name,GPS\na,33°30'S 100°15'W\nb,1°0'N 1°0'E",
        "shape,name\nSRID=4326;POINT(-100.25 -33.5),a\nPOINT Z (1 1 30),b",
    ];
    for table in tables {
        let instance =
            accepted(table, if table.contains("SRID") { "--delimiter comma" } else { "" });
        let expected = [Some([-33.5, -100.25]), Some([1.0, 1.0])];
        assert_eq!([0, 1].map(|city| instance.degrees(city)), expected, "{table}");
    }
    assert_eq!(accepted("lat,lon\n-0°30',0°30'W\n1,1", "").degrees(0), Some([-0.5, -0.5]));
    assert_refused("lat,lon\n5°3'E,5°3'N\n1,1", &["line 2, column 1", "not a latitude"]);
    assert_refused("lat,lon\n5°73'N,5°3'E\n1,1", &["line 2, column 1", "not an angle"]);
}

#[test]
fn one_cell_whose_order_nothing_settles_needs_a_flag() {
    let table = "name,position\na,\"40.5, 2.5\"\nb,\"41.5, 3.5\"";
    assert_refused(table, &["--lat-column 2", "--lon-column 2", "--x-column 2"]);
    let degrees = |flag| accepted(table, &format!("--{flag}-column 2")).degrees(0);
    assert_eq!(["lat", "lon", "x"].map(degrees), [Some([40.5, 2.5]), Some([2.5, 40.5]), None]);
}

#[test]
fn the_name_is_that_of_the_place() {
    for titles in ["driver_name,stop", "boss_name,city", "owner name,shop name", "city,Stop Name"] {
        let instance = accepted(&format!("{titles},x,y\nno,yes,0,0\nno,too,1,1"), "");
        assert_eq!(instance.names, ["yes", "too"], "{titles}");
    }
    assert!(accepted("driver_name,x,y\nAnn,0,0\nAnn,1,1", "").names.is_empty());
}

#[test]
fn degrees_under_x_and_y_are_warned_of() {
    let warns = |table| !read_flagged(table, "").unwrap().warnings.is_empty();
    assert!(warns("X,Y\n-3.7038,40.4168\n2.1734,41.3851\n-0.3763,39.4699"));
    assert!(!warns("x,y\n0.1234,0.8765\n0.9234,0.5111\n0.4321,0.7654"));
    assert!(!warns("x,y\n3.125,95.375\n88.125,4.625\n51.875,47.125"));
    assert!(!warns("x,y\n40,50\n45,52\n41,58"));
}

#[test]
fn all_but_the_coordinates_and_the_name_is_kept() {
    let columns = |table, flags| {
        let text = |x: &crate::problem::UserColumn| format!("{}={}", x.title, x.cells.join("/"));
        Vec::from_iter(accepted(table, flags).columns.iter().map(text))
    };
    let table = "id,wait,name,x,y,phone,,\n7,5m,a,0,0,007,,\n9,,b,1,1,,late,";
    assert_eq!(
        columns(table, "--service-column wait"),
        ["id=7/9", "phone=007/", "column 7=/late", "wait=5m/"]
    );
    assert_eq!(columns(",street,a,b\na,High,0,1\nb,Low,1,0", ""), ["street=High/Low"]);
}
