//! Samples that no electrode gave: exactly constant, or on a straight line.
//!
//! Skin carries noise and drift even over a still heart, so these are the cable, the link or padding.

use std::ops::Range;

use super::contact::Stretches;
use crate::dsp::survey::Survey;

/// A shorter line may be the smooth part of a wave, in seconds.
const MIN_LINE_S: f64 = 0.2;
/// How closely the start of a line is placed, in seconds.
const HOP_S: f64 = 0.02;
/// Rounding moves a sample off its line by up to one step of the converter, within these, in mV.
const STEPS_MV: Range<f64> = 0.001..0.005;
/// Two such lines and the rounding of their sum stay within this of one, in mV.
const ROUGH_MV: f64 = 0.03;

/// Where `samples` lie on a straight line, in seconds. A missing sample ends one.
pub(super) fn straight(samples: &[f64], rate_hz: f64, survey: &Survey) -> Stretches {
    let (shortest, hop) = ((MIN_LINE_S * rate_hz) as usize, (HOP_S * rate_hz) as usize);
    let tolerance_mv = 1.1 * survey.smallest_step.clamp(STEPS_MV.start, STEPS_MV.end);
    let (mut lines, mut start, hop) = (Vec::new(), 0, hop.max(1));
    while start + shortest <= samples.len() {
        // No line starts before the last turn, so a search from the end skips most samples.
        let turned = shortest - monotone_length(samples[start..start + shortest].windows(2).rev());
        let length = match turned {
            0 => line_length(&samples[start..], tolerance_mv),
            _ => 0,
        };
        if length >= shortest {
            lines.push(start as f64 / rate_hz..(start + length) as f64 / rate_hz);
            start += length - 1;
        } else {
            start += turned.max(1).next_multiple_of(hop);
        }
    }
    lines
}

/// Whether `samples` keep as close to a line during `seconds` as a sum of rounded lines does.
pub(super) fn is_roughly_straight(samples: &[f64], rate_hz: f64, seconds: &Range<f64>) -> bool {
    let [start, end] = [seconds.start, seconds.end].map(|it| (it * rate_hz).round() as usize);
    let Some(stretch @ [first, .., last]) = samples.get(start..end) else {
        return true;
    };
    let slope = (last - first) / (stretch.len() - 1) as f64;
    let strays =
        |(index, sample): (usize, &f64)| (sample - first - slope * index as f64).abs() > ROUGH_MV;
    !stretch.iter().enumerate().any(strays)
}

/// Rounding never turns a line back, and noise does at once.
fn monotone_length<'a>(pairs: impl Iterator<Item = &'a [f64]>) -> usize {
    let (mut rose, mut fell) = (false, false);
    let keeps_on = |pair: &&[f64]| {
        (rose, fell) = (rose | (pair[1] > pair[0]), fell | (pair[1] < pair[0]));
        !(rose & fell)
    };
    1 + pairs.take_while(keeps_on).count()
}

/// How many samples one line from the first passes within `tolerance_mv` of.
fn line_length(samples: &[f64], tolerance_mv: f64) -> usize {
    let (mut lowest_slope, mut highest_slope) = (f64::MIN, f64::MAX);
    let fits = |&(index, sample): &(usize, &f64)| {
        let (rise, per_sample) = (sample - samples[0], 1.0 / index as f64);
        lowest_slope = lowest_slope.max((rise - tolerance_mv) * per_sample);
        highest_slope = highest_slope.min((rise + tolerance_mv) * per_sample);
        lowest_slope <= highest_slope && !rise.is_nan()
    };
    let length = 1 + samples.iter().enumerate().skip(1).take_while(fits).count();
    monotone_length(samples[..length].windows(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounded_ramp_is_a_line_and_faint_noise_or_a_slow_wave_is_not() {
        let rounded = |mv: f64| (mv * 200.0).round() / 200.0;
        let sample = |index: usize| match index {
            0..500 => [0.0, 0.005, 0.0][index % 3],
            500..1500 => rounded(1.0 + 0.000_37 * index as f64),
            _ => rounded((index as f64 / 80.0).sin()),
        };
        let samples: Vec<f64> = (0..2500).map(sample).collect();
        assert_eq!(straight(&samples, 500.0, &Survey::of(&samples)), [1.0..3.0]);
    }
}
