//! API keys, and the clients that they belong to.

use std::time::Instant;

use sha2::{Digest, Sha256};
use sqlx::Row;
use tokio::time::sleep;

use super::key_leases::LEASE;
use super::{Statement, Store, StoreError, Timestamp};

/// Lets secret scanners, and people, recognise a key.
const KEY_PREFIX: &str = "ecg_";
const MAX_NAME_CHARS: usize = 64;

/// The owner of keys and assessments.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Client(pub(super) String);

impl Client {
    /// Whoever uses a service that has no keys. No named client can see its assessments.
    pub const ANONYMOUS: Self = Self(String::new());

    pub fn named(name: &str) -> Result<Self, String> {
        let fits = (1..=MAX_NAME_CHARS).contains(&name.chars().count());
        if fits && name.trim() == name && !name.contains(char::is_control) {
            Ok(Self(name.to_owned()))
        } else {
            Err(format!(
                "a client's name has 1 to {MAX_NAME_CHARS} printable characters, with no space at either end"
            ))
        }
    }

    pub fn name(&self) -> &str {
        &self.0
    }
}

/// What is known about a key. The key itself is not.
pub(crate) struct KeyInfo {
    pub id: String,
    pub client: Client,
    pub created_at: Timestamp,
    pub revoked_at: Option<Timestamp>,
}

/// What a request's key, or its lack of one, amounts to.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum KeyCheck {
    Valid(Client),
    /// The key is missing, unknown or revoked.
    Refused,
    /// No key has ever been created.
    NoKeysExist,
}

impl Store {
    /// Creates a key for `client`, and returns its id and the key, which cannot be read again.
    pub async fn create_key(&self, client: &Client) -> Result<(String, String), StoreError> {
        let id = random_hex::<6>()?;
        let key = format!("{KEY_PREFIX}{id}_{}", random_hex::<32>()?);
        let statement =
            Statement::new("INSERT INTO api_keys (id, client, key_sha256, created_at_ms)")
                .bind(" VALUES (", id.as_str())
                .bind(", ", client.name())
                .bind(", ", hash(&key))
                .bind(", ", Timestamp::now().0)
                .sql(")");
        self.database.run(statement).await?;
        sleep(LEASE).await;
        Ok((id, key))
    }

    /// Every key ever created, oldest first.
    pub async fn keys(&self) -> Result<Vec<KeyInfo>, StoreError> {
        let statement = Statement::new(
            "SELECT id, client, created_at_ms, revoked_at_ms FROM api_keys ORDER BY created_at_ms, id",
        );
        let rows = self.database.run(statement).await?;
        rows.iter()
            .map(|row| {
                Ok(KeyInfo {
                    id: row.try_get("id")?,
                    client: Client(row.try_get("client")?),
                    created_at: Timestamp(row.try_get("created_at_ms")?),
                    revoked_at: row.try_get::<Option<_>, _>("revoked_at_ms")?.map(Timestamp),
                })
            })
            .collect()
    }

    /// Revokes the key that `target` is or identifies, or all keys of the client that it names.
    /// Returns their ids.
    pub async fn revoke_keys(&self, target: &str) -> Result<Vec<String>, StoreError> {
        let statement = Statement::new("UPDATE api_keys")
            .bind(
                " SET revoked_at_ms = COALESCE(revoked_at_ms, ",
                Timestamp::now().0,
            )
            .bind(") WHERE id = ", target)
            .bind(" OR client = ", target)
            .bind(" OR key_sha256 = ", hash(target))
            .sql(" RETURNING id");
        let rows = self.database.run(statement).await?;
        sleep(LEASE).await;
        rows.iter().map(|row| Ok(row.try_get("id")?)).collect()
    }

    /// Heeds every call of [`Self::create_key`] and [`Self::revoke_keys`] that has returned.
    pub async fn check_key(&self, key: Option<&str>) -> Result<KeyCheck, StoreError> {
        let (key_sha256, asked) = (key.map(hash), Instant::now());
        if let Some(check) = self.key_leases.get(&key_sha256, asked) {
            return Ok(check);
        }
        let check = self.look_up_key(key_sha256.clone()).await?;
        self.key_leases.grant(key_sha256, &check, asked);
        Ok(check)
    }

    async fn look_up_key(&self, key_sha256: Option<Vec<u8>>) -> Result<KeyCheck, StoreError> {
        // One row if any key exists, and in it the client if this key is valid.
        let statement = Statement::new("SELECT (SELECT client FROM api_keys")
            .bind(" WHERE revoked_at_ms IS NULL AND key_sha256 = ", key_sha256)
            .sql(") AS client FROM api_keys LIMIT 1");
        let rows = self.database.run(statement).await?;
        let Some(row) = rows.first() else {
            return Ok(KeyCheck::NoKeysExist);
        };
        let name: Option<String> = row.try_get("client")?;
        Ok(name.map_or(KeyCheck::Refused, |name| KeyCheck::Valid(Client(name))))
    }
}

/// A key has 256 random bits, so a fast hash without salt is enough, and the time that a look-up
/// by hash takes tells nothing about it.
fn hash(key: &str) -> Vec<u8> {
    Sha256::digest(key).to_vec()
}

fn random_hex<const BYTES: usize>() -> Result<String, StoreError> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes).map_err(StoreError::broken)?;
    Ok(bytes.iter().map(|byte| format!("{byte:02x}")).collect())
}
