//! The whole `mtsp` command with one more algorithm: tabu search (Glover, 1989).
//!
//!     cargo run --release --example own_algorithm -- run gsa100 -m 5 --objective longest

use std::process::ExitCode;

use mtsp::{Algorithm, Fitness, Search};
use serde::{Deserialize, Serialize};

/// The moves that one generation chooses from.
const CANDIDATES: usize = 300;
/// For so many generations, a stop that has moved may not move again.
const TENURE: u64 = 7;

type Routes = Vec<Vec<usize>>;

#[derive(Serialize, Deserialize)]
struct TabuSearch {
    routes: Routes,
    generation: u64,
    /// For each city, the generation in which it may move again.
    tabu_until: Vec<u64>,
}

impl Algorithm for TabuSearch {
    const NAME: &str = "tabu";
    const SUMMARY: &str = "tabu search with 2-opt and relocation";

    fn start(search: &mut Search) -> Self {
        let tabu_until = vec![0; search.problem().cities()];
        Self { routes: search.best(), generation: 0, tabu_until }
    }

    /// Makes the best move that is allowed, even if it makes the routes worse.
    fn step(&mut self, search: &mut Search) {
        let best_before = search.best_fitness();
        let mut chosen: Option<(Fitness, usize, Routes)> = None;
        for _ in 0..CANDIDATES {
            let Some((stop, routes)) = neighbour(&self.routes, search) else { continue };
            let fitness = search.evaluate(&routes);
            // Aspiration: a move to a new best solution is never tabu.
            let is_allowed = self.tabu_until[stop] <= self.generation || fitness < best_before;
            if is_allowed && chosen.as_ref().is_none_or(|(other, ..)| fitness < *other) {
                chosen = Some((fitness, stop, routes));
            }
        }
        self.generation += 1;
        if let Some((_, stop, routes)) = chosen {
            self.tabu_until[stop] = self.generation + TENURE;
            self.routes = routes;
        }
    }
}

/// A random stop, and the routes after it has moved beside a stop that is near it.
fn neighbour(routes: &Routes, search: &mut Search) -> Option<(usize, Routes)> {
    let problem = search.problem();
    let mut draw = || {
        let route = search.random_below(routes.len());
        let place = search.random_below(routes[route].len());
        Some((route, place, *routes[route].get(place)?))
    };
    let (from, at, stop) = draw()?;
    let others = (0..8).filter_map(|_| draw()).filter(|other| other.2 != stop);
    let distance = |other: &(usize, usize, usize)| problem.distance(stop, other.2);
    let (to, place, _) = others.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;

    let (mut moved, side) = (routes.clone(), search.random_below(2));
    if from == to && search.random_below(2) == 0 {
        moved[from][at.min(place) + side..at.max(place) + side].reverse();
    } else if moved[from].len() > 1 {
        moved[from].remove(at);
        let place = place - usize::from(from == to && at < place);
        moved[to].insert(place + side, stop);
    }
    (moved != *routes).then_some((stop, moved))
}

pub fn main() -> Result<ExitCode, mtsp::Error> {
    mtsp::register::<TabuSearch>()?;
    Ok(mtsp::main())
}
