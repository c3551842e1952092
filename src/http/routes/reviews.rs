//! A clinician's own verdict on an assessment.

use axum::body::Body;
use axum::extract::State;
use axum::http::StatusCode;
use axum::{Extension, Json};
use serde::Deserialize;
use utoipa::ToSchema;

use super::AssessmentPath;
use crate::gate::Verdict;
use crate::http::error::ApiError;
use crate::http::{Shared, body};
use crate::store::{Client, StoredAssessment};

const MAX_BODY_BYTES: usize = 4 << 10;

/// A clinician's own verdict.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewReview {
    /// What the clinician decided.
    verdict: Verdict,
}

/// Record a clinician's verdict
///
/// It replaces an earlier one. The service's own verdict stays as it was.
#[utoipa::path(
    put, path = "/v1/assessments/{id}/review", tag = "reviews", params(AssessmentPath),
    request_body = NewReview,
    responses((status = 200, description = "The assessment, with its review.", body = StoredAssessment)),
)]
pub(super) async fn put_review(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    AssessmentPath { id }: AssessmentPath,
    body: Body,
) -> Result<Json<StoredAssessment>, ApiError> {
    const EXPECTED: &str = r#"send {"verdict": "acceptable"} or {"verdict": "unacceptable"}"#;
    let json = body::receive(body, MAX_BODY_BYTES, service.settings.body_timeout, |_| {
        Ok(())
    })
    .await?;
    let NewReview { verdict } = serde_json::from_slice(&json)
        .map_err(|_| ApiError::InvalidBody(format!("the body is not a review; {EXPECTED}")))?;
    let stored = service.store.set_review(&client, id, Some(verdict)).await?;
    stored.map(Json).ok_or(ApiError::NoSuchAssessment)
}

/// Withdraw a clinician's verdict
#[utoipa::path(
    delete, path = "/v1/assessments/{id}/review", tag = "reviews", params(AssessmentPath),
    responses((status = 204, description = "The assessment has no review now.")),
)]
pub(super) async fn delete_review(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    AssessmentPath { id }: AssessmentPath,
) -> Result<StatusCode, ApiError> {
    let stored = service.store.set_review(&client, id, None).await?;
    stored
        .map(|_| StatusCode::NO_CONTENT)
        .ok_or(ApiError::NoSuchAssessment)
}
