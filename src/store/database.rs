//! Connections, deadlines, and the little that differs between SQLite and PostgreSQL.

use std::fs::OpenOptions;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use sqlx::any::{AnyConnectOptions, AnyPoolOptions, AnyRow};
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{AnyConnection, AnyPool, AssertSqlSafe, ConnectOptions, Executor};

use super::{Statement, StoreError};

/// A statement that may read a whole period's rows gets this many times the timeout.
const SCAN_TIMEOUTS: u32 = 6;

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
    pub async fn set_up(
        self,
        connection: &mut AnyConnection,
        timeout: Duration,
    ) -> sqlx::Result<()> {
        if self == Self::Sqlite {
            let lock_wait_ms = timeout.as_millis().min(i32::MAX as u128);
            let setup = format!("PRAGMA busy_timeout = {lock_wait_ms}; {SQLITE_SETUP}");
            connection.execute(AssertSqlSafe(setup)).await?;
        }
        Ok(())
    }
}

/// Where the database is and how long to wait for it. It may hold a password, so it cannot be
/// printed.
pub(crate) struct DatabaseSettings {
    pub(super) engine: Engine,
    pub(super) options: AnyConnectOptions,
    pub(super) timeout: Duration,
    sqlite_file: Option<PathBuf>,
}

impl DatabaseSettings {
    pub fn new(url: &str, timeout: Duration) -> Result<Self, &'static str> {
        const EXPECTED: &str = "the database must be sqlite://FILE or \
            postgres://USER:PASSWORD@HOST/NAME, with special characters percent-encoded";
        let (engine, url) = match url.split_once(':').ok_or(EXPECTED)? {
            ("postgres" | "postgresql", _) => (Engine::Postgres, url.to_owned()),
            ("sqlite", rest) => (Engine::Sqlite, sqlite_url(rest)?),
            _ => return Err(EXPECTED),
        };
        let options = AnyConnectOptions::from_str(&url).map_err(|_| EXPECTED)?;
        let sqlite = (engine == Engine::Sqlite).then(|| SqliteConnectOptions::from_str(&url));
        let sqlite = sqlite.transpose().map_err(|_| EXPECTED)?;
        Ok(Self {
            engine,
            options: options.disable_statement_logging(),
            timeout,
            sqlite_file: sqlite.map(|options| options.get_filename().to_owned()),
        })
    }

    /// The SQLite file, if it does not exist yet.
    pub fn missing_file(&self) -> Option<&Path> {
        self.sqlite_file.as_deref().filter(|file| !file.exists())
    }

    /// Creates a missing SQLite file for its owner alone. SQLite would let every user read it.
    pub(super) fn create_missing_file(&self) {
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        if let Some(file) = self.missing_file() {
            // If this fails, connecting says why.
            let _ = options.write(true).create_new(true).open(file);
        }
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
    pub timeout: Duration,
}

impl Database {
    pub fn new(settings: &DatabaseSettings, connections: u32) -> Self {
        let (engine, timeout) = (settings.engine, settings.timeout);
        let pool = AnyPoolOptions::new()
            .max_connections(connections)
            // Every request waits this out while the database is down.
            .acquire_timeout(timeout / 2)
            // Only a server can go away while a connection is idle.
            .test_before_acquire(engine == Engine::Postgres)
            .after_connect(move |connection, _| Box::pin(engine.set_up(connection, timeout)))
            .connect_lazy_with(settings.options.clone());
        Self { pool, timeout }
    }

    /// Runs one statement as a transaction of its own, and returns its rows once it is committed.
    pub async fn run(&self, statement: Statement) -> Result<Vec<AnyRow>, StoreError> {
        self.run_within(self.timeout, statement).await
    }

    /// Like [`Self::run`], with time to read many rows.
    pub async fn scan(&self, statement: Statement) -> Result<Vec<AnyRow>, StoreError> {
        self.run_within(self.timeout * SCAN_TIMEOUTS, statement)
            .await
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
