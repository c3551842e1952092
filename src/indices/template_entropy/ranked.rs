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
