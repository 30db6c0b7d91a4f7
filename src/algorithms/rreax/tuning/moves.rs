//! Constants of the operators, and the work that each is charged.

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

/// Tightening.
pub mod tightening {
    /// Larger problems are not tightened. More takes work from annealing where that needs it all.
    pub const MAX_STOPS: usize = 200;
    /// In scales, for moves that leave the same stops absent.
    pub const TEMPERATURE: f64 = 0.4;
    /// Its share of a restart. Larger makes fewer restarts.
    pub const SHARE: f64 = 0.5;
    /// The share by which the cap lies below the incumbent's longest route. Larger skips small gains.
    pub const MIN_GAIN: f64 = 1e-9;
    /// Strings that one ruin may remove. More makes larger, slower moves.
    pub const MAX_STRINGS: usize = 3;
    /// Stops that one string may hold. More makes larger, slower moves.
    pub const MAX_STRING_STOPS: usize = 10;
    /// One ruin in this many begins at an absent stop. Larger makes room for them less often.
    pub const ABSENT_SEED_ODDS: usize = 3;
    /// One recreate in this many inserts the stops that were most often absent first. Larger leaves
    /// the order to chance more often.
    pub const HEAVIEST_FIRST_ODDS: usize = 4;
    /// The share of places that an insertion skips. Larger inserts more at random.
    pub const BLINK_RATE: f64 = 0.02;
    /// Moves over which an absence fades to 1 / e. More lets one stop outweigh more others.
    pub const REMEMBERED_MOVES: f64 = 5_000.0;
}

/// The k-opt search.
pub mod k_opt {
    /// Neighbours tried for the first added edge, and for the second. More finds more moves, more
    /// slowly.
    pub const BREADTH: &[usize] = &[12, 4];
    /// The same without locality, where few short cycles can be closed.
    pub const DEEP_BREADTH: &[usize] = &[12, 4, 3, 2];
    /// Scales above which an edge counts as long.
    pub const LONG_EDGE: f64 = 3.0;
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
    /// Copying and ruining a partial solution.
    pub const TIGHTENING_MOVE: u64 = 60;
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
