//! The constant or empty samples with which an export fills a recording up to some length.

use std::ops::Range;

use crate::recording::{MIN_DURATION_S, Recording};

/// Less is not worth a note: many carts hold their first or last value for a moment, in seconds.
const MIN_PADDING_S: f64 = 0.25;

/// The samples of `recording` between its padding. They are all of them, if too few would be left.
pub(super) fn signal(recording: &Recording) -> Range<usize> {
    let (count, rate_hz) = (recording.sample_count(), recording.sample_rate_hz());
    let padding = |length_in: fn(&[f64]) -> usize| {
        let shortest = recording
            .leads()
            .map(|(_, samples)| length_in(samples))
            .min();
        shortest.filter(|&length| length as f64 >= MIN_PADDING_S * rate_hz)
    };
    let start = padding(|samples| held(samples.iter())).unwrap_or(0);
    let end = count - padding(|samples| held(samples.iter().rev())).unwrap_or(0);
    let is_long_enough = (end.saturating_sub(start) + 1) as f64 > MIN_DURATION_S * rate_hz;
    if is_long_enough { start..end } else { 0..count }
}

/// How many of `samples` are missing, or equal to the first that is not.
fn held<'a>(samples: impl Iterator<Item = &'a f64>) -> usize {
    let mut first = None;
    let is_held = |sample: &&f64| sample.is_nan() || *first.get_or_insert(**sample) == **sample;
    samples.take_while(is_held).count()
}
