//! Every tuning constant of `rreax`. They were tuned by hand on the benchmark's instances, and
//! seeded results depend on them.
//!
//! Two units recur:
//! - *Scales* measure lengths and costs. One scale is `ProblemData::scale`, the typical size of a
//!   small change to a route, so that one value suits instances in any unit.
//! - *Work* measures time without a clock. One unit is about one distance lookup, and a core does
//!   about 150 million a second.
//!
//! A pair `[from, to]` moves geometrically from one value to the other over a phase. *Balance
//! counts* unless the goal is the total, there is one salesman, or the longest route has met its
//! lower bound.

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

/// What replaces the constants of the same names under `longest` without locality. The routes'
/// lengths are *erratic* there: they jump with each move, and a sharp cost would reject nearly all.
/// So a restart finds a short total, and then anneals at length to come across even routes.
pub mod erratic {
    /// Where most edges are forbidden, a removed stop has few places to go.
    pub const K_OPT_SHARE_SPARSE: f64 = 0.9;
    /// More makes fewer, longer restarts.
    pub const WORK_PER_SQUARED_STOP: f64 = 3e4;
    /// More makes the population smaller.
    pub const INDIVIDUAL_WORK: f64 = 400.0;
    /// Salesmen have no areas to settle, so there is no multi-start.
    pub const PHASE_ENDS: [f64; 3] = [0.0, 0.2, 0.6];
    /// Larger favours a short total over even routes.
    pub const MIN_SIZE_FACTOR: f64 = 100.0;
    /// The same where most edges are forbidden, and few moves can even routes out later.
    pub const MIN_SIZE_FACTOR_SPARSE: f64 = 10.0;
    /// The smoothing at which the final annealing ends.
    pub const FINAL_END: f64 = 15.0;
    /// Over the final annealing. Higher meets more solutions, with longer totals.
    pub const FINAL_TEMPERATURE: [f64; 2] = [0.1, 0.03];
    /// The same where most edges are forbidden.
    pub const FINAL_TEMPERATURE_SPARSE: [f64; 2] = [0.1, 0.07];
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

/// First solutions.
pub mod construction {
    /// The length that a stop is expected to take of a salesman's limits, as a share of the distances
    /// to its two nearest neighbours. Larger gives salesmen with tight limits fewer stops.
    pub const LENGTH_PER_ESTIMATE: f64 = 0.8;
    /// Stops searched on each side along the Hilbert curve when all of a stop's neighbours are
    /// visited. More finds a nearer one, more slowly.
    pub const HILBERT_WINDOW: usize = 32;
    /// Scales that one edge may add to a sector's estimated length. Larger gives remote stops more
    /// weight.
    pub const MAX_EDGE_ESTIMATE: f64 = 20.0;
    /// Scales that every stop adds to that estimate. Larger evens out the sectors' counts of stops
    /// rather than their lengths.
    pub const STOP_ESTIMATE: f64 = 0.01;
    /// Where amplitude counts, one start in this many gives nearly all stops to one salesman.
    /// Larger starts more often from sectors.
    pub const UNEVEN_START_ODDS: usize = 4;
}

/// Ruin and recreate.
pub mod ruin_recreate {
    /// Strings that one ruin may remove. More makes larger, slower moves.
    pub const MAX_STRINGS: usize = 3;
    /// Stops that one string may hold. More makes larger, slower moves.
    pub const MAX_STRING_STOPS: usize = 18;
    /// Neighbours beside which a stop is tried. More inserts better, more slowly.
    pub const NEIGHBOURS_TRIED: u64 = 6;
    /// Long edges drawn as further places to insert. More finds more of those that pass nearby.
    pub const LONG_EDGES_DRAWN: usize = 4;
    /// Scales of detour to the ruin's first stop within which such an edge is kept. Larger keeps
    /// more.
    pub const LONG_EDGE_DETOUR: f64 = 3.0;
    /// Bit rotations of a random word, which are ANDed with it to choose the places that an
    /// insertion skips: one in 64. Each further rotation halves that rate.
    pub const BLINK_ROTATIONS: [u32; 5] = [7, 13, 29, 47, 55];
    /// One ruin in this many may empty the route of a salesman who needs a stop, and then gives him
    /// another. Larger changes routes of one stop less often.
    pub const EMPTYING_ODDS: usize = 3;
    /// An idle salesman who is offered to a recreate must take a stop one time in this many. Larger
    /// tries new routes less often.
    pub const WAKING_ODDS: usize = 8;
    /// Where a fleet's amplitude counts, one recreate in this many skips half of all places and takes
    /// either side of a neighbour. Larger tries fewer detours.
    pub const RANDOM_RECREATE_ODDS: usize = 8;
    /// Where the amplitude comes first, such a recreate is accepted whatever it costs, with a chance of
    /// (this / stops)^`KICK_EXPONENT`. Larger disturbs larger problems.
    pub const KICK_STOPS: f64 = 8.0;
    /// Larger makes that chance fall faster with the size.
    pub const KICK_EXPONENT: f64 = 6.0;
    /// The fewest ruins between updates of the multipliers. More is cheaper, and lags more.
    pub const MIN_UPDATE_INTERVAL: usize = 16;
    /// The sum of the multipliers' learning rates over as many ruins as there are stops. Larger
    /// evens the routes out sooner, but may oscillate.
    pub const LEARNING_RATE_PER_PASS: f64 = 3.0;
    /// Stops per route above which that rate falls in proportion. Larger keeps it high for longer
    /// routes.
    pub const SLOW_LEARNING_ROUTE_STOPS: f64 = 500.0;
    /// The cap on one update's rate, from 0 to 1. Larger learns faster on small instances.
    pub const MAX_LEARNING_RATE: f64 = 0.02;
}

/// The k-opt search.
pub mod k_opt {
    /// Neighbours tried for the first added edge, and for the second. More finds more moves, more
    /// slowly.
    pub const BREADTH: &[usize] = &[12, 4];
    /// k-opt anneals at this multiple of the temperature of ruin and recreate: its cost increase is
    /// spread over fewer edges. Larger accepts worse moves.
    pub const TEMPERATURE_FACTOR: f64 = 2.0;
    /// One search in this many starts at a long edge, since those decide which clusters a route
    /// visits. Larger favours them less.
    pub const LONG_EDGE_ODDS: usize = 10;
    /// Stops in the largest subtour that is repaired after removing an edge of one scale. It grows
    /// with the square of the edge's length. More moves larger clusters, more slowly.
    pub const SUBTOUR_STOPS: f64 = 20.0;
    /// Scales of edge length at which that growth ends. Larger lets very long edges move more.
    pub const SUBTOUR_MAX_EDGE: f64 = 50.0;
}

/// Iterated Lin-Kernighan.
pub mod lin_kernighan {
    /// Stops in a window; at most 30,000. More leaves fewer on a border, and reverses more slowly.
    pub const WINDOW_STOPS: usize = 20_000;
    /// A window of fewer stops is not searched. More skips more short routes.
    pub const MIN_WINDOW_STOPS: usize = 20;
    /// The tries at a window in one generation. More reaches more stops where routes are short.
    pub const MAX_WINDOWS: usize = 256;
    /// Neighbours that are candidates whatever their direction. More finds more moves, more slowly.
    pub const NEAREST_CANDIDATES: usize = 5;
    /// The 3-opt moves in one chain. More finds deeper improvements, more slowly.
    pub const MAX_CHAIN_MOVES: usize = 10;
    /// Stops in a row without an improvement, after which kicks begin. More begins them later.
    pub const MAX_SWEEP_FAILURES: usize = 100;
    /// Steps of the random walk from one edge of a kick to the next. More makes larger kicks.
    pub const KICK_WALK_STEPS: usize = 20;
    /// Scales of gain that are taken for rounding. Larger ignores more small gains.
    pub const TOLERANCE: f64 = 1e-6;
}

/// Edge assembly crossover.
pub mod eax {
    /// AB-cycles drawn for a pair of parents. More offers a better choice, more slowly.
    pub const MAX_AB_CYCLES: usize = 30;
    /// A parent takes one AB-cycle from its mate, and one more for each so many stops; twice that
    /// by the phase's end. Larger converges more slowly and keeps more diversity.
    pub const STOPS_PER_AB_CYCLE: f64 = 1_000.0;
    /// Stops in the largest subtour that is repaired. More rejects fewer AB-cycles, more slowly.
    pub const MAX_SUBTOUR_STOPS: u32 = 5_000;
    /// Scales that an AB-cycle may add to the total where balance counts. Larger evaluates more.
    pub const MAX_ADDED_LENGTH: f64 = 2.0;
    /// The multipliers' learning rate after an AB-cycle, from 0 to 1. Larger adapts faster.
    pub const LEARNING_RATE: f64 = 0.02;
    /// Scales by which subtour repair looks past the neighbours that seem able to beat its best
    /// merge. Larger misses fewer merges, more slowly.
    pub const REPAIR_MARGIN: f64 = 0.5;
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
    /// k-opt's share of the work of annealing. More leaves less to ruin and recreate.
    pub const K_OPT_SHARE: f64 = 0.55;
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

/// The length of a restart and of its phases, and the size of its population.
pub mod restart {
    /// Work per stop in the first restart. More gives a better first answer, later.
    pub const FIRST_WORK_PER_STOP: f64 = 2_000.0;
    /// Work per squared stop in a full restart. More makes fewer, longer restarts.
    pub const WORK_PER_SQUARED_STOP: f64 = 1_500.0;
    /// The same where only the total counts.
    pub const WORK_PER_SQUARED_STOP_TOTAL_ONLY: f64 = 5_000.0;
    /// Stops added to one factor of that square. More lengthens restarts on tiny instances.
    pub const WORK_EXTRA_STOPS: f64 = 10.0;
    /// Restarts after which that work has doubled, growing linearly. More grows it more slowly.
    pub const RESTARTS_TO_DOUBLE_WORK: f64 = 16.0;
    /// Each prelude has this many times the work of the last. Larger spends less on preludes, and
    /// leaves an interrupted search further behind.
    pub const PRELUDE_GROWTH: f64 = 4.0;
    /// The most that a prelude takes of the work left. Larger serves an interrupted search better,
    /// at the cost of one that runs to its end.
    pub const MAX_PRELUDE_SHARE: f64 = 0.03;
    /// A full restart has at least this many times a prelude's work. Larger ends preludes sooner.
    pub const MIN_FULL_RESTART_FACTOR: f64 = 2.0;
    /// Up to this restart, the first included, one start is the best that the preludes found. More
    /// makes restarts more alike.
    pub const WARM_RESTARTS: u32 = 2;
    /// With work left for fewer restarts than this, the next takes it all. Larger makes the last
    /// restart longer.
    pub const LAST_RESTART_FACTOR: f64 = 2.0;

