//! The compact saved form of many chromosomes. Relatives share long stretches of their orders, so a
//! stretch that has come before, in either direction, is saved as its place and length.
//!
//! The bits are a series of blocks: a count, that many genes, and then a copy's length, source and
//! direction. A copy of length 0 ends the series.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::gene::Gene;

/// One city in this many is looked up among the earlier genes. More finds shorter copies, slowly.
const ANCHOR_SPACING: usize = 8;
/// A shorter copy would take more room than its genes.
const MIN_COPY: usize = 12;
/// The size of the table of anchors, as a power of two.
const TABLE_BITS: u32 = 20;
/// The bits of a count, a length or a source.
const PLACE_BITS: u32 = 40;

/// The bits that hold any city or count.
pub fn gene_bits(cities: usize) -> u32 {
    cities.next_power_of_two().ilog2().max(1)
}

/// A stretch of genes that repeats earlier ones.
#[derive(Default)]
struct Repeat {
    start: usize,
    length: usize,
    /// Where the lowest of the earlier genes lies.
    source: usize,
    is_reversed: bool,
}

pub fn pack<G: Gene>(genes: &[G], cities: usize) -> String {
    let (mut writer, bits) = (BitWriter::default(), gene_bits(cities));
    let mut block = |literal: &[G], repeat: &Repeat| {
        writer.write(literal.len() as u64, PLACE_BITS);
        literal.iter().for_each(|gene| writer.write(gene.index() as u64, bits));
        writer.write(repeat.length as u64, PLACE_BITS);
        writer.write(repeat.source as u64, PLACE_BITS);
        writer.write(repeat.is_reversed.into(), 1);
    };
    let mut anchors = vec![0usize; 1 << TABLE_BITS];
    let (mut written, mut place) = (0, 1);
    while place + 1 < genes.len() {
        let [before, city, after] = [place - 1, place, place + 1].map(|at| genes[at].index());
        if city % ANCHOR_SPACING == 0 {
            // The same in both directions.
            let key =
                ((city as u64) << 32 | (before + after) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let slot = &mut anchors[(key >> (u64::BITS - TABLE_BITS)) as usize];
            let earlier = std::mem::replace(slot, place);
            if let Some(repeat) = repeat_around(genes, place, earlier, written) {
                block(&genes[written..repeat.start], &repeat);
                written = repeat.start + repeat.length;
                place = written - 1;
            }
        }
        place += 1;
    }
    block(&genes[written..], &Repeat::default());
    STANDARD.encode(writer.finish())
}

/// The longest stretch through `place`, and not before `written`, that equals one through `earlier`.
fn repeat_around<G: Gene>(
    genes: &[G],
    place: usize,
    earlier: usize,
    written: usize,
) -> Option<Repeat> {
    fn common<'a, G: Gene>(
        one: impl Iterator<Item = &'a G>,
        other: impl Iterator<Item = &'a G>,
    ) -> usize {
        one.zip(other).take_while(|(one, other)| one == other).count()
    }
    if genes[earlier] != genes[place] {
        return None;
    }
    let (behind, ahead) = (genes[written..place].iter().rev(), genes[place..].iter());
    let is_reversed = genes[earlier + 1] != genes[place + 1];
    let (back, on, source) = if is_reversed {
        // The source has to end before the copy begins.
        let back = common(behind, genes[earlier + 1..].iter()).min((place - earlier - 1) / 2);
        let on = common(ahead, genes[..=earlier].iter().rev());
        (back, on, earlier + 1 - on)
    } else {
        let back = common(behind, genes[..earlier].iter().rev());
        (back, common(ahead, genes[earlier..].iter()), earlier - back)
    };
    let start = place - back;
    let length = (back + on).min(start - source);
    (length >= MIN_COPY && start + length > place).then_some(Repeat {
        start,
        length,
        source,
        is_reversed,
    })
}

/// Fills the beginning of `genes`, and says how far. `None` if the text is malformed or too long.
pub fn unpack<G: Gene>(text: &str, cities: usize, genes: &mut [G]) -> Option<usize> {
    let (bytes, bits) = (STANDARD.decode(text).ok()?, gene_bits(cities));
    let (mut reader, mut filled) = (BitReader { bytes: bytes.iter(), word: 0, bits: 0 }, 0);
    loop {
        let count = reader.read(PLACE_BITS)?;
        for gene in genes[filled..].get_mut(..count)? {
            *gene = G::new(reader.read(bits)? as u32);
        }
        filled += count;
        let (length, source) = (reader.read(PLACE_BITS)?, reader.read(PLACE_BITS)?);
        if length == 0 {
            return Some(filled);
        }
        let (known, vacant) = genes.split_at_mut(filled);
        let copy = vacant.get_mut(..length)?;
        copy.copy_from_slice(known.get(source..)?.get(..length)?);
        if reader.read(1)? == 1 {
            copy.reverse();
        }
        filled += length;
    }
}

/// Writes numbers of up to 56 bits, the lowest bit first.
#[derive(Default)]
struct BitWriter {
    bytes: Vec<u8>,
    word: u128,
    bits: u32,
}

impl BitWriter {
    #[inline]
    fn write(&mut self, value: u64, bits: u32) {
        self.word |= u128::from(value) << self.bits;
        self.bits += bits;
        if self.bits >= u64::BITS {
            self.bytes.extend_from_slice(&(self.word as u64).to_le_bytes());
            (self.word, self.bits) = (self.word >> u64::BITS, self.bits - u64::BITS);
        }
    }

    fn finish(mut self) -> Vec<u8> {
        self.bytes.extend_from_slice(&(self.word as u64).to_le_bytes());
        self.bytes
    }
}

struct BitReader<'a> {
    bytes: std::slice::Iter<'a, u8>,
    word: u64,
    bits: u32,
}

impl BitReader<'_> {
    #[inline]
    fn read(&mut self, bits: u32) -> Option<usize> {
        while self.bits < bits {
            self.word |= u64::from(*self.bytes.next()?) << self.bits;
            self.bits += u8::BITS;
        }
        let value = self.word & ((1 << bits) - 1);
        (self.word, self.bits) = (self.word >> bits, self.bits - bits);
        usize::try_from(value).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::random::{Draws, shuffle, stream};

    fn round_trip(genes: &[u16], cities: usize) -> usize {
        let (text, mut back) = (pack(genes, cities), vec![0; genes.len()]);
        assert_eq!(unpack(&text, cities, &mut back), Some(genes.len()));
        assert!(back == genes);
        assert!(genes.is_empty() || unpack(&text, cities, &mut back[1..]).is_none());
        text.len()
    }

    #[test]
    fn relatives_take_little_more_room_than_one_of_them() {
        let (mut random, mut order) = (stream(1, "packing"), Vec::from_iter(0..5000));
        shuffle(&mut order, &mut random);
        let mut genes = Vec::new();
        for _ in 0..50 {
            let (mut child, (first, last)) = (order.clone(), Draws::new(&mut random).pair(5000));
            child[first..=last].reverse();
            genes.extend(child);
        }
        assert!(round_trip(&genes, 5000) < 3 * round_trip(&order, 5000));
    }

    #[test]
    fn repetitive_and_mirrored_genes_come_back_whole() {
        let mut random = stream(2, "packing");
        for length in 0..120 {
            let values = 1 + length % 4;
            let drawn = (0..length).map(|_| 8 * Draws::new(&mut random).below(values) as u16);
            let half: Vec<_> = drawn.collect();
            let mirrored = half.iter().chain(half.iter().rev()).chain(&half);
            round_trip(&mirrored.copied().collect::<Vec<_>>(), 32);
        }
    }
}
