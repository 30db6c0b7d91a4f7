//! Cities and counts in the narrowest integer that holds them, and their saved form.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::problem::City;

pub trait Gene: Copy + Default + Eq + Send + Into<City> + 'static {
    /// The value must fit.
    fn new(value: u32) -> Self;

    #[inline]
    fn index(self) -> usize {
        self.into() as usize
    }
}

macro_rules! genes {
    ($($integer:ty),*) => {$(
        impl Gene for $integer {
            #[inline]
            fn new(value: u32) -> Self {
                value as Self
            }
        }
    )*};
}
genes!(u8, u16, u32);

/// Evaluates `$body` with `$gene` naming the narrowest [`Gene`] for the problem's cities.
macro_rules! with_narrowest_gene {
    ($problem:expr, $gene:ident => $body:expr) => {
        match $problem.cities() {
            ..=0x100 => {
                type $gene = u8;
                $body
            }
            0x101..=0x1_0000 => {
                type $gene = u16;
                $body
            }
            _ => {
                type $gene = u32;
                $body
            }
        }
    };
}
pub(in crate::algorithms) use with_narrowest_gene;

/// Base64 of the genes in little-endian order.
pub fn encode<G: Gene>(genes: &[G]) -> String {
    let mut bytes = vec![0; size_of_val(genes)];
    for (place, &gene) in bytes.chunks_exact_mut(size_of::<G>()).zip(genes) {
        place.copy_from_slice(&gene.into().to_le_bytes()[..size_of::<G>()]);
    }
    STANDARD.encode(bytes)
}

pub fn decode<G: Gene>(text: &str) -> Option<Vec<G>> {
    let bytes = STANDARD.decode(text).ok()?;
    let gene = |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 8 | u32::from(byte));
    let genes = bytes.chunks_exact(size_of::<G>());
    genes.remainder().is_empty().then(|| genes.map(gene).map(G::new).collect())
}
