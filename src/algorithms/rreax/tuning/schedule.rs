//! Constants for generations, restarts and cooling.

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
    /// Over tightening, for moves that leave the same stops absent.
    pub const TIGHTENING: f64 = 0.4;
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

/// What replaces the constants of the same names under `longest` where the *slack* is low: the
/// longest route is little more than the round trip to the farthest stop. Then most depends on how
/// many salesmen go far, which annealing seldom changes, and crossover trades balance for a shorter
/// total that cannot be kept. So a restart tries many starts, and has no population.
pub mod low_slack {
    /// The share of the longest route beyond that round trip. Larger takes more slack for low.
    pub const MAX_SLACK: f64 = 0.2;
    /// Larger problems cannot afford so many starts.
    pub const MAX_STOPS: usize = 4_000;
    /// More makes fewer starts.
    pub const START_WORK_PER_STOP: f64 = 600.0;
    /// Higher makes it harder to tell a good start from a lucky one.
    pub const HOT: f64 = 0.4;
    /// Higher does so too.
    pub const WARM: f64 = 0.12;
    /// Larger smooths more.
    pub const MIN_SLACK_FACTOR: f64 = 0.2;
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
