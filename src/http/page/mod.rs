//! The operators' page: files that call the public API, and samples to try it with.

mod assets;
mod file;
mod index;
mod samples;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use axum::extract::{Path, Query, State};
use axum::http::header::{ACCEPT_LANGUAGE, VARY};
use axum::http::{HeaderMap, HeaderValue, Uri};
use axum::response::Response;
use axum::routing::get;
use axum::{Extension, Router};
use serde::Deserialize;

use super::Shared;
use super::error::ApiError;
use crate::language::{ElectrodeLabels, Wording};
use file::{File, Lifetime};

/// `/`, its assets, words and samples. None needs a key, since none holds a client's data.
pub(super) fn routes() -> Router<Shared> {
    Router::new()
        .route("/", get(get_index))
        .route("/words/live", get(get_live_words))
        .route("/assets/{*path}", get(get_asset))
        .layer(Extension(Arc::new(Translations::default())))
        .merge(samples::routes())
}

async fn get_index(
    State(service): State<Shared>,
    Extension(translations): Extension<Arc<Translations>>,
    uri: Uri,
    headers: HeaderMap,
) -> Response {
    let wording = wording(&service, &uri, &headers);
    let page = || index::render(&wording, &service.catalogues);
    translations.respond("text/html; charset=utf-8", &wording, page, &headers)
}

async fn get_live_words(
    State(service): State<Shared>,
    Extension(translations): Extension<Arc<Translations>>,
    uri: Uri,
    headers: HeaderMap,
) -> Response {
    let wording = wording(&service, &uri, &headers);
    let words = || index::words(&wording, &["live"]);
    translations.respond("application/json", &wording, words, &headers)
}

/// `VERSION/NAME`, or `NAME`. During an upgrade a page may ask one replica for another's version,
/// and must not keep what it gets.
async fn get_asset(Path(path): Path<String>, headers: HeaderMap) -> Result<Response, ApiError> {
    let (version, name) = path.split_once('/').unwrap_or(("", &path));
    let file = assets::named(name).ok_or(ApiError::NoSuchRoute)?;
    let lifetime = if version == *assets::VERSION {
        Lifetime::Forever
    } else {
        Lifetime::UntilChanged
    };
    Ok(file.respond(&headers, lifetime))
}

/// The language that the address names, or else the browser's. The page's script sets the labels.
fn wording(service: &Shared, uri: &Uri, headers: &HeaderMap) -> Wording {
    #[derive(Deserialize)]
    struct Choice {
        language: String,
    }
    let chosen = Query::try_from_uri(uri).map(|Query(Choice { language })| language);
    let accepted = headers.get(ACCEPT_LANGUAGE).and_then(|it| it.to_str().ok());
    let wanted = chosen
        .as_deref()
        .ok()
        .filter(|it| *it != "auto")
        .or(accepted);
    (service.catalogues).negotiate(wanted.unwrap_or_default(), ElectrodeLabels::default())
}

/// The files that differ by language, each made when it is first asked for.
#[derive(Default)]
struct Translations(Mutex<HashMap<(&'static str, String), File>>);

impl Translations {
    fn respond(
        &self,
        media_type: &'static str,
        wording: &Wording,
        make: impl FnOnce() -> String,
        request: &HeaderMap,
    ) -> Response {
        let mut files = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let file = files
            .entry((media_type, wording.language().to_owned()))
            .or_insert_with(|| File::new(media_type, make().into()));
        let mut response = file.respond(request, Lifetime::UntilChanged);
        (response.headers_mut()).append(VARY, HeaderValue::from_static("accept-language"));
        response
    }
}
