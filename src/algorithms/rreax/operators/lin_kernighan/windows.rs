//! Divides a solution into windows that can be improved at the same time.
//!
//! The routes are laid end to end as one cycle, the *giant tour*. A *window* is a set of nearby
//! stops, and its *gaps* are the paths of the giant tour that lead from one of them to the next
//! through other nodes. A search may reorder the stops as it likes, as long as each gap keeps its
//! ends. Every window lies wholly within one gap of every other. So no window can tell what another
//! has done, and together they cannot make a subtour.

use crate::algorithms::Random;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::Draws;
use crate::algorithms::rreax::routes::Routes;
use crate::algorithms::rreax::tuning::lin_kernighan as tuning;

/// The index of a node in the giant tour.
pub type Position = u32;

/// The zone of a depot, or of a stop that is in a window.
const TAKEN: u32 = u32::MAX;

pub struct GiantTour {
    /// By position. Each route begins with its depot node.
    pub nodes: Vec<Node>,
    /// By node.
    pub positions: Vec<Position>,
}

impl GiantTour {
    pub fn new(data: &ProblemData, routes: &Routes) -> Self {
        let mut starts = vec![0];
        for route in 0..data.salesmen {
            starts.push(starts[route] + routes[routes[data.depot(route)].previous].index + 1);
        }
        let positions: Vec<_> =
            routes.links.iter().map(|link| starts[link.route as usize] + link.index).collect();
        let mut nodes = vec![0; positions.len()];
        positions.iter().zip(0..).for_each(|(&position, node)| nodes[position as usize] = node);
        Self { nodes, positions }
    }

    /// Windows around random stops, with about `stops` in all. Each lists its positions in rising
    /// order. It keeps to one route, unless `across_routes` is set.
    pub fn windows(
        &self,
        data: &ProblemData,
        routes: &Routes,
        stops: usize,
        across_routes: bool,
        random: &mut Random,
    ) -> Vec<Vec<Position>> {
        // By position. Stops may share a window if they are in the same zone.
        let mut zones = vec![0; self.nodes.len()];
        for route in 0..data.salesmen {
            let depot = data.depot(route);
            let [first, last] =
                [depot, routes[depot].previous].map(|node| self.positions[node as usize] as usize);
            zones[first..=last].fill(if across_routes { 0 } else { route as u32 });
            zones[first] = TAKEN;
        }
        let (mut windows, mut taken, mut next_zone) = (Vec::new(), 0, data.salesmen as u32);
        for _ in 0..tuning::MAX_WINDOWS {
            let seed = self.positions[Draws::new(random).below(data.stops)];
            let zone = zones[seed as usize];
            if zone == TAKEN {
                continue;
            }
            let window = self.grow(data, seed, tuning::WINDOW_STOPS.min(stops - taken), &mut zones);
            // Each inner gap becomes a zone. The gap round the tour's end keeps the old one.
            for pair in window.windows(2).filter(|pair| pair[0] + 1 < pair[1]) {
                for other in &mut zones[pair[0] as usize..pair[1] as usize] {
                    *other = if *other == zone { next_zone } else { *other };
                }
                next_zone += 1;
            }
            if window.len() >= tuning::MIN_WINDOW_STOPS {
                taken += window.len();
                windows.push(window);
            }
            if taken + tuning::MIN_WINDOW_STOPS > stops {
                break;
            }
        }
        windows
    }

    /// Takes about `size` stops of the seed's zone, by breadth-first search. It follows the tour as
    /// well as the neighbour lists, so that a window holds both ends of a long edge.
    fn grow(
        &self,
        data: &ProblemData,
        seed: Position,
        size: usize,
        zones: &mut [u32],
    ) -> Vec<Position> {
        let zone = std::mem::replace(&mut zones[seed as usize], TAKEN);
        let (mut window, mut visited) = (vec![seed], 0);
        while visited < window.len() && window.len() < size {
            let here = window[visited];
            let mut take = |position: Position| {
                if zones.get(position as usize) == Some(&zone) {
                    zones[position as usize] = TAKEN;
                    window.push(position);
                }
            };
            take(here - 1);
            take(here + 1);
            for neighbour in data.neighbours(self.nodes[here as usize]) {
                if !data.is_depot(neighbour.site) {
                    take(self.positions[neighbour.site as usize]);
                }
            }
            visited += 1;
        }
        window.sort_unstable();
        window
    }

    /// Rebuilds the routes, given some positions and the two that are now adjacent to each. The
    /// tour's length stands for position 0.
    pub fn rewire(
        &self,
        data: &ProblemData,
        routes: &mut Routes,
        changes: impl Iterator<Item = (Position, [Position; 2])>,
    ) {
        let size = self.nodes.len() as Position;
        // The XOR of the two adjacent positions gives either from the other, in any direction.
        let mut links: Vec<_> = (0..size).map(|at| at.wrapping_sub(1) ^ (at + 1)).collect();
        changes.for_each(|(at, [one, other])| links[at as usize] = one ^ other);
        let (mut previous, mut here, mut stops) = (0, 1, Vec::new());
        for route in 0..data.salesmen {
            stops.clear();
            while here < size {
                let node = self.nodes[here as usize];
                (previous, here) = (here, links[here as usize] ^ previous);
                if data.is_depot(node) {
                    break;
                }
                stops.push(node);
            }
            routes.set_route(data, route, &stops);
        }
    }
}
