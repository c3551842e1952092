//! The routes, a file for each resource. One registration yields the route and its description.

mod assessments;
mod docs;
mod health;
mod listing;
mod models;
mod plots;
mod reviews;

use axum::Router;
use axum::extract::{FromRequestParts, Path};
use axum::http::request::Parts;
use utoipa::IntoParams;
use utoipa::openapi::OpenApi;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use uuid::Uuid;

pub(super) use docs::routes as docs;

use super::error::ApiError;
use super::{Shared, openapi};

/// The API and its OpenAPI document. `guard` wraps the routes that belong to a client.
pub(super) fn described(
    guard: impl FnOnce(OpenApiRouter<Shared>) -> OpenApiRouter<Shared>,
) -> (Router<Shared>, OpenApi) {
    let v1 = OpenApiRouter::new()
        .routes(routes!(
            assessments::create_assessment,
            listing::list_assessments
        ))
        .routes(routes!(
            assessments::get_assessment,
            assessments::delete_assessment
        ))
        .routes(routes!(reviews::put_review, reviews::delete_review))
        .routes(routes!(plots::create_plot))
        .routes(routes!(plots::get_plot))
        .routes(routes!(listing::get_summary))
        .routes(routes!(models::list_models));
    let (router, mut document) = OpenApiRouter::with_openapi(openapi::outline())
        .merge(guard(v1))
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
