//! Branch and bound, depth first, on whether an edge is used.
//!
//! It rules solutions out by their total alone, and measures each one that is left. That is exact
//! under every objective with a bound, but quick only under `total`.

use super::costs::{Costs, Sum};
use super::findings::Findings;
use super::forest::{Edge, Forest, Multipliers};
use crate::problem::{City, Objective, Problem};

/// It gives up with more edges than this at the root, or in all open nodes: about 100 MB.
const MAX_ROOT_EDGES: usize = 100_000;
const MAX_OPEN_EDGES: usize = 4_000_000;
/// Subgradient steps at the root, at another node, and to try out a branch.
const ROOT_STEPS: usize = 1_000;
const NODE_STEPS: usize = 60;
const TRIAL_STEPS: usize = 15;
/// How many edges are tried out before one is branched on.
const TRIALS: usize = 6;
const MOMENTUM: f64 = 0.7;

/// The solutions that use only these edges, and all the required ones.
struct Node {
    edges: Vec<Edge>,
    multipliers: Multipliers,
    bound: Sum,
}

struct Tree<'a> {
    costs: &'a Costs<'a>,
    findings: &'a Findings,
    forest: Forest,
    /// The total is at most this many times the fitness.
    shares: usize,
    /// The best known fitness, and the cost from which no solution betters it.
    cutoff: (Option<f64>, Sum),
    /// For each edge of the last ascent, how much its recent forests used it, from 0 to 1.
    usage: Vec<f64>,
}

/// Raises the bound to the optimum, unless the problem is too large. The `forest` is the cheapest of
/// the complete graph under the multipliers of `start`, and has its bound.
pub async fn prove(
    costs: &Costs<'_>,
    findings: &Findings,
    forest: Forest,
    start: (Multipliers, Sum),
) {
    let problem = costs.problem;
    let shares = if problem.goal.objective == Objective::Longest { problem.salesmen } else { 1 };
    let cutoff = (None, Sum::MAX / 4);
    let mut tree = Tree { costs, findings, forest, shares, cutoff, usage: Vec::new() };
    let Some(root) = tree.root(start).await else { return };
    let (mut open, mut steps) = (vec![root], ROOT_STEPS);
    while let Some(node) = open.pop() {
        open.extend(tree.expand(node, steps).await);
        steps = NODE_STEPS;
        if open.iter().map(|node| node.edges.len() + problem.cities()).sum::<usize>()
            > MAX_OPEN_EDGES
        {
            return;
        }
        let least = open.iter().map(|node| costs.length(node.bound, shares)).reduce(f64::min);
        let best = findings.state().upper_bound;
        if let Some(bound) = least.into_iter().chain(best).reduce(f64::min) {
            findings.raise(bound);
        }
    }
}

