//! What the service does between requests.

use std::time::Duration;

use tokio::time::sleep;

use super::Shared;
use crate::store::{Store, StoreError, Timestamp};

const UPKEEP_INTERVAL: Duration = Duration::from_secs(5);
const RETENTION_INTERVAL: Duration = Duration::from_secs(60);
/// Between batches of deletions, so that other writers get SQLite's lock.
const DELETION_PAUSE: Duration = Duration::from_millis(25);

pub(super) fn start(service: &Shared) {
    tokio::spawn(bound_memory(service.clone()));
    if let Some(period) = service.settings.retention {
        tokio::spawn(enforce_retention(service.store.clone(), period));
    }
}

/// Histogram samples and the rate limiter's entries pile up until they are folded away.
async fn bound_memory(service: Shared) {
    loop {
        sleep(UPKEEP_INTERVAL).await;
        service.metrics.fold_samples();
        service.access.forget_idle_clients();
    }
}

async fn enforce_retention(store: Store, period: Duration) {
    loop {
        match delete_before(&store, Timestamp::now().earlier_by(period)).await {
            Ok(0) => {}
            Ok(count) => tracing::info!(count, "deleted assessments past their retention period"),
            Err(error) => tracing::error!(%error, "cannot delete old assessments"),
        }
        sleep(RETENTION_INTERVAL.min(period)).await;
    }
}

async fn delete_before(store: &Store, cutoff: Timestamp) -> Result<usize, StoreError> {
    let mut total = 0;
    loop {
        match store.delete_some_before(cutoff).await? {
            0 => return Ok(total),
            count => total += count,
        }
        sleep(DELETION_PAUSE).await;
    }
}
