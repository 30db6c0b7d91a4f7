use super::*;
use crate::problem::{Fleet, Geometry, Instance, Metric, Objective, Salesman, testing};

const NAMES: [&str; 8] = ["Depot", "Oak", "=Fir", "Yew;+1", "Ash", "Élm", "Box", "Pine"];
/// The cells of a row.
const NUMBER: usize = 0;
const STOP: usize = 1;
const CITY_NAME: usize = 3;
const NAME: usize = 6;

type Sheet = Vec<Vec<String>>;

/// Al's stops lie to the east of the depot, and Bo's to the north. Cy stays at home.
fn problem(is_open: bool) -> Problem {
    let places = [[0, 0], [10, 1], [31, 0], [20, -7], [2, 12], [0, 37], [-8, 50], [-9, 21]];
    let points = places.map(|[x, y]| [f64::from(x), f64::from(y), 0.0]).to_vec();
    let instance = Instance::new("trees", Geometry::Points { metric: Metric::Exact, points });
    let salesman = |name: &str| Salesman {
        name: name.into(),
        end: (!is_open).then_some(0),
        min_stops: 0,
        ..Salesman::at(0)
    };
    let instance = Instance { names: NAMES.map(Into::into).to_vec(), ..instance };
    let fleet = Fleet::of(["Al", "=Bo", "Cy"].map(salesman).to_vec());
    testing::fleet_problem(instance, fleet, Objective::Total)
}

fn exported(problem: &Problem) -> Sheet {
    let mut rows = Vec::new();
    for (salesman, stops) in [&[1, 2, 3][..], &[7, 6, 5, 4]].into_iter().enumerate() {
        let (mut here, mut sum) = (0, 0.0);
        for (stop, city) in problem.path(salesman, stops).enumerate() {
            let leg = problem.instance.distance(std::mem::replace(&mut here, city), city);
            sum += leg;
            let name = NAMES[city as usize].replace('=', "'=").replace('+', "'+");
            let (number, city, owner) = (salesman + 1, city + 1, ["Al", "'=Bo"][salesman]);
            let row = format!("{number}|{stop}|{city}|{name}|{leg:.2}|{sum:.2}|{owner}");
            rows.push(row.split('|').map(String::from).collect());
        }
    }
    rows
}

fn row_of(sheet: &Sheet, city: u32) -> usize {
    sheet.iter().position(|row| row[2] == city.to_string()).unwrap()
}

fn set(sheet: &mut Sheet, city: u32, column: usize, text: &str) {
    let row = row_of(sheet, city);
    sheet[row][column] = text.into();
}

fn paste(sheet: &mut Sheet, city: u32, above: u32) {
    let row = sheet.remove(row_of(sheet, city));
    sheet.insert(row_of(sheet, above), row);
}

/// The stops of each route or else the error, and whether there is a note. The same must come of
/// closed and open routes, saved with commas or with semicolons and decimal commas.
fn read(edit: impl Fn(&mut Sheet)) -> (String, bool) {
    let outcomes = [(false, ","), (false, ";"), (true, ","), (true, ";")].map(|(is_open, mark)| {
        let problem = problem(is_open);
        let mut sheet = exported(&problem);
        edit(&mut sheet);
        let decimal = if mark == ";" { "," } else { "." };
        let cell = |cell: &String| format!("\"{}\"", cell.replace('.', decimal));
        let rows = sheet.iter().map(|row| Vec::from_iter(row.iter().map(cell)).join(mark) + "\r\n");
        let titles = "salesman,stop,city,name,leg,cumulative,salesman_name\r\n".replace(',', mark);
        let source = Source::new("r.csv", titles + &rows.collect::<String>());
        match parse(&source, &Dialect::default()).unwrap().unwrap().read(&problem) {
            Ok(Reading { mut routes, notes }) => {
                routes.resize(3, Vec::new());
                let solution = problem.solution_of(&routes).unwrap();
                problem.validate(&solution).unwrap();
                let digits = |stops: &[u32]| stops.iter().map(|c| (c + 1).to_string()).collect();
                (
                    solution.routes().map(digits).collect::<Vec<String>>().join("/"),
                    !notes.is_empty(),
                )
            }
            Err(Invalid::UnclearRow(_, cause)) => (cause, false),
            Err(other) => panic!("{other}"),
        }
    });
    assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]), "{outcomes:?}");
    outcomes[0].clone()
}

