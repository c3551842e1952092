//! A short memory of accepted credentials, which spares a busy client a query for each request.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Caller;

/// What a request's credential, or its lack of one, amounts to.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum KeyCheck {
    Valid(Caller),
    /// It is missing, unknown, expired or revoked.
    Refused,
    /// No key has ever been created.
    NoKeysExist,
}

/// Creating a key or revoking anything waits this long, so that it counts on every replica once it is done.
pub(super) const LEASE: Duration = Duration::from_millis(100);

/// A credential's hash, or `None` for a request without one.
type Presented = Option<Vec<u8>>;

#[derive(Default)]
pub(in crate::store) struct Leases(Mutex<HashMap<Presented, (KeyCheck, Instant)>>);

impl Leases {
    pub fn get(&self, presented: &Presented, now: Instant) -> Option<KeyCheck> {
        let leases = self.leases();
        let (check, end) = leases.get(presented)?;
        (now < *end).then(|| check.clone())
    }

    /// `asked` is from before the query, so that a slow answer cannot outlive a revocation.
    pub fn grant(&self, presented: Presented, check: &KeyCheck, asked: Instant) {
        // Made-up keys are never kept, so a caller cannot fill the map.
        if let (KeyCheck::Valid(_), _) | (KeyCheck::NoKeysExist, None) = (check, &presented) {
            let mut leases = self.leases();
            leases.retain(|_, (_, end)| asked < *end);
            leases.insert(presented, (check.clone(), asked + LEASE));
        }
    }

    fn leases(&self) -> MutexGuard<'_, HashMap<Presented, (KeyCheck, Instant)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Client;

    #[test]
    fn a_lease_covers_one_key_and_ends_on_time() {
        let (leases, asked) = (Leases::default(), Instant::now());
        let (key, valid) = (
            Some(vec![1]),
            KeyCheck::Valid(Caller::keyless(Client("clinic".into()))),
        );
        leases.grant(key.clone(), &valid, asked);

        assert_eq!(leases.get(&key, asked + LEASE / 2), Some(valid.clone()));
        assert_eq!(leases.get(&key, asked + LEASE), None);
        assert_eq!(leases.get(&Some(vec![2]), asked), None);
        assert_eq!(leases.get(&None, asked), None);

        leases.grant(Some(vec![2]), &valid, asked + LEASE);
        assert_eq!(leases.leases().len(), 1);
    }

    #[test]
    fn made_up_keys_take_no_room() {
        let (leases, asked) = (Leases::default(), Instant::now());
        leases.grant(Some(vec![1]), &KeyCheck::Refused, asked);
        leases.grant(Some(vec![2]), &KeyCheck::NoKeysExist, asked);
        assert!(leases.leases().is_empty());
    }
}
