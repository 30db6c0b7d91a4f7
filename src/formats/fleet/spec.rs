//! Joins all that is said about a fleet. Every command makes its problem here.
//!
//! A cell of the fleet file comes before a flag, and a flag before what the instance states.

use std::sync::Arc;

use super::file::{self, FleetFile};
use super::options::FleetOptions;
use super::row::{End, SalesmanRow};
use super::sources::{shortest_period, stated_rows, typed};
use super::stops;
use crate::formats::error::InputError;
use crate::formats::instance::city;
use crate::formats::instance::file::{InstanceFile, Reservation};
use crate::formats::numbering::Numbering;
use crate::formats::text::dialect::{Dialect, Purpose};
use crate::formats::text::duration::TimeUnit;
use crate::formats::text::source::Source;
use crate::problem::{City, Fleet, Goal, Instance, Problem, Salesman};

/// There may be more salesmen than cities, where they may stay at home, but no more than this.
const MAX_IDLE_SALESMEN: usize = 10_000;

/// An instance, and its fleet but for the number of salesmen.
pub struct FleetSpec {
    /// Its depot is the first salesman's start.
    pub instance: Arc<Instance>,
    pub numbering: Numbering,
    pub warnings: Vec<String>,
    stated_count: Option<usize>,
    /// They are taken in turn, as are `depots`, until there are enough.
    rows: Vec<SalesmanRow>,
    depots: Vec<City>,
    names: Vec<String>,
    /// The fleet file's name, and the line of each row.
    file: Option<(String, Vec<usize>)>,
    service: Vec<f64>,
    reservations: Vec<Reservation>,
    travel_time_unit: Option<f64>,
}

impl FleetSpec {
    /// Reads the fleet file if there is one, and finds every city that is named.
    pub fn new(
        read: InstanceFile,
        options: &FleetOptions,
        dialect: &Dialect,
    ) -> Result<Self, InputError> {
        let table =
            options.fleet.as_ref().map(|path| Source::read_for(Purpose::Fleet, path, dialect));
        Self::with_table(read, options, dialect, table.transpose()?)
    }

    /// `table` is the fleet file.
    pub(in crate::formats) fn with_table(
        read: InstanceFile,
        options: &FleetOptions,
        dialect: &Dialect,
        table: Option<Source>,
    ) -> Result<Self, InputError> {
        let InstanceFile { mut instance, numbering, mut warnings, salesmen, stated } = read;
        let (typed, typed_depots) = typed(options, &instance, &mut warnings)?;
        let (mut names, base) = stated_rows(&stated, &instance)?;
        let mut depots = match typed_depots.is_empty() {
            true => {
                shortest_period(base.iter().map(|x| x.start.unwrap_or(instance.depot)).collect())
            }
            false => typed_depots,
        };
        let base: Vec<_> = base.into_iter().map(|row| SalesmanRow { start: None, ..row }).collect();
        let several = [base.len(), depots.len()].into_iter().max().filter(|&count| count > 1);
        let mut stated_count = salesmen.or(several);
        let (mut rows, mut file) = (Vec::from_iter(base.iter().map(|&row| typed.or(row))), None);
        if let Some(source) = table {
            let FleetFile { name, names: own_names, rows: own, lines, warnings: concerns } =
                file::parse(&source, dialect, &instance)?;
            warnings.extend(source.warnings().chain(concerns));
            let blanks = own.iter().filter(|row| row.start.is_none()).count();
            warnings.extend(options.depot.iter().skip(blanks).map(|depot| {
                format!("--depot {depot} is not used: it is for a row of {name} without a start")
            }));
            let shared = rows.iter().copied().reduce(SalesmanRow::shared).unwrap_or_default();
            let mut dealt = depots.iter().copied().cycle();
            let filled = |row: SalesmanRow| {
                SalesmanRow { start: row.start.or_else(|| dealt.next()), ..row }.or(shared)
            };
            rows = own.into_iter().map(filled).collect();
            depots = rows.iter().filter_map(|row| row.start).collect();
            (stated_count, names, file) = (Some(rows.len()), own_names, Some((name, lines)));
        } else {
            rows = shortest_period(rows);
        }
        let unapplied = stated.unapplied.iter().filter(|(flag, _)| match *flag {
            "min-stops" => typed.min_stops.is_none(),
            "max-stops" => typed.max_stops.is_none(),
            _ => typed.max_length.is_none(),
        });
        warnings.extend(unapplied.map(|(_, warning)| warning.clone()));
        instance.depot = depots[0];
        Ok(Self {
            service: stops::service(&stated, options.service, instance.cities()),
            travel_time_unit: options
                .travel_times
                .map(TimeUnit::seconds)
                .or(stated.travel_time_unit),
            reservations: stated.reservations,
            instance: Arc::new(instance),
            numbering,
            warnings,
            stated_count,
            rows,
            depots,
            names,
            file,
        })
    }

    /// How many salesmen there are unless `-m` says: the fleet file's rows, the instance's own
    /// number, or one for each of several depots.
    pub fn salesmen(&self) -> Option<usize> {
        self.stated_count
    }

