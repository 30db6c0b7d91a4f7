mod distances;
mod points;

use super::columns::Columns;
use super::*;
use crate::problem::Instance;

fn read_with(text: &str, columns: Columns) -> Result<Instance, String> {
    let options = ReadOptions { columns, ..ReadOptions::default() };
    let file = parse(&Source::new("t.csv", text), &options);
    file.map(|file| file.instance).map_err(|error| error.to_string())
}

fn read(text: &str) -> Result<Instance, String> {
    read_with(text, Columns::default())
}

/// The flags are as typed.
fn read_flagged(text: &str, flags: &str) -> Result<InstanceFile, String> {
    let options = crate::options::Typed::<ReadOptions>::parse(flags).unwrap();
    parse(&Source::new("t.csv", text), &options).map_err(|error| error.to_string())
}

fn accepted(text: &str, flags: &str) -> Instance {
    read_flagged(text, flags).unwrap_or_else(|error| panic!("{text}\n{error}")).instance
}

#[track_caller]
fn assert_refused(text: &str, parts: &[&str]) {
    match read(text) {
        Ok(instance) => panic!("{text}\nwas read as {:?}", instance.reading),
        Err(error) => assert!(parts.iter().all(|part| error.contains(part)), "{text}\n{error}"),
    }
}

#[test]
fn points_are_found_however_the_table_is_laid_out() {
    let tables = [
        "x,y\n0,0\n3,4\n9,9",
        "Y;note;X\r\n0;a;0\r\n\r\n4,0;b;3,0\r\n9;;9\r\n;;",
        "My stops\n\n\"X (m)\"\t\"Y (m)\"\n0\t0\n3\t4\n9\t9",
        "x y\r 0  0\r 3  4\r9 9",
        "0,0\n3,4\n9,9",
        "1,0,0\n2,3,4\n3,9,9\n4,1,1",
        "a,0,0\nb,3,4\nc,9,9",
    ];
    for table in tables {
        assert_eq!(read(table).map(|instance| instance.distance(0, 1)), Ok(5.0), "{table}");
    }
}

#[test]
fn degrees_give_great_circle_kilometres() {
    let instance =
        read("stop_lon,stop_name,stop_lat\n179.5,\"West, 1\",0\n-179.5,East,0\n0,,90").unwrap();
    let degree = 6371.0088 * std::f64::consts::PI / 180.0;
    assert!((instance.distance(0, 1) - degree).abs() < 1e-9);
    assert!((instance.distance(2, 0) - 90.0 * degree).abs() < 1e-9);
    assert_eq!([0, 1, 2].map(|city| instance.label(city)), ["West, 1", "East", "3"]);
}

#[test]
fn matrices_are_found_with_any_labels() {
    let tables = [
        "0,5,6\n7,0,8\n9,4,0",
        ",5,6\n7,,8\n9,4,",
        ",X,Y,Z\nX,0,5,6\nY,7,0,8\nZ,9,4,0",
        "km\nfrom;A;B;C\nA;-;5,0;6\nB;7;-;8\nC;9;4;-",
        "A B C\nA inf 5 6\nB 7 inf 8\nC 9 4 inf",
        "A,B,C\n0,5,6\n7,0,8\n9,4,0",
        "A,0,5,6\nB,7,0,8\nC,9,4,0",
        ",0,1,2\n0,0,5,6\n1,7,0,8\n2,9,4,0",
        ",1,2,3\n1,,5,6\n2,7,,8\n3,9,4,",
    ];
    for table in tables {
        let instance = read(table).unwrap_or_else(|error| panic!("{table}: {error}"));
        let legs = [(0, 1), (1, 0), (2, 1), (2, 2)].map(|(from, to)| instance.distance(from, to));
        assert_eq!((instance.cities(), legs), (3, [5.0, 7.0, 4.0, 0.0]), "{table}");
    }
}

#[test]
fn a_forbidden_edge_outweighs_all_others() {
    let instance = read("0,inf,6\n7,0,8\n9,4,0").unwrap();
    assert_eq!((instance.forbidden, instance.distance(0, 1)), (Some(1000.0), 1000.0));
}

#[test]
fn faults_are_refused_with_their_place() {
    let cases = [
        ("x,y\n0,0\n1,NaN", "line 3, column 2", "not a number"),
        ("x,y\n0,0\n1,inf", "line 3, column 2", "limit"),
        ("lat,lon\n0,0\n\n,1", "line 4, column 1", "missing"),
        ("lon,lat\n0,0\n1,90.5", "line 3, column 2", "past 90"),
        ("id,x,y\n7,0,0\n7,1,1", "line 3, column 1", "repeated"),
        ("x,y\n0,0\n1,5,2,5", "line 3, column 3", "--delimiter"),
        ("x,y,name\n0,0,a\n1,1,\"b\n2,2,c", "line 3, column 3", "not closed"),
        ("x,y,lat,lon\n0,0,0,0\n1,1,1,1", "line 1", "--lat-column"),
        ("from_lat,to_lat,lon\n0,0,0\n1,1,1", "line 1, column 2", "--lat-column"),
        ("east,north\n0,1\n1,2\n5,5", "line 1", "--x-column"),
        ("47.3,8.5\n46.2,6.1\n48.1,11.5", "line 1", "could be degrees"),
        ("0,5,6\n7,0\n9,4,0", "line 2, column 3", "ragged"),
        ("0,5,6\n7,0,-8\n9,4,0", "line 2, column 3", "negative"),
        ("0,5,6\n7,0,nan\n9,4,0", "line 2, column 3", "not a number"),
        ("0,5,6\n7,0,8", "line 1", "square"),
        (",A,B,C\nA,0,5,6\nC,7,0,8\nB,9,4,0", "line 3, column 1", "one order"),
        (",A,A\nA,0,5\nA,7,0", "line 3, column 1", "repeated"),
    ];
    for (table, place, cause) in cases {
        let error = read(table).err().unwrap_or_else(|| panic!("{table} was accepted"));
        assert!(error.contains(place) && error.contains(cause), "{table}: {error}");
    }
}

#[test]
fn flags_settle_what_titles_do_not() {
    let flags = |x: &str, y: &str| Columns {
        x_column: Some(x.into()),
        y_column: Some(y.into()),
        ..Columns::default()
    };
    let cases = [
        ("east,north\n0,0\n3,4", flags("East", "north")),
        ("x,y,lat,lon\n0,0,0,0\n3,4,1,1", flags("1", "2")),
        ("9,0.5,0.5\n9,3.5,4.5", flags("2", "3")),
    ];
    for (table, columns) in cases {
        assert_eq!(read_with(table, columns).map(|instance| instance.distance(0, 1)), Ok(5.0));
    }
}
