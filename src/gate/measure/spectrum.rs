//! Power at a few frequencies, of the QRS complex and of the noise. A filter leaves its mark on both.

use std::f32::consts::{PI, TAU};

use crate::dsp::bands::{BAND_RATE_HZ, samples};
use crate::dsp::lanes::{Lanes, vectorised};
use crate::dsp::order::quantiles;

pub(super) const FREQUENCIES_HZ: [f32; 6] = [10.0, 17.0, 23.0, 29.0, 35.0, 42.0];
const BLOCK: usize = samples(0.3);

/// The power of each lead at each frequency, in the quieter blocks of `residual`.
pub(super) fn of_noise(residual: &[Lanes]) -> [Lanes; 6] {
    FREQUENCIES_HZ.map(|hz| {
        let kernel = kernel(hz, BLOCK);
        let powers = residual
            .chunks_exact(BLOCK)
            .map(|block| power(block, &kernel));
        quantiles(powers, [0.4])[0]
    })
}

/// The power of all leads of `wave` together, at each frequency.
pub(super) fn of_wave(wave: &[Lanes]) -> [f32; 6] {
    FREQUENCIES_HZ.map(|hz| power(wave, &kernel(hz, wave.len())).total())
}

/// A sine and a cosine under a Hann window.
fn kernel(hz: f32, length: usize) -> Vec<(f32, f32)> {
    let tap = |index: usize| {
        let weight = (PI * (index as f32 + 0.5) / length as f32).sin().powi(2) / length as f32;
        let (sin, cos) = (TAU * hz * index as f32 / BAND_RATE_HZ as f32).sin_cos();
        (weight * sin, weight * cos)
    };
    (0..length).map(tap).collect()
}

fn power(rows: &[Lanes], kernel: &[(f32, f32)]) -> Lanes {
    vectorised(
        #[inline(always)]
        || {
            let (mut real, mut imaginary) = (Lanes::ZERO, Lanes::ZERO);
            for (&row, &(sin, cos)) in rows.iter().zip(kernel) {
                real += row * cos;
                imaginary += row * sin;
            }
            real.squared() + imaginary.squared()
        },
    )
}
