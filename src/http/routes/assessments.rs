//! Making, reading and deleting an assessment.

use axum::extract::{FromRequestParts, State};
use axum::http::StatusCode;
use axum::http::header::LOCATION;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use sha2::{Digest, Sha256};

use super::AssessmentPath;
use crate::http::error::ApiError;
use crate::http::middleware::{IDEMPOTENCY_KEY, IDEMPOTENT_REPLAYED, Stopwatch};
use crate::http::upload::schemas::{EcgFile, EcgForm, JsonRecording};
use crate::http::upload::{Assessed, Choices, Upload};
use crate::http::{Shared, metrics};
use crate::store::{Client, Idempotency, NewAssessment, Saved, StoredAssessment, Waveform};

const MAX_IDEMPOTENCY_KEY_BYTES: usize = 255;

/// Assess a recording
///
/// Answers 201 whatever the verdict, once the result is durable. A bad signal is never an error;
/// an upload that cannot be read is. Any body may be gzipped.
#[utoipa::path(
    post, path = "/v1/assessments", tag = "assessments",
    params(
        Choices,
        ("Idempotency-Key" = Option<String>, Header, nullable = false, pattern = "^[ -~]+$", max_length = 255,
            description = "Makes retries safe: a repeat with the same key gets the first result."),
    ),
    request_body(content(
        (JsonRecording = "application/json"),
        (EcgForm = "multipart/form-data"),
        (EcgFile = "application/octet-stream"),
    )),
    responses(
        (status = 201, description = "The assessment.", body = StoredAssessment, headers(
            ("Location" = String, description = "The assessment's path."),
            ("Idempotent-Replayed" = String, description = "`true` if an earlier request made this result."),
        )),
        (status = 409, description = "`idempotency_conflict`: the key was used for another request."),
    ),
)]
pub(super) async fn create_assessment(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    Extension(stopwatch): Extension<Stopwatch>,
    IdempotencyKey(key_sha256): IdempotencyKey,
    upload: Upload,
) -> Result<Response, ApiError> {
    let keep_waveform = service.settings.keep_waveforms;
    let job = upload.process(move |submission| {
        let idempotency = key_sha256.map(|key_sha256| Idempotency {
            key_sha256,
            request_sha256: submission.sha256(),
        });
        let Assessed {
            recording,
            assessment,
            labels,
        } = submission.assess()?;
        let waveform = keep_waveform
            .then(|| Waveform::pack(&recording))
            .transpose()?;
        let row = NewAssessment::new(client, &assessment, labels, idempotency, waveform)?;
        Ok((row, assessment))
    });
    let ((row, assessment), _permit) = job.await?;
    let saved = service.store.save(row).await?;
    stopwatch.lap("store");

    let (stored, replayed) = match saved {
        Saved::Created(stored) => {
            metrics::count_assessment(&assessment);
            (stored, None)
        }
        Saved::Replayed(stored) => (stored, Some([(IDEMPOTENT_REPLAYED, "true")])),
        Saved::KeyReused => return Err(ApiError::IdempotencyConflict),
    };
    let location = [(LOCATION, format!("/v1/assessments/{}", stored.id))];
    Ok((StatusCode::CREATED, location, replayed, Json(stored)).into_response())
}

/// Read an assessment
#[utoipa::path(
    get, path = "/v1/assessments/{id}", tag = "assessments", params(AssessmentPath),
    responses((status = 200, description = "The assessment.", body = StoredAssessment)),
)]
pub(super) async fn get_assessment(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    AssessmentPath { id }: AssessmentPath,
) -> Result<Json<StoredAssessment>, ApiError> {
    let stored = service.store.get(&client, id).await?;
    stored.map(Json).ok_or(ApiError::NoSuchAssessment)
}

/// Delete an assessment
///
/// Its waveform, review and idempotency key go with it.
#[utoipa::path(
    delete, path = "/v1/assessments/{id}", tag = "assessments", params(AssessmentPath),
    responses((status = 204, description = "It is gone.")),
)]
pub(super) async fn delete_assessment(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    AssessmentPath { id }: AssessmentPath,
) -> Result<StatusCode, ApiError> {
    let existed = service.store.delete(&client, id).await?;
    existed
        .then_some(StatusCode::NO_CONTENT)
        .ok_or(ApiError::NoSuchAssessment)
}

/// The hash of the `Idempotency-Key`. A caller may build its keys from anything, so they are not kept.
pub(super) struct IdempotencyKey(Option<[u8; 32]>);

impl<S: Sync> FromRequestParts<S> for IdempotencyKey {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, ApiError> {
        let is_valid = |key: &[u8]| {
            (1..=MAX_IDEMPOTENCY_KEY_BYTES).contains(&key.len())
                && key.iter().all(|byte| (b' '..=b'~').contains(byte))
        };
        match parts.headers.get(IDEMPOTENCY_KEY) {
            Some(key) if !is_valid(key.as_bytes()) => Err(ApiError::InvalidParameter(format!(
                "the Idempotency-Key must be 1 to {MAX_IDEMPOTENCY_KEY_BYTES} printable ASCII characters, such as a UUID"
            ))),
            key => Ok(Self(key.map(|key| Sha256::digest(key).into()))),
        }
    }
}
