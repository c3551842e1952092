//! The text messages of both sides.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::error::invalid;
use crate::http::error::{ApiError, Problem};
use crate::http::parameters::Parameters;
use crate::indices::IndexSet;
use crate::language::ElectrodeLabels;
use crate::live::Status;
use crate::recording::{Lead, Unit};
use crate::store::StoredAssessment;

/// What the service sends on `/v1/live`. It closes after an `assessment` or a `problem`.
#[derive(Serialize, ToSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(in crate::http) enum ServerMessage {
    /// One for each half second of signal.
    #[schema(title = "StatusMessage")]
    Status(Status),
    /// The capture, which is stored. Its times are the stream's.
    #[schema(title = "AssessmentMessage")]
    Assessment {
        #[schema(value_type = StoredAssessment)]
        assessment: Box<StoredAssessment>,
    },
    /// Why the stream ends without one.
    #[schema(title = "ProblemMessage")]
    Problem { problem: Problem },
}

/// What a client sends on `/v1/live` as text. A binary message holds whole frames of little-endian
/// int16 in the order of `leads`, with -32768 for a lost sample. No message may exceed 1 MiB.
#[derive(Serialize, ToSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
#[expect(dead_code, reason = "it only describes what `Text` reads")]
pub(in crate::http) enum ClientMessage {
    /// The first message. It takes the parameters of `POST /v1/assessments`.
    #[schema(title = "StartMessage")]
    Start(Box<StreamSettings>),
    /// Samples in the unit of `start`.
    #[schema(title = "SamplesMessage")]
    Samples {
        /// As many for each lead. `null` is a lost one.
        leads: BTreeMap<String, Vec<Option<f64>>>,
    },
    /// Assess and store the best 10 s so far, whatever the verdict. It needs 5 s of signal.
    #[schema(title = "FinishMessage")]
    Finish,
}

/// The members of `start`.
#[derive(Serialize, ToSchema)]
pub(in crate::http) struct StreamSettings {
    #[schema(minimum = 100, maximum = 8000, example = 500)]
    sample_rate_hz: f64,
    /// The lead of each sample in a frame. A `-` skips one.
    #[schema(example = json!(["I", "II", "V1"]))]
    leads: Vec<String>,
    /// Either this or `gain` is required.
    unit: Option<Unit>,
    /// Counts per mV.
    gain: Option<f64>,
    /// A key or token, for a client that cannot set the `Authorization` header.
    token: Option<String>,
    /// By default `leads`.
    expected_leads: Option<Vec<Lead>>,
    model: Option<String>,
    threshold: Option<f64>,
    indices: Option<IndexSet>,
    language: Option<String>,
    electrode_labels: Option<ElectrodeLabels>,
    reference: Option<String>,
    site: Option<String>,
    device: Option<String>,
    recorded_at: Option<String>,
}

/// A client's text message, read as far as its type.
#[derive(Deserialize)]
pub(super) struct Text<'a> {
    #[serde(rename = "type")]
    pub kind: Kind,
    #[serde(borrow)]
    pub leads: Option<&'a RawValue>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(super) enum Kind {
    Start,
    Samples,
    Finish,
}

impl<'a> Text<'a> {
    pub fn read(json: &'a str) -> Result<Self, ApiError> {
        // The parser would take an array for the members in their order.
        let text = (serde_json::from_str(json).ok()).filter(|_| json.trim_start().starts_with('{'));
        text.ok_or_else(|| {
            invalid("a text message must be a JSON object whose `type` is start, samples or finish")
        })
    }
}

/// A `start` message. Its members are an upload's parameters, and are checked as those are.
pub(super) struct Start {
    pub token: Option<String>,
    pub parameters: Parameters,
}

impl Start {
    /// It is read before the client is known, so it has to be cheap.
    const MAX_BYTES: usize = 16 << 10;

    pub fn missing() -> ApiError {
        invalid(
            r#"the first message must be such as {"type": "start", "sample_rate_hz": 500, "unit": "uV", "leads": ["I", "II"]}, in under 16 KiB"#,
        )
    }

    pub fn read(json: &str) -> Result<Self, ApiError> {
        if json.len() > Self::MAX_BYTES || Text::read(json)?.kind != Kind::Start {
            return Err(Self::missing());
        }
        let mut members: Map<String, Value> =
            serde_json::from_str(json).map_err(|_| Self::missing())?;
        members.retain(|name, value| name != "type" && !value.is_null());
        let token = members.remove("token").map(as_parameter);
        let mut parameters = Parameters::default();
        for (name, value) in members {
            parameters.add(name, as_parameter(value));
        }
        Ok(Self { token, parameters })
    }
}

fn as_parameter(value: Value) -> String {
    match value {
        Value::String(text) => text,
        Value::Array(items) => Vec::from_iter(items.into_iter().map(as_parameter)).join(","),
        other => other.to_string(),
    }
}
