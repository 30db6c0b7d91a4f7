//! The bounded archive of solutions that no other beats on both total and amplitude.

use serde::{Deserialize, Serialize};

use super::trade_off::ROUNDING_NOISE;
use super::{Lengths, Measured, Solution, TradeOff};

/// Sorted by rising total, and so by falling amplitude.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Front {
    members: Vec<Measured>,
    /// The buffers of evicted members, so that a settled search does not allocate.
    #[serde(skip)]
    spare: Vec<Solution>,
    #[serde(skip)]
    attainment: AttainmentTable,
}

/// The least amplitude that the front attains at each of up to 256 totals. One lookup shows that
/// most solutions are dominated; a binary search for each took a fifth of the algorithms' time.
#[derive(Debug, Clone, Default)]
struct AttainmentTable {
    /// The bits of the least total. Totals are never negative, so their bits sort as they do.
    origin: u64,
    /// Entry `i` is for the total whose bits are `origin + (i << shift)`.
    shift: u32,
    amplitudes: Vec<f64>,
}

impl AttainmentTable {
    const STEPS: u64 = 256;

    fn rebuild(&mut self, members: &[Measured]) {
        self.amplitudes.clear();
        let (Some(first), Some(last)) = (members.first(), members.last()) else { return };
        self.origin = first.lengths.total.to_bits();
        let offset = |member: &Measured| member.lengths.total.to_bits().saturating_sub(self.origin);
        self.shift = (offset(last) / Self::STEPS + 1).next_power_of_two().ilog2();
        for pair in members.windows(2) {
            let steps = offset(&pair[1]).div_ceil(1 << self.shift);
            self.amplitudes.resize(steps as usize, pair[0].lengths.amplitude());
        }
        self.amplitudes.push(last.lengths.amplitude());
    }

    /// True only if the front covers these lengths. False may be wrong, between two entries.
    #[inline]
    fn covers(&self, lengths: &Lengths) -> bool {
        let Some(offset) = lengths.total.to_bits().checked_sub(self.origin) else { return false };
        let step = (offset >> self.shift).min(self.amplitudes.len().saturating_sub(1) as u64);
        self.amplitudes.get(step as usize).is_some_and(|&least| least <= lengths.amplitude())
    }
}

impl Front {
    pub fn members(&self) -> &[Measured] {
        &self.members
    }

    pub fn trade_offs(&self) -> Vec<TradeOff> {
        self.members.iter().map(|member| member.lengths.trade_off()).collect()
    }

    /// Whether some member is at least as good on both counts. Infeasible routes are always
    /// covered, so the front is empty until feasible ones are offered.
    #[inline]
    pub fn covers(&self, lengths: &Lengths) -> bool {
        self.attainment.covers(lengths) || !lengths.is_feasible() || self.search_covers(lengths)
    }

    fn search_covers(&self, lengths: &Lengths) -> bool {
        let noise = lengths.total * ROUNDING_NOISE;
        let shorter = self.members.partition_point(|m| m.lengths.total <= lengths.total + noise);
        shorter > 0 && self.members[shorter - 1].lengths.amplitude() <= lengths.amplitude() + noise
    }

    /// Adds a solution unless it is covered, and drops the members that it beats.
    pub fn offer(&mut self, solution: &Solution, lengths: Lengths) {
        if self.covers(&lengths) {
            return;
        }
        // Members are dropped with the tolerance that `covers` would give them. Then no member
        // covers another, and a saved front is rebuilt exactly by offering its members again.
        let noise = |member: &Measured| member.lengths.total * ROUNDING_NOISE;
        let place = self.members.partition_point(|m| m.lengths.total + noise(m) < lengths.total);
        let beaten = self.members[place..]
            .partition_point(|m| lengths.amplitude() <= m.lengths.amplitude() + noise(m));
        self.spare.extend(self.members.drain(place..place + beaten).map(|member| member.solution));
        let mut copy = self.spare.pop().unwrap_or_default();
        copy.order.clone_from(&solution.order);
        copy.counts.clone_from(&solution.counts);
        self.members.insert(place, Measured { solution: copy, lengths });
        self.attainment.rebuild(&self.members);
    }

    /// Drops the members that add the least hypervolume, but neither end and not `kept`.
    pub fn thin(&mut self, capacity: usize, kept: &Lengths) {
        while self.members.len() > capacity {
            let area = |index: &usize| {
                let [before, this, after] =
                    [index - 1, *index, index + 1].map(|index| self.members[index].lengths);
                (after.total - this.total) * (before.amplitude() - this.amplitude())
            };
            let least = (1..self.members.len() - 1)
                .filter(|&index| self.members[index].lengths != *kept)
                .min_by(|a, b| area(a).total_cmp(&area(b)));
            let Some(least) = least else { return };
            self.spare.push(self.members.remove(least).solution);
            self.attainment.rebuild(&self.members);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn lengths([total, amplitude]: TradeOff) -> Lengths {
        Lengths { total, longest: amplitude, shortest: 0.0, violation: 0.0 }
    }

    fn front_of(points: &[TradeOff]) -> Front {
        let mut front = Front::default();
        points.iter().for_each(|&point| front.offer(&Solution::default(), lengths(point)));
        front
    }

    #[test]
    fn holds_exactly_the_points_that_a_pairwise_comparison_leaves() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..200 {
            let points: Vec<TradeOff> =
                (0..30).map(|_| [(); 2].map(|()| f64::from(random.random_range(1..20)))).collect();
            let beaten =
                |p: &TradeOff| points.iter().any(|q| q != p && q[0] <= p[0] && q[1] <= p[1]);
            let mut expected: Vec<_> = points.iter().copied().filter(|p| !beaten(p)).collect();
            expected.sort_by(|a, b| a[0].total_cmp(&b[0]));
            expected.dedup();
            assert_eq!(front_of(&points).trade_offs(), expected);
        }
    }

    #[test]
    fn the_attainment_table_never_changes_an_answer() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
        let mut front = Front::default();
        for _ in 0..5000 {
            let total = random.random_range(1.0..100.0);
            let point = lengths([total, 100.0 / total + random.random_range(0.0..3.0)]);
            assert_eq!(front.covers(&point), front.search_covers(&point));
            front.offer(&Solution::default(), point);
            front.thin(20, &point);
        }
    }

    #[test]
    fn thinning_loses_the_least_hypervolume() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
        let volume = |points: &[TradeOff]| crate::problem::hypervolume(points, [200.0; 2]);
        for _ in 0..50 {
            let totals = [(); 8].map(|()| random.random_range(1.0..100.0));
            let mut front = front_of(&totals.map(|total| [total, 100.0 / total]));
            let all = front.trade_offs();
            let without = |index: usize| volume(&[&all[..index], &all[index + 1..]].concat());
            front.thin(7, &lengths(all[0]));
            assert_eq!(volume(&front.trade_offs()), (1..7).map(without).fold(0.0, f64::max));
        }
    }

    #[test]
    fn thinning_keeps_both_ends_and_the_best() {
        let line: Vec<TradeOff> = (0..50).map(|i| [f64::from(i), f64::from(49 - i)]).collect();
        let mut front = front_of(&line);
        front.thin(3, &lengths(line[7]));
        assert_eq!(front.trade_offs(), [line[0], line[7], line[49]]);
    }
}
