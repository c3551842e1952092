//! The flag that names the database, for the commands that use one.

use super::Failure;
use crate::store::{DatabaseUrl, Store};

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
}

impl DatabaseArgument {
    pub fn url(&self) -> Result<DatabaseUrl, Failure> {
        Ok(self.database.parse()?)
    }

    /// Opens the store for the length of `work`.
    pub fn with_store<T>(
        &self,
        work: impl AsyncFnOnce(&Store) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let url = self.url()?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        runtime.block_on(async {
            let store = Store::open(&url)
                .await
                .map_err(|error| format!("{error}; check --database"))?;
            let outcome = work(&store).await;
            store.close().await;
            outcome
        })
    }
}
