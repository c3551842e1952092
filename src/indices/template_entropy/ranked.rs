//! Samples as ranks, so that "within the tolerance" becomes a range of integers.

use super::counters::BATCH;

/// Ranks, positions and counts all fit a `u16`.
pub(super) const MAX_SAMPLES: usize = u16::MAX as usize;

/// The ranks from one up to, but not including, another.
#[derive(Clone, Copy, Default)]
pub(super) struct Ranks {
    pub from: u16,
    pub to: u16,
}

impl Ranks {
    #[inline(always)]
    pub fn holds(self, rank: u16) -> bool {
        (self.from <= rank) & (rank < self.to)
    }
}

/// All that matching needs to know of a series and a tolerance.
pub(super) struct Ranked {
    /// The number of distinct values.
    pub levels: usize,
    /// Each sample's place among those.
    pub ranks: Vec<u16>,
    /// The ranks that each sample matches. Empty ranges follow, up to two past a whole batch.
    pub ranges: Vec<Ranks>,
}

impl Ranked {
    /// Room for `samples` samples.
    pub fn blank(samples: usize, levels: usize) -> Self {
        Self {
            levels,
            ranks: vec![0; samples],
            ranges: vec![Ranks::default(); samples.next_multiple_of(BATCH) + 2],
        }
    }
}

/// Turns numbers into running sums, four at a time, and returns the last.
#[inline(always)]
pub(super) fn accumulate(numbers: &mut [u16]) -> u16 {
    /// Multiplying by this adds each quarter of a word to those above it.
    const SPREAD: u64 = 0x0001_0001_0001_0001;
    let mut total = 0;
    for four in numbers.as_chunks_mut::<4>().0 {
        let word = (0..4).fold(0, |word, k| word | (u64::from(four[k]) << (16 * k)));
        let own_sums = word.wrapping_mul(SPREAD);
        let sums = own_sums + total * SPREAD;
        for (k, number) in four.iter_mut().enumerate() {
            *number = (sums >> (16 * k)) as u16;
        }
        total += own_sums >> 48;
    }
    total as u16
}
