//! Bytes to a [`Recording`], a file per format.

use crate::recording::{Lead, Recording, RecordingError, Unit};

/// One file of an upload.
#[derive(Debug, Clone, Copy)]
pub struct Upload<'a> {
    name: Option<&'a str>,
    bytes: &'a [u8],
}

impl<'a> Upload<'a> {
    /// A file's content.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { name: None, bytes }
    }

    /// A file with its name, which only serves to pair a WFDB header with its signal files.
    pub fn named(name: &'a str, bytes: &'a [u8]) -> Self {
        Self {
            name: Some(name),
            bytes,
        }
    }
}

/// What the caller states about an upload. Each overrides what the file says.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Hints {
    /// Samples a second.
    pub sample_rate_hz: Option<f64>,
    /// The unit of the samples.
    pub unit: Option<Unit>,
    /// Counts per mV.
    pub gain: Option<f64>,
    /// The leads, in the file's order.
    pub leads: Option<Vec<Lead>>,
}

/// Why an upload could not be read. The message names the cause and the cure.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{detail}")]
pub struct ReadError {
    kind: ErrorKind,
    detail: String,
}

/// The causes that clients tell apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ErrorKind {
    UnsupportedFormat,
    TooLarge,
    Malformed,
    InvalidRecording,
}

impl ReadError {
    pub(crate) fn new(kind: ErrorKind, detail: impl Into<String>) -> Self {
        Self {
            kind,
            detail: detail.into(),
        }
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A stable name for the cause, such as `unsupported_format`.
    pub fn code(&self) -> &'static str {
        match self.kind {
            ErrorKind::UnsupportedFormat => "unsupported_format",
            ErrorKind::TooLarge => "too_large",
            ErrorKind::Malformed => "malformed_file",
            ErrorKind::InvalidRecording => "invalid_recording",
        }
    }
}

impl From<RecordingError> for ReadError {
    fn from(error: RecordingError) -> Self {
        Self::new(ErrorKind::InvalidRecording, error.to_string())
    }
}

/// One stored signal, before the caller's hints apply.
#[derive(Debug, Clone)]
pub(crate) struct Channel {
    /// The standard lead that this is, if the file says so.
    pub lead: Option<Lead>,
    /// The file's own label. It is free text, so it never reaches a response unchecked.
    pub label: String,
    /// Samples with the file's offset removed. NaN marks a missing one.
    pub samples: Vec<f64>,
    /// How many of `samples`' units make one mV, if the file says.
    pub per_mv: Option<f64>,
}

/// What a format's reader found, before the caller's hints and the limits on duration apply.
#[derive(Debug, Clone)]
pub(crate) struct Decoded {
    pub format: &'static str,
    pub sample_rate_hz: Option<f64>,
    pub channels: Vec<Channel>,
    pub assumptions: Vec<String>,
}

/// Reads one recording from a file, or from the files of a WFDB record.
///
/// # Errors
///
/// When the content is no ECG in a known format, or lacks a rate or unit that `hints` lacks too.
pub fn read(_files: &[Upload<'_>], _hints: &Hints) -> Result<Recording, ReadError> {
    Err(ReadError::new(
        ErrorKind::UnsupportedFormat,
        "the content is in no known format",
    ))
}
