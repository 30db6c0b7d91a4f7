//! The runs in the folder: filtered, sorted, selected and marked.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::report::listing::{self, Item};
use crate::run::Folder;
use crate::tui::input::keys::Direction;
use crate::tui::render::theme::Marker;

const REREAD_EVERY: Duration = Duration::from_secs(1);
const ORDERS: [&str; 5] = ["age", "name", "state", "instance", "best"];

pub struct RunList {
    pub runs: PathBuf,
    /// Newest first.
    pub all: Vec<Item>,
    /// The places in `all` of the runs that pass the filter, sorted.
    shown: Vec<usize>,
    pub error: Option<String>,
    read: Instant,
    /// A place among the runs that are shown.
    pub selected: usize,
    pub marked: Vec<Folder>,
    filter: String,
    order: usize,
}

impl RunList {
    pub fn new(runs: PathBuf) -> Self {
        let mut list = Self {
            runs,
            all: Vec::new(),
            shown: Vec::new(),
            error: None,
            read: Instant::now(),
            selected: 0,
            marked: Vec::new(),
            filter: String::new(),
            order: 0,
        };
        list.reread();
        list
    }

    pub fn shown(&self) -> impl ExactSizeIterator<Item = &Item> {
        self.shown.iter().map(|&place| &self.all[place])
    }

    pub fn item(&self, row: usize) -> Option<&Item> {
        self.all.get(*self.shown.get(row)?)
    }

    pub fn selection(&self) -> Option<&Item> {
        self.item(self.selected)
    }

    pub fn is_stale(&self) -> bool {
        self.read.elapsed() >= REREAD_EVERY
    }

    /// The same run stays selected, even if its row changes. If it has gone, the same row does.
    pub fn reread(&mut self) {
        let selected = self.selection().map(|item| item.folder.clone());
        let listed = listing::list(&self.runs);
        self.error = listed.as_ref().err().map(ToString::to_string);
        (self.all, self.read) = (listed.unwrap_or_default(), Instant::now());
        self.marked.retain(|marked| self.all.iter().any(|item| item.folder == *marked));
        self.arrange(selected.as_ref());
    }

    /// Lets the selection and a mark follow a run to its new name.
    pub fn renamed(&mut self, old: &Folder, new: &Folder) {
        let folders = self.all.iter_mut().map(|item| &mut item.folder).chain(&mut self.marked);
        folders.filter(|folder| *folder == old).for_each(|folder| *folder = new.clone());
    }

    pub fn filter(&self) -> &str {
        &self.filter
    }

    pub fn set_filter(&mut self, filter: &str) {
        let selected = self.selection().map(|item| item.folder.clone());
        (self.filter, self.selected) = (filter.into(), 0);
        self.arrange(selected.as_ref());
    }

    pub fn order(&self) -> &'static str {
        ORDERS[self.order]
    }

    pub fn next_order(&mut self) {
        (self.order, self.selected) = (Direction::Forward.step(self.order, ORDERS.len()), 0);
        self.arrange(None);
    }

    pub fn toggle_mark(&mut self, folder: Folder) {
        match self.marked.contains(&folder) {
            true => self.marked.retain(|marked| *marked != folder),
            false => self.marked.push(folder),
        }
    }

    /// A marked run shows the colour and symbol that it will have in the comparison.
    pub fn marker(&self, item: &Item) -> Option<Marker> {
        self.marked.iter().position(|marked| *marked == item.folder).map(Marker::nth)
    }

    fn arrange(&mut self, selected: Option<&Folder>) {
        let (all, filter) = (&self.all, &self.filter);
        let passes = |&place: &usize| all[place].matches(filter);
        let mut shown: Vec<_> = (0..all.len()).filter(passes).collect();
        let summary = |&place: &usize| all[place].summary.as_ref();
        let fitness = |place: &usize| {
            let feasible = summary(place).filter(|s| s.progress.is_some_and(|p| p.feasible));
            feasible.and_then(|s| s.fitness).unwrap_or(f64::MAX)
        };
        match self.order() {
            "name" => shown.sort_by_cached_key(|&place| all[place].name.to_lowercase()),
            "state" => shown.sort_by_key(|&place| all[place].state),
            "instance" => shown.sort_by_key(|place| summary(place).map(|s| &s.instance)),
            "best" => shown.sort_by(|a, b| fitness(a).total_cmp(&fitness(b))),
            _ => {}
        }
        let row = shown.iter().position(|&place| Some(&all[place].folder) == selected);
        self.selected = row.unwrap_or(self.selected.min(shown.len().saturating_sub(1)));
        self.shown = shown;
    }
}
