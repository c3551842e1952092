//! The formats that ECG carts and their management systems export.
//!
//! Each reader gives the rhythm strip, never the median beat. Each charges what it allocates to a
//! [`Budget`] first, since a declared length proves nothing.

mod aecg;
mod atc;
mod binary;
mod calibration;
mod cardiosoft;
mod dicom;
mod edf;
mod fhir;
mod lead_codes;
mod muse;
mod numbers;
mod philips;
mod sapphire;
mod saturation;
mod schiller;
mod scp;
mod strips;
#[cfg(test)]
mod tests;
mod times;
mod xml;

use super::{Channel, Decoded, ReadError, limits, text};

/// Decodes `bytes`, or gives `None` if they are in no device's format.
pub(super) fn decode(bytes: &[u8]) -> Option<Result<Decoded, ReadError>> {
    let decoded = if scp::matches(bytes) {
        scp::decode(bytes)
    } else if atc::matches(bytes) {
        atc::decode(bytes)
    } else if let Some(content) = dicom::content(bytes) {
        dicom::decode(content)
    } else if edf::matches(bytes) {
        edf::decode(bytes)
    } else {
        decode_text(bytes)?
    };
    Some(decoded.map(|mut decoded| {
        // Writers put 0 for a rate that they do not know.
        decoded
            .sample_rate_hz
            .take_if(|rate| !(rate.is_finite() && *rate > 0.0));
        decoded.may_repeat_leads = true;
        calibration::without_tail(decoded)
    }))
}

fn decode_text(bytes: &[u8]) -> Option<Result<Decoded, ReadError>> {
    // Passing over byte-order marks and NULs finds the first character in any encoding.
    let first = bytes.iter().find(|byte| byte.is_ascii_graphic())?;
    if !matches!(first, b'<' | b'{') {
        return None;
    }
    let text = text::decode(bytes);
    let text = text::trim_padding(&text);
    if *first == b'{' {
        return fhir::is_json_resource(text).then(|| fhir::decode_json(text));
    }
    let source = xml::Source::find(text)?;
    let reader = match source.root_name() {
        "AnnotatedECG" => aecg::decode,
        "RestingECG" => muse::decode,
        "CardiologyXML" => cardiosoft::decode,
        "restingecgdata" => philips::decode,
        "sapphire" => sapphire::decode,
        "Observation" | "Bundle" | "DiagnosticReport" => fhir::decode_xml,
        name if name.ends_with("SchillerEDI") => schiller::decode,
        _ => return None,
    };
    Some(source.read_with(reader))
}

/// The channels and samples that one file has asked for so far.
#[derive(Default)]
struct Budget {
    channels: usize,
    samples: usize,
    /// Whether a signal may come in many pieces, each of which is charged as a channel.
    has_pieces: bool,
}

impl Budget {
    fn of_pieces() -> Self {
        Self {
            has_pieces: true,
            ..Self::default()
        }
    }

    /// Charges one more channel, of `samples` samples.
    fn charge(&mut self, samples: usize) -> Result<(), ReadError> {
        self.channels += 1;
        self.samples = self.samples.saturating_add(samples);
        if self.has_pieces {
            limits::check_pieces(self.channels)?;
        } else {
            limits::check_channels(self.channels)?;
        }
        limits::check_samples(self.samples)
    }
}

/// A channel of counts, each worth `step` of the file's unit. Without a step it has no unit.
fn counted(label: &str, counts: Vec<f64>, step: Option<f64>, per_mv: Option<f64>) -> Channel {
    let channel = Channel::labelled(label, counts, step.and(per_mv));
    let derived = lead_codes::derived(label);
    Channel {
        lead: derived.or(channel.lead),
        is_derived: derived.is_some(),
        counts_per_unit: step.map_or(1.0, f64::recip),
        ..channel
    }
}

/// `cause` is static, so that nothing from the file can reach the message.
fn damaged(cause: &'static str) -> ReadError {
    ReadError::malformed(format!("{cause}; export the recording and send it again"))
}

fn unsupported(cause: &'static str) -> ReadError {
    ReadError::unsupported(format!(
        "{cause}; export the recording with other settings, or as CSV or EDF"
    ))
}

fn several_patients() -> ReadError {
    ReadError::malformed("there are several recordings, of different patients; send one at a time")
}

fn no_rhythm(format: &'static str) -> ReadError {
    ReadError::unsupported(format!(
        "this is {format} with no rhythm strip; export the recording with its full waveforms, as \
         a report or median beats alone cannot be judged"
    ))
}
