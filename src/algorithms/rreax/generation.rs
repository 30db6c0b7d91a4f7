//! One generation's work, as tasks that are the same on any number of threads.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rand::{Rng, SeedableRng};

use super::assembly::Assembly;
use super::atlas::Node;
use super::exchange::exchange;
use super::routes::Routes;
use super::ruin::ruin_and_recreate;
use super::task::{Climate, Effort, Member};
use crate::algorithms::random::{Draws, shuffle};
use crate::algorithms::{Parallel, Random};

/// A region of a lone member has at least this many stops, so that few lie on its border.
const REGION_STOPS: usize = 2_000;
const MAX_REGIONS: usize = 16;
/// The share of annealing that goes to exchanges; the rest goes to ruins.
const EXCHANGING: f64 = 0.55;
/// The members that mate in one task.
const GROUP: usize = 4;

#[derive(Default)]
pub struct Harvest {
    pub effort: Effort,
    /// Routes that were met on the way and beat the bar.
    pub found: Vec<Routes>,
    pub imports: usize,
}

pub struct Generation<'a> {
    pub climate: Climate<'a>,
    pub parallel: Parallel<'a>,
    pub random: &'a mut Random,
}

impl Generation<'_> {
    /// The work for each of some tasks: a few milliseconds in all, but enough to be worth the
    /// passes that a task makes over every stop.
    fn quota(&self, tasks: usize) -> u64 {
        let stops = self.climate.atlas.stops as u64;
        ((stops * 4_000).min(1_000_000) / tasks as u64).max(stops * 100)
    }

    /// With `whole`, a lone member is not split into regions.
    pub fn anneal(&mut self, members: &mut [Member], whole: bool) -> Harvest {
        let (climate, quota) = (self.climate, self.quota(members.len()));
        let exchanges = (quota as f64 * EXCHANGING) as u64;
        let regions = (climate.atlas.stops / REGION_STOPS).min(MAX_REGIONS);
        if let [member] = members
            && regions > 1
            && !whole
        {
            let effort = exchange(&climate, member, exchanges, self.random);
            let mut harvest = self.ruin_regions(member, regions, quota - exchanges);
            harvest.effort += effort;
            return harvest;
        }
        self.share_out(members.iter_mut(), |member, random| {
            let mut effort = exchange(&climate, member, exchanges, random);
            let everything = 0..climate.atlas.nodes() as Node;
            let (more, found) =
                ruin_and_recreate(&climate, member, everything, quota - exchanges, random);
            member.routes.survey(climate.atlas);
            effort += more;
            Harvest { effort, found: found.into_iter().collect(), imports: 0 }
        })
    }

    /// Works on copies, each within a stretch of the Hilbert curve, and pastes those together.
    fn ruin_regions(&mut self, member: &mut Member, regions: usize, quota: u64) -> Harvest {
        let (climate, stops) = (self.climate.without_bar(), self.climate.atlas.stops);
        let shift = Draws::new(self.random).below(stops / regions / 2);
        let border = |index: usize| match index {
            0 => 0,
            _ if index == regions => stops,
            _ => index * stops / regions + shift - stops / regions / 4,
        };
        let original = member.clone();
        let mut rest = &mut member.routes.links[..];
        let mut learnt = vec![original.multipliers.clone(); regions];
        let parts = learnt.iter_mut().enumerate().filter_map(|(index, multipliers)| {
            let region: Range<usize> = border(index)..border(index + 1);
            Some((rest.split_off_mut(..region.len())?, region, multipliers))
        });
        let harvest = self.share_out(parts, |(links, region, multipliers), random| {
            let (mut copy, nodes) = (original.clone(), region.start as Node..region.end as Node);
            let (effort, _) =
                ruin_and_recreate(&climate, &mut copy, nodes, quota / regions as u64, random);
            links.copy_from_slice(&copy.routes.links[region]);
            *multipliers = copy.multipliers;
            Harvest { effort, ..Harvest::default() }
        });
        member.multipliers = learnt.swap_remove(0);
        member.routes.survey(climate.atlas);
        harvest
    }

    /// Mates random pairs.
    pub fn breed(&mut self, members: &mut [Member], imports: usize) -> Harvest {
        shuffle(members, self.random);
        let climate = self.climate;
        self.share_out(members.chunks_mut(GROUP), |group, random| {
            let mut assembly = Assembly::new(&climate);
            let pairs = group.as_chunks_mut().0.iter_mut();
            let imports =
                pairs.map(|[one, other]| assembly.mate([one, other], imports, random)).sum();
            Harvest { effort: assembly.effort(), found: Vec::new(), imports }
        })
    }

    /// Gives each task its own generator, and gathers the results in the tasks' order.
    fn share_out<T: Send>(
        &mut self,
        tasks: impl Iterator<Item = T>,
        work: impl Fn(T, &mut Random) -> Harvest + Sync,
    ) -> Harvest {
        let tasks: Vec<_> =
            tasks.map(|task| (task, Random::seed_from_u64(self.random.next_u64()))).collect();
        let mut harvests: Vec<_> = tasks.iter().map(|_| Harvest::default()).collect();
        let count = tasks.len();
        let queue = Mutex::new(tasks.into_iter().zip(&mut harvests));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        (self.parallel)(count, &|| {
            while let Some(((task, mut random), harvest)) = next() {
                *harvest = work(task, &mut random);
            }
        });
        drop(queue);
        harvests.into_iter().fold(Harvest::default(), |mut all, one| {
            all.effort += one.effort;
            all.found.extend(one.found);
            Harvest { imports: all.imports + one.imports, ..all }
        })
    }
}
