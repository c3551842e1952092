//! Twelve leads that faults can be applied to, electrode by electrode.

use rand::{Rng, RngExt};

use super::interference::scaled;
use crate::dsp::resample::Resampler;
use crate::recording::{Electrode, Lead, Recording, Swap, limb};

/// The electrodes that carry signal.
pub(crate) const ELECTRODES: [Electrode; 9] = {
    use Electrode::*;
    [RA, LA, LL, V1, V2, V3, V4, V5, V6]
};

/// Editable leads of one length, in mV and in standard order.
#[derive(Debug, Clone)]
pub(crate) struct Traces {
    pub rate_hz: f64,
    pub leads: [Vec<f64>; 12],
}

impl Traces {
    /// The leads of `recording`. One that can be neither found nor derived is flat.
    pub fn of(recording: &Recording) -> Self {
        let length = recording.sample_count();
        let samples = |lead| recording.recorded_or_derived(lead, 0..length);
        Self {
            rate_hz: recording.sample_rate_hz(),
            leads: Lead::ALL.map(|lead| samples(lead).map_or(vec![0.0; length], Into::into)),
        }
    }

    pub fn sample_count(&self) -> usize {
        self.leads[0].len()
    }

    /// Flat leads of the same length and rate.
    pub fn flat(&self) -> Self {
        Self {
            leads: std::array::from_fn(|_| vec![0.0; self.sample_count()]),
            ..*self
        }
    }

    /// The number of samples in `seconds`.
    pub fn samples(&self, seconds: f64) -> usize {
        (seconds * self.rate_hz) as usize
    }

    pub fn map(&mut self, change: impl Fn(f64) -> f64) {
        for sample in self.leads.iter_mut().flatten() {
            *sample = change(*sample);
        }
    }

    pub fn scale(&mut self, factor: f64) {
        self.map(|mv| mv * factor);
    }

    /// The same signal, sampled at `rate_hz`.
    pub fn at_rate(&self, rate_hz: f64) -> Self {
        let resampler = Resampler::new(self.rate_hz, rate_hz);
        Self {
            rate_hz,
            leads: self.leads.each_ref().map(|lead| resampler.apply(lead)),
        }
    }

    /// The signal `speed` times as fast, and so that much shorter.
    pub fn played_at(&self, speed: f64) -> Self {
        Self {
            rate_hz: self.rate_hz,
            ..self.at_rate(self.rate_hz / speed)
        }
    }

    /// Sets leads I and II, and the four that follow from them.
    pub fn set_limbs(&mut self, one: &[f64], two: &[f64]) {
        for (lead, samples) in Lead::ALL.into_iter().zip(&mut self.leads) {
            if let Some([a, b]) = limb::weights(lead, Lead::I, Lead::II) {
                *samples = one
                    .iter()
                    .zip(two)
                    .map(|(one, two)| a * one + b * two)
                    .collect();
            }
        }
    }

    /// Adds a source that reaches each electrode with a weight of its own, from -1 to 1.
    pub fn spread(&mut self, source: &[f64], random: &mut impl Rng) {
        for electrode in ELECTRODES {
            self.add(electrode, &scaled(source, random.random_range(-1.0..1.0)));
        }
    }

    /// Adds `potential` at `electrode`, and so to every lead that uses it.
    pub fn add(&mut self, electrode: Electrode, potential: &[f64]) {
        for (lead, samples) in Lead::ALL.into_iter().zip(&mut self.leads) {
            let weight = limb::share(electrode, lead);
            if weight != 0.0 {
                for (sample, added) in samples.iter_mut().zip(potential) {
                    *sample += weight * added;
                }
            }
        }
    }

    pub fn swap(&mut self, swap: Swap) {
        self.leads = Lead::ALL.map(|lead| self.swapped(swap, lead));
    }

    fn swapped(&self, swap: Swap, lead: Lead) -> Vec<f64> {
        let weights = swap.weights(lead);
        // Most swaps only rename or invert a lead, which keeps its samples exact.
        for (source, sign) in Lead::ALL.into_iter().flat_map(|it| [(it, 1.0), (it, -1.0)]) {
            if Swap::NONE.weights(source).map(|weight| weight * sign) == weights {
                return scaled(&self.leads[source.index()], sign);
            }
        }
        let [one, two, ..] = &self.leads;
        let [ra, la, ll, chest @ ..] = weights;
        let [of_one, of_two] = [2.0 * la - ra - ll, 2.0 * ll - ra - la].map(|it| it / 3.0);
        let sample = |index: usize| {
            let chest = chest
                .iter()
                .zip(&self.leads[6..])
                .filter(|(weight, _)| **weight != 0.0);
            let from_chest: f64 = chest.map(|(weight, lead)| weight * lead[index]).sum();
            of_one * one[index] + of_two * two[index] + from_chest
        };
        (0..self.sample_count()).map(sample).collect()
    }

    /// Moves the cable of `arm` to the right leg, which is at the potential of the left.
    pub fn swap_with_neutral(&mut self, arm: Electrode) {
        let leg_minus_arm = if arm == Electrode::RA {
            Lead::II
        } else {
            Lead::III
        };
        self.add(arm, &self.leads[leg_minus_arm.index()].clone());
    }

    /// A recording of the leads that `keep` accepts.
    ///
    /// # Panics
    ///
    /// If none is kept, or the edits made the leads invalid.
    pub fn record(self, keep: impl Fn(Lead) -> bool) -> Recording {
        let leads = Lead::ALL.into_iter().zip(self.leads);
        Recording::new(self.rate_hz, leads.filter(|&(lead, _)| keep(lead)))
            .expect("a fault keeps a recording valid")
    }
}
