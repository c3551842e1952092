//! Power at a few frequencies, of the QRS complex and of the noise. A filter leaves its mark on both.

use std::f32::consts::{PI, TAU};
use std::sync::LazyLock;

use crate::dsp::bands::{BAND_RATE_HZ, samples};
use crate::dsp::lanes::{Lanes, vectorised};
use crate::dsp::order::quantiles;

pub(super) const FREQUENCIES_HZ: [f32; 6] = [10.0, 17.0, 23.0, 29.0, 35.0, 42.0];
const BLOCK: usize = samples(0.3);

/// The length of the wave that [`of_wave`] takes.
pub(super) const WAVE: usize = 2 * samples(0.12);

type Kernel = Vec<(f32, f32)>;

static BLOCK_KERNELS: LazyLock<[Kernel; 6]> =
    LazyLock::new(|| FREQUENCIES_HZ.map(|hz| kernel(hz, BLOCK)));
static WAVE_KERNELS: LazyLock<[Kernel; 6]> =
    LazyLock::new(|| FREQUENCIES_HZ.map(|hz| kernel(hz, WAVE)));

/// The power of each lead at each frequency, in the quieter blocks of `residual`.
pub(super) fn of_noise(residual: &[Lanes]) -> [Lanes; 6] {
    let blocks = residual.chunks_exact(BLOCK);
    let blocks: Vec<_> = blocks.map(|block| powers(block, &BLOCK_KERNELS)).collect();
    std::array::from_fn(|hz| quantiles(blocks.iter().map(|powers| powers[hz]), [0.4])[0])
}

/// The power of all leads of `wave` together, at each frequency.
pub(super) fn of_wave(wave: &[Lanes]) -> [f32; 6] {
    powers(wave, &WAVE_KERNELS).map(Lanes::total)
}

/// A sine and a cosine under a Hann window.
fn kernel(hz: f32, length: usize) -> Kernel {
    let tap = |index: usize| {
        let weight = (PI * (index as f32 + 0.5) / length as f32).sin().powi(2) / length as f32;
        let (sin, cos) = (TAU * hz * index as f32 / BAND_RATE_HZ as f32).sin_cos();
        (weight * sin, weight * cos)
    };
    (0..length).map(tap).collect()
}

fn powers(rows: &[Lanes], kernels: &[Kernel; 6]) -> [Lanes; 6] {
    let mut powers = [Lanes::ZERO; 6];
    vectorised(
        #[inline(always)]
        || {
            for (power, kernel) in powers.iter_mut().zip(kernels) {
                let (mut real, mut imaginary) = (Lanes::ZERO, Lanes::ZERO);
                for (&row, &(sin, cos)) in rows.iter().zip(kernel) {
                    real += row * cos;
                    imaginary += row * sin;
                }
                *power = real.squared() + imaginary.squared();
            }
        },
    );
    powers
}
