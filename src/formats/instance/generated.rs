//! Seeded random instances, as TSPLIB text.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const SIDE: u32 = 1000;

/// Uniform integer points in a square, with unrounded distances. `name` is a single line.
pub fn uniform(name: &str, cities: usize, seed: u64) -> String {
    let mut text = format!(
        "NAME : {name}\n\
         COMMENT : Uniform integer points in a {SIDE} x {SIDE} square, from seed {seed}\n\
         COMMENT : A stand-in for the unpublished GSA instances of Smaili (2024)\n\
         TYPE : TSP\n\
         DIMENSION : {cities}\n\
         EDGE_WEIGHT_TYPE : EXACT_2D\n\
         NODE_COORD_SECTION\n"
    );
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    text.extend((1..=cities).map(|id| {
        let [x, y] = [(); 2].map(|()| random.random_range(0..=SIDE));
        format!("{id} {x} {y}\n")
    }));
    text + "EOF\n"
}
