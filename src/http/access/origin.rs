//! Telling a call from this machine's own pages from one that a foreign page has made.

use std::net::IpAddr;

use axum::http::header::{HOST, ORIGIN};
use axum::http::{HeaderMap, HeaderValue, Uri};

pub(super) fn is_foreign(headers: &HeaderMap, cors_origins: &[HeaderValue]) -> bool {
    let is_allowed = |origin| {
        cors_origins
            .iter()
            .any(|allowed| allowed == origin || allowed == "*")
    };
    let origins = headers
        .get_all(ORIGIN)
        .iter()
        .filter(|&origin| !is_allowed(origin));
    !headers
        .get_all(HOST)
        .iter()
        .chain(origins)
        .all(names_loopback)
}

fn names_loopback(host_or_origin: &HeaderValue) -> bool {
    let uri = Uri::try_from(host_or_origin.as_bytes()).unwrap_or_default();
    let host = uri.host().unwrap_or_default().trim_matches(['[', ']']);
    host.eq_ignore_ascii_case("localhost") || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}
