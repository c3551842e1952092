//! The real noise of the MIT-BIH Noise Stress Test Database, split for training and for trials.

use std::path::Path;

use rand::{Rng, RngExt};

use super::corpus::channels;
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::bands::BASELINE_HZ;
use crate::dsp::filter::{Biquad, zero_phase};
use crate::synth::faults::interference::{root_mean_square, scaled};
use crate::training::TrainingError;

/// The share of each record that training hears. Trials get the rest.
const TRAINING_SHARE: f64 = 0.7;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum RealNoise {
    Wander,
    Motion,
    Muscle,
}

/// Stretches of each kind of noise, at the analysis rate.
#[derive(Default)]
pub(super) struct NoiseBank {
    /// For each kind, its channels as recorded and above the baseline.
    kinds: [Vec<[Vec<f64>; 2]>; 3],
}

impl NoiseBank {
    /// The banks for training and for trials.
    pub fn load(folder: &Path) -> Result<[Self; 2], TrainingError> {
        let [mut training, mut trials] = [Self::default(), Self::default()];
        for (kind, name) in ["bw", "em", "ma"].into_iter().enumerate() {
            let header = folder.join(format!("{name}.hea"));
            for whole in channels(&header)?.signals {
                if whole.len() < 60 * ANALYSIS_RATE_HZ as usize {
                    return Err(TrainingError::at(
                        &header,
                        "it holds less than a minute of noise",
                    ));
                }
                let split = (whole.len() as f64 * TRAINING_SHARE) as usize;
                let both = [above_baseline(&whole), whole];
                training.kinds[kind].push(both.each_ref().map(|signal| signal[..split].to_vec()));
                trials.kinds[kind].push(both.each_ref().map(|signal| signal[split..].to_vec()));
            }
        }
        Ok([training, trials])
    }

    /// A random stretch with a power of 1: above the baseline, or in all for wander.
    pub fn draw(&self, kind: RealNoise, length: usize, random: &mut impl Rng) -> Vec<f64> {
        let channels = &self.kinds[kind as usize];
        let [quick, whole] = &channels[random.random_range(0..channels.len())];
        let start = random.random_range(0..whole.len() - length);
        let stretch = &whole[start..][..length];
        let mean = stretch.iter().sum::<f64>() / length as f64;
        let centred: Vec<f64> = stretch.iter().map(|sample| sample - mean).collect();
        let size = match kind {
            RealNoise::Wander => root_mean_square(&centred),
            _ => root_mean_square(&quick[start..][..length]),
        };
        scaled(&centred, if random.random() { 1.0 } else { -1.0 } / size)
    }
}

/// `signal`, at the analysis rate, without what is slower than a heart.
pub(super) fn above_baseline(signal: &[f64]) -> Vec<f64> {
    let mut signal = signal.to_vec();
    let settling = (ANALYSIS_RATE_HZ / BASELINE_HZ) as usize;
    zero_phase(
        &mut signal,
        [Biquad::high_pass(BASELINE_HZ, ANALYSIS_RATE_HZ)],
        settling,
    );
    signal
}
