//! Constants for the problem's data and its cost.

/// Neighbour lists, the distance table and the scale.
pub mod problem_data {
    /// Nearest nodes in each list. More allows more moves, and slows the search for one.
    pub const NEAREST_NEIGHBOURS: usize = 8;
    /// Nodes in a list at which Delaunay neighbours stop being added. More keeps more long links.
    pub const MAX_NEIGHBOURS: usize = 24;
    /// Nodes up to which distances outside the plane are tabulated. More takes more memory: 32 MB
    /// at this size.
    pub const MAX_TABLE_NODES: usize = 2_000;
    /// The scale is the mean distance by which a stop's neighbour of this rank, from 0, is farther
    /// than its nearest. A higher rank enlarges everything that is measured in scales.
    pub const SCALE_NEIGHBOUR_RANK: usize = 4;
    /// The percentile at which those distances are capped. Higher gives remote stops more say.
    pub const SCALE_CAP_PERCENTILE: usize = 90;
    /// In median nearest-neighbour distances: a longer edge is taken for a "no edge" weight, and
    /// left out of the scale. Larger counts more edges as real.
    pub const FORBIDDEN_EDGE_FACTOR: f64 = 1000.0;
    /// Where all neighbours are equally far, the scale is that limit divided by this. Larger gives
    /// a smaller scale.
    pub const FALLBACK_SCALE_DIVISOR: f64 = 1e4;
    /// Scales above which an edge counts as long, and gets extra tries. Larger singles out fewer.
    pub const LONG_EDGE: f64 = 3.0;
}

/// Distances without locality, where two stops that are near a third are seldom near each other, as
/// when most edges are forbidden. There nearly every move trades long segments between routes.
pub mod no_locality {
    /// Two neighbours of a stop are far apart beyond this multiple of the distance to the
    /// farther one, which no points in space can be. Larger takes fewer for far apart.
    pub const FAR_APART: f64 = 3.0;
    /// Pairs of a stop's nearest neighbours that are compared. More looks further out.
    pub const PAIRS_PER_STOP: usize = 4;
    /// The share of far pairs above which there is no locality. Larger finds that less often.
    pub const MIN_FAR_SHARE: f64 = 0.5;
    /// Fewer stops are searched as if they had locality. More keeps the exact ending of a restart
    /// for larger problems.
    pub const MIN_STOPS: usize = 50;
    /// In place of `k_opt::BREADTH`, since few short cycles can be closed.
    pub const BREADTH: &[usize] = &[12, 4, 3, 2];
}

/// Merging stops that coincide or nearly do. The *spacing* is the median edge between groups in a
/// minimum spanning tree.
pub mod merging {
    /// Larger instances are never merged. More delays their first solution.
    pub const MAX_STOPS: usize = 100_000;
    /// An edge within a group is shorter than this share of the spacing. Larger merges more.
    pub const MAX_LINK: f64 = 0.04;
    /// All edges within groups add up to at most this share of the spacing for each group. Larger
    /// leaves more of the length to the refine phase.
    pub const MAX_INNER_SHARE: f64 = 0.15;
    /// The most stops in an average group, unless they coincide exactly. More merges whole towns.
    pub const MAX_MEAN_GROUP_STOPS: usize = 64;
    /// A group of more stops is cut into several. More takes longer to order them.
    pub const MAX_GROUP_STOPS: usize = 256;
    /// So is one of which an average route could not hold this many. More cuts groups smaller.
    pub const MIN_GROUPS_PER_ROUTE: usize = 2;
    /// With more groups for each stop than this, none is merged. Larger merges for a smaller gain.
    pub const MAX_GROUPS_PER_STOP: f64 = 0.85;
    /// Neighbours that a stop has in its own group. More orders a group better, and hides the others.
    pub const NEIGHBOURS_IN_GROUP: usize = 5;
    /// Work per stop that the refine phase wants. More splits and orders groups better.
    pub const REFINE_WORK_PER_STOP: f64 = 2_000.0;
    /// The least and the greatest share of a restart for that phase. Larger leaves the others less.
    pub const REFINE_SHARE: [f64; 2] = [0.1, 0.5];
}

/// The objective as a weighted sum, in which one unit of length on an average route costs about 1.
pub mod cost {
    /// The total's share of the cost under `longest`. More would reward keeping a salesman idle.
    pub const TOTAL_WEIGHT_UNDER_LONGEST: f64 = 0.002;
    /// The total's weight under `amplitude`. Larger resists detours that even the routes out.
    pub const TOTAL_WEIGHT_UNDER_AMPLITUDE: f64 = 0.2;
    /// The amplitude's weight per salesman under `amplitude`. Larger pays for longer detours.
    pub const AMPLITUDE_WEIGHT: f64 = 1e4;
    /// The cap per salesman on the weight of `balanced`. Larger follows a huge `--weight` further.
    pub const MAX_BALANCED_WEIGHT: f64 = 10.0;
    /// The ratio of the amplitude's weight to the total's above which a restart treats the total as
    /// a tie-break. Larger does so for fewer goals.
    pub const AMPLITUDE_FIRST_RATIO: f64 = 1e3;
    /// As a share of the scale or of the smoothing, whichever is less: a smaller change in cost is
    /// taken for rounding. Larger ignores more small gains.
    pub const TOLERANCE: f64 = 1e-7;
}

/// The penalties for breaking a fleet's limits.
pub mod limits {
    /// What a unit of excess length costs at first. Larger begins nearer to feasible routes.
    pub const FIRST_PRICE: f64 = 1.0;
    /// The least price. Larger lets a route that has long kept a limit break it less.
    pub const MIN_PRICE: f64 = 0.05;
    /// The greatest price. Larger presses harder on a limit that stays broken.
    pub const MAX_PRICE: f64 = 100.0;
    /// A broken limit's price rises by this × the learning rate. Larger adapts faster.
    pub const PRICE_RATE: f64 = 1.0;
    /// A kept limit's price falls by this share of that. Larger breaks limits more of the time.
    pub const FALL_SHARE: f64 = 0.3;
    /// Scales of excess length that one stop too many or too few counts as. Larger is stricter.
    pub const STOP_LENGTH: f64 = 1.0;
    /// The excess at which the squared penalty has a slope of 1, as a multiple of the cost's
    /// smoothing. Larger tolerates more excess.
    pub const SMOOTHING_FACTOR: f64 = 1.0;
    /// The least smoothing, in scales. Larger tolerates more excess at the end of a restart.
    pub const MIN_SMOOTHING: f64 = 0.03;

    /// Scales that a violation of 1 costs in a strict search, for each unit of the objective's
    /// weights. Larger puts smaller violations before the objective, and loses more to rounding.
    pub const VIOLATION_WEIGHT: f64 = 1e8;
    /// The share of the final annealing after which the search is strict. Larger leaves less time to
    /// become feasible.
    pub const STRICT_FROM: f64 = 0.5;
    /// One restart in this many is strict throughout. Larger relies more on the prices.
    pub const STRICT_RESTART_INTERVAL: u32 = 5;
    /// The same while no feasible solution is known.
    pub const STRICT_RESTART_INTERVAL_INFEASIBLE: u32 = 2;
}
