//! The two levels of the list: nodes, and the segments that they lie in.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::sums::Sums;
use crate::problem::City;

/// A stop has its city's number. Each salesman's start and end follow the last city.
pub type NodeId = u32;

/// The city at which open routes end. It is at no distance from anywhere.
pub const NOWHERE: City = City::MAX;

/// The two sides of a node are those towards the lower and the higher slots of the base order.
/// Reversing a segment therefore changes none of its nodes.
#[derive(Clone, Copy, Default)]
pub struct Node {
    pub city: City,
    pub segment: u32,
    /// The adjacent node on each side.
    pub links: [NodeId; 2],
    /// The distance to each of those.
    pub legs: [f64; 2],
    pub half_service: f64,
    /// Its place in the base order.
    pub slot: u32,
    /// From the start of its route in the base order.
    pub sums: Sums,
}

/// Consecutive slots of the base order, travelled upwards or downwards.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Slots {
    pub low: u32,
    pub high: u32,
    pub reversed: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Segment {
    pub slots: Slots,
    pub route: u32,
    /// What turns the sums of its nodes into sums from the start of the present route.
    pub offset: Sums,
}

impl Slots {
    #[inline(always)]
    pub fn range(self) -> RangeInclusive<usize> {
        self.low as usize..=self.high as usize
    }

    /// The slots that are travelled first and last.
    #[inline(always)]
    pub fn ends(self) -> [usize; 2] {
        let (up, down) = ([self.low, self.high], [self.high, self.low]);
        std::hint::select_unpredictable(self.reversed, down, up).map(|slot| slot as usize)
    }

    /// Appends what an order has at these slots, as it is travelled.
    pub fn append_to(self, path: &mut Vec<NodeId>, order: &[NodeId]) {
        let nodes = &order[self.range()];
        if self.reversed { path.extend(nodes.iter().rev()) } else { path.extend(nodes) }
    }

    /// 1 if sums rise with the slots, and otherwise −1.
    #[inline(always)]
    pub fn sign(self) -> f64 {
        f64::from(1 - 2 * i32::from(self.reversed))
    }
}
