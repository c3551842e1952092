//! What goes wrong in a recording, on demand.

pub(crate) mod interference;
mod traces;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
pub(crate) use traces::Traces;

use crate::recording::{Electrode, Lead, Recording, Swap};
use interference::{band, scaled, tone, white};

/// A common fault, at a typical strength.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Fault {
    /// V3 floats and picks up only faint noise.
    LooseElectrode,
    /// The patient shivers.
    MuscleNoise,
    /// The cable of the left arm is tugged.
    Motion,
    /// The right arm picks up 50 Hz.
    MainsHum,
    /// The baseline follows deep breaths.
    BaselineWander,
    /// Every lead is lost for 3 s.
    Dropout,
    /// The cables of the two arms are swapped.
    SwappedArms,
}

impl Fault {
    /// `recording` with this fault. The same seed gives the same noise.
    pub fn apply(self, recording: &Recording, seed: u64) -> Recording {
        let mut traces = Traces::of(recording);
        let (length, rate_hz) = (traces.sample_count(), traces.rate_hz);
        let random = &mut Pcg64Mcg::seed_from_u64(seed);
        let mut add_band = |electrodes: &[Electrode], hz, mv| {
            for &electrode in electrodes {
                traces.add(electrode, &scaled(&band(length, rate_hz, hz, random), mv));
            }
        };
        let everywhere = [&Electrode::LIMB[..], &Electrode::CHEST].concat();
        match self {
            Self::MuscleNoise => add_band(&everywhere, [8.0, 120.0], 0.4),
            Self::Motion => add_band(&[Electrode::LA], [1.0, 8.0], 0.8),
            Self::BaselineWander => add_band(&everywhere, [0.15, 0.3], 0.7),
            Self::LooseElectrode => {
                traces.leads[Lead::V3.index()] = scaled(&white(length, random), 0.01);
            }
            Self::MainsHum => {
                traces.add(
                    Electrode::RA,
                    &scaled(&tone(length, rate_hz, 50.0, random), 0.2),
                );
            }
            Self::Dropout => {
                let start = length * 3 / 10;
                for samples in &mut traces.leads {
                    samples[start..][..(3.0 * rate_hz) as usize].fill(f64::NAN);
                }
            }
            Self::SwappedArms => traces.swap(Swap::LA_RA),
        }
        traces.record(|lead| recording.lead(lead).is_some())
    }
}
