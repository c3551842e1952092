//! A few connections, and the queue for them.
//!
//! Work that has a connection runs to its end in a task of its own. So a caller may leave at any
//! moment, and its deadline still fires, its transaction still ends, and its place is not given to
//! another while the database still works on it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use sqlx::any::AnyRow;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::session::{Diagnosis, Session};
use super::{DatabaseSettings, Statement};
use crate::store::StoreError;

type Sequel = dyn Fn(&[AnyRow]) -> sqlx::Result<Vec<Statement>> + Send + Sync;

/// One statement, or a transaction whose other statements follow from the first one's rows.
struct Job {
    first: Statement,
    sequel: Option<Box<Sequel>>,
    /// Called when it has ended, even if its caller has left.
    afterwards: Option<Box<dyn FnOnce() + Send + Sync>>,
}

#[derive(Clone)]
pub(in crate::store) struct Lane(Arc<Pool>);

struct Pool {
    settings: DatabaseSettings,
    connections: u32,
    places: Arc<Semaphore>,
    /// Shared by the lanes that must write one at a time.
    turn: Option<Arc<Semaphore>>,
    /// Each with the era in which it was opened.
    idle: Mutex<Vec<(Session, u64)>>,
    /// Shared by all lanes. A lost connection ends it, so that a failover is waited out once, and
    /// not once for each connection.
    era: Arc<AtomicU64>,
}

impl Lane {
    pub(super) fn new(
        settings: &DatabaseSettings,
        connections: u32,
        turn: Option<Arc<Semaphore>>,
        era: Arc<AtomicU64>,
    ) -> Self {
        Self(Arc::new(Pool {
            settings: settings.clone(),
            connections,
            places: Arc::new(Semaphore::new(connections as usize)),
            turn,
            idle: Mutex::default(),
            era,
        }))
    }

    /// Runs one statement as a transaction of its own, and returns its rows once it is committed.
    pub async fn run(&self, statement: Statement) -> Result<Vec<AnyRow>, StoreError> {
        self.submit(Job {
            first: statement,
            sequel: None,
            afterwards: None,
        })
        .await
    }

    /// Runs `first`, and in the same transaction the statements that `sequel` makes of its rows.
    /// Returns those rows.
    pub async fn transact(
        &self,
        first: Statement,
        sequel: impl Fn(&[AnyRow]) -> sqlx::Result<Vec<Statement>> + Send + Sync + 'static,
    ) -> Result<Vec<AnyRow>, StoreError> {
        self.transact_then(first, sequel, || ()).await
    }

    /// Like [`Self::transact`], and calls `afterwards` when it has ended, even if the caller has left.
    pub async fn transact_then(
        &self,
        first: Statement,
        sequel: impl Fn(&[AnyRow]) -> sqlx::Result<Vec<Statement>> + Send + Sync + 'static,
        afterwards: impl FnOnce() + Send + Sync + 'static,
    ) -> Result<Vec<AnyRow>, StoreError> {
        self.submit(Job {
            first,
            sequel: Some(Box::new(sequel)),
            afterwards: Some(Box::new(afterwards)),
        })
        .await
    }

    async fn submit(&self, job: Job) -> Result<Vec<AnyRow>, StoreError> {
        // Every request waits this out while the database stalls.
        let patience = self.0.settings.timeout / 2;
        let busy = || StoreError::Unavailable(format!("no free connection in {patience:?}"));
        let permits = timeout(patience, self.0.queue()).await.ok().flatten();
        let (permits, pool) = (permits.ok_or_else(busy)?, Arc::clone(&self.0));
        let task = tokio::spawn(async move {
            let outcome = pool.perform(&job).await;
            drop(permits);
            if let Some(afterwards) = job.afterwards {
                afterwards();
            }
            outcome
        });
        Ok(task.await.map_err(StoreError::broken)??)
    }

    /// Waits for the work in progress, and refuses any more.
    pub(super) async fn close(&self) {
        let _all = self.0.places.acquire_many(self.0.connections).await;
        self.0.places.close();
        let idle = std::mem::take(&mut *self.0.idle());
        for (session, _) in idle {
            session.close().await;
        }
    }
}

impl Pool {
    async fn queue(&self) -> Option<Vec<OwnedSemaphorePermit>> {
        let mut permits = Vec::new();
        for semaphore in [&self.places].into_iter().chain(&self.turn) {
            permits.push(Arc::clone(semaphore).acquire_owned().await.ok()?);
        }
        Some(permits)
    }

    async fn perform(&self, job: &Job) -> sqlx::Result<Vec<AnyRow>> {
        if let Some((session, era)) = self.reuse().await {
            match self.attempt(session, era, job).await {
                // Nothing was written, and a new connection may be able to.
                Err((_, Diagnosis::ReadOnly)) => {}
                outcome => return outcome.map_err(|(error, _)| error),
            }
        }
        let session = Session::open(&self.settings).await?;
        let outcome = self.attempt(session, self.era.load(Relaxed), job).await;
        outcome.map_err(|(error, _)| error)
    }

    async fn reuse(&self) -> Option<(Session, u64)> {
        let (mut session, era) = {
            let (mut idle, now) = (self.idle(), self.era.load(Relaxed));
            idle.retain(|&(_, era)| era == now);
            idle.pop()?
        };
        if !session.answers().await {
            self.end_era(era);
            return None;
        }
        Some((session, era))
    }

    /// Keeps the session only if it is known to be sound.
    async fn attempt(
        &self,
        mut session: Session,
        era: u64,
        job: &Job,
    ) -> Result<Vec<AnyRow>, (sqlx::Error, Diagnosis)> {
        let error = match job.run(&mut session).await {
            Ok(rows) => {
                self.idle().push((session, era));
                return Ok(rows);
            }
            Err(error) => error,
        };
        let diagnosis = session.diagnose(&error);
        if diagnosis == Diagnosis::Lost {
            self.end_era(era);
        } else if diagnosis == Diagnosis::Sound && job.undo(&mut session).await {
            self.idle().push((session, era));
        } else {
            session.close().await;
        }
        Err((error, diagnosis))
    }

    fn end_era(&self, era: u64) {
        self.era.fetch_max(era + 1, Relaxed);
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(Session, u64)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Job {
    async fn run(&self, session: &mut Session) -> sqlx::Result<Vec<AnyRow>> {
        let Some(sequel) = &self.sequel else {
            return session.fetch(&self.first).await;
        };
        session.begin().await?;
        let rows = session.fetch(&self.first).await?;
        for statement in sequel(&rows)? {
            session.fetch(&statement).await?;
        }
        session.fetch(&Statement::new("COMMIT")).await?;
        Ok(rows)
    }

    /// Returns whether the session is surely outside a transaction.
    async fn undo(&self, session: &mut Session) -> bool {
        self.sequel.is_none() || session.fetch(&Statement::new("ROLLBACK")).await.is_ok()
    }
}
