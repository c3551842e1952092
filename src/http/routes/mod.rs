//! The routes, a file for each resource. One registration yields the route, its description, and
//! the right that it needs.

mod assessments;
mod audit;
mod docs;
mod export;
mod guarded;
mod health;
mod listing;
mod models;
mod plots;
mod reviews;
mod selection;
mod tokens;

use axum::Router;
use axum::extract::{FromRequestParts, Path};
use axum::http::request::Parts;
use utoipa::IntoParams;
use utoipa::openapi::OpenApi;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use uuid::Uuid;

pub(super) use docs::routes as docs;

use super::access::Right;
use super::error::ApiError;
use super::{Shared, live, openapi};
use guarded::Guarded;

/// The API and its OpenAPI document. Without a `service`, only the document is of use.
pub(super) fn described(service: Option<&Shared>) -> (Router<Shared>, OpenApi) {
    let v1 = Guarded::new(service)
        .route(Right::Assess, routes!(assessments::create_assessment))
        .self_guarding_route(Right::Assess, routes!(live::open_stream))
        .route(Right::Assess, routes!(live::read_samples))
        .route(Right::Read, routes!(listing::list_assessments))
        .route(Right::Delete, routes!(assessments::delete_assessments))
        .route(Right::Read, routes!(assessments::get_assessment))
        .route(Right::Delete, routes!(assessments::delete_assessment))
        .route(Right::Review, routes!(reviews::put_review))
        .route(Right::Review, routes!(reviews::delete_review))
        .route(Right::Assess, routes!(plots::create_plot))
        .route(Right::Read, routes!(plots::get_plot))
        .route(Right::Report, routes!(listing::get_summary))
        .route(Right::Report, routes!(export::export_assessments))
        .route(Right::Audit, routes!(audit::list_audit_events))
        .route(Right::Mint, routes!(tokens::create_token))
        .route(Right::Mint, routes!(tokens::revoke_tokens))
        .route(Right::ListModels, routes!(models::list_models));
    let (router, mut document) = OpenApiRouter::with_openapi(openapi::outline())
        .merge(v1.finish())
        .routes(routes!(health::get_health))
        .routes(routes!(health::get_readiness))
        .routes(routes!(health::get_metrics))
        .split_for_parts();
    openapi::add_common_parts(&mut document);
    (router, document)
}

#[derive(IntoParams)]
#[into_params(parameter_in = Path)]
struct AssessmentPath {
    /// The assessment's id.
    #[param(value_type = String, format = "uuid")]
    id: Uuid,
}

impl<S: Send + Sync> FromRequestParts<S> for AssessmentPath {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, ApiError> {
        let path = Path::from_request_parts(parts, state).await;
        path.map(|Path(id)| Self { id })
            .map_err(|_| ApiError::NoSuchAssessment)
    }
}
