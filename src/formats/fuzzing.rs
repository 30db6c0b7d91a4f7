//! What the targets in `.fuzz/` run, and the inputs on which they once failed. Each reads any bytes,
//! and panics if something unsound is accepted.

use super::instance::file::InstanceFile;
use super::text::dialect::Purpose;
use super::{Dialect, FleetOptions, FleetSpec, ReadOptions, Source, instance, solution};
use crate::problem::{Goal, Objective};

const STOPS: &[u8] = b"name,lat,lon\nA,0,0\nB,3,4\nC,9,9\nD,1,1\nE,5,1\n";

/// Reads an instance as it is, and with the flags for columns.
pub fn instance(bytes: &[u8]) {
    let mut flagged = ReadOptions::default();
    flagged.columns.service_column = Some("wait".into());
    flagged.columns.salesman_column = Some("van".into());
    for options in [ReadOptions::default(), flagged] {
        let Some(file) = read_instance(bytes, &options) else { continue };
        assert_eq!(file.instance.validate(), Ok(()));
        let last = file.instance.cities() as u32 - 1;
        assert!((0.0..f64::INFINITY).contains(&file.instance.distance(0, last)));
        let spec = FleetSpec::new(file, &FleetOptions::default(), &options.dialect);
        spec.iter().for_each(define);
    }
}

/// Reads routes for five cities.
pub fn solution(bytes: &[u8]) {
    let read = source(bytes).and_then(|source| solution::parse(&source, &Dialect::default()).ok());
    let Some(file) = read else { return };
    let Some(spec) = five_cities(None) else { panic!("the five cities are not read") };
    assert!(!file.candidates.is_empty());
    for routes in file.candidates.iter().flat_map(|x| x.front.iter().chain([&x.routes])) {
        let count = routes.count(&spec.instance, &spec.numbering).unwrap_or(2);
        if let Ok(problem) = spec.problem(count, Goal::new(Objective::Total))
            && let Ok(solution) = routes.solution(&problem, &spec.numbering)
            && let Ok(accepted) = problem.accept(solution)
        {
            let mut stops = accepted.solution.order.clone();
            stops.sort_unstable();
            assert_eq!(stops, [1, 2, 3, 4]);
        }
    }
}

/// Reads a fleet file for five cities.
pub fn fleet(bytes: &[u8]) {
    source(bytes).and_then(|table| five_cities(Some(table))).iter().for_each(define);
}

fn source(bytes: &[u8]) -> Option<Source> {
    Source::of_bytes(Purpose::Main, "input", bytes.into(), &Dialect::default()).ok()
}

fn read_instance(bytes: &[u8], options: &ReadOptions) -> Option<InstanceFile> {
    instance::parse(&source(bytes)?, options).ok()
}

fn five_cities(fleet: Option<Source>) -> Option<FleetSpec> {
    let file = read_instance(STOPS, &ReadOptions::default())?;
    FleetSpec::with_table(file, &FleetOptions::default(), &Dialect::default(), fleet).ok()
}

fn define(spec: &FleetSpec) {
    if let Ok(problem) = spec.problem(spec.salesmen().unwrap_or(1), Goal::new(Objective::Total)) {
        assert!(problem.fleet.depots().iter().all(|&depot| (depot as usize) < problem.cities()));
    }
}

#[test]
fn what_is_accepted_is_sound() {
    assert_eq!(read_instance(STOPS, &ReadOptions::default()).unwrap().instance.cities(), 5);
    let inputs: [&[u8]; _] = [STOPS, b"", b"Route #1: 1 2 3 4\n", b"salesman,start\nAnn,B\n"];
    for bytes in inputs {
        instance(bytes);
        solution(bytes);
        fleet(bytes);
    }
}
