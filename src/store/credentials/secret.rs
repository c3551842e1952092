//! Making secrets, and the hashes that are stored in their place.

use sha2::{Digest, Sha256};

use crate::store::{StoreError, random_bytes};

pub(super) const SECRET_BYTES: usize = 32;

pub(super) fn random_hex(bytes: usize) -> Result<String, StoreError> {
    random_bytes(bytes).map(hex::encode)
}

/// A secret has 256 random bits, so a fast hash without salt is enough, and the time that a look-up
/// by hash takes tells nothing about it.
pub(super) fn hash(secret: &str) -> Vec<u8> {
    Sha256::digest(secret).to_vec()
}

/// For a key with limits. The first release would grant it every right, but cannot find it: it
/// hashes what a header holds, and no header holds a zero byte.
pub(super) fn limited_hash(key: &str) -> Vec<u8> {
    hash(&format!("\0{key}"))
}