    /// The most individuals. More keeps more diversity on long budgets.
    pub const MAX_POPULATION: usize = 300;
    /// The cap on individuals × stops. More allows large instances more individuals, and memory.
    pub const MAX_POPULATION_STOPS: f64 = 2e6;
    /// Work that an individual needs, per stop^1.5. More makes the population smaller.
    pub const INDIVIDUAL_WORK: f64 = 120.0;
    /// The same where only the total counts.
    pub const INDIVIDUAL_WORK_TOTAL_ONLY: f64 = 30.0;
    /// Stops added under the root in that power. More shrinks the population on small instances.
    pub const INDIVIDUAL_EXTRA_STOPS: f64 = 50.0;
    /// With fewer individuals than this, one is annealed instead. More needs a larger budget before
    /// crossover is used.
    pub const MIN_POPULATION: usize = 20;
    /// The same where only the total counts.
    pub const MIN_POPULATION_TOTAL_ONLY: usize = 6;
    /// The number of starts is (work per stop / this)^`STARTS_EXPONENT`. More makes fewer starts.
    pub const START_WORK_PER_STOP: f64 = 1e4;
    /// Larger spends a longer budget on more starts, rather than on longer ones.
    pub const STARTS_EXPONENT: f64 = 0.7;
    /// The share of the multi-start phase after which the worst starts begin to be dropped. Larger
    /// judges them later, and leaves each less work.
    pub const DROP_STARTS_FROM: f64 = 0.3;
    /// Starts that outlast that phase. More seeds a more diverse population.
    pub const SURVIVING_STARTS: f64 = 3.0;
    /// The share of the crossover phase after which the population shrinks. Larger forces
    /// convergence later.
    pub const SHRINK_POPULATION_FROM: f64 = 0.6;
    /// Individuals that outlast that phase. More forces convergence less.
    pub const SURVIVING_POPULATION: f64 = 4.0;
    /// Individuals in the final annealing. More leaves each less work.
    pub const FINAL_INDIVIDUALS: f64 = 2.0;

