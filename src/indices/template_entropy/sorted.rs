//! Ranks any series, by sorting it.

use pulp::Arch;

use super::ranked::{Ranked, Ranks};
use crate::indices::series::{TO_INTEGER, extremes, vectorised_on};

/// How many values look for their lowest match at once.
const LANES: usize = 16;

pub(super) fn rank(arch: Arch, samples: &[f64], tolerance: f64) -> Ranked {
    let (mut values, order) = sorted(arch, samples);
    let mut ranked = Ranked::blank(samples.len(), 0);
    let (mut rank, mut previous) = (0, values[0]);
    for (index, entry) in order.into_iter().enumerate() {
        let value = values[index];
        rank += usize::from(value != previous);
        (values[rank], previous) = (value, value);
        ranked.ranks[entry.position()] = rank as u16;
    }
    ranked.levels = rank + 1;
    values.truncate(ranked.levels);

    let lowest = vectorised_on(
        arch,
        #[inline(always)]
        || lowest_matches(&values, tolerance),
    );
    // Matching is mutual: a range ends after the last value whose own range reaches down to it.
    let mut ends = vec![0; values.len()];
    for (rank, &from) in lowest.iter().enumerate() {
        ends[usize::from(from)] = rank as u32 + 1;
    }
    let mut to = 0;
    let range = |(from, end): (u16, u32)| {
        to = end.max(to);
        Ranks {
            from,
            to: to as u16,
        }
    };
    let by_rank: Vec<_> = lowest.into_iter().zip(ends).map(range).collect();
    for (range, &rank) in ranked.ranges.iter_mut().zip(&ranked.ranks) {
        *range = by_rank[usize::from(rank)];
    }
    ranked
}

/// The first of the ascending `values` within `tolerance` of each. It is a merge in which no branch
/// hangs on a single comparison.
#[inline(always)]
fn lowest_matches(values: &[f64], tolerance: f64) -> Vec<u16> {
    let mut matches = vec![0; values.len().next_multiple_of(LANES)];
    let mut passed = 0;
    for (chunk, matches) in values.chunks(LANES).zip(matches.as_chunks_mut::<LANES>().0) {
        let highest = chunk[chunk.len() - 1];
        let mut lanes = [highest; LANES];
        lanes[..chunk.len()].copy_from_slice(chunk);
        let mut lowest = [passed as u64; LANES];
        while highest - values[passed] > tolerance {
            for lane in 0..LANES {
                lowest[lane] += u64::from(lanes[lane] - values[passed] > tolerance);
            }
            passed += 1;
        }
        for lane in 0..LANES {
            matches[lane] = lowest[lane] as u16;
        }
    }
    matches.truncate(values.len());
    matches
}

/// A sample's cell on a grid in the upper half, and its position in the lower.
#[derive(Clone, Copy)]
struct Entry(u32);

impl Entry {
    fn position(self) -> usize {
        usize::from(self.0 as u16)
    }

    fn cell(self) -> u32 {
        self.0 >> 16
    }
}

/// The samples in ascending order, and where each came from.
fn sorted(arch: Arch, samples: &[f64]) -> (Vec<f64>, Vec<Entry>) {
    let mut order = vectorised_on(
        arch,
        #[inline(always)]
        || on_grid(samples),
    );
    sort_by_cell(&mut order);
    let value = |entry: &Entry| samples[entry.position()];
    // Few cells hold different values, unless an outlier has crowded the rest together.
    for cell in order.chunk_by_mut(|a, b| a.cell() == b.cell()) {
        if cell.len() > 1 {
            cell.sort_unstable_by(|a, b| value(a).total_cmp(&value(b)));
        }
    }
    (order.iter().map(value).collect(), order)
}

/// Places each sample in one of 65,536 cells between the extremes.
#[inline(always)]
fn on_grid(samples: &[f64]) -> Vec<Entry> {
    let (min, max) = extremes(samples);
    let cells_per_unit = (f64::from(u16::MAX) / (max - min)).min(f64::MAX);
    let mut entries = vec![Entry(0); samples.len()];
    for (position, (entry, sample)) in entries.iter_mut().zip(samples).enumerate() {
        let cell = ((sample - min) * cells_per_unit + TO_INTEGER).to_bits() as u32;
        *entry = Entry((cell << 16) | position as u32);
    }
    entries
}

/// A radix sort, a byte at a time.
fn sort_by_cell(entries: &mut Vec<Entry>) {
    let digit = |entry: Entry, place: usize| usize::from((entry.cell() >> (8 * place)) as u8);
    let mut starts = [[0_u32; 256]; 2];
    for &entry in entries.iter() {
        starts[0][digit(entry, 0)] += 1;
        starts[1][digit(entry, 1)] += 1;
    }
    let mut sorted = entries.clone();
    for (place, starts) in starts.iter_mut().enumerate() {
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        for &entry in entries.iter() {
            let start = &mut starts[digit(entry, place)];
            let slot = *start;
            *start = slot + 1;
            sorted[slot as usize] = entry;
        }
        std::mem::swap(entries, &mut sorted);
    }
}
