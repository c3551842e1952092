//! Many assessments at once: as a list, or as a summary.

use axum::extract::State;
use axum::{Extension, Json};
use serde::Serialize;
use utoipa::ToSchema;

use crate::http::Shared;
use crate::http::error::ApiError;
use crate::http::parameters::Parameters;
use crate::store::{Client, Cursor, Filter, StoredAssessment, Summary, Timestamp};

const DEFAULT_LIMIT: u8 = 50;
const MAX_LIMIT: u8 = 200;

/// Some assessments, newest first.
#[derive(Serialize, ToSchema)]
pub(super) struct AssessmentPage {
    /// The assessments on this page.
    items: Vec<StoredAssessment>,
    /// The `cursor` for the next page, or `null` on the last.
    #[schema(required)]
    next_cursor: Option<String>,
}

/// List assessments
///
/// Newest first. Pass `next_cursor` as `cursor`, with the same filters, until it is `null`.
#[utoipa::path(
    get, path = "/v1/assessments", tag = "assessments",
    params(
        Filter,
        ("limit" = Option<i32>, Query, minimum = 1, maximum = 200, description = "The size of a page; 50 by default."),
        ("cursor" = Option<String>, Query, pattern = "^[0-9a-f]{44}$", description = "The `next_cursor` of the page before."),
    ),
    responses((status = 200, description = "One page.", body = AssessmentPage)),
)]
pub(super) async fn list_assessments(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    mut given: Parameters,
) -> Result<Json<AssessmentPage>, ApiError> {
    let page_size = |text: &str| {
        text.parse()
            .ok()
            .filter(|limit| (1..=MAX_LIMIT).contains(limit))
    };
    let limit = given.parsed(
        "limit",
        &format!("a whole number from 1 to {MAX_LIMIT}"),
        page_size,
    )?;
    let cursor = given.parsed("cursor", "the `next_cursor` of a page", Cursor::parse)?;
    let filter = filter(given)?;
    let (items, next) = service
        .store
        .list(&client, &filter, cursor, limit.unwrap_or(DEFAULT_LIMIT))
        .await?;
    let next_cursor = next.map(|cursor| cursor.to_string());
    Ok(Json(AssessmentPage { items, next_cursor }))
}

/// Summarise a period
///
/// The rejection rate and the commonest findings, in all and by site and device. With no `from`
/// or `to` it covers all time.
#[utoipa::path(
    get, path = "/v1/summary", tag = "assessments", params(Filter),
    responses((status = 200, description = "The summary.", body = Summary)),
)]
pub(super) async fn get_summary(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    given: Parameters,
) -> Result<Json<Summary>, ApiError> {
    Ok(Json(service.store.summary(&client, &filter(given)?).await?))
}

fn filter(mut given: Parameters) -> Result<Filter, ApiError> {
    const TIME: &str = "a date or an RFC 3339 time, such as 2026-12-21T09:30:00Z";
    // An offset's `+` arrives as a space when a client does not encode it.
    let time =
        |text: &str| Timestamp::parse(text).or_else(|| Timestamp::parse(&text.replace(' ', "+")));
    let filter = Filter {
        from: given.parsed("from", TIME, time)?,
        to: given.parsed("to", TIME, time)?,
        reference: given.label("reference")?,
        site: given.label("site")?,
        device: given.label("device")?,
        verdict: given.variant("verdict")?,
        action: given.variant("action")?,
        finding: given.variant("finding")?,
        reviewed: given.parsed("reviewed", "true or false", |text| text.parse().ok())?,
    };
    given.finish()?;
    Ok(filter)
}
