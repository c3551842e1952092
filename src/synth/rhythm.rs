//! When the heart beats: ECGSYN's RR process, with spectral peaks at 0.1 and 0.25 Hz.

use std::f64::consts::TAU;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

/// The rate of breathing, in Hz.
pub(super) const BREATHING_HZ: f64 = 0.25;
/// Mayer waves and sinus arrhythmia: each peak's centre in Hz, and its share of the variance.
const PEAKS: [(f64, f64); 2] = [(0.1, 1.0 / 3.0), (BREATHING_HZ, 2.0 / 3.0)];
const PEAK_WIDTH_HZ: f64 = 0.01;
const TONES_PER_PEAK: usize = 3;
/// The SD of the RR interval over its mean, at 60 bpm. A faster heart is steadier.
const VARIABILITY: f64 = 0.025;

/// The times of the R waves in seconds, from before the recording until after it.
pub(super) fn beat_times(mean_rr_s: f64, duration_s: f64, rng: &mut impl Rng) -> Vec<f64> {
    let mut tones = Vec::new();
    for (centre_hz, share) in PEAKS {
        for _ in 0..TONES_PER_PEAK {
            let frequency_hz = centre_hz + PEAK_WIDTH_HZ * rng.sample::<f64, _>(StandardNormal);
            let amplitude = (2.0 * share / TONES_PER_PEAK as f64).sqrt();
            tones.push((frequency_hz, amplitude, rng.random_range(0.0..TAU)));
        }
    }
    let rr_s = |time_s: f64| {
        let swing: f64 = (tones.iter())
            .map(|(hz, amplitude, phase)| amplitude * (TAU * hz * time_s + phase).sin())
            .sum();
        mean_rr_s * (1.0 + VARIABILITY * mean_rr_s.min(1.0) * swing)
    };
    let first_s = -mean_rr_s * rng.random_range(1.3..1.7);
    std::iter::successors(Some(first_s), |&time_s| Some(time_s + rr_s(time_s)))
        .take_while(|&time_s| time_s < duration_s + 1.0)
        .collect()
}
