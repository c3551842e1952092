//! From a request to an open socket.

use std::net::IpAddr;

use axum::Extension;
use axum::extract::{Request, State};
use axum::http::header::{
    ACCEPT_LANGUAGE, CONNECTION, SEC_WEBSOCKET_ACCEPT, SEC_WEBSOCKET_KEY, SEC_WEBSOCKET_VERSION,
    UPGRADE,
};
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode};
use axum::response::{IntoResponse, Response};
use hyper::upgrade::OnUpgrade;
use tokio_tungstenite::tungstenite::handshake::derive_accept_key;
use tracing::Instrument;

use super::socket::Socket;
use super::{StreamError, session};
use crate::http::access::{Right, bearer_credential};
use crate::http::error::ApiError;
use crate::http::server::{ConnectionPlace, Peer};
use crate::http::{Service, Shared};
use crate::store::Caller;

/// What the request said about its sender.
pub(super) struct Visitor {
    address: IpAddr,
    pub accept_language: Option<HeaderValue>,
    pub credential: Option<String>,
    /// Once the credential has been checked.
    pub caller: Option<Caller>,
}

impl Visitor {
    /// Checks the credential and counts the stream as one request, unless that is done.
    pub async fn admit(&mut self, service: &Service) -> Result<Caller, ApiError> {
        if let Some(caller) = &self.caller {
            return Ok(caller.clone());
        }
        let caller = service.identify(self.credential.as_deref()).await?;
        let caller = self.caller.insert(caller);
        service.authorise(caller, self.address, Right::Assess)?;
        Ok(caller.clone())
    }
}

/// Follow a hook-up, and capture it
///
/// A WebSocket. The client sends `ClientMessage`s and binary samples, and gets `ServerMessage`s: a
/// status each half second of signal, and in the end one stored assessment or one problem.
///
/// A browser, which cannot set the header, gives its key or token in `start`. There are no query
/// parameters, so that no credential ends up in a URL.
#[utoipa::path(
    get, path = "/v1/live", tag = "live",
    responses(
        (status = 101, description = "The socket is open."),
        (status = 426, description = "`upgrade_required`: the request is no WebSocket handshake."),
    ),
)]
pub(in crate::http) async fn open_stream(
    State(service): State<Shared>,
    Extension(Peer(address)): Extension<Peer>,
    Extension(connection): Extension<ConnectionPlace>,
    request: Request,
) -> Result<Response, ApiError> {
    let (mut request, _) = request.into_parts();
    let headers = &request.headers;
    let accept_key = accept_key(headers).filter(|_| request.method == Method::GET);
    let upgrade = accept_key.zip(request.extensions.remove::<OnUpgrade>());
    let mut visitor = Visitor {
        address,
        accept_language: headers.get(ACCEPT_LANGUAGE).cloned(),
        credential: bearer_credential(headers).map(str::to_owned),
        caller: None,
    };
    if visitor.credential.is_some() || upgrade.is_none() {
        visitor.admit(&service).await?;
    }
    if request.uri.query().is_some_and(|query| !query.is_empty()) {
        return Err(ApiError::InvalidParameter(
            "this route takes no query; put parameters, and a browser's token, in the `start` message".into(),
        ));
    }
    let (accept_key, upgrade) = upgrade.ok_or(StreamError::UpgradeRequired)?;
    let lobby = service.streams.enter_lobby()?;
    let client = (visitor.caller.as_ref()).map(|caller| Extension(caller.client.clone()));

    let stream = async move {
        if let Ok(upgraded) = upgrade.await {
            session::run(service, Socket::new(upgraded).await, visitor, lobby).await;
        }
        drop(connection);
    };
    tokio::spawn(stream.in_current_span());
    let headers = [
        (CONNECTION, "upgrade".to_owned()),
        (UPGRADE, "websocket".to_owned()),
        (SEC_WEBSOCKET_ACCEPT, accept_key),
    ];
    Ok((StatusCode::SWITCHING_PROTOCOLS, client, headers, ()).into_response())
}

/// The answer to a handshake of RFC 6455, if `headers` are one. axum's extractor would do, but it
/// hides the connection, which [`Socket`] has to read to its end.
fn accept_key(headers: &HeaderMap) -> Option<String> {
    let lists = |name, wanted: &str| {
        let values = headers.get_all(name).into_iter().flat_map(|it| it.to_str());
        (values.flat_map(|list| list.split(','))).any(|it| it.trim().eq_ignore_ascii_case(wanted))
    };
    let is_handshake = lists(CONNECTION, "upgrade")
        && lists(UPGRADE, "websocket")
        && lists(SEC_WEBSOCKET_VERSION, "13");
    let key = headers.get(SEC_WEBSOCKET_KEY).filter(|_| is_handshake)?;
    Some(derive_accept_key(key.as_bytes()))
}
