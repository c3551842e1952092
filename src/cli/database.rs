//! The flags about the database, for the commands that use one.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Failure;
use crate::http::period;
use crate::store::{DatabaseSettings, Store};

const MAX_SECRET_BYTES: u64 = 16 << 10;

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

    /// A file that holds that URL, such as a mounted secret; it overrides --database
    #[arg(
        long,
        env = "ECG_GATE_DATABASE_FILE",
        hide_env_values = true,
        value_name = "FILE"
    )]
    database_file: Option<PathBuf>,

    /// A file that holds PostgreSQL's password; it overrides any in the URL
    #[arg(
        long,
        env = "ECG_GATE_DATABASE_PASSWORD_FILE",
        hide_env_values = true,
        value_name = "FILE"
    )]
    database_password_file: Option<PathBuf>,

    /// Time for the database to answer a statement; a connection gets half
    #[arg(long, env = "ECG_GATE_DATABASE_TIMEOUT", value_name = "TIME", default_value = "5s", value_parser = period)]
    database_timeout: Duration,
}

impl DatabaseArgument {
    pub fn settings(&self) -> Result<DatabaseSettings, Failure> {
        let url = match &self.database_file {
            Some(file) => secret(file, "--database-file")?.trim().to_owned(),
            None => self.database.clone(),
        };
        let settings = DatabaseSettings::new(&url, self.database_timeout)?;
        Ok(match &self.database_password_file {
            Some(file) => settings.with_password(&secret(file, "--database-password-file")?)?,
            None => settings,
        })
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
        block_on(async {
            let store = Store::open(&settings)
                .await
                .map_err(|error| format!("{error}; check --database"))?;
            let outcome = work(&store).await;
            store.close().await;
            outcome
        })
    }
}

pub(super) fn block_on<T>(work: impl Future<Output = Result<T, Failure>>) -> Result<T, Failure> {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().build()?.block_on(work)
}

/// The one line of `file`. An error names the flag and not the file, which may be the secret itself,
/// given by mistake.
fn secret(file: &Path, flag: &str) -> Result<String, Failure> {
    let text = File::open(file)
        .and_then(|file| io::read_to_string(file.take(MAX_SECRET_BYTES)))
        .map_err(|error| format!("cannot read the file of {flag}: {error}"))?;
    let line = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\r', '\n']);
    if line.is_empty() || line.contains(['\n', '\0']) {
        return Err(format!("the file of {flag} must hold one line of text").into());
    }
    Ok(line.to_owned())
}
