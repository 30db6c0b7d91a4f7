//! Constants for the problem's data and its cost.

/// Neighbour lists, the distance table and the scale.
pub mod problem_data {
    /// Scales above which an edge counts as long, and gets extra tries. Larger singles out fewer.
    pub const LONG_EDGE: f64 = 3.0;
}

/// Distances without locality, where two stops that are near a third are seldom near each other, as
/// when most edges are forbidden. There nearly every move trades long segments between routes.
pub mod no_locality {
    /// In place of `k_opt::BREADTH`, since few short cycles can be closed.
    pub const BREADTH: &[usize] = &[12, 4, 3, 2];
}

/// Merging stops that coincide or nearly do. The *spacing* is the median edge between groups in a
/// minimum spanning tree.
pub mod merging {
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
