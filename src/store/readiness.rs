//! Whether a new assessment could be stored. Only a write can tell.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use tokio::sync::Mutex;
use tokio::time::timeout;
use uuid::Uuid;

use super::{Statement, Store, StoreError, random_bytes};

/// Anyone may ask, so the disk is written to at most this often.
const WRITE_INTERVAL: Duration = Duration::from_secs(1);
/// About twice an assessment.
const PROBE_BYTES: usize = 16 << 10;
/// More than an assessment with its 10 s waveform.
const TRIAL_BYTES: usize = 256 << 10;

#[derive(Default)]
pub(super) struct Readiness {
    /// Since the last trial that passed.
    upload_failed: AtomicBool,
    last_write: Mutex<Option<(Instant, Result<(), StoreError>)>>,
}

impl Readiness {
    pub fn note_failed_upload(&self) {
        self.upload_failed.store(true, Relaxed);
    }
}

impl Store {
    /// Succeeds if a new assessment could be stored.
    pub async fn check_readiness(&self) -> Result<(), StoreError> {
        // One at a time, so that probes cannot queue in front of uploads.
        let stalled = |_| StoreError::Unavailable("an earlier probe has no answer yet".into());
        let last_write = timeout(self.database.timeout / 2, self.readiness.last_write.lock());
        let mut last_write = last_write.await.map_err(stalled)?;
        // This changes nothing, but it fails on a read-only standby or a locked table.
        let touch = Statement::new("DELETE FROM assessments WHERE id = ''");
        self.database.uploads.run(touch).await?;

        let upload_failed = self.readiness.upload_failed.load(Relaxed);
        if let Some((time, outcome)) = &*last_write
            && time.elapsed() < WRITE_INTERVAL
            && (outcome.is_err() || !upload_failed)
        {
            return outcome.clone();
        }
        let outcome = if upload_failed {
            self.try_upload().await
        } else {
            self.write_probe().await
        };
        *last_write = Some((Instant::now(), outcome.clone()));
        outcome
    }

    /// The padding is random, since PostgreSQL would compress any other.
    async fn write_probe(&self) -> Result<(), StoreError> {
        let statement = Statement::new("INSERT INTO probes (id, padding)")
            .bind(" VALUES (1, ", random_bytes(PROBE_BYTES)?)
            .sql(") ON CONFLICT (id) DO UPDATE SET padding = excluded.padding");
        self.database.uploads.run(statement).await.map(drop)
    }

    /// Stores and deletes a row in one transaction. On a full disk the probe's own table may have
    /// room left when this one has none.
    async fn try_upload(&self) -> Result<(), StoreError> {
        let id = Uuid::now_v7().to_string();
        let insert = Statement::new(
            "INSERT INTO assessments (id, client, created_at_ms, verdict, action, finding_codes, \
             document, waveform)",
        )
        .bind(" VALUES (", id.as_str())
        .bind(", '', 0, '', '', ',', '{}', ", random_bytes(TRIAL_BYTES)?)
        .sql(")");
        let delete = move |_: &[_]| {
            Ok(vec![
                Statement::new("DELETE FROM assessments").bind(" WHERE id = ", id.as_str()),
            ])
        };
        self.database.uploads.transact(insert, delete).await?;
        self.readiness.upload_failed.store(false, Relaxed);
        Ok(())
    }
}
