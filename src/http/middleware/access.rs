//! Who may call, and how often.

use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicBool, Ordering};

use axum::Extension;
use axum::extract::{Request, State};
use axum::http::header::{AUTHORIZATION, HOST, ORIGIN};
use axum::http::{HeaderMap, HeaderValue, Uri};
use axum::middleware::Next;
use axum::response::Response;
use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota};

use super::Stopwatch;
use crate::http::error::ApiError;
use crate::http::server::Peer;
use crate::http::{Settings, Shared};
use crate::store::{Client, KeyCheck, Store, StoreError};

const NO_KEYS_YET: &str = "this server is not on a loopback address and has no keys yet; create \
    one with `ecg-gate keys create NAME`, or start it with --allow-anonymous";

pub(in crate::http) struct Access {
    on_loopback: bool,
    /// Keys are never deleted, so this need not be asked again once it is true.
    keys_exist: AtomicBool,
    /// Anonymous callers are told apart by their address.
    limiter: Option<DefaultKeyedRateLimiter<(Client, Option<IpAddr>)>>,
}

impl Access {
    pub async fn new(
        settings: &Settings,
        address: SocketAddr,
        store: &Store,
    ) -> Result<Self, StoreError> {
        let quota = NonZeroU32::new(settings.rate_limit).map(Quota::per_minute);
        let access = Self {
            on_loopback: address.ip().to_canonical().is_loopback(),
            keys_exist: AtomicBool::new(false),
            limiter: quota.map(DefaultKeyedRateLimiter::keyed),
        };
        if !access.keys_exist(store).await? && !access.on_loopback {
            if settings.allow_anonymous {
                tracing::warn!("serving anyone who can reach this address, until a key is created");
            } else {
                tracing::warn!("{NO_KEYS_YET}");
            }
        }
        Ok(access)
    }

    pub fn forget_idle_clients(&self) {
        if let Some(limiter) = &self.limiter {
            limiter.retain_recent();
            limiter.shrink_to_fit();
        }
    }

    async fn keys_exist(&self, store: &Store) -> Result<bool, StoreError> {
        let exist = self.keys_exist.load(Ordering::Relaxed)
            || !matches!(store.check_key(None).await?, KeyCheck::NoKeysExist);
        self.keys_exist.fetch_or(exist, Ordering::Relaxed);
        Ok(exist)
    }
}

/// Loopback is all that guards a server without keys, and any web page can make a browser call
/// it. Such a call has a foreign `Origin`, or after DNS rebinding a foreign `Host`.
pub(super) async fn refuse_foreign_pages(
    State(service): State<Shared>,
    request: Request,
    next: Next,
) -> Result<Response, ApiError> {
    let (access, settings) = (&service.access, &service.settings);
    if access.on_loopback
        && !settings.allow_anonymous
        && is_foreign(request.headers(), &settings.cors_origins)
        && !access.keys_exist(&service.store).await?
    {
        return Err(ApiError::ForbiddenOrigin);
    }
    Ok(next.run(request).await)
}

fn is_foreign(headers: &HeaderMap, cors_origins: &[HeaderValue]) -> bool {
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

/// Attaches the [`Client`] to the request, and for the log to the response.
pub(super) async fn identify_client(
    State(service): State<Shared>,
    Extension(stopwatch): Extension<Stopwatch>,
    mut request: Request,
    next: Next,
) -> Result<(Extension<Client>, Response), ApiError> {
    let key = bearer_key(request.headers());
    let serves_anonymously = service.access.on_loopback || service.settings.allow_anonymous;
    let client = match (service.store.check_key(key).await?, key) {
        (KeyCheck::Valid(client), _) => Ok(client),
        (KeyCheck::NoKeysExist, _) if serves_anonymously => Ok(Client::ANONYMOUS),
        (KeyCheck::NoKeysExist, _) => Err(NO_KEYS_YET),
        (KeyCheck::Refused, None) => {
            Err("this server needs a key; send `Authorization: Bearer KEY`")
        }
        (KeyCheck::Refused, Some(_)) => Err("the key is unknown or revoked; ask for a new one"),
    }
    .map_err(ApiError::Unauthorized)?;
    stopwatch.lap("auth");
    request.extensions_mut().insert(client.clone());
    Ok((Extension(client), next.run(request).await))
}

fn bearer_key(headers: &HeaderMap) -> Option<&str> {
    let (scheme, key) = headers.get(AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| key.trim())
}

pub(super) async fn limit_rate(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    Extension(Peer(address)): Extension<Peer>,
    request: Request,
    next: Next,
) -> Result<Response, ApiError> {
    let is_anonymous = client == Client::ANONYMOUS;
    if let Some(limiter) = &service.access.limiter
        && !(is_anonymous && service.access.on_loopback)
        && let Err(refusal) = limiter.check_key(&(client, is_anonymous.then_some(address)))
    {
        let wait_s = refusal.wait_time_from(limiter.clock().now()).as_secs() + 1;
        return Err(ApiError::RateLimited { wait_s });
    }
    Ok(next.run(request).await)
}
