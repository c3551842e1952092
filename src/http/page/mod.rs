//! The operators' page: static files that call the public API, and samples to try it with.

mod samples;

use axum::Router;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::IntoResponse;
use axum::routing::get;

/// Nothing inline, nothing from elsewhere, and no markup from strings. Plots are `blob:` images,
/// because an `<img>` cannot send a key.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'; require-trusted-types-for 'script'";

const INDEX: &str = include_str!("assets/index.html");

macro_rules! assets {
    ($($media_type:literal: [$($name:literal),* $(,)?]),* $(,)?) => {
        &[$($((concat!("/assets/", $name), $media_type, include_str!(concat!("assets/", $name)))),*),*]
    };
}

/// The path, media type and content of each file that the page loads.
const ASSETS: &[(&str, &str, &str)] = assets! {
    "image/svg+xml": ["icon.svg"],
    "text/css; charset=utf-8": ["base.css", "check.css", "history.css", "print.css", "result.css"],
    "text/javascript; charset=utf-8": [
        "api.js", "check.js", "detail.js", "dom.js", "history.js", "indices.js", "key.js",
        "main.js", "plot.js", "questions.js", "result.js", "summary.js", "torso.js", "wording.js",
    ],
};

/// `/`, its assets and its samples. None needs a key, since none holds a client's data.
pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    let index = ("/", "text/html; charset=utf-8", INDEX);
    let files = ASSETS.iter().copied().chain([index]);
    files
        .fold(Router::new(), |router, (path, media_type, content)| {
            router.route(path, get(move || async move { file(media_type, content) }))
        })
        .merge(samples::routes())
}

fn file(media_type: &'static str, content: &'static str) -> impl IntoResponse {
    let headers = [
        (CONTENT_TYPE, media_type),
        (CONTENT_SECURITY_POLICY, POLICY),
        // The names do not change with the content, so a cached file could outlive an upgrade.
        (CACHE_CONTROL, "no-cache"),
    ];
    (headers, content)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_that_the_page_names_is_served_and_no_other() {
        let sources = || ASSETS.iter().map(|asset| asset.2).chain([INDEX]);
        let mut named: Vec<_> = sources()
            .flat_map(|source| source.split('"'))
            .filter_map(|text| text.strip_prefix("assets/").or(text.strip_prefix("./")))
            .map(|name| format!("/assets/{name}"))
            .collect();
        named.sort();
        named.dedup();
        let mut served: Vec<_> = ASSETS.iter().map(|asset| asset.0).collect();
        served.sort_unstable();
        assert_eq!(named, served);
    }
}
