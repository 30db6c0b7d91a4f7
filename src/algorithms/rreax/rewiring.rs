//! A change that cuts some edges and joins the loose ends anew. It is priced from the pieces
//! between the cuts, without walking them.

use super::atlas::{Atlas, Node};
use super::edge::{End, walk};
use super::price::Price;
use super::routes::Routes;

/// A loose end. Those of one cut lie side by side, so `index ^ 1` is the other.
#[derive(Clone, Copy)]
struct Loose {
    end: End,
    /// The loose end that it is joined to, and their distance.
    mate: usize,
    join: f64,
    /// The far end of its piece, or [`DEPOT`], and the piece's length.
    across: usize,
    piece: f64,
    traced: bool,
}

const DEPOT: usize = usize::MAX;

/// A route that the change leads to.
#[derive(Clone, Copy)]
struct Course {
    /// The loose end that it reaches first from the depot.
    first: usize,
    length: f64,
    /// The route that it replaces: where possible the one it takes its longest piece from, whose
    /// multiplier suits it.
    route: u32,
}

#[derive(Default)]
pub struct Rewiring {
    loose: Vec<Loose>,
    /// The cuts by route and index, each with the loose end at its tail.
    sorted: Vec<(u64, usize)>,
    courses: Vec<Course>,
    vacant: Vec<u32>,
    laid: Vec<(Node, f64)>,
    /// What the change adds to the total.
    pub added: f64,
    pub work: u64,
}

impl Rewiring {
    pub fn clear(&mut self) {
        self.loose.clear();
        self.added = 0.0;
    }

    pub fn cut_count(&self) -> usize {
        self.loose.len() / 2
    }

    #[inline]
    pub fn cuts(&self, edge: Node) -> bool {
        self.loose.iter().step_by(2).any(|loose| loose.end.edge == edge)
    }

    /// Cuts the edge of each end, and joins that edge's other end to the next end in the ring.
    /// Refuses to join the depot to itself, which would leave a salesman idle.
    #[inline]
    pub fn add_cycle(&mut self, atlas: &Atlas, routes: &Routes, ends: &[End]) -> bool {
        let base = self.loose.len();
        let blank =
            |end| Loose { end, mate: 0, join: 0.0, across: DEPOT, piece: 0.0, traced: false };
        self.loose.extend(ends.iter().flat_map(|&end| [blank(end), blank(end.opposite())]));
        for (place, end) in ends.iter().enumerate() {
            let following = if place + 1 == ends.len() { 0 } else { place + 1 };
            let (from, to) = (end.opposite().node(routes), ends[following].node(routes));
            if atlas.place(from) == atlas.place(to) {
                return false;
            }
            let join = atlas.distance(from, to);
            let (exit, entry) = (base + 2 * place + 1, base + 2 * following);
            (self.loose[exit].mate, self.loose[exit].join) = (entry, join);
            (self.loose[entry].mate, self.loose[entry].join) = (exit, join);
            self.added += join - routes[end.edge].leg;
        }
        true
    }

    /// Follows the new routes. False if they miss some pieces, which then form subtours.
    #[inline]
    pub fn trace(&mut self, routes: &Routes) -> bool {
        self.measure_pieces(routes);
        self.courses.clear();
        let mut joins = 0;
        // Tails first, so that routes keep their direction where they can.
        for flip in [0, 1] {
            for place in 0..self.sorted.len() {
                let first = self.sorted[place].1 ^ flip;
                if self.loose[first].across == DEPOT && !self.loose[first].traced {
                    joins += self.follow(routes, first);
                }
            }
        }
        self.work += 4 * self.loose.len() as u64;
        joins == self.cut_count()
    }

    #[inline]
    fn measure_pieces(&mut self, routes: &Routes) {
        self.sorted.clear();
        for cut in (0..self.loose.len()).step_by(2) {
            let end = self.loose[cut].end;
            let link = &routes[end.edge];
            let key = u64::from(link.route) << 32 | u64::from(link.index);
            self.sorted.push((key, cut + usize::from(end.is_head)));
        }
        self.sorted.sort_unstable_by_key(|&(key, _)| key);
        self.vacant.clear();
        let (mut behind, mut passed) = (DEPOT, 0.0);
        for &(_, tail) in &self.sorted {
            let link = &routes[self.loose[tail].end.edge];
            if self.vacant.last() == Some(&link.route) {
                (self.loose[behind].across, self.loose[behind].piece) = (tail, link.reach - passed);
            } else {
                self.vacant.push(link.route);
                (behind, passed) = (DEPOT, 0.0);
            }
            let loose = &mut self.loose[tail];
            (loose.across, loose.piece, loose.traced) = (behind, link.reach - passed, false);
            (behind, passed) = (tail ^ 1, link.reach + link.leg);
            let loose = &mut self.loose[behind];
            let rest = routes.lengths[link.route as usize] - passed;
            (loose.across, loose.piece, loose.traced) = (DEPOT, rest, false);
        }
    }

