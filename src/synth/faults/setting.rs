//! Where, when and how hard a fault strikes.

use std::ops::Range;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::interference::{band, scaled, tone};
use super::traces::Traces;
use crate::recording::{Electrode, Lead};

pub(crate) struct Setting {
    /// 1 is typical. Each fault says what grows with it.
    pub strength: f64,
    /// For a fault of one chest lead, or of one arm.
    pub chest: Lead,
    pub arm: Electrode,
    /// For a fault that passes, the share of the recording that comes before it.
    pub onset: f64,
    pub random: Pcg64Mcg,
}

impl Setting {
    /// V3, the left arm, and three tenths of the way in.
    pub fn typical(seed: u64) -> Self {
        Self {
            strength: 1.0,
            chest: Lead::V3,
            arm: Electrode::LA,
            onset: 0.3,
            random: Pcg64Mcg::seed_from_u64(seed),
        }
    }

    /// The samples of the `seconds` from the onset, as far as `traces` go.
    pub fn stretch(&self, traces: &Traces, seconds: f64) -> Range<usize> {
        let start = (traces.sample_count() as f64 * self.onset + 1e-6) as usize;
        start..(start + traces.samples(seconds)).min(traces.sample_count())
    }

    /// Noise as long as `traces`, with a root mean square of `mv` times the strength.
    pub fn noise(&mut self, traces: &Traces, hz: [f64; 2], mv: f64) -> Vec<f64> {
        let unit = band(traces.sample_count(), traces.rate_hz, hz, &mut self.random);
        scaled(&unit, mv * self.strength)
    }

    /// The same for a sine wave.
    pub fn tone(&mut self, traces: &Traces, hz: f64, mv: f64) -> Vec<f64> {
        let unit = tone(traces.sample_count(), traces.rate_hz, hz, &mut self.random);
        scaled(&unit, mv * self.strength)
    }
}
