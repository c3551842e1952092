//! Signals that are not a heart. Each has a root mean square of about 1.

use std::f64::consts::TAU;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use crate::dsp::filter::{Biquad, zero_phase};

pub(crate) fn white(length: usize, random: &mut impl Rng) -> Vec<f64> {
    (0..length).map(|_| random.sample(StandardNormal)).collect()
}

/// Gaussian noise between two frequencies. The upper one is kept below the Nyquist limit.
pub(crate) fn band(
    length: usize,
    rate_hz: f64,
    [low_hz, high_hz]: [f64; 2],
    random: &mut impl Rng,
) -> Vec<f64> {
    // The filter starts from a raw sample, far larger than its output, so the ends are cut off.
    let margin = (rate_hz / low_hz).min(4.0 * rate_hz) as usize;
    let mut noise = white(length + 2 * margin, random);
    (noise[0], noise[length + 2 * margin - 1]) = (0.0, 0.0);
    let sections = [
        Biquad::high_pass(low_hz, rate_hz),
        Biquad::low_pass(high_hz.min(0.45 * rate_hz), rate_hz),
    ];
    zero_phase(&mut noise, sections, 0);
    let kept = &noise[margin..][..length];
    scaled(kept, 1.0 / root_mean_square(kept))
}

/// A sine wave at a random phase.
pub(crate) fn tone(length: usize, rate_hz: f64, hz: f64, random: &mut impl Rng) -> Vec<f64> {
    let (step_sin, step_cos) = (TAU * hz / rate_hz).sin_cos();
    let (mut sin, mut cos) = random.random_range(0.0..TAU).sin_cos();
    let mut next = || {
        (sin, cos) = (
            sin * step_cos + cos * step_sin,
            cos * step_cos - sin * step_sin,
        );
        sin * 2f64.sqrt()
    };
    (0..length).map(|_| next()).collect()
}

pub(crate) fn scaled(signal: &[f64], factor: f64) -> Vec<f64> {
    signal.iter().map(|sample| sample * factor).collect()
}

pub(crate) fn root_mean_square(signal: &[f64]) -> f64 {
    (signal.iter().map(|sample| sample * sample).sum::<f64>() / signal.len() as f64).sqrt()
}
