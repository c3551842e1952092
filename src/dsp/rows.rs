//! Buffers of [`Lanes`] that each thread reuses.
//!
//! A window needs about 2 MB of them. Handing that back to the system after each assessment and
//! faulting it in for the next would cost more than the filters do.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use super::lanes::{Lanes, vectorised};

thread_local! {
    static SPARE: RefCell<Vec<Vec<Lanes>>> = const { RefCell::new(Vec::new()) };
}

/// A signal of all leads, whose memory goes back to the thread's spares.
pub(crate) struct Rows {
    buffer: Vec<Lanes>,
    length: usize,
}

impl Rows {
    /// Rows that hold anything, for a caller who writes them all.
    pub fn stale(length: usize) -> Self {
        let mut buffer = SPARE.with_borrow_mut(Vec::pop).unwrap_or_default();
        buffer.resize(buffer.len().max(length), Lanes::ZERO);
        Self { buffer, length }
    }

    pub fn copy_of(source: &[Lanes]) -> Self {
        let mut rows = Self::stale(source.len());
        rows.copy_from_slice(source);
        rows
    }

    /// These rows less `other`.
    pub fn minus(mut self, other: &[Lanes]) -> Self {
        vectorised(
            #[inline(always)]
            || {
                for (row, &other) in self.iter_mut().zip(other) {
                    *row = *row - other;
                }
            },
        );
        self
    }
}

impl Drop for Rows {
    fn drop(&mut self) {
        let buffer = std::mem::take(&mut self.buffer);
        // A thread that is ending has no spares left, and the buffer is simply freed.
        let _ = SPARE.try_with(|spare| spare.borrow_mut().push(buffer));
    }
}

impl Deref for Rows {
    type Target = [Lanes];

    #[inline(always)]
    fn deref(&self) -> &[Lanes] {
        &self.buffer[..self.length]
    }
}

impl DerefMut for Rows {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Lanes] {
        &mut self.buffer[..self.length]
    }
}
