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

    /// The genes as bytes, if that is what they are.
    #[inline]
    fn bytes(_genes: &[Self]) -> Option<&[u8]> {
        None
    }

    #[inline]
    fn bytes_mut(_genes: &mut [Self]) -> Option<&mut [u8]> {
        None
    }
}

impl Gene for u8 {
    #[inline]
    fn new(value: u32) -> Self {
        value as Self
    }

    #[inline]
    fn bytes(genes: &[Self]) -> Option<&[u8]> {
        Some(genes)
    }

    #[inline]
    fn bytes_mut(genes: &mut [Self]) -> Option<&mut [u8]> {
        Some(genes)
    }
}

impl Gene for u16 {
    #[inline]
    fn new(value: u32) -> Self {
        value as Self
    }
}

impl Gene for u32 {
    #[inline]
    fn new(value: u32) -> Self {
        value
    }
}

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
