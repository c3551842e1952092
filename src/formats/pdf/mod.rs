//! Printouts: PDFs that draw their traces as lines.
//!
//! `document` turns the file into pages of strokes and letters, and knows nothing of ECGs.
//! `printout` finds the traces, their leads and their scale on such pages, and knows nothing of PDF.

#[cfg(feature = "pdf")]
mod document;
#[cfg(feature = "pdf")]
mod page;
#[cfg(feature = "pdf")]
mod printout;
#[cfg(feature = "pdf")]
mod refusal;

use super::{Decoded, Hints, ReadError};

/// Mail and print systems may put a few lines before the header.
const HEADER_WITHIN_BYTES: usize = 1024;

pub(super) fn is_pdf(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(HEADER_WITHIN_BYTES)];
    let end = &bytes[bytes.len().saturating_sub(HEADER_WITHIN_BYTES)..];
    let holds = |part: &[u8], mark: &[u8]| memchr::memmem::find(part, mark).is_some();
    start.starts_with(b"%PDF-") || (holds(start, b"%PDF-") && holds(end, b"%%EOF"))
}

#[cfg(feature = "pdf")]
pub(super) fn decode(bytes: &[u8], hints: &Hints) -> Result<Decoded, ReadError> {
    printout::read(document::pages(bytes)?, hints)
}

#[cfg(not(feature = "pdf"))]
pub(super) fn decode(_: &[u8], _: &Hints) -> Result<Decoded, ReadError> {
    Err(super::foreign::refuse(
        "a PDF document, which this build cannot read since it lacks the `pdf` feature",
    ))
}
