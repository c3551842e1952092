//! Tells an upload's format from its content, and hands it to that format's reader.

use super::{Decoded, ErrorKind, Hints, ReadError, Upload, devices, json, limits, text, wfdb};

/// Decodes the channels that `files` store, of any rate and duration.
pub(crate) fn decode(files: &[Upload<'_>], hints: &Hints) -> Result<Decoded, ReadError> {
    hints.check()?;
    limits::check_files(files.len())?;
    if files.iter().all(|file| file.bytes.is_empty()) {
        return Err(ReadError::new(
            ErrorKind::Empty,
            "the upload is empty; send an ECG file",
        ));
    }
    if let Some(record) = wfdb::decode(files) {
        return record;
    }
    if let Some(decoded) = devices::decode(files[0].bytes) {
        return decoded;
    }
    let text = text::decode(files[0].bytes);
    if text.trim_start().starts_with('{') {
        return json::decode(&text, hints);
    }
    Err(ReadError::unsupported("the content is in no known format"))
}
