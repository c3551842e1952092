//! The parameters that choose many assessments, and a page of them.

use jiff::tz::TimeZone;
use utoipa::IntoParams;

use crate::http::error::ApiError;
use crate::http::parameters::Parameters;
use crate::store::{Cursor, Filter};

const DEFAULT_LIMIT: u8 = 50;
pub(super) const MAX_LIMIT: u8 = 200;

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Paging {
    /// The size of a page; 50 by default.
    #[param(value_type = Option<i32>, minimum = 1, maximum = 200)]
    pub limit: u8,
    /// The `next_cursor` of the page before.
    #[param(value_type = Option<String>, pattern = "^[0-9a-f]{44}$")]
    pub cursor: Option<Cursor>,
}

impl Paging {
    pub fn take(given: &mut Parameters) -> Result<Self, ApiError> {
        let page_size = |text: &str| {
            text.parse()
                .ok()
                .filter(|limit| (1..=MAX_LIMIT).contains(limit))
        };
        let limit = given.parsed(
            "limit",
            &format!("a whole number from 1 to {MAX_LIMIT}"),
            page_size,
        )?;
        Ok(Self {
            limit: limit.unwrap_or(DEFAULT_LIMIT),
            cursor: given.parsed("cursor", "the `next_cursor` of a page", Cursor::parse)?,
        })
    }
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Zone {
    /// The IANA name of the zone in which days begin; UTC by default.
    #[param(value_type = Option<String>, min_length = 1, example = "Europe/Berlin")]
    pub time_zone: TimeZone,
}

/// Takes the last of a route's parameters: its filter, and the zone of its dates.
pub(super) fn filter(mut given: Parameters) -> Result<(Filter, Zone), ApiError> {
    let expected = "the IANA name of a time zone, such as Europe/Berlin";
    // As in a time, a `+` that was not encoded arrives as a space.
    let named = |name: &str| {
        TimeZone::get(&name.replace(' ', "+"))
            .ok()
            .filter(|zone| !zone.is_unknown())
    };
    let time_zone = given
        .parsed("time_zone", expected, named)?
        .unwrap_or(TimeZone::UTC);
    let filter = Filter {
        from: given.time("from", &time_zone)?,
        to: given.time("to", &time_zone)?,
        reference: given.label("reference")?,
        site: given.label("site")?,
        device: given.label("device")?,
        verdict: given.variant("verdict")?,
        action: given.variant("action")?,
        finding: given.variant("finding")?,
        reviewed: given.flag("reviewed")?,
        check_patient: given.flag("check_patient")?,
        subject: given.label("subject")?,
    };
    given.finish()?;
    Ok((filter, Zone { time_zone }))
}
