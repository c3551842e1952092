//! `ecg-gate keys`: who may use the service.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use super::Failure;
use super::database::DatabaseArgument;
use crate::http::{duration, period};
use crate::store::{Client, KeyInfo, NewKey, Scope, Store, Timestamp};

/// Create, list, rotate and revoke API keys
///
/// Once any key has been created, every request to /v1 needs one. Running replicas see a change at
/// once.
#[derive(clap::Args)]
#[command(
    mut_arg("database", |flag| flag.global(true)),
    mut_arg("database_file", |flag| flag.global(true)),
    mut_arg("database_password_file", |flag| flag.global(true)),
)]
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
        /// What it may do
        #[arg(long, default_value = "full")]
        scope: Scope,
        /// How long it lasts, such as 90d [default: until it is revoked]
        #[arg(long, value_name = "TIME", value_parser = period)]
        expires_in: Option<Duration>,
    },
    /// List the keys' ids, dates, scopes and clients
    List,
    /// Print a new key with the client, scope and lifetime of an old one, which then runs out
    Rotate {
        /// A key's id, the key itself, or the name of a client that has one key
        #[arg(value_name = "ID_OR_NAME")]
        target: String,
        /// How long the old key and its tokens go on working
        #[arg(long, value_name = "TIME", default_value = "24h", value_parser = duration)]
        grace: Duration,
    },
    /// Revoke one key, or all keys of a client, with the tokens that they minted
    Revoke {
        /// A key's id, the key itself, or a client's name
        #[arg(value_name = "ID_OR_NAME")]
        target: String,
    },
    /// Revoke the tokens of one subject, such as a lost phone
    RevokeTokens {
        /// The client whose keys minted them
        #[arg(value_parser = Client::named)]
        name: Client,
        /// The subject that they were minted for
        subject: String,
    },
}

pub(super) fn run(Arguments { action, database }: Arguments) -> Result<ExitCode, Failure> {
    database.with_store(async |store| match action {
        Action::Create {
            name,
            scope,
            expires_in,
        } => create(store, &name, scope, expires_in).await,
        Action::List => list(store).await,
        Action::Rotate { target, grace } => rotate(store, &target, grace).await,
        Action::Revoke { target } => revoke(store, &target).await,
        Action::RevokeTokens { name, subject } => revoke_tokens(store, &name, &subject).await,
    })?;
    Ok(ExitCode::SUCCESS)
}

async fn create(
    store: &Store,
    client: &Client,
    scope: Scope,
    lifetime: Option<Duration>,
) -> Result<(), Failure> {
    let NewKey {
        id,
        secret,
        expires_at,
    } = store.create_key(client, scope, lifetime).await?;
    writeln!(io::stdout(), "{secret}")?;
    eprintln!(
        "Created key {id} for {}. Store it now: only its hash is kept.",
        client.name()
    );
    if let Some(end) = expires_at {
        eprintln!("It expires at {end}.");
    }
    Ok(())
}

async fn list(store: &Store) -> Result<(), Failure> {
    let keys = store.keys(None).await?;
    let row = |id: &str, created: &str, state: &str, client: &str| {
        writeln!(io::stdout(), "{id:12}  {created:24}  {state:32}  {client}")
    };
    row("ID", "CREATED", "STATE", "CLIENT")?;
    for key in keys {
        row(
            &key.id,
            &key.created_at.to_string(),
            &state(&key),
            key.client.name(),
        )?;
    }
    Ok(())
}

fn state(key: &KeyInfo) -> String {
    let state = match (key.revoked_at, key.expires_at) {
        (Some(revoked), end) if end.is_none_or(|end| revoked < end) => format!("revoked {revoked}"),
        (_, Some(end)) if key.is_active() => format!("active until {end}"),
        (_, Some(end)) => format!("expired {end}"),
        (_, None) => "active".into(),
    };
    match key.scope {
        Some(Scope::Full) => state,
        Some(scope) => format!("{state}, {} only", scope.name()),
        None => format!("{state}, of an unknown scope"),
    }
}

async fn rotate(store: &Store, target: &str, grace: Duration) -> Result<(), Failure> {
    let mut keys = store.keys(Some(target)).await?;
    keys.retain(KeyInfo::is_active);
    let old = match &keys[..] {
        [key] => key,
        [] => {
            return Err(
                "no active key has that id or client; `ecg-gate keys list` shows them".into(),
            );
        }
        _ => {
            return Err(
                "that client has several keys, so give an id; `ecg-gate keys list` shows them"
                    .into(),
            );
        }
    };
    let scope = old
        .scope
        .ok_or("that key has a scope from a later release")?;
    // The new one first, so that a failure in between leaves the old one as it was.
    create(store, &old.client, scope, old.lifetime).await?;
    let end = Timestamp::now().later_by(grace);
    let end = old.expires_at.map_or(end, |own| own.min(end));
    store.expire_key(&old.id, end).await?;
    eprintln!("Key {} works until {end}.", old.id);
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

async fn revoke_tokens(store: &Store, client: &Client, subject: &str) -> Result<(), Failure> {
    match store.revoke_tokens(client, subject).await? {
        0 => return Err("that client has no unexpired token for that subject".into()),
        1 => eprintln!("Revoked 1 token."),
        count => eprintln!("Revoked {count} tokens."),
    }
    Ok(())
}
