//! Assigns the stops to salesmen who differ in their depots, speeds or limits.

use super::employ_everyone;
use crate::algorithms::Random;
use crate::algorithms::problem_data::{Node, ProblemData};
use crate::algorithms::random::{Draws, fraction, shuffle};

/// The length that a stop is expected to take of a salesman's limits, as a share of the distances
/// to its two nearest neighbours.
const LENGTH_PER_ESTIMATE: f64 = 0.8;

/// Each salesman's stops. With `even`, a compact area in proportion to what he can do. Otherwise
/// each stop goes to the salesman for whom it is the shortest trip.
pub fn territories(data: &ProblemData, even: bool, random: &mut Random) -> Vec<Vec<Node>> {
    let (mut groups, mut free) = (vec![Vec::new(); data.salesmen], Vec::new());
    for stop in 0..data.stops as Node {
        data.owner(stop).map_or(&mut free, |owner| &mut groups[owner]).push(stop);
    }
    if even {
        let mut salesmen: Vec<_> = (0..data.salesmen).collect();
        shuffle(&mut salesmen, random);
        let efforts = efforts(data);
        let quotas = quotas(data, &groups);
        Bisection { data, efforts, quotas, groups: &mut groups, random }
            .split(&mut salesmen, &mut free);
    } else {
        let candidates = data.depots.representatives();
        for stop in free {
            let nearest =
                candidates.iter().min_by_key(|&&route| data.round_trip(route, stop).to_bits());
            groups[nearest.copied().unwrap_or(0)].push(stop);
        }
    }
    employ_everyone(data, &mut groups);
    groups
}

/// What each stop takes of a salesman's quota, in proportion.
fn efforts(data: &ProblemData) -> Vec<f64> {
    let is_counted = (0..data.salesmen)
        .map(|route| data.terms(route))
        .any(|terms| terms.min_stops > 1 || terms.max_stops < u32::MAX);
    let effort =
        |stop| data.length_estimate(stop) / 2.0 + data.in_length_units(data.visit(stop, 0).service);
    let count = |stop| data.members(stop).len() as f64;
    (0..data.stops as Node)
        .map(|stop| if is_counted { count(stop) } else { effort(stop) })
        .collect()
}

/// About how many stops each salesman should get besides his `reserved` ones, so that all take
/// equally long as far as their limits allow.
fn quotas(data: &ProblemData, reserved: &[Vec<Node>]) -> Vec<f64> {
    let stops = data.problem.stops().len() as f64;
    let mean = |of: &dyn Fn(Node) -> f64| (0..data.stops as Node).map(of).sum::<f64>() / stops;
    let length = LENGTH_PER_ESTIMATE * mean(&|stop| data.length_estimate(stop));
    let service = mean(&|stop| data.visit(stop, 0).service);
    let cost_per_stop = |route| length * data.terms(route).pace + service;
    let quota = |route, cost: f64, stretch: f64| {
        let terms = data.terms(route);
        let by_duration = cost.min(stretch * terms.max_duration) / cost_per_stop(route);
        let wanted = by_duration.min(stretch * terms.max_length / length);
        wanted.min(terms.max_stops.into()).max(terms.min_stops.into())
    };
    // The least argument at which the quotas cover all stops.
    let least = |mut low: f64, mut high: f64, quota: &dyn Fn(usize, f64) -> f64| {
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = (low + high) / 2.0;
            let sum: f64 = (0..data.salesmen).map(|route| quota(route, middle)).sum();
            *(if sum < stops { &mut low } else { &mut high }) = middle;
        }
        high
    };
    let most = stops * (0..data.salesmen).map(cost_per_stop).fold(0.0, f64::max);
    // Where the limits on length and duration seem too tight, all are passed by the same share.
    let stretch = least(1.0, 1.0 + stops, &|route, stretch| quota(route, most, stretch));
    let cost = least(0.0, most, &|route, cost| quota(route, cost, stretch));
    let count = |stops: &[Node]| stops.iter().map(|&stop| data.members(stop).len()).sum::<usize>();
    let free = |route| (quota(route, cost, stretch) - count(&reserved[route]) as f64).max(0.0);
    (0..data.salesmen).map(free).collect()
}

struct Bisection<'a> {
    data: &'a ProblemData,
    /// By stop.
    efforts: Vec<f64>,
    /// By salesman.
    quotas: Vec<f64>,
    groups: &'a mut [Vec<Node>],
    random: &'a mut Random,
}

impl Bisection<'_> {
    /// Splits the salesmen by a line in a random direction, and the stops by a line between the two
    /// parts, until those who are left share a position. They get sectors around it.
    fn split(&mut self, salesmen: &mut [usize], stops: &mut [Node]) {
        let data = self.data;
        let (sine, cosine) = libm::sincos(std::f64::consts::TAU * fraction(self.random));
        let along = |route: usize| dot(data.position(route), [cosine, sine]);
        salesmen.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
        let borders =
            (1..salesmen.len()).filter(|&at| along(salesmen[at - 1]) < along(salesmen[at]));
        let Some(border) = borders.min_by_key(|at| at.abs_diff(salesmen.len() / 2)) else {
            return self.sweep(salesmen, stops);
        };
        let (first, second) = salesmen.split_at_mut(border);
        let centre = |part: &[usize], axis: usize| {
            part.iter().map(|&route| data.position(route)[axis]).sum::<f64>() / part.len() as f64
        };
        let direction = [0, 1].map(|axis| centre(second, axis) - centre(first, axis));
        let along = |stop: Node| dot(data.points[stop as usize], direction);
        stops.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
        let (near, far) = stops.split_at_mut(self.count_for(first, second, stops));
        self.split(first, near);
        self.split(second, far);
    }

    fn sweep(&mut self, salesmen: &[usize], stops: &mut [Node]) {
        self.data.sort_by_angle(salesmen[0], stops);
        stops.rotate_left(Draws::new(self.random).below(stops.len().max(1)));
        self.deal(salesmen, stops);
    }

    /// Cuts the stops, in their order, into a part for each salesman.
    fn deal(&mut self, salesmen: &[usize], stops: &[Node]) {
        if let [only] = salesmen {
            return self.groups[*only].extend(stops);
        }
        let (first, second) = salesmen.split_at(salesmen.len() / 2);
        let (near, far) = stops.split_at(self.count_for(first, second, stops));
        self.deal(first, near);
        self.deal(second, far);
    }

    /// How many of the stops, from the beginning, are the first salesmen's share.
    fn count_for(&self, first: &[usize], second: &[usize], stops: &[Node]) -> usize {
        let [own, other] =
            [first, second].map(|part| part.iter().map(|&route| self.quotas[route]).sum::<f64>());
        let efforts = stops.iter().map(|&stop| self.efforts[stop as usize]);
        let mut left = efforts.clone().sum::<f64>() * own / (own + other).max(f64::MIN_POSITIVE);
        let fits = |effort: &f64| {
            left -= effort;
            left > -effort / 2.0
        };
        efforts.take_while(fits).count()
    }
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}
