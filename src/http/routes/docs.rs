//! The OpenAPI document, and Swagger UI from the binary's own copy.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::Path;
use axum::extract::rejection::PathRejection;
use axum::http::header::{CONTENT_ENCODING, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use utoipa::openapi::OpenApi;
use utoipa_swagger_ui::Config;

use crate::http::error::ApiError;
use crate::http::{Shared, openapi};

const PAGE: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ecg-gate API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<div id="swagger-ui"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script src="/docs/swagger-ui-standalone-preset.js"></script>
<script src="/docs/swagger-initializer.js"></script>
</html>
"#;

/// Swagger UI styles its elements inline, and draws plots from blobs.
const POLICY: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; \
    img-src 'self' data: blob:; frame-ancestors 'none'";

pub(in crate::http) fn routes(document: &OpenApi) -> Router<Shared> {
    let json = (
        [(CONTENT_TYPE, "application/json")],
        Bytes::from(openapi::to_json(document)),
    );
    let page = ([(CONTENT_SECURITY_POLICY, POLICY)], Html(PAGE));
    Router::new()
        .route("/openapi.json", get(json))
        .route("/docs", get(page.clone()))
        .route("/docs/", get(page))
        .route("/docs/{file}", get(asset))
}

async fn asset(name: Result<Path<String>, PathRejection>) -> Result<Response, ApiError> {
    // By default the page sends the document to a validator on the internet.
    let config = Config::new(["/openapi.json"])
        .validator_url("none")
        .use_base_layout();
    let file = (name.ok())
        .and_then(|Path(name)| utoipa_swagger_ui::serve(&name, Arc::new(config)).ok()?)
        .ok_or(ApiError::NoSuchRoute)?;
    let encoding = file.gzpipped.then_some([(CONTENT_ENCODING, "gzip")]);
    Ok(([(CONTENT_TYPE, file.content_type)], encoding, file.bytes).into_response())
}
