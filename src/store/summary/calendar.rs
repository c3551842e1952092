//! Days and weeks in a time zone.

use jiff::ToSpan;
use jiff::civil::{Date, Weekday};
use jiff::tz::TimeZone;
use serde::Deserialize;
use utoipa::ToSchema;

use crate::store::{StoreError, Timestamp};

/// The step of a trend. A week starts on Monday.
#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Interval {
    Day,
    Week,
}

pub(crate) struct Calendar {
    pub interval: Interval,
    pub zone: TimeZone,
}

impl Calendar {
    /// The first day of the period that holds `time`, and when it began.
    pub(super) fn period_of(&self, time: Timestamp) -> Result<(Date, Timestamp), StoreError> {
        let period = || {
            let day = time.on_clocks_in(&self.zone)?.date();
            let days_back = match self.interval {
                Interval::Day => 0,
                Interval::Week => Weekday::Monday.until(day.weekday()),
            };
            let first_day = day.checked_sub(days_back.days()).ok()?;
            Some((first_day, Timestamp::start_of(first_day, &self.zone)?))
        };
        period().ok_or_else(|| StoreError::broken("an assessment's time is outside the calendar"))
    }
}
