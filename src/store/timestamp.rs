//! Points in time, as they are stored and shown.

use std::fmt;
use std::time::Duration;

use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use serde::{Serialize, Serializer};
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;

const NANOS_PER_MS: i128 = 1_000_000;
/// The end of the year 9999, the last that RFC 3339 can write.
const LAST_MS: i64 = 253_402_300_799_999;

/// Milliseconds since 1970. It is written as RFC 3339, in UTC.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Timestamp(pub(super) i64);

impl Timestamp {
    pub fn now() -> Self {
        Self((OffsetDateTime::now_utc().unix_timestamp_nanos() / NANOS_PER_MS) as i64)
    }

    pub fn earlier_by(self, period: Duration) -> Self {
        Self(
            self.0
                .saturating_sub(period.as_millis().try_into().unwrap_or(i64::MAX)),
        )
    }

    pub fn later_by(self, period: Duration) -> Self {
        let ms = period.as_millis().try_into().unwrap_or(i64::MAX);
        Self(self.0.saturating_add(ms).min(LAST_MS))
    }

    pub(super) fn start_of(day: Date, zone: &TimeZone) -> Option<Self> {
        let start = day.to_zoned_datetime(zone.clone()).ok()?;
        Some(Self(start.timestamp().as_millisecond()))
    }

    pub fn on_clocks_in(self, zone: &TimeZone) -> Option<DateTime> {
        Some(zone.to_datetime(jiff::Timestamp::from_millisecond(self.0).ok()?))
    }

    /// Reads an RFC 3339 time, or a date as its start in `zone`.
    pub fn parse_time_or_date(text: &str, zone: &TimeZone) -> Option<Self> {
        Self::parse(text).or_else(|| {
            let in_utc = Self::parse(&format!("{text}T00:00:00Z"))?;
            // The zones' calendar ends a day before RFC 3339's.
            Some(Self::start_of(text.parse().ok()?, zone).unwrap_or(in_utc))
        })
    }

    /// Reads an RFC 3339 time.
    pub fn parse(text: &str) -> Option<Self> {
        let time = OffsetDateTime::parse(text, &Rfc3339).ok()?;
        // Rounded up, it compares with stored milliseconds as the exact time would.
        let ms = (time.unix_timestamp_nanos() + NANOS_PER_MS - 1).div_euclid(NANOS_PER_MS);
        Some(Self(ms as i64))
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = OffsetDateTime::from_unix_timestamp_nanos(i128::from(self.0) * NANOS_PER_MS)
            .unwrap_or(OffsetDateTime::UNIX_EPOCH);
        // Always three decimals, so that the texts sort as the times do.
        let (hour, minute, second, ms) = time.to_hms_milli();
        write!(
            formatter,
            "{}T{hour:02}:{minute:02}:{second:02}.{ms:03}Z",
            time.date()
        )
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_and_dates_are_read_and_shown_in_utc() {
        let shown =
            |text| Timestamp::parse_time_or_date(text, &TimeZone::UTC).map(|time| time.to_string());
        assert_eq!(shown("2026-12-21").unwrap(), "2026-12-21T00:00:00.000Z");
        assert_eq!(
            shown("2026-12-21T10:30:00.1201+01:00").unwrap(),
            "2026-12-21T09:30:00.121Z"
        );
        assert_eq!(shown("2026-02-30"), None);
        assert_eq!(shown("yesterday"), None);
    }
}
