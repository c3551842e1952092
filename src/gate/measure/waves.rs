//! The mean beat with its baseline, and where its waves lie.

use std::ops::Range;

use crate::dsp::bands::{BAND_RATE_HZ, Bands, samples};
use crate::dsp::lanes::{Lanes, mean_of, vectorised};
use crate::dsp::template::{BEFORE, LENGTH};

/// The QRS complex lasts while the leads move at this share of their top speed.
const QRS_SPEED_SHARE: f32 = 0.13;
pub(super) const SAMPLE_S: f32 = 1.0 / BAND_RATE_HZ as f32;

pub(super) struct Waves {
    /// From the level just before the QRS complex. No high-pass filter of ours has touched it.
    pub beat: Vec<Lanes>,
    pub qrs: Range<usize>,
}

impl Waves {
    /// The mean of the beats at `positions`.
    pub fn of(bands: &Bands, positions: &[usize]) -> Self {
        let mut beat = vec![Lanes::ZERO; LENGTH];
        let starts = positions
            .iter()
            .filter_map(|position| position.checked_sub(BEFORE));
        let starts: Vec<usize> = starts
            .filter(|start| start + LENGTH <= bands.ecg.len())
            .collect();
        vectorised(
            #[inline(always)]
            || {
                let share = 1.0 / starts.len() as f32;
                for &start in &starts {
                    let rows = bands.ecg[start..].iter().zip(&bands.baseline[start..]);
                    for (sum, (&ecg, &baseline)) in beat.iter_mut().zip(rows) {
                        *sum += (ecg + baseline) * share;
                    }
                }
            },
        );
        let near = BEFORE - samples(0.11)..BEFORE + samples(0.12);
        let speed = |at: usize| (beat[at + 1] - beat[at - 1]).squared().total().sqrt();
        let bar = QRS_SPEED_SHARE * near.clone().map(speed).fold(0.0, f32::max);
        let quick = || near.clone().filter(|&at| speed(at) > bar);
        let qrs = quick().next().unwrap_or(BEFORE - 1)..quick().next_back().unwrap_or(BEFORE) + 1;
        let level = mean_of(&beat[qrs.start - 5..qrs.start - 2], |row| row);
        beat.iter_mut().for_each(|row| *row = *row - level);
        Self { beat, qrs }
    }

    pub fn p(&self) -> &[Lanes] {
        &self.beat[self.qrs.start - samples(0.18)..self.qrs.start - samples(0.02)]
    }

    pub fn qrs(&self) -> &[Lanes] {
        &self.beat[self.qrs.clone()]
    }

    pub fn t(&self) -> &[Lanes] {
        &self.beat[self.qrs.end + samples(0.04)..self.qrs.end + samples(0.36)]
    }

    /// The leads `seconds` after the QRS complex.
    pub fn after_qrs(&self, seconds: f64) -> Lanes {
        mean_of(&self.beat[self.qrs.end + samples(seconds)..][..3], |row| {
            row
        })
    }

    /// How far the level at `at` has sunk against the area under the beat since the QRS complex
    /// began. A causal high-pass filter makes that its own angular frequency, in every lead.
    pub fn sag(&self, at: usize, cycle: usize) -> Fit {
        let mean = mean_of(&self.beat[LENGTH - cycle.clamp(1, LENGTH)..], |row| row);
        let stretch = &self.beat[at.min(self.qrs.start)..at.max(self.qrs.start)];
        let sign = if at < self.qrs.start { -1.0 } else { 1.0 };
        let area = mean_of(stretch, |row| row - mean) * (sign * stretch.len() as f32 * SAMPLE_S);
        Fit::of(self.beat[at], area)
    }
}

/// The area under `wave` in each lead, in mV s.
pub(super) fn area(wave: &[Lanes]) -> Lanes {
    mean_of(wave, |row| row) * (wave.len() as f32 * SAMPLE_S)
}

/// One pattern over the leads as a multiple of another.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub factor: f32,
    pub cosine: f32,
}

impl Fit {
    pub fn of(pattern: Lanes, on: Lanes) -> Self {
        let product = (pattern * on).total();
        let [own, other] = [pattern, on].map(|it| it.squared().total() + 1e-12);
        Self {
            factor: product / other,
            cosine: product / (own.sqrt() * other.sqrt()),
        }
    }
}
