//! Gzipped bodies.

use std::io::Read;

use axum::http::HeaderMap;
use axum::http::header::CONTENT_ENCODING;
use flate2::bufread::MultiGzDecoder;

use super::admission::Permit;
use crate::http::error::ApiError;

/// Gzip's two identifying bytes, and its only compression method.
const MAGIC: [u8; 3] = [0x1f, 0x8b, 8];
const STEP_BYTES: u64 = 64 << 10;

/// Whether `Content-Encoding` says gzip. Any other encoding is refused.
pub(super) fn is_declared(headers: &HeaderMap) -> Result<bool, ApiError> {
    let encoding = headers
        .get(CONTENT_ENCODING)
        .map(|value| value.as_bytes().to_ascii_lowercase());
    match encoding.as_deref() {
        None | Some(b"" | b"identity") => Ok(false),
        Some(b"gzip" | b"x-gzip") => Ok(true),
        Some(_) => Err(ApiError::UnsupportedEncoding),
    }
}

pub(super) fn is_gzip(body: &[u8]) -> bool {
    body.starts_with(&MAGIC)
}

/// Unpacks a step at a time, so that a bomb is stopped by what it yields and not what it claims.
pub(super) fn unpack(body: &[u8], limit: usize, permit: &mut Permit) -> Result<Vec<u8>, ApiError> {
    let damaged = |_| {
        ApiError::InvalidBody(
            "the body is not gzip, or is damaged or cut short; send it again".into(),
        )
    };
    let mut unpacker = MultiGzDecoder::new(body);
    let mut unpacked = Vec::new();
    loop {
        match (&mut unpacker)
            .take(STEP_BYTES)
            .read_to_end(&mut unpacked)
            .map_err(damaged)?
        {
            0 => return Ok(unpacked),
            _ if unpacked.len() > limit => return Err(ApiError::TooLarge(limit)),
            bytes => permit.reserve(bytes)?,
        }
    }
}
