//! Skin, electrodes and the patient's muscles.

use rand::RngExt;

use super::interference::{scaled, white};
use super::setting::Setting;
use super::traces::{ELECTRODES, Traces};

pub(super) fn loose(traces: &mut Traces, setting: &mut Setting) {
    floating(traces, setting, 0.01);
}

pub(super) fn only_noise(traces: &mut Traces, setting: &mut Setting) {
    floating(traces, setting, 0.4);
}

fn floating(traces: &mut Traces, setting: &mut Setting, mv: f64) {
    let noise = white(traces.sample_count(), &mut setting.random);
    traces.leads[setting.chest.index()] = scaled(&noise, mv * setting.strength);
}

pub(super) fn muscle_noise(traces: &mut Traces, setting: &mut Setting) {
    for electrode in ELECTRODES {
        traces.add(electrode, &setting.noise(traces, [8.0, 120.0], 0.4));
    }
}

pub(super) fn wander(traces: &mut Traces, setting: &mut Setting) {
    for electrode in ELECTRODES {
        traces.add(electrode, &setting.noise(traces, [0.15, 0.3], 0.7));
    }
}

pub(super) fn motion(traces: &mut Traces, setting: &mut Setting) {
    traces.add(setting.arm, &setting.noise(traces, [1.0, 8.0], 0.8));
}

pub(super) fn burst(traces: &mut Traces, setting: &mut Setting) {
    let (noise, stretch) = (
        setting.noise(traces, [2.0, 60.0], 0.8),
        setting.stretch(traces, 3.0),
    );
    for (sample, noise) in traces.leads[setting.chest.index()][stretch]
        .iter_mut()
        .zip(noise)
    {
        *sample += noise;
    }
}

pub(super) fn fidget(traces: &mut Traces, setting: &mut Setting) {
    let stretch = setting.stretch(traces, 3.0);
    for electrode in ELECTRODES {
        let mut noise = setting.noise(traces, [1.0, 25.0], 0.5);
        noise[..stretch.start].fill(0.0);
        traces.add(electrode, &noise[..stretch.end]);
    }
}

pub(super) fn pops(traces: &mut Traces, setting: &mut Setting) {
    let pops = popping(traces, setting);
    for (sample, pop) in traces.leads[setting.chest.index()].iter_mut().zip(pops) {
        *sample += pop;
    }
}

/// A step in each third of the recording, as the charge under an electrode shifts and leaks away.
pub(crate) fn popping(traces: &Traces, setting: &mut Setting) -> Vec<f64> {
    let (length, random) = (traces.sample_count(), &mut setting.random);
    let mut pops = vec![0.0; length];
    let decay = (-1.0 / (traces.rate_hz * random.random_range(0.08..0.6))).exp();
    for third in 0..3 {
        let start =
            (length as f64 * (f64::from(third) + random.random_range(0.1..0.9)) / 3.0) as usize;
        let mut mv = if random.random() { 2.5 } else { -2.5 } * setting.strength;
        for sample in &mut pops[start..] {
            *sample += mv;
            mv *= decay;
        }
    }
    pops
}

pub(super) fn tremor(traces: &mut Traces, setting: &mut Setting) {
    let hz = setting.random.random_range(4.0..7.0);
    traces.add(setting.arm, &setting.tone(traces, hz, 0.3 / 2f64.sqrt()));
}

/// Gel or sweat joins the electrode to its neighbour, all but wholly.
pub(super) fn bridged(traces: &mut Traces, setting: &mut Setting) {
    let first = setting.chest.index().min(10);
    let left = 0.01 / setting.strength;
    let (before, after) = traces.leads.split_at_mut(first + 1);
    for (one, other) in before[first].iter_mut().zip(&mut after[0]) {
        let (mean, half) = (one.midpoint(*other), 0.5 * (*one - *other));
        (*one, *other) = (mean + left * half, mean - left * half);
    }
}
