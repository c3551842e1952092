//! What every request passes through, outermost first.

mod access;
mod headers;
mod observe;

use std::any::Any;

use axum::Router;
use axum::middleware::{from_fn, from_fn_with_state, map_response};
use axum::response::{IntoResponse, Response};
use tower::ServiceBuilder;
use tower_http::catch_panic::CatchPanicLayer;
use utoipa_axum::router::OpenApiRouter;

pub(super) use access::Access;
pub(super) use headers::{IDEMPOTENCY_KEY, IDEMPOTENT_REPLAYED};
pub(super) use observe::Stopwatch;

use super::Shared;
use super::error::ApiError;

/// Around all routes.
pub(super) fn wrap(router: Router<Shared>, service: &Shared) -> Router<Shared> {
    router.layer(
        ServiceBuilder::new()
            // First, so that every answer has an id, a log line and a count.
            .layer(from_fn(observe::observe))
            .layer(map_response(headers::add_security_headers))
            // Above whatever refuses, so that a page can read the refusal.
            .option_layer(headers::cors(&service.settings.cors_origins))
            .layer(from_fn_with_state(
                service.clone(),
                access::refuse_foreign_pages,
            ))
            .layer(CatchPanicLayer::custom(answer_panic)),
    )
}

/// Then around the routes under `/v1`, before a byte of the body is read.
pub(super) fn guard(v1: OpenApiRouter<Shared>, service: &Shared) -> OpenApiRouter<Shared> {
    v1.route_layer(
        ServiceBuilder::new()
            .layer(from_fn_with_state(service.clone(), access::identify_client))
            .layer(from_fn_with_state(service.clone(), access::limit_rate)),
    )
}

fn answer_panic(_: Box<dyn Any + Send>) -> Response {
    ApiError::Internal.into_response()
}
