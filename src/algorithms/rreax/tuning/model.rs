//! Constants for the cost, and for the size of a generation.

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
    /// A broken limit's price rises by the learning rate, and a kept one's falls by this share of
    /// that. Larger breaks limits more of the time.
    pub const FALL_SHARE: f64 = 0.3;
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

/// The size of a generation, and its division into tasks.
pub mod generation {
    /// Work per stop in a generation of annealing. More synchronises threads less often, and makes
    /// the schedule coarser.
    pub const WORK_PER_STOP: u64 = 4_000;
    /// The cap on that work: a few milliseconds. More makes large instances respond more slowly.
    pub const MAX_WORK: u64 = 1_000_000;
    /// The least work per stop for one task, whatever that cap. More dilutes the cost of setting a
    /// task up, which visits every stop.
    pub const MIN_TASK_WORK_PER_STOP: u64 = 100;
    /// Route swaps get at most k-opt's work divided by this. Larger tries fewer.
    pub const ROUTE_SWAP_DIVISOR: u64 = 50;
    /// Where evaluations are short, one in this many is kept for ruin and recreate. It makes fewer
    /// than that as a rule, so this only matters in the last generation of a budget.
    pub const RUIN_EVALUATION_DIVISOR: u64 = 10;
    /// The fewest stops per region of a lone individual. More leaves fewer stops fixed on a border,
    /// and fewer tasks for the threads.
    pub const REGION_STOPS: usize = 2_000;
    /// The most regions. More can use more threads, but each region copies the whole solution.
    pub const MAX_REGIONS: usize = 16;
    /// The cap on regions × stops, beyond two regions. More spends longer on those copies.
    pub const MAX_COPIED_STOPS: usize = 700_000;
    /// The most work in any generation of annealing. More makes huge instances respond more slowly.
    pub const MAX_LARGE_WORK: u64 = 16_000_000;
    /// Work per stop in a generation with Lin-Kernighan. More dilutes its serial part.
    pub const LIN_KERNIGHAN_WORK_PER_STOP: u64 = 400;
    /// Work for each stop of a window. More dilutes its preparation, and makes fewer windows.
    pub const WINDOW_WORK_PER_STOP: u64 = 100;
    /// Stops from which Lin-Kernighan is used where balance counts too, and a small population is
    /// not worth its work. More leaves larger instances to annealing and crossover.
    pub const HUGE_STOPS: usize = 50_000;
    /// k-opt's share of a generation with Lin-Kernighan. More makes more of it serial.
    pub const K_OPT_SHARE_BESIDE_WINDOWS: f64 = 0.02;
    /// The share of ruin and recreate there. More evens the routes out sooner.
    pub const RUIN_SHARE_BESIDE_WINDOWS: f64 = 0.2;
    /// The same where only the total counts.
    pub const RUIN_SHARE_BESIDE_WINDOWS_TOTAL_ONLY: f64 = 0.01;
    /// Individuals in one task of crossover; an even number. More makes fewer, longer tasks.
    pub const CROSSOVER_GROUP: usize = 4;
    /// Stops, summed over the solutions that a generation offers the archive. More fills a front
    /// sooner, and spends longer on copying.
    pub const OFFERED_STOPS: usize = 10_000;
}
