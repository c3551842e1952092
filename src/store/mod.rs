//! Assessments and keys in SQL. The same statements run on SQLite and on PostgreSQL.

mod assessments;
mod database;
mod document;
mod filter;
mod key_leases;
mod keys;
mod migrations;
mod saving;
mod statement;
mod summary;
mod timestamp;
mod waveform;
mod writer;

pub(crate) use assessments::StoredAssessment;
pub(crate) use database::DatabaseSettings;
pub(crate) use filter::{Cursor, Filter};
pub(crate) use keys::{Client, KeyCheck};
pub(crate) use saving::{Idempotency, Labels, NewAssessment, Saved};
pub(crate) use summary::Summary;
pub(crate) use timestamp::Timestamp;
pub(crate) use waveform::Waveform;

use std::sync::Arc;

use database::Database;
use key_leases::KeyLeases;
use statement::Statement;
use writer::Writer;

/// Connections for everything but new assessments, which have one of their own.
const SHARED_CONNECTIONS: u32 = 8;

/// Why the store could not do what it was asked.
#[derive(Debug, Clone, thiserror::Error)]
pub(crate) enum StoreError {
    /// The database is down, full or too slow. Trying again may help.
    #[error("the database is unavailable: {0}")]
    Unavailable(String),
    /// A statement or a stored value is wrong. Trying again will not help.
    #[error("the database could not be used: {0}")]
    Broken(String),
}

impl StoreError {
    fn broken(cause: impl ToString) -> Self {
        Self::Broken(cause.to_string())
    }
}

/// A handle on the database. It is cheap to clone.
#[derive(Clone)]
pub(crate) struct Store {
    database: Database,
    writer: Writer,
    key_leases: Arc<KeyLeases>,
}

impl Store {
    /// Connects, creates a missing SQLite file, and brings the schema up to date.
    pub async fn open(settings: &DatabaseSettings) -> Result<Self, StoreError> {
        sqlx::any::install_default_drivers();
        settings.create_missing_file();
        migrations::apply(settings).await?;
        Ok(Self {
            database: Database::new(settings, SHARED_CONNECTIONS),
            writer: Writer::start(Database::new(settings, 1)),
            key_leases: Arc::default(),
        })
    }

    /// Succeeds if a new assessment could be stored. The statement changes nothing, but it fails
    /// on a read-only standby or a locked file, where a read would not.
    pub async fn ping(&self) -> Result<(), StoreError> {
        let statement = Statement::new("DELETE FROM assessments WHERE id = ''");
        self.writer.database.run(statement).await.map(drop)
    }

    /// Closes every connection, which lets SQLite fold its log into the database file.
    pub async fn close(&self) {
        self.writer.database.close().await;
        self.database.close().await;
    }
}
