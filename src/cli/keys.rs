//! `ecg-gate keys`: who may use the service.

use std::io::{self, Write};
use std::process::ExitCode;

use super::Failure;
use super::database::DatabaseArgument;
use crate::store::{Client, Store};

/// Create, list and revoke API keys
///
/// Once any key has been created, every request to /v1 needs one. Running replicas see a change at
/// once.
#[derive(clap::Args)]
#[command(mut_arg("database", |flag| flag.global(true)))]
pub(super) struct Arguments {
    #[command(subcommand)]
    action: Action,

    #[command(flatten)]
    database: DatabaseArgument,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a new key; it cannot be shown again
    Create {
        /// The client that it belongs to; keys with one name share their assessments
        #[arg(value_parser = Client::named)]
        name: Client,
    },
    /// List the keys' ids, clients and dates
    List,
    /// Revoke one key, or all keys of a client
    Revoke {
        /// A key's id, the key itself, or a client's name
        #[arg(value_name = "ID_OR_NAME")]
        target: String,
    },
}

pub(super) fn run(Arguments { action, database }: Arguments) -> Result<ExitCode, Failure> {
    database.with_store(async |store| match action {
        Action::Create { name } => create(store, &name).await,
        Action::List => list(store).await,
        Action::Revoke { target } => revoke(store, &target).await,
    })?;
    Ok(ExitCode::SUCCESS)
}

async fn create(store: &Store, client: &Client) -> Result<(), Failure> {
    let (id, key) = store.create_key(client).await?;
    writeln!(io::stdout(), "{key}")?;
    eprintln!(
        "Created key {id} for {}. Store it now: only its hash is kept.",
        client.name()
    );
    Ok(())
}

async fn list(store: &Store) -> Result<(), Failure> {
    let row = |id: &str, created: &str, revoked: &str, client: &str| {
        writeln!(
            io::stdout(),
            "{id:12}  {created:24}  {revoked:32}  {client}"
        )
    };
    let keys = store.keys().await?;
    row("ID", "CREATED", "STATE", "CLIENT")?;
    for key in keys {
        let state = key
            .revoked_at
            .map_or("active".into(), |time| format!("revoked {time}"));
        row(
            &key.id,
            &key.created_at.to_string(),
            &state,
            key.client.name(),
        )?;
    }
    Ok(())
}

async fn revoke(store: &Store, target: &str) -> Result<(), Failure> {
    let ids = store.revoke_keys(target).await?;
    if ids.is_empty() {
        return Err("no key has that id or client; `ecg-gate keys list` shows them".into());
    }
    eprintln!("Revoked {}.", ids.join(", "));
    Ok(())
}
