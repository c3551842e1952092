//! The bounds on uploads in flight: how many, and how many bytes.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::http::Settings;
use crate::http::error::ApiError;

const TOO_MANY_UPLOADS: ApiError = ApiError::Overloaded("too many uploads are in flight");
const TOO_MANY_BYTES: ApiError = ApiError::Overloaded("its memory for uploads is full");

/// Something of which only so much may be in use.
struct Budget {
    used: AtomicUsize,
    limit: usize,
}

impl Budget {
    fn new(limit: usize) -> Self {
        Self {
            used: AtomicUsize::new(0),
            limit,
        }
    }

    fn used_after(&self, used: usize, amount: usize) -> Option<usize> {
        used.checked_add(amount)
            .filter(|&total| total <= self.limit)
    }

    fn take(&self, amount: usize) -> Option<usize> {
        self.used
            .fetch_update(Relaxed, Relaxed, |used| self.used_after(used, amount))
            .ok()
    }
}

struct Budgets {
    uploads: Budget,
    bytes: Budget,
}

pub(in crate::http) struct Admission(Arc<Budgets>);

impl Admission {
    pub fn new(settings: &Settings) -> Self {
        Self(Arc::new(Budgets {
            uploads: Budget::new(settings.max_uploads.get()),
            bytes: Budget::new(settings.max_buffered()),
        }))
    }

    /// Admits an upload of `declared_bytes`, or refuses at once.
    ///
    /// Bytes count as they arrive, not as declared: otherwise two slow clients that each announce
    /// a large body would shut out everyone else.
    pub fn admit(&self, declared_bytes: usize) -> Result<Permit, ApiError> {
        self.0
            .bytes
            .used_after(self.buffered_bytes(), declared_bytes)
            .ok_or(TOO_MANY_BYTES)?;
        self.0.uploads.take(1).ok_or(TOO_MANY_UPLOADS)?;
        Ok(Permit {
            budgets: Arc::clone(&self.0),
            bytes: 0,
        })
    }

    pub fn uploads(&self) -> usize {
        self.0.uploads.used.load(Relaxed)
    }

    pub fn buffered_bytes(&self) -> usize {
        self.0.bytes.used.load(Relaxed)
    }
}

/// One upload's place and bytes, given back when it is dropped.
pub(in crate::http) struct Permit {
    budgets: Arc<Budgets>,
    bytes: usize,
}

impl Permit {
    pub fn reserve(&mut self, bytes: usize) -> Result<(), ApiError> {
        self.budgets.bytes.take(bytes).ok_or(TOO_MANY_BYTES)?;
        self.bytes += bytes;
        Ok(())
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        self.budgets.bytes.used.fetch_sub(self.bytes, Relaxed);
        self.budgets.uploads.used.fetch_sub(1, Relaxed);
    }
}
