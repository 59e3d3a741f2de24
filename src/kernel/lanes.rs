//! The loops that run on SIMD lanes (simd128 in wasm, SSE or NEON natively), each with a scalar reference.

use wide::{f64x2, i16x8, u16x8, u32x4};

/// A row of bits, and what each of its set bits adds.
pub type WeightedRow<'a> = (&'a [u64], u16);

/// Sets each score to the summed weight of the rows that have its bit. Sums stop at 65,535.
pub fn sum_rows(rows: &[WeightedRow], scores: &mut [u32]) {
    const LOW: u16x8 = u16x8::from_array([1, 2, 4, 8, 16, 32, 64, 128]);
    const HIGH: u16x8 = u16x8::from_array([256, 512, 1024, 2048, 4096, 8192, 16384, 32768]);
    for (block, scores) in scores.chunks_mut(32).enumerate() {
        let mut sums = [u16x8::splat(0); 4];
        for &(row, weight) in rows {
            let bits = (row[block / 2] >> (block % 2 * 32)) as u32;
            let (first, second) = (u16x8::splat(bits as u16), u16x8::splat((bits >> 16) as u16));
            let weight = u16x8::splat(weight);
            for (sum, (bits, lanes)) in
                sums.iter_mut().zip([(first, LOW), (first, HIGH), (second, LOW), (second, HIGH)])
            {
                *sum = sum.saturating_add((bits & lanes).simd_eq(lanes) & weight);
            }
        }
        let sums = sums.map(u16x8::to_array);
        scores.iter_mut().zip(sums.as_flattened()).for_each(|(score, &sum)| *score = sum.into());
    }
}

/// What `sum_rows` computes, one score at a time.
#[cfg(test)]
fn sum_rows_scalar(rows: &[WeightedRow], scores: &mut [u32]) {
    for (gene, score) in scores.iter_mut().enumerate() {
        let weights = rows.iter().map(|&(row, weight)| u32::from(super::bits::contains(row, gene)) * u32::from(weight));
        *score = weights.sum::<u32>().min(u16::MAX.into());
    }
}

/// Four masks of 32 genes each.
pub type Quad = [u32; 4];

