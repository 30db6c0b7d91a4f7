//! The operators' inner loops in AVX-512, for genes of one byte. Each says whether it ran; if
//! not, the caller's portable loop gives the same result.

use super::gene::Gene;

/// Copies the cities of `order` that are not in `kept` to the start of `fillers`.
#[inline]
pub fn copy_others<G: Gene>(order: &[G], kept: &[G], remaining: &mut [G]) -> bool {
    match (G::bytes(order), G::bytes(kept), G::bytes_mut(remaining)) {
        #[cfg(target_arch = "x86_64")]
        (Some(order), Some(kept), Some(remaining)) if avx512::is_available() => {
            // SAFETY: the CPU has the features that the function enables.
            unsafe { avx512::copy_others(order, kept, remaining) };
            true
        }
        _ => false,
    }
}

#[inline]
pub fn reverse<G: Gene>(segment: &mut [G]) -> bool {
    match G::bytes_mut(segment) {
        #[cfg(target_arch = "x86_64")]
        Some(segment) if avx512::is_available() => {
            // SAFETY: the CPU has the features that the function enables.
            unsafe { avx512::reverse(segment) };
            true
        }
        _ => false,
    }
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::*;

    const LANES: usize = 64;

    #[inline]
    pub fn is_available() -> bool {
        is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("popcnt")
    }

    #[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
    pub fn copy_others(order: &[u8], kept: &[u8], mut remaining: &mut [u8]) {
        let mut is_kept = [0; 4 * LANES];
        for &city in kept {
            is_kept[usize::from(city)] = u8::MAX;
        }
        let table = |nth: usize| load(&is_kept[nth * LANES..][..LANES]);
        for chunk in order.chunks(LANES) {
            let cities = load(chunk);
            // A shuffle looks up 128 entries; a city's top bit chooses between two.
            let low = _mm512_permutex2var_epi8(table(0), cities, table(1));
            let high = _mm512_permutex2var_epi8(table(2), cities, table(3));
            let marks = _mm512_mask_blend_epi8(_mm512_movepi8_mask(cities), low, high);
            let free = !_mm512_movepi8_mask(marks) & mask(chunk);
            let filled;
            (filled, remaining) = remaining.split_at_mut(free.count_ones() as usize);
            store(filled, _mm512_maskz_compress_epi8(free, cities));
        }
    }

    /// Takes one pass for up to 128 bytes, which avoids a mispredicted loop exit.
    #[target_feature(enable = "avx512bw,avx512vbmi")]
    pub fn reverse(mut segment: &mut [u8]) {
        let lanes = load(&const { ascending() });
        while segment.len() > 1 {
            let count = (segment.len() / 2).min(LANES);
            let (front, rest) = segment.split_at_mut(count);
            let (middle, back) = rest.split_at_mut(rest.len() - count);
            let mirror = _mm512_sub_epi8(_mm512_set1_epi8(count as i8 - 1), lanes);
            let (old_front, old_back) = (load(front), load(back));
            store(front, _mm512_permutexvar_epi8(mirror, old_back));
            store(back, _mm512_permutexvar_epi8(mirror, old_front));
            segment = middle;
        }
    }

    const fn ascending() -> [u8; LANES] {
        let mut lanes = [0; LANES];
        let mut lane = 0;
        while lane < LANES {
            lanes[lane] = lane as u8;
            lane += 1;
        }
        lanes
    }

    /// One bit for each of the first 64 bytes.
    #[inline]
    fn mask(bytes: &[u8]) -> __mmask64 {
        ((1u128 << bytes.len().min(LANES)) - 1) as u64
    }

    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn load(bytes: &[u8]) -> __m512i {
        // SAFETY: the mask selects only bytes of the slice, and no others are accessed.
        unsafe { _mm512_maskz_loadu_epi8(mask(bytes), bytes.as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn store(bytes: &mut [u8], vector: __m512i) {
        // SAFETY: the mask selects only bytes of the slice, and no others are accessed.
        unsafe { _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), mask(bytes), vector) }
    }
}
