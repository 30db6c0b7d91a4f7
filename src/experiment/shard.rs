//! One share of a grid, with a folder of its own so that no two workers write one file.

use std::fmt;
use std::str::FromStr;

use crate::run::Folder;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shard {
    /// From 1.
    index: usize,
    pub count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Neighbouring cells are repeats of one another, so every share gets the same mix of work.
    pub fn holds(self, cell: usize) -> bool {
        cell % self.count == self.index - 1
    }

    pub fn folder(self, experiment: &Folder) -> Folder {
        Folder::at(experiment.shards_folder().join(format!("{}-of-{}", self.index, self.count)))
    }

    /// How many of a grid's cells it holds.
    pub fn size(self, cells: usize) -> usize {
        (cells + 1).saturating_sub(self.index).div_ceil(self.count)
    }

    /// The shards of the same split that hold any of a grid's cells.
    pub fn siblings(self, cells: usize) -> impl DoubleEndedIterator<Item = Self> {
        (1..=self.count.min(cells)).map(move |index| Self { index, ..self })
    }

    /// The folders of shards that split the grid into another number of shares. Only those can
    /// hold cells of this one.
    pub fn other_splits(self, experiment: &Folder) -> Vec<Folder> {
        let mut folders = experiment.shards();
        folders.retain(|folder| Self::named(folder).is_none_or(|other| other.count != self.count));
        folders
    }

    fn named(folder: &Folder) -> Option<Self> {
        folder.name().replace("-of-", "/").parse().ok()
    }

    /// The experiment and the share that a worker on this folder has, if it is of an experiment.
    pub fn at(folder: &Folder) -> Option<(Folder, Self)> {
        if folder.is_experiment() {
            return Some((folder.clone(), Self::WHOLE));
        }
        let experiment = Folder::at(folder.path().parent()?.parent()?);
        let shard = Self::named(folder)?;
        experiment.is_experiment().then_some((experiment, shard))
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
        let shard = numbers.map(|(index, count)| Self { index, count });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or("give I/N with I from 1 to N, such as 2/4")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
