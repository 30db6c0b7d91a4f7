//! Cheap random draws. They use only the generator's raw words, so that seeded results do not
//! change with the version of rand.

use rand::{Rng, SeedableRng};

/// Portable and serialisable, unlike rand's default generators.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// The generator of one algorithm in one run.
pub fn stream(seed: u64, name: &str) -> Random {
    let mix = |state: u64, byte| Random::seed_from_u64(state).next_u64() ^ u64::from(byte);
    Random::seed_from_u64(name.bytes().fold(seed, mix))
}

/// Refuses the all-zero state, which yields zeros for ever.
pub fn validated(random: Random) -> Result<Random, String> {
    let mut probe = random.clone();
    let is_zero = (0..4).all(|_| probe.next_u64() == 0);
    if is_zero { Err("the random generator is all zeros".into()) } else { Ok(random) }
}

/// Uniform from 0 up to, but not including, 1.
#[inline]
pub fn fraction(random: &mut Random) -> f64 {
    (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64
}

pub fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for last in (1..items.len()).rev() {
        items.swap(last, Draws::new(random).below(last + 1));
    }
}

/// Several small random numbers from one 64-bit word, which saves calls to the generator. Each
/// draw multiplies the word by its bound: the high half is the result and the low half is the
/// word for the next. The bias is at most the product of the bounds over 2⁶⁴.
#[derive(Clone, Copy)]
pub struct Draws(u64);

impl Draws {
    /// The bits that one word may be asked for, leaving a bias under 2⁻¹⁶.
    pub const BITS: u32 = 48;

    #[inline]
    pub fn new(random: &mut Random) -> Self {
        Self(random.next_u64())
    }

    /// Uniform below `bound`; 0 if that is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        let product = u128::from(self.0) * bound as u128;
        self.0 = product as u64;
        (product >> 64) as usize
    }

    /// Two distinct places below `bound`, the lower first; (0, 0) if there is only one.
    #[inline]
    pub fn pair(&mut self, bound: usize) -> (usize, usize) {
        let (one, other) = (self.below(bound), self.below(bound - 1));
        let other = other + usize::from(other >= one);
        (one.min(other), one.max(other).min(bound - 1))
    }

    /// A further random byte: the lowest, on which [`Self::below`] hardly depends.
    #[inline]
    pub fn spare_byte(self) -> u8 {
        self.0 as u8
    }

    /// True with the given probability. One word is enough for three such trials.
    #[inline]
    pub fn happens(&mut self, probability: Probability) -> bool {
        self.below(Probability::CERTAIN) < probability.0
    }
}

/// A probability, in steps of 2⁻²¹.
#[derive(Clone, Copy)]
pub struct Probability(usize);

impl Probability {
    const CERTAIN: usize = 1 << 21;

    pub fn new(probability: f64) -> Self {
        Self((probability * Self::CERTAIN as f64).ceil() as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pair_is_equally_likely() {
        let mut random = stream(1, "pairs");
        let mut counts = std::collections::BTreeMap::new();
        for _ in 0..60_000 {
            *counts.entry(Draws::new(&mut random).pair(4)).or_insert(0) += 1;
        }
        assert!(counts.keys().eq(&[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]));
        assert!(counts.values().all(|count| (9600..10_400).contains(count)), "{counts:?}");
    }

    #[test]
    fn three_chances_from_one_word_are_independent() {
        let mut random = stream(1, "chances");
        let all_happen = |_: &u32| {
            let mut draws = Draws::new(&mut random);
            [0.4, 0.5, 0.1]
                .into_iter()
                .all(|probability| draws.happens(Probability::new(probability)))
        };
        assert!((1850..2150).contains(&(0..100_000).filter(all_happen).count()));
    }
}