    /// The shares of a restart at which its first three phases end: multi-start, populate and
    /// crossover. A larger share lengthens its phase at the cost of the next.
    pub const PHASE_ENDS: [f64; 3] = [0.4, 0.6, 0.85];
    /// The same where only the total counts.
    pub const PHASE_ENDS_TOTAL_ONLY: [f64; 3] = [0.0, 0.3, 0.99];
    /// The same without a population.
    pub const PHASE_ENDS_SINGLE: [f64; 3] = [0.6, 0.9, 0.9];
    /// The same without a population, where only the total counts.
    pub const PHASE_ENDS_SINGLE_TOTAL_ONLY: [f64; 3] = [0.4, 1.0, 1.0];
    /// The same where the amplitude comes first.
    pub const PHASE_ENDS_AMPLITUDE_FIRST: [f64; 3] = [0.2, 0.2, 0.2];
}

/// Temperatures of annealing, in scales. A higher one accepts worse moves.
pub mod temperature {
    /// Where the multi-start phase begins, given enough work.
    pub const HOT: f64 = 1.8;
    /// With less work per stop than this, `HOT` is multiplied by the ratio^`HOT_EXPONENT`. More
    /// starts short restarts colder.
    pub const HOT_WORK_PER_STOP: f64 = 3e5;
    /// Larger starts short restarts colder.
    pub const HOT_EXPONENT: f64 = 0.3;
    /// Where the multi-start phase ends, and where the final annealing begins.
    pub const WARM: f64 = 0.2;
    /// The cap on `WARM`, as a share of the first temperature. Larger cools short restarts less.
    pub const MAX_WARM_SHARE: f64 = 0.7;
    /// Where the populate phase begins, if there is a population and balance counts.
    pub const POPULATE: f64 = 0.1;
    /// Where the populate phase ends.
    pub const COLD: f64 = 0.03;
    /// Where the final annealing ends.
    pub const FINAL: f64 = 0.01;
    /// Where the refine phase begins. It ends at `FINAL`, measured in the finest scale.
    pub const REFINE: f64 = 0.03;
    /// Held throughout by a population where only the total counts.
    pub const CONSTANT: f64 = 0.02;
}

/// The cost's smoothing, in scales. More tolerates a larger imbalance between routes.
///
/// All but `FINAL_END`, `REFINE` and `FINAL_AMPLITUDE_FIRST` are multiplied by a factor for the
/// size of the routes, and by the restart's own factor.
pub mod smoothing {
    /// Over the multi-start phase.
    pub const MULTI_START: [f64; 2] = [60.0, 20.0];
    /// Over the populate phase.
    pub const POPULATE: [f64; 2] = [20.0, 10.0];
    /// Over the crossover phase.
    pub const CROSSOVER: [f64; 2] = [50.0, 15.0];
    /// Where the final annealing begins.
    pub const FINAL_START: f64 = 10.0;
    /// Where the final annealing ends.
    pub const FINAL_END: f64 = 0.03;
    /// Over the final annealing, where the amplitude comes first.
    pub const FINAL_AMPLITUDE_FIRST: [f64; 2] = [1.0, 1e-10];
    /// Over the refine phase.
    pub const REFINE: [f64; 2] = [1.0, 0.01];
    /// Stops per route at which the factor for size is 1. More smooths less.
    pub const REFERENCE_ROUTE_STOPS: f64 = 100.0;
    /// The least factor for size. Larger smooths short routes more.
    pub const MIN_SIZE_FACTOR: f64 = 0.2;
    /// The restart's factor is this × the share of the longest route that exceeds the round trip to
    /// the farthest stop. Larger smooths more.
    pub const SLACK_FACTOR: f64 = 1.4;
    /// The least value of that product. Larger smooths more near the lower bound.
    pub const MIN_SLACK_FACTOR: f64 = 0.4;
    /// From the second full restart on, a log-uniform random factor of at most this is applied as well.
    /// Larger smooths more.
    pub const MAX_RANDOM_FACTOR: f64 = 2.0;
    /// The least random factor, as a share of the greatest. Larger makes restarts more alike.
    pub const MIN_RANDOM_SHARE: f64 = 0.02;
}

/// When phases and restarts end.
pub mod scheduler {
    /// Crossover ends after more generations than this in which no individual changed. More waits
    /// longer on a converged population.
    pub const MAX_STALLED_GENERATIONS: u32 = 5;
    /// The weight that the estimate of speed keeps from one generation to the next, from 0 to 1.
    /// Larger is steadier, and slower to follow a change.
    pub const SPEED_DECAY: f64 = 0.99;
}

/// The work that each operation is charged, besides one unit for each node that it walks over. A
/// larger charge fits fewer of that operation into a generation.
pub mod work {
    /// Removing the strings of one ruin.
    pub const RUIN: u64 = 30;
    /// Inserting one stop.
    pub const INSERTION: u64 = 14;
    /// Each place that an insertion tries.
    pub const INSERTION_PLACE: u64 = 3;
    /// Each of those places whose cost is computed from a salesman's terms.
    pub const PRICE_PLACE: u64 = 3;
    /// Evaluating a chain of stops for one salesman.
    pub const ASSIGN_CHAIN: u64 = 10;
    /// Each stop of a chain that becomes a route.
    pub const RELINK_STOP: u64 = 2;
    /// Each stop, when a route is opened for another salesman.
    pub const OPEN_CYCLE_STOP: u64 = 6;
    /// Starting one k-opt search.
    pub const K_OPT_SEARCH: u64 = 8;
    /// Each edge that the search tries to remove.
    pub const K_OPT_STEP: u64 = 4;
    /// Each stop, when a window is prepared.
    pub const WINDOW_STOP: u64 = 30;
    /// Each edge that a Lin-Kernighan chain tries to remove.
    pub const CHAIN_EDGE: u64 = 3;
    /// Copying a window's tour.
    pub const COPY_WINDOW: u64 = 20;
    /// One unit reverses this many stops of a window's tour.
    pub const REVERSED_STOPS_PER_UNIT: u64 = 10;
    /// Each route, when the cost is updated after a k-opt move.
    pub const COST_UPDATE_ROUTE: u64 = 2;
    /// Each end of a removed edge, when an edge exchange is traced.
    pub const TRACE_ENDPOINT: u64 = 4;
    /// Each stop, when two parents are compared.
    pub const COMPARE_STOP: u64 = 2;
    /// Each node of an AB-cycle that is drawn.
    pub const AB_CYCLE_DRAW_NODE: u64 = 10;
    /// Each node of an AB-cycle that is evaluated.
    pub const AB_CYCLE_EVALUATE_NODE: u64 = 3;
    /// Each neighbour at which subtour repair evaluates a merge.
    pub const REPAIR_NEIGHBOUR: u64 = 6;
}
