//! The amplifier and the converter.

use rand::RngExt;

use super::setting::Setting;
use super::traces::Traces;
use crate::dsp::order::median;

/// The limit that the tallest peaks pass: less of them, the greater the strength.
fn limit_mv(traces: &mut Traces, setting: &Setting) -> f64 {
    for lead in &mut traces.leads {
        let baseline = median(lead.iter().step_by(7).map(|&it| it as f32));
        lead.iter_mut()
            .for_each(|sample| *sample -= f64::from(baseline));
    }
    // The lowest of three, so that one odd beat does not set it.
    let third = traces.sample_count() / 3;
    let peak_mv = |part: usize| {
        let samples = traces
            .leads
            .iter()
            .flat_map(|lead| &lead[part * third..][..third]);
        samples.fold(0.0, |peak: f64, sample| peak.max(sample.abs()))
    };
    (0..3).map(peak_mv).fold(f64::MAX, f64::min) / (1.0 + 0.6 * setting.strength)
}

pub(super) fn clipping(traces: &mut Traces, setting: &mut Setting) {
    let limit = limit_mv(traces, setting) * 0.7;
    traces.map(|mv| mv.clamp(-limit, limit));
}

pub(super) fn soft_saturation(traces: &mut Traces, setting: &mut Setting) {
    let limit = limit_mv(traces, setting) * 0.3;
    traces.map(|mv| limit * (mv / limit).tanh());
}

pub(super) fn wrap_around(traces: &mut Traces, setting: &mut Setting) {
    let limit = limit_mv(traces, setting);
    traces.map(|mv| (mv + limit).rem_euclid(2.0 * limit) - limit);
}

pub(super) fn slew_limit(traces: &mut Traces, setting: &mut Setting) {
    let step_mv = 12.0 / setting.strength / traces.rate_hz;
    for lead in &mut traces.leads {
        let mut output = lead[0];
        for sample in lead {
            output += (*sample - output).clamp(-step_mv, step_mv);
            *sample = output;
        }
    }
}

pub(super) fn high_gain(traces: &mut Traces, setting: &mut Setting) {
    traces.scale(1.0 + 4.0 * setting.strength);
}

pub(super) fn lead_gain(traces: &mut Traces, setting: &mut Setting) {
    let lead = &mut traces.leads[setting.chest.index()];
    lead.iter_mut()
        .for_each(|sample| *sample *= 1.0 + 3.0 * setting.strength);
}

pub(super) fn gain_step(traces: &mut Traces, setting: &mut Setting) {
    let start = setting
        .stretch(traces, 0.0)
        .start
        .max(traces.sample_count() / 4);
    for sample in traces.leads.iter_mut().flat_map(|lead| &mut lead[start..]) {
        *sample /= 1.0 + setting.strength;
    }
}

pub(super) fn coarse_steps(traces: &mut Traces, setting: &mut Setting) {
    let step_mv = 0.15 * setting.strength;
    traces.map(|mv| (mv / step_mv).round() * step_mv);
}

pub(super) fn bit_errors(traces: &mut Traces, setting: &mut Setting) {
    let random = &mut setting.random;
    for lead in &mut traces.leads {
        for _ in 0..(lead.len() as f64 / traces.rate_hz * setting.strength) as usize {
            let index = random.random_range(0..lead.len());
            lead[index] += [-2.048, -1.024, 1.024, 2.048][random.random_range(0..4)];
        }
    }
}

pub(super) fn lost_sign(traces: &mut Traces, _: &mut Setting) {
    traces.map(f64::abs);
}

/// The converter runs slower than the file says, and each value is written several times.
pub(super) fn held_samples(traces: &mut Traces, setting: &mut Setting) {
    let length = traces.samples(0.024 * setting.strength).max(2);
    for run in traces
        .leads
        .iter_mut()
        .flat_map(|lead| lead.chunks_mut(length))
    {
        run.fill(run[0]);
    }
}
