//! What a device sends while electrodes are not on the skin.

use std::ops::Range;

use crate::recording::{Electrode, Lead, limb};
use crate::synth::faults::Traces;

/// What the input of an electrode holds without contact.
#[derive(Debug, Clone)]
pub(super) enum Open {
    /// The device writes this value in each lead that needs the electrode.
    Blanked(f64),
    /// This potential takes the place of the skin's.
    Floating(Vec<f64>),
}

pub(super) fn samples(traces: &Traces, seconds: Range<f64>) -> Range<usize> {
    traces.samples(seconds.start)..traces.samples(seconds.end).min(traces.sample_count())
}

/// Takes `electrode` off the skin for `seconds`.
pub(super) fn detach(traces: &mut Traces, electrode: Electrode, seconds: Range<f64>, open: &Open) {
    let stretch = samples(traces, seconds);
    let potential = potential(traces, electrode);
    for (lead, samples) in Lead::ALL.into_iter().zip(&mut traces.leads) {
        let share = limb::share(electrode, lead);
        for index in stretch.clone().filter(|_| share != 0.0) {
            match open {
                Open::Blanked(value) => samples[index] = *value,
                Open::Floating(noise) => {
                    samples[index] += share * (noise[index] - potential[index])
                }
            }
        }
    }
}

/// The potential of `electrode` against Wilson's terminal.
fn potential(traces: &Traces, electrode: Electrode) -> Vec<f64> {
    let mut leads = Lead::ALL.into_iter().zip(&traces.leads).skip(3);
    let (lead, samples) = (leads.find(|&(lead, _)| limb::share(electrode, lead) == 1.0))
        .expect("each electrode has its unipolar lead");
    let scale = if lead.is_limb() { 2.0 / 3.0 } else { 1.0 };
    samples.iter().map(|sample| sample * scale).collect()
}

/// Mains hum with this peak, as long as `traces`.
pub(super) fn hum(traces: &Traces, hz: f64, peak_mv: f64) -> Vec<f64> {
    let phase = |index: usize| std::f64::consts::TAU * hz * index as f64 / traces.rate_hz;
    let wave = (0..traces.sample_count()).map(|index| peak_mv * phase(index).sin());
    wave.collect()
}
