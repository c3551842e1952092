//! How much of each kind of noise each lead has, a fifth of a second at a time.

use std::f64::consts::TAU;

use crate::dsp::bands::{BAND_RATE_HZ, Bands, MAINS_HZ, filtered, samples};
use crate::dsp::filter::Biquad;
use crate::dsp::lanes::{Lanes, mean_of, vectorised};
use crate::dsp::order::{median, quantiles};
use crate::recording::Lead;

/// The length of a block, in seconds: a whole number of cycles at both 50 and 60 Hz.
pub(crate) const BLOCK_S: f64 = 0.2;
const BLOCK: usize = samples(BLOCK_S);
/// Noise with more than this share of its power above 15 Hz is from muscle.
const MUSCLE_SHARE: f32 = 0.06;

/// The power of each kind of noise in each block, in mV².
#[derive(Debug, Clone, Default)]
pub(crate) struct Noise {
    /// From 0.67 to 40 Hz, with the heart taken out.
    pub in_band: Vec<Lanes>,
    /// The part of that above 15 Hz.
    pub quick: Vec<Lanes>,
    /// Above 40 Hz. The blocks with a QRS complex or a pacing spike are high too.
    pub high_band: Vec<Lanes>,
    pub mains: Vec<Lanes>,
    /// Of the baseline about its mean.
    pub wander: Vec<Lanes>,
    /// The highest autocorrelation of `in_band` from 80 to 340 ms, which is near 1 for even waves.
    pub rhythm: Lanes,
}

impl Noise {
    pub fn measure(bands: &Bands, residual: &[Lanes]) -> Self {
        let quick = filtered(residual, [Biquad::high_pass(15.0, BAND_RATE_HZ)], 0.05);
        Self {
            in_band: powers(residual, false),
            quick: powers(&quick, false),
            high_band: powers(&bands.high, false),
            mains: mains_powers(&bands.mains),
            wander: powers(&bands.baseline, true),
            rhythm: rhythm(residual),
        }
    }

    /// All that is neither heart, hum nor baseline.
    pub fn broadband(&self) -> impl Iterator<Item = Lanes> {
        (self.in_band.iter().zip(&self.high_band)).map(|(&low, &high)| low + high)
    }

    /// Whether that is as quick as muscle noise in `leads`, during these blocks.
    pub fn is_quick(&self, leads: &[Lead], blocks: impl Iterator<Item = usize>) -> bool {
        let share = |at: usize| {
            (self.quick[at] + self.high_band[at]) / (self.in_band[at] + self.high_band[at])
        };
        // A low quantile, since what is left of each QRS complex is quick too.
        let [typical] = quantiles(blocks.map(share), [0.3]);
        median(leads.iter().map(|lead| typical[lead.index()])) > MUSCLE_SHARE
    }
}

fn rhythm(residual: &[Lanes]) -> Lanes {
    const SHORTEST_LAG: usize = samples(0.04);
    const LAG_STEP: usize = 3;
    const LAG_COUNT: usize = (samples(0.34) - SHORTEST_LAG).div_ceil(LAG_STEP);
    vectorised(
        #[inline(always)]
        || {
            // Of every fifth sample with those after it, so that the rows are read in order.
            let (mut power, mut products) = (Lanes::ZERO, [Lanes::ZERO; LAG_COUNT]);
            for start in (0..residual.len()).step_by(5) {
                let (row, later) = (residual[start], residual.get(start + SHORTEST_LAG..));
                power += row.squared();
                for (product, later) in products
                    .iter_mut()
                    .zip(later.unwrap_or(&[]).chunks(LAG_STEP))
                {
                    *product += later[0] * row;
                }
            }
            // Slow noise correlates at any short lag. Waves turn against themselves first.
            let (mut lowest, mut highest) = (Lanes::ZERO, Lanes::ZERO);
            for product in products {
                lowest = lowest.min(product);
                highest = highest.max(product.min(lowest * -2.0));
            }
            highest / (power + f32::MIN_POSITIVE)
        },
    )
}

fn powers(rows: &[Lanes], about_mean: bool) -> Vec<Lanes> {
    let mut powers = Vec::with_capacity(rows.len() / BLOCK);
    vectorised(
        #[inline(always)]
        || {
            let mean = if about_mean {
                mean_of(rows, |row| row)
            } else {
                Lanes::ZERO
            };
            for block in rows.chunks_exact(BLOCK) {
                powers.push(mean_of(block, |row| (row - mean).squared()));
            }
        },
    );
    powers
}

/// The power of a steady tone at either mains frequency, which leaves most broadband noise out.
fn mains_powers(rows: &[Lanes]) -> Vec<Lanes> {
    let mut powers = vec![Lanes::ZERO; rows.len() / BLOCK];
    for hz in MAINS_HZ {
        let phase = |index: usize| (TAU * hz * index as f64 / BAND_RATE_HZ) as f32;
        let wave: [(f32, f32); BLOCK] = std::array::from_fn(|index| phase(index).sin_cos());
        vectorised(
            #[inline(always)]
            || {
                for (power, block) in powers.iter_mut().zip(rows.chunks_exact(BLOCK)) {
                    let (mut real, mut imaginary) = (Lanes::ZERO, Lanes::ZERO);
                    for (&row, &(sin, cos)) in block.iter().zip(&wave) {
                        real += row * cos;
                        imaginary += row * sin;
                    }
                    *power +=
                        (real.squared() + imaginary.squared()) * (2.0 / (BLOCK * BLOCK) as f32);
                }
            },
        );
    }
    powers
}
