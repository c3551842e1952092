//! Dates and times as seconds, to place one strip after another. They are never kept.

/// Seconds from a fixed day to `20260105100002.5+0100` (HL7) or `2026-01-05T10:00:02.5Z` (FHIR).
/// `None` for a time that does not go down to the second.
pub(super) fn seconds(text: &str) -> Option<f64> {
    const FIELD_WIDTHS: [usize; 6] = [4, 2, 2, 2, 2, 2];
    let mut rest = text.trim();
    let fields = FIELD_WIDTHS.map(|width| digits(&mut rest, width, &['-', 'T', ' ', ':']));
    let [year, month, day, hour, minute, second] = fields;
    let (fraction, mut zone) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
    let fraction: f64 = format!("0{fraction}").parse().ok()?;
    let sign = if zone.starts_with('-') { -1 } else { 1 };
    let [zone_hours, zone_minutes] = [(); 2].map(|()| digits(&mut zone, 2, &['+', '-', ':']));
    let zone_minutes = sign * (60 * zone_hours.unwrap_or(0) + zone_minutes.unwrap_or(0));
    let minutes = (24 * day_number(year?, month?, day?) + hour?) * 60 + minute? - zone_minutes;
    (fraction < 1.0).then_some((60 * minutes + second?) as f64 + fraction)
}

/// Takes a number of `width` digits off `text`, after any of the `separators`.
fn digits(text: &mut &str, width: usize, separators: &[char]) -> Option<i64> {
    let (number, rest) = text
        .trim_start_matches(separators)
        .split_at_checked(width)?;
    *text = rest;
    number.parse().ok()
}

/// Years start in March here, so that the leap day comes last.
fn day_number(year: i64, month: i64, day: i64) -> i64 {
    let (year, month) = (year - 2000 - i64::from(month < 3), (month + 9) % 12);
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 + day
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_differ_by_their_seconds_across_days_and_zones() {
        for (earlier, later, difference_s) in [
            ("20021122091000", "20021122091002.500", 2.5),
            ("2025-12-31T23:59:59Z", "2026-01-01T00:00:00.25Z", 1.25),
            ("2024-02-29T23:59:59Z", "2024-03-01T05:30:01+05:30", 2.0),
            ("20260228235959+0000", "2026-02-28T17:00:00-07:00", 1.0),
        ] {
            assert_eq!(
                seconds(later).unwrap() - seconds(earlier).unwrap(),
                difference_s
            );
        }
        for text in ["", "2026-01-05", "200211220910", "2026-01-05T10:00:0é"] {
            assert_eq!(seconds(text), None, "{text}");
        }
    }
}
