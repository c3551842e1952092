//! The three bodies of an upload, for the OpenAPI document.

#![expect(
    dead_code,
    reason = "these types only describe; `formats` does the reading"
)]

use std::collections::BTreeMap;

use utoipa::ToSchema;

use crate::recording::Unit;

/// A recording as JSON. It needs a rate and either `unit` or `gain`, here or as parameters.
#[derive(ToSchema)]
pub(in crate::http) struct JsonRecording {
    /// The sampling rate in Hz.
    #[schema(minimum = 100, maximum = 8000, example = 500)]
    sample_rate_hz: Option<f64>,
    /// The unit of the samples.
    unit: Option<Unit>,
    /// Counts per mV, for samples that are raw counts.
    #[schema(exclusive_minimum = 0)]
    gain: Option<f64>,
    /// The samples of each lead, by name: all twelve, or I, II and V1-V6. The leads have one
    /// length, from 5 s to 10 minutes. `null` is a missing sample. The example is cut short;
    /// `/samples/clean.json` is a whole recording to try.
    #[schema(example = json!({"I": [0.01, 0.02, null, 0.04], "II": [0.02, 0.05, 0.07, 0.09]}))]
    leads: BTreeMap<String, Vec<Option<f64>>>,
}

/// An ECG file: a vector PDF, DICOM, HL7 aECG, GE, Philips or Schiller XML, SCP-ECG, EDF or BDF,
/// WFDB (zipped), FHIR, AliveCor ATC, Apple Watch CSV, or a table as CSV or xlsx. The format is
/// told from the content, whatever the content type.
#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
pub(in crate::http) struct EcgFile(Vec<u8>);

/// An ECG file, or the files of one WFDB record. The parameters may be text fields of the form.
#[derive(ToSchema)]
pub(in crate::http) struct EcgForm {
    /// One part for each file.
    #[schema(inline, min_items = 1)]
    file: Vec<EcgFile>,
}
