//! Replaces samples by their ranks, so that "within the tolerance" becomes a range of integers.

use pulp::Arch;

use crate::indices::series::extremes;

/// How many values look for their lowest match at once.
const LANES: usize = 16;

/// A series as ranks among its distinct values.
pub(super) struct Levels {
    /// The distinct values, ascending.
    pub values: Vec<f64>,
    /// Each sample's place in `values`.
    pub ranks: Vec<u32>,
}

impl Levels {
    pub fn of(arch: Arch, samples: &[f64]) -> Self {
        arch.dispatch(
            #[inline(always)]
            || {
                let mut order = roughly_sorted(samples);
                finish_sorting(&mut order, samples);
                let (mut values, mut ranks) = (vec![0.0; samples.len()], vec![0; samples.len()]);
                let (mut rank, mut previous) = (0, samples[position(order[0])]);
                for entry in order {
                    let value = samples[position(entry)];
                    rank += usize::from(value != previous);
                    (values[rank], ranks[position(entry)], previous) = (value, rank as u32, value);
                }
                values.truncate(rank + 1);
                Self { values, ranks }
            },
        )
    }

    /// For each value, the first rank within `tolerance` of it, and the first beyond those.
    #[inline(always)]
    pub fn matching_ranks(&self, tolerance: f64) -> Vec<[u32; 2]> {
        let mut ranges = vec![[0; 2]; self.values.len()];
        let mut passed = 0;
        for (values, ranges) in self.values.chunks(LANES).zip(ranges.chunks_mut(LANES)) {
            let highest = values[values.len() - 1];
            let mut lanes = [highest; LANES];
            lanes[..values.len()].copy_from_slice(values);
            let mut firsts = [passed as u64; LANES];
            while highest - self.values[passed] > tolerance {
                let low = self.values[passed];
                for lane in 0..LANES {
                    firsts[lane] += u64::from(lanes[lane] - low > tolerance);
                }
                passed += 1;
            }
            for (range, first) in ranges.iter_mut().zip(firsts) {
                range[0] = first as u32;
            }
        }
        // Matching is mutual: a range ends after the last value whose own range reaches down to it.
        for rank in 0..ranges.len() {
            let first = ranges[rank][0] as usize;
            ranges[first][1] = rank as u32 + 1;
        }
        let mut end = 0;
        for range in &mut ranges {
            end = range[1].max(end);
            range[1] = end;
        }
        ranges
    }
}

/// An entry holds a sample's cell on a grid in its upper half, and its position in the lower.
#[inline(always)]
fn position(entry: u64) -> usize {
    entry as u32 as usize
}

/// Entries in the order of 65,536 cells between the extremes, by a radix sort.
#[inline(always)]
fn roughly_sorted(samples: &[f64]) -> Vec<u64> {
    /// Adding this leaves a small number, rounded, in the low bits.
    const TO_INTEGER: f64 = (1_u64 << 52) as f64;
    let (min, max) = extremes(samples);
    let cells_per_unit = (f64::from(u16::MAX) / (max - min)).min(f64::MAX);
    let mut entries = vec![0; samples.len()];
    for (position, (entry, sample)) in entries.iter_mut().zip(samples).enumerate() {
        *entry = ((sample - min) * cells_per_unit + TO_INTEGER).to_bits() << 32 | position as u64;
    }
    let digit = |entry: u64, place: usize| usize::from((entry >> (32 + 8 * place)) as u8);
    let mut starts = [[0_u32; 256]; 2];
    for &entry in &entries {
        starts[0][digit(entry, 0)] += 1;
        starts[1][digit(entry, 1)] += 1;
    }
    let mut sorted = vec![0; samples.len()];
    for (place, starts) in starts.iter_mut().enumerate() {
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        for &entry in &entries {
            let start = &mut starts[digit(entry, place)];
            sorted[*start as usize] = entry;
            *start += 1;
        }
        std::mem::swap(&mut entries, &mut sorted);
    }
    entries
}

/// Sorts the few cells that hold different values out of order.
#[inline(always)]
fn finish_sorting(order: &mut [u64], samples: &[f64]) {
    let value = |entry: u64| samples[position(entry)];
    let mut next = 1;
    while next < order.len() {
        if value(order[next - 1]) <= value(order[next]) {
            next += 1;
            continue;
        }
        let cell = order[next] >> 32;
        let in_cell = |entry: &&u64| **entry >> 32 == cell;
        let start = next - order[..next].iter().rev().take_while(in_cell).count();
        next += order[next..].iter().take_while(in_cell).count();
        order[start..next].sort_unstable_by(|&a, &b| value(a).total_cmp(&value(b)));
    }
}
