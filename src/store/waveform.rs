//! Samples as they are stored.

use std::collections::BTreeMap;
use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::Deserialize;

use super::StoreError;
use crate::formats;
use crate::recording::{Lead, Recording};

/// The JSON recording, gzipped. It holds samples alone: never the uploaded file, which may name
/// the patient.
pub(crate) struct Waveform(pub(super) Vec<u8>);

impl Waveform {
    pub fn pack(recording: &Recording) -> Result<Self, StoreError> {
        let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
        // The packer is slow when it is fed a number at a time.
        let mut json = Vec::new();
        formats::json::write(&mut json, recording.sample_rate_hz(), recording.leads())
            .and_then(|()| packer.write_all(&json))
            .map_err(StoreError::broken)?;
        packer.finish().map(Self).map_err(StoreError::broken)
    }

    pub fn packed_bytes(&self) -> usize {
        self.0.len()
    }

    pub fn json(&self) -> Result<Vec<u8>, StoreError> {
        let mut json = Vec::new();
        GzDecoder::new(&self.0[..])
            .read_to_end(&mut json)
            .map_err(StoreError::broken)?;
        Ok(json)
    }

    pub fn recording(&self) -> Result<Recording, StoreError> {
        // Not `formats::read`: as JSON, a long binary upload can be over the limit on uploads.
        #[derive(Deserialize)]
        struct Samples {
            sample_rate_hz: f64,
            leads: BTreeMap<Lead, Vec<Option<f64>>>,
        }
        let Samples {
            sample_rate_hz,
            leads,
        } = serde_json::from_slice(&self.json()?).map_err(StoreError::broken)?;
        let leads_mv = leads.into_iter().map(|(lead, samples)| {
            (
                lead,
                samples
                    .into_iter()
                    .map(|mv| mv.unwrap_or(f64::NAN))
                    .collect(),
            )
        });
        Recording::new(sample_rate_hz, leads_mv).map_err(StoreError::broken)
    }
}
