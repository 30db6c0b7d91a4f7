//! The trait that a program implements to race its own algorithm.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Search;

/// A search method that the whole tool can run: on the screen, in checkpoints and in experiments.
///
/// The value is the method's whole state, and is saved as JSON. A run resumes exactly if the method
/// keeps nothing elsewhere, draws its random numbers from the [`Search`], and reads no clock. JSON
/// holds no infinity or NaN, and only strings and integers as the keys of a map.
///
/// Invalid routes, a panic, or state that cannot be saved end this algorithm with a message, and
/// the others go on.
///
/// ```no_run
/// use mtsp::{Algorithm, Search};
///
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct HillClimber;
///
/// impl Algorithm for HillClimber {
///     const NAME: &str = "climb";
///     const SUMMARY: &str = "swaps two stops of the best routes";
///
///     fn start(_: &mut Search) -> Self {
///         Self
///     }
///
///     fn step(&mut self, search: &mut Search) {
///         let mut routes = search.best();
///         let route = &mut routes[search.random_below(search.problem().salesmen())];
///         let stops = route.len();
///         if stops > 1 {
///             route.swap(search.random_below(stops), search.random_below(stops));
///         }
///         search.evaluate(&routes);
///     }
/// }
///
/// fn main() -> Result<std::process::ExitCode, mtsp::Error> {
///     mtsp::register::<HillClimber>()?;
///     Ok(mtsp::main())
/// }
/// ```
pub trait Algorithm: Serialize + DeserializeOwned + Send + 'static {
    /// Its value for `--algorithms`: up to 24 of `a-z`, `0-9`, `-` and `_`. A run's screen shows
    /// the first eight.
    const NAME: &str;
    /// A few words for the help.
    const SUMMARY: &str;

    /// Makes the first state, as part of the first generation.
    fn start(search: &mut Search) -> Self;

    /// Makes one generation. Pausing, saving and the time limit wait for it, so it should take
    /// milliseconds.
    fn step(&mut self, search: &mut Search);
}
