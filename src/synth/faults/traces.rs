//! Twelve leads that faults can be applied to, electrode by electrode.

use crate::recording::{Electrode, Lead, Recording, Swap, limb};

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

    pub fn scale(&mut self, factor: f64) {
        for sample in self.leads.iter_mut().flatten() {
            *sample *= factor;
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
        self.leads = Lead::ALL.map(|lead| {
            let (source, sign) = swap.source(lead);
            self.leads[source.index()]
                .iter()
                .map(|x| sign * x)
                .collect()
        });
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
