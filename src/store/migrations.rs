//! The schema's history, embedded from `migrations/`.

use std::time::Duration;

use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};
use sqlx::{AnyConnection, ConnectOptions, Connection, SqlSafeStr};
use tokio::time::{Instant, sleep, timeout_at};

use super::database::Engine;
use super::{DatabaseSettings, StoreError};

const RETRY_INTERVAL: Duration = Duration::from_millis(100);

/// Name, SQLite's script and PostgreSQL's. A migration's version is its place here, from 1.
const MIGRATIONS: [(&str, &str, &str); 1] = [(
    "initial",
    include_str!("../../migrations/sqlite/0001_initial.sql"),
    include_str!("../../migrations/postgres/0001_initial.sql"),
)];

/// Applies what is missing. Of several processes that start together, one does and the rest wait.
pub(super) async fn apply(settings: &DatabaseSettings) -> Result<(), StoreError> {
    let migrator = migrator(settings.engine);
    let mut connection = connect(settings).await?;
    match settings.engine {
        // The migrator takes an advisory lock.
        Engine::Postgres => migrator.run(&mut connection).await?,
        // It takes none here, so hold the write lock around it.
        Engine::Sqlite => {
            let mut transaction = connection.begin_with("BEGIN IMMEDIATE").await?;
            migrator.run(&mut *transaction).await?;
            transaction.commit().await?;
        }
    }
    Ok(connection.close().await?)
}

fn migrator(engine: Engine) -> Migrator {
    let migrations = (1..)
        .zip(MIGRATIONS)
        .map(|(version, (name, sqlite, postgres))| {
            let script = match engine {
                Engine::Sqlite => sqlite,
                Engine::Postgres => postgres,
            };
            Migration::new(
                version,
                name.into(),
                MigrationType::Simple,
                script.into_sql_str(),
                false,
            )
        });
    let mut migrator = Migrator::with_migrations(migrations.collect());
    // During a rolling upgrade, an old replica may restart on the next release's schema.
    migrator.set_ignore_missing(true);
    migrator
}

/// Keeps trying, since the database may be starting, or another process may be creating it.
async fn connect(settings: &DatabaseSettings) -> Result<AnyConnection, StoreError> {
    let timeout = settings.timeout;
    let give_up = Instant::now() + timeout;
    let mut failure = StoreError::Unavailable(format!("no answer in {timeout:?}"));
    while Instant::now() < give_up {
        let attempt = async {
            let mut connection = settings.options.connect().await?;
            settings.engine.set_up(&mut connection, timeout).await?;
            Ok(connection)
        };
        match timeout_at(give_up, attempt).await {
            Ok(Err(error @ StoreError::Unavailable(_))) => failure = error,
            Ok(outcome) => return outcome,
            Err(_) => break,
        }
        sleep(RETRY_INTERVAL).await;
    }
    Err(failure)
}

impl From<MigrateError> for StoreError {
    fn from(error: MigrateError) -> Self {
        Self::broken(error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn released_migrations_are_unchanged() {
        let checksums = |engine| -> Vec<_> {
            let migrator = migrator(engine);
            migrator
                .iter()
                .map(|migration| crc32fast::hash(&migration.checksum))
                .collect()
        };
        assert_eq!(
            [checksums(Engine::Sqlite), checksums(Engine::Postgres)],
            [[0x2b53_1c1a], [0xa2b4_9e4c]],
            "existing databases would refuse this build; add a migration instead of editing one"
        );
    }
}