impl Tree<'_> {
    fn cutoff(&mut self) -> Sum {
        let best = self.findings.state().upper_bound;
        if let Some(fitness) = best.filter(|_| best != self.cutoff.0) {
            let enough = fitness * (1.0 - Problem::BOUND_TOLERANCE / 2.0);
            self.cutoff = (best, self.costs.least_sum(enough, self.shares));
        }
        self.cutoff.1
    }

    /// All edges that a better solution could use. The forest must be the cheapest of the complete
    /// graph under the multipliers.
    async fn root(&mut self, (multipliers, bound): (Multipliers, Sum)) -> Option<Node> {
        let (cities, depot) = (self.costs.problem.cities() as City, self.forest.depot);
        let mut edges = Vec::new();
        for from in 0..cities {
            let room = self.cutoff() - bound;
            for to in (0..cities).filter(|&to| to != from) {
                if from < to || from == depot || to == depot || !self.forest.is_symmetric() {
                    let cost = self.costs.between(from, to);
                    let edge = Edge { from, to, cost, is_required: false };
                    if self.forest.rise_with(&edge, &multipliers) < room {
                        edges.push(edge);
                    }
                }
            }
            if edges.len() > MAX_ROOT_EDGES {
                return None;
            }
            self.findings.spend(cities as usize * (4 + self.costs.lookup_work)).await;
        }
        Some(Node { edges, multipliers, bound })
    }

    /// The children that could hold a better solution, with the more promising one last.
    async fn expand(&mut self, mut node: Node, steps: usize) -> Vec<Node> {
        if !self.ascend(&mut node, steps).await {
            return Vec::new();
        }
        // Branch on edges that the forests disagree about, and of those on the dear ones.
        let mut options: Vec<_> = (node.edges.iter().zip(&self.usage))
            .filter(|(edge, usage)| !edge.is_required && **usage > 0.0)
            .map(|(edge, usage)| ((usage * (1.0 - usage)) * (edge.cost as f64 + 1.0).sqrt(), *edge))
            .collect();
        options.sort_by(|a, b| b.0.total_cmp(&a.0));

        let Some(bound) = self.forest.build(&node.edges, &node.multipliers) else {
            return Vec::new();
        };
        let room = self.cutoff() - bound;
        let is_useful =
            |edge: &Edge| edge.is_required || self.forest.rise_with(edge, &node.multipliers) < room;
        node.edges.retain(is_useful);
        self.findings.spend(2 * self.forest.work(&node.edges)).await;
        if !options.is_empty() && !options.iter().any(|(_, edge)| node.place_of(edge).is_some()) {
            return vec![node];
        }

        // With no option left, the required edges are a whole solution, which has been measured.
        let mut best = (f64::NEG_INFINITY, Vec::new());
        let places = options.iter().filter_map(|(_, edge)| node.place_of(edge));
        for place in places.take(TRIALS).collect::<Vec<_>>() {
            let mut children = Vec::new();
            for is_used in [false, true] {
                let mut child = self.child(&node, place, is_used);
                if self.ascend(&mut child, TRIAL_STEPS).await {
                    children.push(child);
                }
            }
            if children.len() < 2 {
                return children;
            }
            let slight = room as f64 * 1e-4;
            let gain = |child: &Node| (child.bound - node.bound) as f64 + slight.min(1e12);
            let score = children.iter().map(gain).product();
            if score > best.0 {
                best = (score, children);
            }
        }
        best.1.sort_by_key(|child| -child.bound);
        best.1
    }

    fn child(&self, node: &Node, mut place: usize, is_used: bool) -> Node {
        let mut edges = node.edges.clone();
        // With symmetric costs a stop's two edges to the depot are alike, and stay free together
        // only until one is branched on: to use neither or at least one covers all cases.
        let Edge { from, to, .. } = edges[place];
        let is_twin = |edge: &Edge| (edge.to, edge.from) == (from, to) && !edge.is_required;
        let twin = edges.iter().position(is_twin).filter(|_| self.forest.is_symmetric());
        if is_used {
            edges[place].is_required = true;
        } else {
            if let Some(twin) = twin {
                edges.remove(twin);
                place -= usize::from(twin < place);
            }
            edges.remove(place);
        }
        Node { edges, multipliers: node.multipliers.clone(), bound: node.bound }
    }

    /// Drops the free edges of an end that has enough required ones, and requires those of an end
    /// that has none to spare. Returns whether every end can still have its degree.
    fn propagate(&self, edges: &mut Vec<Edge>) -> bool {
        let (forest, degree) = (&self.forest, self.forest.degree());
        let depot = [0, forest.arrival_offset].map(|offset| forest.depot as usize + offset);
        loop {
            let (mut required, mut all) =
                (vec![0; forest.excess.len()], vec![0; forest.excess.len()]);
            for edge in edges.iter() {
                for end in forest.ends(edge) {
                    required[end] += i32::from(edge.is_required);
                    all[end] += 1;
                }
            }
            for end in depot {
                (required[end], all[end]) = (0, i32::MAX);
            }
            if required.iter().any(|&count| count > degree)
                || all.iter().any(|&count| count < degree)
            {
                return false;
            }
            let mut has_changed = false;
            edges.retain_mut(|edge| {
                if edge.is_required {
                    return true;
                }
                let ends = forest.ends(edge);
                let is_spare = ends.iter().any(|&end| required[end] == degree);
                edge.is_required = ends.iter().any(|&end| all[end] == degree);
                has_changed |= is_spare || edge.is_required;
                !is_spare
            });
            if !has_changed {
                return true;
            }
        }
    }

    /// Raises a node's bound with Polyak's steps, and returns whether it stays under the cutoff.
    async fn ascend(&mut self, node: &mut Node, steps: usize) -> bool {
        if node.bound >= self.cutoff() || !self.propagate(&mut node.edges) {
            self.findings.spend(100 + 4 * node.edges.len()).await;
            return false;
        }
        self.usage = vec![0.0; node.edges.len()];
        let mut direction = vec![0.0; self.forest.excess.len()];
        let (mut multipliers, mut best) = (node.multipliers.clone(), Sum::MIN);
        let (mut pace, mut stalled, mut taken) = (1.0, 0, 0.0);
        for _ in 0..steps {
            self.findings.spend(self.forest.work(&node.edges)).await;
            let Some(bound) = self.forest.build(&node.edges, &multipliers) else { return false };
            let solution = self.forest.solution(&node.edges);
            let is_solution = solution.is_some();
            if let Some(solution) = solution {
                self.findings.offer(self.costs.problem, solution);
            }
            let cutoff = self.cutoff();
            if bound >= cutoff {
                return false;
            }
            taken += 1.0;
            for &place in &self.forest.chosen {
                self.usage[place as usize] += 1.0;
            }
            stalled += 1;
            if bound > best {
                (best, stalled, node.bound) = (bound, 0, node.bound.max(bound));
                node.multipliers.penalties.copy_from_slice(&multipliers.penalties);
            } else if stalled > 2 + steps / 30 {
                (pace, stalled) = (pace * 0.6, 0);
            }
            if is_solution {
                break;
            }
            for (slope, &excess) in direction.iter_mut().zip(&self.forest.excess) {
                *slope = MOMENTUM * *slope + f64::from(excess);
            }
            let norm = direction.iter().map(|slope| slope * slope).sum::<f64>();
            // Aim a little past the cutoff, so as to reach it, but never far from the bound.
            let aim = ((cutoff - bound) as f64 * 1.5)
                .min((best - bound) as f64 + 0.02 * best.abs() as f64);
            multipliers.shift(&direction, pace * aim / norm.max(1.0));
        }
        self.usage.iter_mut().for_each(|usage| *usage /= taken);
        true
    }
}

impl Node {
    fn place_of(&self, edge: &Edge) -> Option<usize> {
        self.edges.iter().position(|other| (other.from, other.to) == (edge.from, edge.to))
    }
}
