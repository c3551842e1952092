//! The flags about the database, for the commands that use one.

use std::time::Duration;

use super::Failure;
use crate::http::period;
use crate::store::{DatabaseSettings, Store};

#[derive(clap::Args)]
pub(super) struct DatabaseArgument {
    /// sqlite://FILE, or postgres://USER:PASSWORD@HOST/NAME
    // Text for now: clap would print a value that it cannot parse, password and all.
    #[arg(
        long,
        env = "ECG_GATE_DATABASE",
        hide_env_values = true,
        value_name = "URL",
        default_value = "sqlite://ecg-gate.db"
    )]
    database: String,

    /// Time for the database to answer a statement; a connection gets half
    #[arg(long, env = "ECG_GATE_DATABASE_TIMEOUT", value_name = "TIME", default_value = "5s", value_parser = period)]
    database_timeout: Duration,
}

impl DatabaseArgument {
    pub fn settings(&self) -> Result<DatabaseSettings, Failure> {
        Ok(DatabaseSettings::new(
            &self.database,
            self.database_timeout,
        )?)
    }

    /// Opens the store for the length of `work`.
    pub fn with_store<T>(
        &self,
        work: impl AsyncFnOnce(&Store) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let settings = self.settings()?;
        if let Some(file) = settings.missing_file() {
            eprintln!(
                "note: {} is a new database; to reach a running server's, give its --database",
                std::path::absolute(file)?.display()
            );
        }
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        runtime.block_on(async {
            let store = Store::open(&settings)
                .await
                .map_err(|error| format!("{error}; check --database"))?;
            let outcome = work(&store).await;
            store.close().await;
            outcome
        })
    }
}
