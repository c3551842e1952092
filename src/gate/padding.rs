//! The constant or empty samples with which an export fills a recording up to some length.

use std::ops::Range;

use crate::recording::{MIN_DURATION_S, Recording};

/// Less is not worth a note: many carts hold their first or last value for a moment, in seconds.
const MIN_PADDING_S: f64 = 0.25;
/// But any zeros are left out beside an offset this large, whose step would ring through the filters, in mV.
const OFFSET_MV: f64 = 1.0;

/// The samples of `recording` between its padding. They are all of them, if too few would be left.
pub(super) fn signal(recording: &Recording) -> Range<usize> {
    let (count, rate_hz) = (recording.sample_count(), recording.sample_rate_hz());
    let leads = || recording.leads().map(|(_, samples)| samples);
    let start = length(leads().map(|samples| samples.iter()), rate_hz);
    let end = count - length(leads().map(|samples| samples.iter().rev()), rate_hz);
    let is_long_enough = (end.saturating_sub(start) + 1) as f64 > MIN_DURATION_S * rate_hz;
    if is_long_enough { start..end } else { 0..count }
}

/// How many samples of padding every one of `leads` begins with.
fn length<'a>(
    leads: impl Iterator<Item = impl Iterator<Item = &'a f64> + Clone>,
    rate_hz: f64,
) -> usize {
    let leads: Vec<_> = leads.collect();
    let length = leads
        .iter()
        .map(|lead| held(lead.clone()))
        .min()
        .unwrap_or(0);
    let are_zeros = length > 1 && leads.iter().all(|lead| lead.clone().next() == Some(&0.0));
    let ends_in_a_step = (leads.iter()).any(|lead| {
        lead.clone()
            .nth(length)
            .is_some_and(|mv| mv.abs() > OFFSET_MV)
    });
    let counts = length as f64 >= MIN_PADDING_S * rate_hz || are_zeros && ends_in_a_step;
    if counts { length } else { 0 }
}

/// How many of `samples` are missing, or equal to the first that is not.
fn held<'a>(samples: impl Iterator<Item = &'a f64>) -> usize {
    let mut first = None;
    let is_held = |sample: &&f64| sample.is_nan() || *first.get_or_insert(**sample) == **sample;
    samples.take_while(is_held).count()
}
