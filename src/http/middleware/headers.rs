//! Security headers and CORS.

use std::time::Duration;

use axum::http::Method;
use axum::http::header::*;
use axum::response::Response;
use tower_http::cors::{AllowOrigin, CorsLayer};

pub(in crate::http) const IDEMPOTENCY_KEY: HeaderName = HeaderName::from_static("idempotency-key");
pub(in crate::http) const IDEMPOTENT_REPLAYED: HeaderName =
    HeaderName::from_static("idempotent-replayed");
pub(super) const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");
pub(super) const SERVER_TIMING: HeaderName = HeaderName::from_static("server-timing");

const PREFLIGHT_LIFETIME: Duration = Duration::from_secs(600);

/// The strictest value of each. The two pages set a policy of their own.
pub(super) async fn add_security_headers(mut response: Response) -> Response {
    for (name, value) in [
        (
            CONTENT_SECURITY_POLICY,
            "default-src 'none'; frame-ancestors 'none'",
        ),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (X_FRAME_OPTIONS, "DENY"),
        (REFERRER_POLICY, "no-referrer"),
        (CACHE_CONTROL, "no-store"),
    ] {
        response
            .headers_mut()
            .entry(name)
            .or_insert(HeaderValue::from_static(value));
    }
    response
}

/// Lets pages from `origins` call the API. With none, browsers keep other pages out.
pub(super) fn cors(origins: &[HeaderValue]) -> Option<CorsLayer> {
    let allowed = match origins {
        [] => return None,
        _ if origins.iter().any(|origin| origin == "*") => AllowOrigin::any(),
        _ => AllowOrigin::list(origins.to_vec()),
    };
    let layer = CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods([Method::GET, Method::POST, Method::PUT, Method::DELETE])
        .allow_headers([
            AUTHORIZATION,
            CONTENT_TYPE,
            CONTENT_ENCODING,
            IDEMPOTENCY_KEY,
            REQUEST_ID,
        ])
        .expose_headers([
            CONTENT_DISPOSITION,
            LOCATION,
            RETRY_AFTER,
            IDEMPOTENT_REPLAYED,
            REQUEST_ID,
            SERVER_TIMING,
        ])
        .max_age(PREFLIGHT_LIFETIME);
    Some(layer)
}