    /// Adds the course from a piece at the depot, and counts its joins.
    #[inline]
    fn follow(&mut self, routes: &Routes, first: usize) -> usize {
        let (mut exit, mut longest, mut joins) = (first, first, 0);
        let mut length = self.loose[first].piece;
        while exit != DEPOT {
            let Loose { mate, join, .. } = self.loose[exit];
            (self.loose[exit].traced, self.loose[mate].traced) = (true, true);
            length += join + self.loose[mate].piece;
            if self.loose[mate].piece > self.loose[longest].piece {
                longest = mate;
            }
            (exit, joins) = (self.loose[mate].across, joins + 1);
        }
        let route = routes[self.loose[longest].end.edge].route;
        self.courses.push(Course { first, length, route });
        joins
    }

    /// The change in price, after a complete trace.
    #[inline]
    pub fn rise(&mut self, routes: &Routes, price: &Price) -> f64 {
        for course in &mut self.courses {
            match self.vacant.iter().position(|&route| route == course.route) {
                Some(place) => drop(self.vacant.swap_remove(place)),
                None => course.route = u32::MAX,
            }
        }
        let unplaced = self.courses.iter_mut().filter(|course| course.route == u32::MAX);
        unplaced.zip(&self.vacant).for_each(|(course, &route)| course.route = route);
        let rise = |&Course { route, length, .. }| {
            price.rise(route, routes.lengths[route as usize], length)
        };
        self.courses.iter().map(rise).sum()
    }

    /// Lists the nodes of the smallest subtour after an incomplete trace, unless it has more
    /// than `most`.
    pub fn smallest_subtour(&mut self, routes: &Routes, most: u32, nodes: &mut Vec<Node>) -> bool {
        let mut smallest = (most + 1, DEPOT);
        for start in 0..self.loose.len() {
            let (mut entry, mut size) = (start, 0);
            while !self.loose[entry].traced {
                let exit = self.loose[entry].across;
                (self.loose[entry].traced, self.loose[exit].traced) = (true, true);
                let [from, to] =
                    [entry, exit].map(|loose| routes[self.loose[loose].end.edge].index);
                (entry, size) = (self.loose[exit].mate, size + from.abs_diff(to));
            }
            if size > 0 {
                smallest = smallest.min((size, start));
            }
        }
        nodes.clear();
        let (size, mut entry) = smallest;
        while entry != DEPOT && nodes.len() < size as usize {
            let exit = self.loose[entry].across;
            let [from, to] = [entry, exit].map(|loose| self.loose[loose].end);
            walk(routes, from.node(routes), to.node(routes), from.is_head, |node, _| {
                nodes.push(node)
            });
            entry = self.loose[exit].mate;
        }
        self.work += nodes.len() as u64;
        entry != DEPOT
    }

    /// Makes the change, after [`Self::rise`].
    pub fn apply(&mut self, atlas: &Atlas, routes: &mut Routes) {
        self.laid.clear();
        for place in 0..self.courses.len() {
            self.gather(atlas, routes, self.courses[place]);
        }
        self.work += self.laid.len() as u64;
        let mut laid = self.laid.iter();
        for &Course { route, .. } in &self.courses {
            let Some(&(mut here, mut leg)) = laid.next() else { return };
            let (mut index, mut reach) = (routes[here].index, routes[here].reach);
            for &(next, onward) in laid.by_ref() {
                (index, reach) = (index + 1, reach + leg);
                if atlas.is_depot(next) {
                    break;
                }
                routes.join(here, next, leg);
                let link = &mut routes[next];
                (link.route, link.index, link.reach) = (route, index, reach);
                (here, leg) = (next, onward);
            }
            routes.join(here, atlas.depot(route as usize), leg);
            routes.lengths[route as usize] = reach;
        }
    }

    /// Lists a course's nodes, each with its onward leg, from the last that stays as it is.
    fn gather(&mut self, atlas: &Atlas, routes: &Routes, course: Course) {
        let Self { loose, laid, .. } = self;
        let (end, begin) = (loose[course.first].end, laid.len());
        let old_route = routes[end.edge].route;
        if !end.is_head && old_route == course.route {
            laid.push((end.edge, 0.0));
        } else {
            let depot = atlas.depot(old_route as usize);
            walk(routes, depot, end.node(routes), !end.is_head, |node, leg| laid.push((node, leg)));
            laid[begin].0 = atlas.depot(course.route as usize);
        }
        let mut exit = course.first;
        while exit != DEPOT {
            let Loose { mate, join, .. } = loose[exit];
            let last = laid.len() - 1;
            laid[last].1 = join;
            let entry = loose[mate].end;
            exit = loose[mate].across;
            let depot = atlas.depot(routes[entry.edge].route as usize);
            let until = loose.get(exit).map_or(depot, |exit| exit.end.node(routes));
            walk(routes, entry.node(routes), until, entry.is_head, |node, leg| {
                laid.push((node, leg))
            });
        }
    }
}
