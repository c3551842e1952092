//! Filters in the firmware or the app that change what a reader measures.

use std::f64::consts::TAU;

use rand::RngExt;

use super::setting::Setting;
use super::traces::Traces;
use crate::dsp::filter::{Biquad, causal, zero_phase};
use crate::dsp::order::median;

pub(super) fn high_pass(traces: &mut Traces, setting: &mut Setting) {
    causal_high_pass(traces, setting.strength, setting.random.random_range(1..=2));
}

/// Forwards only, as a monitor has to. The `order` is 1 or 2.
pub(crate) fn causal_high_pass(traces: &mut Traces, hz: f64, order: u8) {
    let leak = (TAU * hz / traces.rate_hz).min(1.0);
    for lead in &mut traces.leads {
        if order == 2 {
            causal(lead, [Biquad::high_pass(hz, traces.rate_hz)]);
            continue;
        }
        let mut baseline = lead[0];
        for sample in lead {
            baseline += leak * (*sample - baseline);
            *sample -= baseline;
        }
    }
}

pub(super) fn low_pass(traces: &mut Traces, setting: &mut Setting) {
    any_low_pass(traces, 20.0 / setting.strength, setting);
}

/// Of the second or fourth order, forwards only or both ways.
pub(crate) fn any_low_pass(traces: &mut Traces, hz: f64, setting: &mut Setting) {
    let hz = hz.min(0.45 * traces.rate_hz);
    let (second, fourth) = (
        [Biquad::low_pass(hz, traces.rate_hz)],
        Biquad::steep_low_pass(hz, traces.rate_hz),
    );
    let design = setting.random.random_range(0..4);
    for lead in &mut traces.leads {
        match design {
            0 => causal(lead, second),
            1 => causal(lead, fourth),
            2 => zero_phase(lead, second, 100),
            _ => zero_phase(lead, fourth, 100),
        }
    }
}

/// The band that finds beats, exported in place of the ECG.
pub(super) fn band_pass(traces: &mut Traces, setting: &mut Setting) {
    for lead in &mut traces.leads {
        keep_band(
            lead,
            traces.rate_hz,
            [4.0 * setting.strength.min(5.0), 35.0],
        );
    }
}

pub(super) fn keep_band(signal: &mut [f64], rate_hz: f64, [low_hz, high_hz]: [f64; 2]) {
    let sections = [
        Biquad::high_pass(low_hz, rate_hz),
        Biquad::low_pass(high_hz, rate_hz),
    ];
    zero_phase(signal, sections, rate_hz as usize);
}

/// A resonance that rings after each complex, as from a badly made notch.
pub(super) fn ringing(traces: &mut Traces, setting: &mut Setting) {
    let notch = [Biquad::notch(
        setting.random.random_range(14.0..26.0),
        2.0,
        traces.rate_hz,
    )];
    for lead in &mut traces.leads {
        let mut notched = lead.clone();
        causal(&mut notched, notch);
        for (sample, notched) in lead.iter_mut().zip(notched) {
            *sample += 4.0 * setting.strength * (*sample - notched);
        }
    }
}

/// A running median, which shaves the peaks off along with the noise.
pub(super) fn denoising(traces: &mut Traces, setting: &mut Setting) {
    let reach = traces.samples(0.024 * setting.strength).max(1);
    for lead in &mut traces.leads {
        let around =
            |index: usize| &lead[index.saturating_sub(reach)..(index + reach + 1).min(lead.len())];
        let middle = |index| f64::from(median(around(index).iter().map(|&it| it as f32)));
        *lead = (0..lead.len()).map(middle).collect();
    }
}
