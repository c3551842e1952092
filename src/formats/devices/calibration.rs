//! The second that Philips carts add to ten of ECG: zeros, and a 1 mV pulse in every lead.
//!
//! It survives conversion to other formats, and would be judged an artifact.

use std::ops::Range;

use super::{Channel, Decoded};
use crate::language::Sentence;

const SIGNAL_S: f64 = 10.0;
const WITH_TAIL_S: f64 = 11.0;
/// Stretches before, in and after the pulse, clear of its edges, with their level in mV.
const LEVELS: [(Range<f64>, f64); 3] = [
    (10.64..10.68, 0.0),
    (10.74..10.86, 1.0),
    (10.94..10.98, 0.0),
];
const TOLERANCE_MV: f64 = 0.1;

/// Cuts off the tail if the samples show one.
pub(super) fn without_tail(decoded: Decoded) -> Decoded {
    let shows_tail = decoded.sample_rate_hz.is_some_and(|rate_hz| {
        let leads = || decoded.channels.iter().filter(|c| c.lead.is_some());
        2 * leads().filter(|lead| has_pulse(lead, rate_hz)).count() > leads().count()
    });
    if shows_tail { cut(decoded) } else { decoded }
}

/// Cuts a strip of 11 s to 10 s, and leaves any other alone.
pub(super) fn cut(mut decoded: Decoded) -> Decoded {
    let Some(rate_hz) = decoded.sample_rate_hz else {
        return decoded;
    };
    let mut was_cut = false;
    for channel in &mut decoded.channels {
        if has_room_for_tail(channel, rate_hz) {
            channel.samples.truncate(position(SIGNAL_S, rate_hz));
            was_cut = true;
        }
    }
    if was_cut {
        decoded
            .assumptions
            .push(Sentence::new("device-calibration-tail"));
    }
    decoded
}

fn has_pulse(channel: &Channel, rate_hz: f64) -> bool {
    let Some(units_per_mv) = channel.units_per_mv else {
        return false;
    };
    let counts_per_mv = units_per_mv * channel.counts_per_unit;
    let holds = |(span, level_mv): &(Range<f64>, f64)| {
        let stretch = &channel.samples[position(span.start, rate_hz)..position(span.end, rate_hz)];
        let is_level = |sample: &f64| (sample / counts_per_mv - level_mv).abs() < TOLERANCE_MV;
        !stretch.is_empty() && stretch.iter().all(is_level)
    };
    has_room_for_tail(channel, rate_hz) && LEVELS.iter().all(holds)
}

fn has_room_for_tail(channel: &Channel, rate_hz: f64) -> bool {
    !channel.samples.is_empty() && channel.samples.len() == position(WITH_TAIL_S, rate_hz)
}

fn position(seconds: f64, rate_hz: f64) -> usize {
    (seconds * rate_hz).round() as usize
}