#[test]
fn an_export_is_read_without_a_note() {
    assert_eq!(read(|_| {}), ("234/8765/".into(), false));
}

#[test]
fn a_pasted_row_is_visited_where_it_stands_whichever_cells_were_changed() {
    for city in 2..=4 {
        for (above, route) in [(8, "_8765"), (7, "8_765"), (6, "87_65"), (5, "876_5")] {
            for cells in
                [&[][..], &[(NUMBER, "2")], &[(NAME, "=bo")], &[(NUMBER, "2"), (NAME, "=Bo")]]
            {
                let (routes, _) = read(|sheet| {
                    paste(sheet, city, above);
                    cells.iter().for_each(|&(column, text)| set(sheet, city, column, text));
                });
                let city = city.to_string();
                let expected =
                    format!("{}/{}/", "234".replace(&city, ""), route.replace('_', &city));
                assert_eq!(routes, expected, "{cells:?}");
            }
        }
    }
}

#[test]
fn a_row_that_is_given_another_salesman_goes_where_it_adds_least() {
    for (column, text) in [(NUMBER, "1"), (NAME, "Al"), (NUMBER, "al")] {
        assert_eq!(read(|sheet| set(sheet, 5, column, text)), ("5234/876/".into(), true));
    }
    assert_eq!(read(|sheet| set(sheet, 7, NAME, "Cy")), ("234/865/7".into(), true));
    let with_place = |sheet: &mut Sheet| {
        set(sheet, 5, NUMBER, "1");
        set(sheet, 5, STOP, "2.5");
    };
    assert_eq!(read(with_place), ("2354/876/".into(), true));
}

#[test]
fn rows_with_the_same_stop_number_can_be_swapped() {
    let swapped = |sheet: &mut Sheet| {
        let rows = [3, 7].map(|city| row_of(sheet, city));
        sheet.swap(rows[0], rows[1]);
    };
    assert_eq!(read(swapped), ("274/8365/".into(), true));
}

#[test]
fn within_a_route_the_order_that_was_changed_counts() {
    assert_eq!(read(|sheet| paste(sheet, 6, 8)), ("234/6875/".into(), true));
    assert_eq!(read(|sheet| set(sheet, 6, STOP, "0.5")), ("234/6875/".into(), true));
}

#[test]
fn sorting_changes_no_route() {
    for column in 0..7 {
        for (is_grouped, is_falling) in [(false, false), (false, true), (true, false), (true, true)]
        {
            let (routes, _) = read(|sheet| {
                let key = |row: &Vec<String>| {
                    let number = row[column].parse().map_or(0, |n: f64| (n * 100.0) as i64);
                    (number, deunicode::deunicode(&row[column]))
                };
                sheet.sort_by(
                    |a, b| if is_falling { key(b).cmp(&key(a)) } else { key(a).cmp(&key(b)) },
                );
                sheet.sort_by_key(|row| is_grouped.then(|| row[NUMBER].clone()));
            });
            assert_eq!(routes, "234/8765/", "{column} {is_grouped} {is_falling}");
        }
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let three_ways = |sheet: &mut Sheet| {
        set(sheet, 3, NUMBER, "2");
        set(sheet, 3, NAME, "Cy");
    };
    assert!(read(three_ways).0.starts_with("it may be for salesman Al or =Bo or Cy"));
    assert_eq!(read(|sheet| set(sheet, 3, NAME, "Di")).0, "no salesman is named `Di`");
    let renamed = read(|sheet| set(sheet, 2, CITY_NAME, "'=Fir")).0;
    assert_eq!(renamed, "`'=Fir` is city 3, but `city` says 2");
}
