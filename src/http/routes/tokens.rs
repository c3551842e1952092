//! Minting and revoking tokens.

use std::time::Duration;

use axum::body::Body;
use axum::extract::State;
use axum::http::StatusCode;
use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::http::error::ApiError;
use crate::http::parameters::{LABEL, Parameters, is_label};
use crate::http::{Shared, body};
use crate::store::{Caller, Holder, Timestamp};

const DEFAULT_LIFETIME_S: f64 = 3600.0;
const MAX_LIFETIME_S: f64 = 86_400.0;
const EXPECTED: &str = r#"a request for a token; send {"subject": "phone-17"}, and if you like a "site", a "device" and a number "expires_in_s""#;
const NO_KEY: &str = "only a key can mint tokens, and this server has none; create one with \
    `ecg-gate keys create NAME`";

/// Whom a token is for.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewToken {
    /// The phone or its operator. The token reads only what tokens of this subject have stored. It
    /// goes into the audit trail, so it should not name a patient.
    #[schema(
        min_length = 1,
        max_length = 200,
        pattern = r"^[^\x00-\x1f\x7f]*$",
        example = "phone-17"
    )]
    subject: String,
    /// Stamped on what it stores, whatever the upload says.
    #[schema(
        max_length = 200,
        pattern = r"^[^\x00-\x1f\x7f]*$",
        example = "north-clinic"
    )]
    site: Option<String>,
    /// Likewise.
    #[schema(
        max_length = 200,
        pattern = r"^[^\x00-\x1f\x7f]*$",
        example = "patch-3"
    )]
    device: Option<String>,
    /// How long it lasts: an hour by default, and never longer than the key.
    #[schema(value_type = Option<i32>, minimum = 1, maximum = 86400, example = 3600)]
    expires_in_s: Option<f64>,
}

impl NewToken {
    fn checked(self) -> Result<(Holder, Duration), ApiError> {
        let invalid =
            |name, expected| ApiError::InvalidBody(format!("`{name}` must be {expected}"));
        let label = |name, text: Option<String>| match text {
            Some(text) if !is_label(&text) => Err(invalid(name, LABEL)),
            text => Ok(text.filter(|text| !text.is_empty())),
        };
        let holder = Holder {
            subject: label("subject", Some(self.subject))?
                .ok_or_else(|| invalid("subject", "given"))?,
            site: label("site", self.site)?,
            device: label("device", self.device)?,
        };
        let seconds = self.expires_in_s.unwrap_or(DEFAULT_LIFETIME_S);
        if !(1.0..=MAX_LIFETIME_S).contains(&seconds) || seconds.fract() != 0.0 {
            return Err(invalid("expires_in_s", "a whole number from 1 to 86400"));
        }
        Ok((holder, Duration::from_secs_f64(seconds)))
    }
}

/// A token. It cannot be read again.
#[derive(Serialize, ToSchema)]
pub(super) struct Token {
    /// Send it as a key is sent: `Authorization: Bearer TOKEN`.
    token: String,
    /// When it runs out, in UTC.
    #[schema(value_type = String, format = DateTime, example = "2026-12-21T10:30:00.123Z")]
    expires_at: Timestamp,
}

/// Mint a token
///
/// The clinic's server calls this with its key, and hands the token to one phone. A token may
/// assess, and read its own subject's assessments and plots.
#[utoipa::path(
    post, path = "/v1/tokens", tag = "tokens", request_body = NewToken,
    responses((status = 201, description = "The token.", body = Token)),
)]
pub(super) async fn create_token(
    State(service): State<Shared>,
    Extension(caller): Extension<Caller>,
    body: Body,
) -> Result<(StatusCode, Json<Token>), ApiError> {
    let key_id = caller
        .key_id
        .ok_or_else(|| ApiError::Forbidden(NO_KEY.into()))?;
    let request: NewToken = body::json(body, service.settings.body_timeout, EXPECTED).await?;
    let (holder, lifetime) = request.checked()?;
    let end = Timestamp::now().later_by(lifetime);
    let expires_at = caller.expires_at.map_or(end, |key_end| key_end.min(end));
    let token = service
        .store
        .mint_token(&key_id, holder, expires_at)
        .await?;
    Ok((StatusCode::CREATED, Json(Token { token, expires_at })))
}

/// How many tokens were revoked.
#[derive(Serialize, ToSchema)]
pub(super) struct Revocation {
    /// It is 0 if the subject had none that were still valid.
    #[schema(example = 2)]
    revoked: usize,
}

/// Revoke a subject's tokens
///
/// For a lost phone. Once this has answered, every replica refuses them. The subject's assessments
/// stay, and new tokens can be minted for it.
#[utoipa::path(
    delete, path = "/v1/tokens", tag = "tokens",
    params(("subject" = String, Query, min_length = 1, max_length = 200, pattern = r"^[^\x00-\x1f\x7f]*$",
        description = "The subject that they were minted for, by any key of this client.")),
    responses((status = 200, description = "They are revoked.", body = Revocation)),
)]
pub(super) async fn revoke_tokens(
    State(service): State<Shared>,
    Extension(caller): Extension<Caller>,
    given: Parameters,
) -> Result<Json<Revocation>, ApiError> {
    let subject = given.only_label("subject")?;
    let revoked = service
        .store
        .revoke_tokens(&caller.client, &subject)
        .await?;
    Ok(Json(Revocation { revoked }))
}
