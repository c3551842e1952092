//! What orchestrators and Prometheus ask.

use std::sync::atomic::Ordering;

use axum::Json;
use axum::extract::State;
use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;
use serde::Serialize;
use utoipa::ToSchema;

use crate::http::error::ApiError;
use crate::http::{Shared, metrics};

const HEALTHY: Json<Health> = Json(Health { status: "ok" });

/// The answer of a healthy service.
#[derive(Serialize, ToSchema)]
pub(super) struct Health {
    /// Always `ok`.
    #[schema(example = "ok")]
    status: &'static str,
}

/// Check that the process answers
///
/// It asks nothing of the database or the workers, so it suits a liveness probe.
#[utoipa::path(
    get, path = "/healthz", tag = "operations",
    responses((status = 200, description = "It is alive.", body = Health)),
)]
pub(super) async fn get_health() -> Json<Health> {
    HEALTHY
}

/// Check that it can take work
#[utoipa::path(
    get, path = "/readyz", tag = "operations",
    responses(
        (status = 200, description = "The database takes writes, and the process is not stopping.", body = Health),
        (status = 503, description = "`database_unavailable` or `shutting_down`."),
    ),
)]
pub(super) async fn get_readiness(State(service): State<Shared>) -> Result<Json<Health>, ApiError> {
    if service.draining.load(Ordering::Relaxed) {
        return Err(ApiError::ShuttingDown);
    }
    service.store.check_readiness().await?;
    Ok(HEALTHY)
}

/// Read the metrics
#[utoipa::path(
    get, path = "/metrics", tag = "operations",
    responses((status = 200, description = "Prometheus's text format.", body = String, content_type = "text/plain")),
)]
pub(super) async fn get_metrics(State(service): State<Shared>) -> impl IntoResponse {
    (
        [(CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")],
        metrics::render(&service),
    )
}
