//! Power ratios in the Burg spectrum (Zhang 2019).

mod band_power;
pub(super) mod burg;

use super::series::{Series, defined, vectorised_on};
use crate::dsp::ANALYSIS_RATE_HZ;

/// The edges of the paper's three overlapping bands, in Hz.
const EDGES_HZ: [f64; 6] = [0.0, 0.05, 1.0, 10.0, 100.0, ANALYSIS_RATE_HZ / 2.0];
/// How far the bands may add up to something else than the model's whole power.
const MAX_POWER_ERROR: f64 = 1e-3;

/// Power in a band of noise, over power from 0.05 to 100 Hz.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct PowerRatios {
    /// Above 10 Hz.
    pub high: f64,
    /// Below 1 Hz.
    pub low: f64,
}

impl Series<'_> {
    /// `None` for a flat series, and for one so free of noise that its spectrum is made of lines
    /// too narrow for floating point.
    pub(super) fn power_ratios(&self) -> Option<PowerRatios> {
        vectorised_on(
            self.arch,
            #[inline(always)]
            || {
                let model = burg::fit(self)?;
                let mut powers = [0.0; 5];
                for (power, edges_hz) in powers.iter_mut().zip(EDGES_HZ.windows(2)) {
                    let radians = |hz: f64| std::f64::consts::TAU * hz / ANALYSIS_RATE_HZ;
                    *power =
                        band_power::between(&model, radians(edges_hz[0]), radians(edges_hz[1]))?;
                }
                let has_converged = (powers.iter().sum::<f64>() - 1.0).abs() < MAX_POWER_ERROR;
                let [slowest, slow, middle, fast, fastest] = has_converged.then_some(powers)?;
                let normal = slow + middle + fast;
                Some(PowerRatios {
                    high: defined((fast + fastest) / normal)?,
                    low: defined((slowest + slow) / normal)?,
                })
            },
        )
    }
}
