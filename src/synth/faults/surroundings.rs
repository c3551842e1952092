//! What the room and other equipment add.

use rand::RngExt;

use super::interference::scaled;
use super::setting::Setting;
use super::traces::Traces;
use crate::recording::Electrode;

pub(super) fn mains_hum(traces: &mut Traces, setting: &mut Setting) {
    traces.add(Electrode::RA, &setting.tone(traces, 50.0, 0.2));
}

/// Railways run on 16.7 Hz, and a device that samples too slowly folds mains hum down there too.
pub(super) fn stray_tone(traces: &mut Traces, setting: &mut Setting) {
    let hz = setting.random.random_range(10.0..36.0);
    traces.spread(&setting.tone(traces, hz, 0.2), &mut setting.random);
}

pub(super) fn stimulator(traces: &mut Traces, setting: &mut Setting) {
    let period = traces.rate_hz / setting.random.random_range(6.0..40.0);
    let width = traces.samples(0.004).max(1) as f64;
    let spike = |index: usize| f64::from(index as f64 % period < width);
    let spikes: Vec<f64> = (0..traces.sample_count()).map(spike).collect();
    traces.spread(
        &scaled(&spikes, 1.2 * setting.strength),
        &mut setting.random,
    );
}

/// Someone who touches the patient, or a second device, adds another heart.
pub(super) fn second_heart(traces: &mut Traces, setting: &mut Setting) {
    let speed = setting.random.random_range(1.13..1.4);
    let other = traces.played_at(speed);
    for (lead, other) in traces.leads.iter_mut().zip(&other.leads) {
        for (sample, other) in lead.iter_mut().zip(other.iter().rev().chain(other)) {
            *sample += 0.5 * setting.strength * other;
        }
    }
}
