//! Connections, deadlines, and the little that differs between SQLite and PostgreSQL.

use std::str::FromStr;
use std::time::Duration;

use sqlx::any::{AnyConnectOptions, AnyPoolOptions, AnyRow};
use sqlx::{AnyConnection, AnyPool, ConnectOptions, Executor};

use super::{Statement, StoreError};

const CONNECT_DEADLINE: Duration = Duration::from_secs(2);
const STATEMENT_DEADLINE: Duration = Duration::from_secs(5);
/// For statements that may read a whole period's rows.
const SCAN_DEADLINE: Duration = Duration::from_secs(30);

/// `FULL` syncs the log at every commit, so a commit survives a power cut. `secure_delete`
/// overwrites what is deleted.
const SQLITE_SETUP: &str =
    "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Engine {
    Sqlite,
    Postgres,
}

impl Engine {
    pub async fn set_up(self, connection: &mut AnyConnection) -> sqlx::Result<()> {
        match self {
            Self::Sqlite => connection.execute(SQLITE_SETUP).await.map(drop),
            Self::Postgres => Ok(()),
        }
    }
}

/// Where the database is. It may hold a password, so it cannot be printed.
#[derive(Clone)]
pub(crate) struct DatabaseUrl {
    pub(super) engine: Engine,
    pub(super) options: AnyConnectOptions,
}

impl FromStr for DatabaseUrl {
    type Err = &'static str;

    fn from_str(url: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "the database must be sqlite://FILE or \
            postgres://USER:PASSWORD@HOST/NAME, with special characters percent-encoded";
        let (engine, url) = match url.split_once(':').ok_or(EXPECTED)? {
            ("postgres" | "postgresql", _) => (Engine::Postgres, url.to_owned()),
            ("sqlite", rest) => (Engine::Sqlite, sqlite_url(rest)?),
            _ => return Err(EXPECTED),
        };
        let options = AnyConnectOptions::from_str(&url).map_err(|_| EXPECTED)?;
        Ok(Self {
            engine,
            options: options.disable_statement_logging(),
        })
    }
}

/// A URL that creates the file if it is missing, and in which no folder is taken for a host.
fn sqlite_url(after_scheme: &str) -> Result<String, &'static str> {
    let location = after_scheme.strip_prefix("//").unwrap_or(after_scheme);
    let (path, query) = location.split_once('?').unwrap_or((location, ""));
    if path.is_empty() || path == ":memory:" || query.contains("mode=memory") {
        return Err("assessments must outlive the process, so name a file: sqlite://ecg-gate.db");
    }
    Ok(format!("sqlite:{path}?mode=rwc&{query}"))
}

/// A pool of connections that reconnects by itself.
#[derive(Clone)]
pub(super) struct Database {
    pool: AnyPool,
}

impl Database {
    pub fn new(url: &DatabaseUrl, connections: u32) -> Self {
        let engine = url.engine;
        let pool = AnyPoolOptions::new()
            .max_connections(connections)
            .acquire_timeout(CONNECT_DEADLINE)
            // Only a server can go away while a connection is idle.
            .test_before_acquire(engine == Engine::Postgres)
            .after_connect(move |connection, _| Box::pin(engine.set_up(connection)))
            .connect_lazy_with(url.options.clone());
        Self { pool }
    }

    /// Runs one statement as a transaction of its own, and returns its rows once it is committed.
    pub async fn run(&self, statement: Statement) -> Result<Vec<AnyRow>, StoreError> {
        self.run_within(STATEMENT_DEADLINE, statement).await
    }

    /// Like [`Self::run`], with time to read many rows.
    pub async fn scan(&self, statement: Statement) -> Result<Vec<AnyRow>, StoreError> {
        self.run_within(SCAN_DEADLINE, statement).await
    }

    async fn run_within(
        &self,
        deadline: Duration,
        statement: Statement,
    ) -> Result<Vec<AnyRow>, StoreError> {
        let mut connection = self.pool.acquire().await?;
        let rows = statement.into_query().fetch_all(&mut *connection);
        let Ok(rows) = tokio::time::timeout(deadline, rows).await else {
            // A connection to a host that has vanished would hold its place in the pool for minutes.
            drop(connection.detach());
            return Err(StoreError::Unavailable(format!(
                "no answer in {deadline:?}"
            )));
        };
        Ok(rows?)
    }

    pub async fn close(&self) {
        self.pool.close().await;
    }
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        use sqlx::Error::*;
        let may_pass = match &error {
            Io(_) | Tls(_) | Protocol(_) | PoolTimedOut | PoolClosed | WorkerCrashed => true,
            // Shutting down, read-only, locked, out of space: all but a broken constraint.
            Database(refusal) => refusal.kind() == sqlx::error::ErrorKind::Other,
            _ => false,
        };
        if may_pass {
            Self::Unavailable(error.to_string())
        } else {
            Self::broken(error)
        }
    }
}
