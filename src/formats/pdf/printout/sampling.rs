//! Drawn points to evenly spaced samples.

use super::strips::Strip;
use crate::dsp::order::{median, quantile};
use crate::formats::pdf::page::Point;

/// What points are interpolated to where they are uneven, or too few for a recording.
const USUAL_RATE_HZ: f64 = 500.0;
const OWN_RATES_HZ: std::ops::RangeInclusive<f64> = 100.0..=2000.0;
const COMMON_RATES_HZ: [f64; 15] = [
    100.0, 125.0, 128.0, 200.0, 250.0, 256.0, 300.0, 360.0, 400.0, 500.0, 512.0, 600.0, 1000.0,
    1024.0, 2000.0,
];
/// How far a rate that is measured on paper may be from the true one.
const RATE_ERROR: f64 = 0.0015;
/// How far a printer's dots may move a point, in seconds.
const ROUNDING_S: f64 = 0.002;
/// Fewer points than this do not show a rate.
const MIN_POINTS: usize = 50;

pub(super) struct Sampling {
    pub rate_hz: f64,
    /// How densely the traces were drawn.
    pub points_per_s: f64,
}

impl Sampling {
    pub fn of(strips: &[Strip]) -> Self {
        let pieces = || {
            let pieces = strips.iter().flat_map(|strip| &strip.pieces);
            pieces.filter(|piece| piece.len() >= MIN_POINTS)
        };
        let rates: Vec<_> = pieces().filter_map(|piece| even_rate_hz(piece)).collect();
        if 2 * rates.len() <= pieces().count() {
            // Points on a straight stretch were left out, so the short steps show the detail.
            let steps = pieces().flat_map(|piece| piece.windows(2));
            let steps = steps.map(|pair| (pair[1].x - pair[0].x) as f32);
            let short = quantile(steps.filter(|&step| step > 0.0), 0.25);
            return Self {
                rate_hz: USUAL_RATE_HZ,
                points_per_s: USUAL_RATE_HZ.min(1.0 / f64::from(short)),
            };
        }
        let measured = f64::from(median(rates.into_iter().map(|hz| hz as f32)));
        let common = COMMON_RATES_HZ
            .into_iter()
            .find(|&hz| is_same_rate(hz, measured));
        let points_per_s = common.unwrap_or(measured);
        let own = Some(points_per_s).filter(|hz| OWN_RATES_HZ.contains(hz));
        Self {
            rate_hz: own.map_or(USUAL_RATE_HZ, f64::round),
            points_per_s,
        }
    }
}

fn is_same_rate(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < RATE_ERROR
}

/// How many points a second `piece` has, if they are evenly spaced.
fn even_rate_hz(piece: &[Point]) -> Option<f64> {
    let start = piece[0].x;
    let step = (piece[piece.len() - 1].x - start) / (piece.len() - 1) as f64;
    let slack = (0.6 * step).max(ROUNDING_S);
    let is_on_time =
        |(index, point): (usize, &Point)| (point.x - start - index as f64 * step).abs() <= slack;
    (step > 0.0 && piece.iter().enumerate().all(is_on_time)).then_some(1.0 / step)
}

/// The samples of `strip` from the start of its page, with NaN where nothing is drawn.
pub(super) fn samples(strip: &Strip, rate_hz: f64) -> Vec<f64> {
    let mut samples = Vec::new();
    let mut previous: Option<&[Point]> = None;
    for piece in &strip.pieces {
        let first = (piece[0].x * rate_hz).round() as usize;
        let step = piece[1].x - piece[0].x;
        // Pieces that are one step apart are one trace.
        let last = previous.and_then(<[_]>::last);
        if let Some(&last) = last.filter(|last| piece[0].x - last.x <= (1.5 * step).min(0.03)) {
            interpolate(&[last, piece[0]], rate_hz, &mut samples);
        }
        samples.resize(first, f64::NAN);
        let error = |hz: f64| (hz / rate_hz - 1.0).abs() * piece.len() as f64;
        let is_sampled = |&hz: &f64| is_same_rate(hz, rate_hz) || error(hz) < 0.75;
        match even_rate_hz(piece).filter(is_sampled) {
            Some(_) => samples.extend(piece.iter().map(|point| point.y)),
            None => interpolate(piece, rate_hz, &mut samples),
        }
        previous = Some(piece);
    }
    samples
}

/// Extends `samples` to the end of `piece`.
fn interpolate(piece: &[Point], rate_hz: f64, samples: &mut Vec<f64>) {
    for pair in piece.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let last = (to.x * rate_hz + 0.01).floor() as usize;
        for index in samples.len()..=last {
            let share = (index as f64 / rate_hz - from.x) / (to.x - from.x).max(f64::EPSILON);
            samples.push(from.y + (to.y - from.y) * share.clamp(0.0, 1.0));
        }
    }
}