    /// The name of the fleet file, whose rows fix the number of salesmen.
    pub fn file_name(&self) -> Option<&str> {
        self.file.as_ref().map(|(name, _)| name.as_str())
    }

    /// The cities where salesmen start, each once.
    pub fn starts(&self) -> Vec<City> {
        let mut seen = std::collections::HashSet::new();
        self.depots.iter().copied().filter(|&depot| seen.insert(depot)).collect()
    }

    /// The fewest salesmen who leave no depot unused, and no reserved stop without its owner.
    pub fn least_salesmen(&self) -> usize {
        let owner = |reservation: &Reservation| {
            let named = city::matching(&self.names, &reservation.salesman).first().map(|x| x + 1);
            named.or(stops::number(&reservation.salesman))
        };
        let owners = self.reservations.iter().filter_map(owner);
        let ends = self.rows.iter().rposition(|row| matches!(row.end, Some(End::At(_))));
        let counts = owners.filter(|&count| count < self.instance.cities());
        counts.chain(ends.map(|row| row + 1)).fold(self.for_depots(), usize::max)
    }

    /// How many salesmen it takes until every start has one.
    fn for_depots(&self) -> usize {
        let last = self.starts().pop();
        self.depots.iter().position(|&depot| Some(depot) == last).map_or(1, |place| place + 1)
    }

    /// The problem for so many salesmen. Its limits may be impossible to keep.
    pub fn problem(&self, salesmen: usize, goal: Goal) -> Result<Problem, String> {
        let instance = Arc::clone(&self.instance);
        match self.fleet(salesmen)? {
            None => Problem::new(instance, salesmen, goal),
            Some(fleet) => Problem::with_fleet(instance, fleet, goal),
        }
    }

    /// `None` for the plain problem without names, as in the settings of a run.
    pub fn fleet(&self, count: usize) -> Result<Option<Arc<Fleet>>, String> {
        let (cities, starts) = (self.instance.cities(), self.starts().len());
        let salesman = |index: usize| {
            let name = self.names.get(index).cloned().unwrap_or_default();
            self.rows[index % self.rows.len()]
                .salesman(name, self.depots[index % self.depots.len()])
        };
        let most = cities.max(MAX_IDLE_SALESMEN);
        let mut fleet = Fleet {
            service: self.service.clone(),
            travel_time_unit: self.travel_time_unit,
            ..Fleet::of((0..count.clamp(1, most)).map(salesman).collect())
        };
        if let Some((name, lines)) = self.file.as_ref().filter(|(_, lines)| lines.len() != count) {
            return Err(format!("-m is {count}, but {name} lists {}; leave -m out", lines.len()));
        } else if starts > 1 && count < self.for_depots() {
            return Err(format!(
                "-m {count} leaves one of the {starts} depots without a salesman; give at least \
                 -m {}, or fewer depots with --depot",
                self.for_depots()
            ));
        }
        fleet.owners = stops::owners(&self.reservations, &fleet, cities)?;
        if fleet.is_plain() && fleet.salesmen.iter().all(|salesman| salesman.name.is_empty()) {
            return Ok(None);
        } else if !(1..=most).contains(&count) {
            return Err(format!("-m {count}: give from 1 to {most} salesmen"));
        }
        self.check(&fleet).map(|()| Some(Arc::new(fleet)))
    }

    /// Finds values that do not go together, and says which flag or row to change.
    fn check(&self, fleet: &Fleet) -> Result<(), String> {
        const TIMING: &str = "give --speed, or --travel-times if the matrix holds times";
        let has_times = fleet.travel_time_unit.is_some();
        let has_speeds = fleet.salesmen.iter().any(|salesman| salesman.speed.is_some());
        let fault = |salesman: &Salesman| match *salesman {
            Salesman { min_stops, max_stops: Some(most), .. } if most < min_stops => {
                Some(format!("a route cannot have at least {min_stops} stops and at most {most}"))
            }
            Salesman { speed: Some(_), .. } if has_times => {
                Some("a speed cannot be used with --travel-times".into())
            }
            Salesman { speed: None, .. } if has_speeds => Some(
                "the speed is missing, and others have one; fill it in, or give --speed".into(),
            ),
            Salesman { speed: None, max_duration: Some(_), .. } if !has_times => {
                Some(format!("a limit on duration needs the time that travel takes: {TIMING}"))
            }
            _ => None,
        };
        let first = fleet.salesmen.iter().enumerate().find_map(|(row, x)| Some((row, fault(x)?)));
        match (first, &self.file) {
            (Some((row, fault)), Some((name, lines))) => {
                Err(format!("{name}, line {}: {fault}", lines[row]))
            }
            (Some((_, fault)), None) => Err(fault),
            _ if !fleet.service.is_empty() && !has_times && !has_speeds => {
                Err(format!("service times need the time that travel takes: {TIMING}"))
            }
            _ => Ok(()),
        }
    }
}
