//! The bounds on uploads in flight: how many, and how many bytes, in all and for each subject.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::http::Settings;
use crate::http::error::ApiError;
use crate::store::{Caller, Client};

const TOO_MANY_UPLOADS: ApiError = ApiError::Overloaded("too many uploads are in flight");
const TOO_MANY_BYTES: ApiError = ApiError::Overloaded("its memory for uploads is full");
const OVER_ITS_SHARE: ApiError = ApiError::RateLimited { wait_s: 1 };
const MAX_SUBJECT_UPLOADS: usize = 16;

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

impl Budgets {
    fn new(uploads: usize, bytes: usize) -> Arc<Self> {
        Arc::new(Self {
            uploads: Budget::new(uploads),
            bytes: Budget::new(bytes),
        })
    }
}

pub(in crate::http) struct Admission {
    all: Arc<Budgets>,
    /// One phone's share, which always leaves room for the others.
    subjects: Mutex<HashMap<(Client, String), Arc<Budgets>>>,
    subject_uploads: usize,
}

impl Admission {
    pub fn new(settings: &Settings) -> Self {
        let places = settings.max_uploads.min(settings.max_queue).get();
        Self {
            all: Budgets::new(settings.max_uploads.get(), settings.max_buffered()),
            subjects: Mutex::default(),
            subject_uploads: (places / 4).clamp(1, MAX_SUBJECT_UPLOADS),
        }
    }

    /// Admits an upload of `declared_bytes`, or refuses at once.
    ///
    /// Bytes count as they arrive, not as declared: otherwise two slow clients that each announce
    /// a large body would shut out everyone else.
    pub fn admit(&self, caller: &Caller, declared_bytes: usize) -> Result<Permit, ApiError> {
        let own = caller.subject().map(|subject| {
            let share = || Budgets::new(self.subject_uploads, self.all.bytes.limit / 4 * 3);
            let key = (caller.client.clone(), subject.to_owned());
            Claim::new(self.subjects().entry(key).or_insert_with(share)).ok_or(OVER_ITS_SHARE)
        });
        let own = own.transpose()?;
        let room = self
            .all
            .bytes
            .used_after(self.buffered_bytes(), declared_bytes);
        room.ok_or(TOO_MANY_BYTES)?;
        let all = Claim::new(&self.all).ok_or(TOO_MANY_UPLOADS)?;
        Ok(Permit { all, own })
    }

    pub fn uploads(&self) -> usize {
        self.all.uploads.used.load(Relaxed)
    }

    pub fn buffered_bytes(&self) -> usize {
        self.all.bytes.used.load(Relaxed)
    }

    pub fn forget_idle_subjects(&self) {
        self.subjects()
            .retain(|_, share| Arc::strong_count(share) > 1);
    }

    fn subjects(&self) -> MutexGuard<'_, HashMap<(Client, String), Arc<Budgets>>> {
        self.subjects.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One upload's place and bytes, given back when it is dropped.
pub(in crate::http) struct Permit {
    all: Claim,
    own: Option<Claim>,
}

impl Permit {
    pub fn reserve(&mut self, bytes: usize) -> Result<(), ApiError> {
        if let Some(own) = &mut self.own {
            own.reserve(bytes).ok_or(OVER_ITS_SHARE)?;
        }
        self.all.reserve(bytes).ok_or(TOO_MANY_BYTES)
    }
}

struct Claim {
    budgets: Arc<Budgets>,
    bytes: usize,
}

impl Claim {
    fn new(budgets: &Arc<Budgets>) -> Option<Self> {
        budgets.uploads.take(1)?;
        Some(Self {
            budgets: Arc::clone(budgets),
            bytes: 0,
        })
    }

    fn reserve(&mut self, bytes: usize) -> Option<()> {
        self.budgets.bytes.take(bytes)?;
        self.bytes += bytes;
        Some(())
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.budgets.bytes.used.fetch_sub(self.bytes, Relaxed);
        self.budgets.uploads.used.fetch_sub(1, Relaxed);
    }
}
