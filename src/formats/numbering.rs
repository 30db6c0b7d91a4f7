//! From a file's own ids to city numbers, which count from 1 in file order.

use std::collections::HashMap;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Numbering {
    #[default]
    FromOne,
    FromZero,
    /// Ids out of order or with gaps, each with its city's number.
    Irregular(HashMap<u64, u64>),
}

impl Numbering {
    /// Fails with the index of the first id that repeats an earlier one.
    pub fn of(ids: &[u64]) -> Result<Self, usize> {
        let counts_from = |first: u64| ids.iter().zip(first..).all(|(&id, next)| id == next);
        if counts_from(1) {
            return Ok(Self::FromOne);
        }
        if counts_from(0) {
            return Ok(Self::FromZero);
        }
        let mut numbers = HashMap::with_capacity(ids.len());
        for (index, &id) in ids.iter().enumerate() {
            if numbers.insert(id, index as u64 + 1).is_some() {
                return Err(index);
            }
        }
        Ok(Self::Irregular(numbers))
    }

    pub fn number(&self, id: u64) -> Option<u64> {
        match self {
            Self::FromOne => Some(id),
            Self::FromZero => id.checked_add(1),
            Self::Irregular(numbers) => numbers.get(&id).copied(),
        }
    }

    /// The city numbers of a tour's ids. Ids past the last city's become numbers past `cities`.
    /// Fails with an id that lies in a gap.
    pub fn numbers(&self, tour: &[u64], cities: u64) -> Result<Vec<u64>, u64> {
        if let Self::Irregular(numbers) = self {
            let last = numbers.keys().copied().max().unwrap_or(0);
            let number = |&id: &u64| match numbers.get(&id) {
                Some(&number) => Ok(number),
                None if id > last => Ok((id - last).saturating_add(cities)),
                None => Err(id),
            };
            return tour.iter().map(number).collect();
        }
        // Solvers count from 0 or from 1, whatever the instance does.
        let from_zero = tour.contains(&0) && (*self == Self::FromZero || !tour.contains(&cities));
        Ok(tour.iter().map(|id| id.saturating_add(u64::from(from_zero))).collect())
    }
}
