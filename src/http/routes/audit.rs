//! The audit trail.

use axum::extract::State;
use axum::{Extension, Json};
use jiff::tz::TimeZone;
use serde::Serialize;
use utoipa::ToSchema;

use super::selection::Paging;
use crate::http::Shared;
use crate::http::error::ApiError;
use crate::http::parameters::Parameters;
use crate::store::{AuditEvent, AuditFilter, Caller};

/// Some events, newest first.
#[derive(Serialize, ToSchema)]
pub(super) struct AuditPage {
    /// The events on this page.
    items: Vec<AuditEvent>,
    /// The `cursor` for the next page, or `null` on the last.
    #[schema(required)]
    next_cursor: Option<String>,
}

/// List the audit trail
///
/// Who reviewed an assessment, deleted it or read its waveform, and when. It pages as the list of
/// assessments does.
#[utoipa::path(
    get, path = "/v1/audit", tag = "audit", params(AuditFilter, Paging),
    responses((status = 200, description = "One page.", body = AuditPage)),
)]
pub(super) async fn list_audit_events(
    State(service): State<Shared>,
    Extension(caller): Extension<Caller>,
    mut given: Parameters,
) -> Result<Json<AuditPage>, ApiError> {
    let Paging { limit, cursor } = Paging::take(&mut given)?;
    let filter = AuditFilter {
        from: given.time("from", &TimeZone::UTC)?,
        to: given.time("to", &TimeZone::UTC)?,
        assessment_id: given.parsed("assessment_id", "an assessment's id", |id| id.parse().ok())?,
        act: given.variant("act")?,
    };
    given.finish()?;
    let (items, next) = service
        .store
        .audit_trail(&caller, &filter, cursor, limit)
        .await?;
    let next_cursor = next.map(|cursor| cursor.to_string());
    Ok(Json(AuditPage { items, next_cursor }))
}