/// For each of 32 genes, the number of masks that have it, in binary: one word for each digit, ones first.
/// The last word marks the genes with 8 or more, whose other digits mean nothing.
#[inline(always)]
pub fn crowding(masks: &[Quad]) -> [u32; 4] {
    let mut counts = [u32x4::splat(0); 4];
    for &quad in masks {
        let mut carry = u32x4::from_array(quad);
        for digit in &mut counts[..3] {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        counts[3] |= carry;
    }
    let [ones, twos, fours, more] = add_halves(add_halves(counts));
    [ones.to_array()[0], twos.to_array()[0], fours.to_array()[0], more.to_array()[0]]
}

/// Adds the upper two lanes' counts to the lower two, and gives each sum twice.
#[inline(always)]
fn add_halves(mut counts: [u32x4; 4]) -> [u32x4; 4] {
    let mut carry = u32x4::splat(0);
    for digit in &mut counts[..3] {
        let (low, high) = (digit.interleave_low(*digit), digit.interleave_high(*digit));
        (*digit, carry) = (low ^ high ^ carry, low & high | (low ^ high) & carry);
    }
    counts[3] = counts[3].interleave_low(counts[3]) | counts[3].interleave_high(counts[3]) | carry;
    counts
}

/// What `crowding` computes, one gene at a time.
#[cfg(test)]
fn crowding_scalar(masks: &[Quad]) -> [u32; 4] {
    let mut digits = [0; 4];
    for gene in 0..32 {
        let count: u32 = masks.as_flattened().iter().map(|&mask| mask >> gene & 1).sum();
        (0..3).for_each(|digit| digits[digit] |= (count >> digit & 1) << gene);
        digits[3] |= u32::from(count >= 8) << gene;
    }
    digits
}

/// A bit for each of up to 64 masks, set where the mask has `gene`.
#[inline(always)]
pub fn holders(masks: &[Quad], gene: u32) -> u64 {
    let bit = u32x4::splat(1 << gene);
    let has_gene = |&quad: &Quad| u64::from((u32x4::from_array(quad) & bit).simd_eq(bit).to_bitmask());
    masks.iter().rev().fold(0, |found, quad| found << 4 | has_gene(quad))
}

/// What `holders` computes, one mask at a time.
#[cfg(test)]
fn holders_scalar(masks: &[Quad], gene: u32) -> u64 {
    masks.as_flattened().iter().rev().fold(0, |found, &mask| found << 1 | u64::from(mask >> gene & 1))
}

/// The least of some counts, given eight at a time.
#[inline(always)]
pub fn lowest(counts: &[[i16; 8]]) -> i16 {
    let least = counts.iter().fold(i16x8::splat(i16::MAX), |least, &lanes| least.min(i16x8::from_array(lanes)));
    // `reduce_min` would take the lanes out one by one in wasm.
    let halve = |lanes: i16x8| lanes.interleave_low(lanes).min(lanes.interleave_high(lanes));
    halve(halve(halve(least))).to_array()[0]
}

/// What `lowest` computes, one count at a time.
#[cfg(test)]
fn lowest_scalar(counts: &[[i16; 8]]) -> i16 {
    counts.as_flattened().iter().fold(i16::MAX, |least, &count| least.min(count))
}

/// Adds `factor` times each of `added` to the cell at its place.
#[inline]
pub fn add_scaled(cells: &mut [f64], added: &[f64], factor: f64) {
    let ((pairs, odd), (added_pairs, added_odd)) = (cells.as_chunks_mut::<2>(), added.as_chunks::<2>());
    for (pair, &added) in pairs.iter_mut().zip(added_pairs) {
        *pair = (f64x2::from(*pair) + f64x2::splat(factor) * f64x2::from(added)).to_array();
    }
    odd.iter_mut().zip(added_odd).for_each(|(cell, added)| *cell += factor * added);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::random::{Random, Stream};

    #[test]
    fn summed_rows_agree_with_the_scalar_reference() {
        let mut random = Stream::new(1, 0, 0);
        for size in 1..200 {
            let words: Vec<Vec<u64>> = (0..random.below(9)).map(|_| (0..4).map(|_| random.bits()).collect()).collect();
            let rows: Vec<_> = words.iter().map(|row| (row.as_slice(), random.below(30_000) as u16)).collect();
            let (mut fast, mut plain) = (vec![7; size], vec![0; size]);
            sum_rows(&rows, &mut fast);
            sum_rows_scalar(&rows, &mut plain);
            assert_eq!(fast, plain);
        }
    }

    #[test]
    fn crowding_and_holders_agree_with_the_scalar_reference() {
        let mut random = Stream::new(2, 0, 0);
        for round in 0..500 {
            let mut sparse = || (random.bits() & random.bits() & random.bits()) as u32;
            let masks: Vec<Quad> = (0..round % 17).map(|_| std::array::from_fn(|_| sparse())).collect();
            assert_eq!(crowding(&masks), crowding_scalar(&masks));
            assert_eq!(holders(&masks, round % 32), holders_scalar(&masks, round % 32));
        }
    }

    #[test]
    fn a_scaled_row_is_added_to_its_last_cell() {
        let mut cells = [1.0, 2.0, 3.0];
        add_scaled(&mut cells, &[10.0, 20.0, 30.0], -0.5);
        assert_eq!(cells, [-4.0, -8.0, -12.0]);
    }

    #[test]
    fn the_lowest_count_agrees_with_the_scalar_reference() {
        let mut random = Stream::new(3, 0, 0);
        for round in 0..200 {
            let counts: Vec<_> = (0..round % 5).map(|_| std::array::from_fn(|_| random.bits() as i16)).collect();
            assert_eq!(lowest(&counts), lowest_scalar(&counts));
        }
    }
}
