//! Bytes to a [`Recording`], a file per format.
//!
//! [`decode`] tells the format from the content and yields the stored channels.
//! [`Decoded::into_leads`] applies the caller's [`Hints`] and gives standard leads in mV, which
//! [`LeadSet::into_recording`] holds to the limits on rate and duration. [`read`] does all three.

mod archive;
mod devices;
mod error;
#[cfg(feature = "cli")]
pub(crate) mod files;
mod foreign;
mod hints;
pub(crate) mod json;
pub(crate) mod lead_names;
mod lead_order;
mod lead_set;
pub(crate) mod limits;
mod sniff;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod wfdb;

pub(crate) use error::ErrorKind;
pub use error::ReadError;
pub use hints::Hints;
pub(crate) use sniff::decode;

use std::ops::Range;

use crate::language::Sentence;
use crate::recording::{Filters, Lead, Recording, Status};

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

/// One stored signal, before the caller's hints apply.
#[derive(Debug, Clone)]
pub(crate) struct Channel {
    /// The standard lead that this is, if the file says so.
    pub lead: Option<Lead>,
    /// The file's own label. It is free text, so it never reaches a response unchecked.
    pub label: String,
    /// Samples with the file's offset removed. NaN marks a missing one.
    pub samples: Vec<f64>,
    /// How many of `samples`' steps make one of the file's units; 1 if they are in that unit.
    pub counts_per_unit: f64,
    /// How many of the file's units make one mV, if the file says.
    pub units_per_mv: Option<f64>,
    /// The samples during which it was recorded, if the file says that leads took turns. The
    /// others are NaN.
    pub stretches: Vec<Range<usize>>,
    /// Whether the device computed it from other leads.
    pub is_derived: bool,
    /// What the device said against it, each with the samples that it means, or none for all.
    pub flags: Vec<(Status, Vec<Range<usize>>)>,
}

impl Channel {
    /// A channel whose lead follows from its label, with samples that are in the file's unit.
    fn labelled(label: &str, samples: Vec<f64>, units_per_mv: Option<f64>) -> Self {
        Self {
            lead: lead_names::parse(label),
            label: label.to_owned(),
            samples,
            counts_per_unit: 1.0,
            units_per_mv,
            stretches: Vec::new(),
            is_derived: false,
            flags: Vec::new(),
        }
    }
}

/// What a format's reader found, before the caller's hints and the limits on duration apply.
#[derive(Debug, Clone)]
pub(crate) struct Decoded {
    pub format: &'static str,
    pub sample_rate_hz: Option<f64>,
    pub channels: Vec<Channel>,
    pub assumptions: Vec<Sentence>,
    pub filters: Filters,
    /// For a printout, how many points a second were drawn.
    pub printed_points_per_s: Option<f64>,
}

impl Decoded {
    /// `channels`, with nothing assumed and nothing more stated.
    fn new(format: &'static str, sample_rate_hz: Option<f64>, channels: Vec<Channel>) -> Self {
        Self {
            format,
            sample_rate_hz,
            channels,
            assumptions: Vec::new(),
            filters: Filters::default(),
            printed_points_per_s: None,
        }
    }
}

/// Reads one recording from a file, or from the files of a WFDB record.
///
/// # Errors
///
/// When the content is no ECG in a known format, or lacks a rate or unit that `hints` lacks too.
pub fn read(files: &[Upload<'_>], hints: &Hints) -> Result<Recording, ReadError> {
    decode(files, hints)?.into_leads(hints)?.into_recording()
}

/// The last part of a path, whichever system wrote it.
fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
