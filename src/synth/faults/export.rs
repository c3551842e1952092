//! The export: times, names and signs.

use super::setting::Setting;
use super::traces::Traces;

pub(super) fn padding(traces: &mut Traces, setting: &mut Setting) {
    let spare = traces.sample_count().saturating_sub(traces.samples(5.1));
    let length = traces.samples(1.5 * setting.strength).min(spare / 2);
    for lead in &mut traces.leads {
        let end = lead.len() - length;
        lead[..length].fill(0.0);
        lead[end..].fill(0.0);
    }
}

pub(super) fn backwards(traces: &mut Traces, _: &mut Setting) {
    traces.leads.iter_mut().for_each(|lead| lead.reverse());
}

pub(super) fn rate_too_high(traces: &mut Traces, setting: &mut Setting) {
    let longest = traces.sample_count() as f64 / traces.samples(5.0) as f64;
    *traces = traces.played_at((1.0 + setting.strength).min(longest));
}

pub(super) fn rate_too_low(traces: &mut Traces, setting: &mut Setting) {
    let count = traces.sample_count();
    *traces = traces.played_at(1.0 / (1.0 + setting.strength));
    traces
        .leads
        .iter_mut()
        .for_each(|lead| lead.truncate(count));
}

/// The chest leads come from a buffer that lags the limbs'.
pub(super) fn skewed_leads(traces: &mut Traces, setting: &mut Setting) {
    let lag = traces
        .samples(0.08 * setting.strength)
        .min(traces.sample_count());
    for lead in &mut traces.leads[6..] {
        let first = lead[0];
        lead.rotate_right(lag);
        lead[..lag].fill(first);
    }
}

pub(super) fn inverted(traces: &mut Traces, _: &mut Setting) {
    traces.scale(-1.0);
}

pub(super) fn inverted_limbs(traces: &mut Traces, _: &mut Setting) {
    invert(&mut traces.leads[..6]);
}

pub(super) fn inverted_chest(traces: &mut Traces, _: &mut Setting) {
    invert(&mut traces.leads[6..]);
}

pub(super) fn inverted_lead(traces: &mut Traces, setting: &mut Setting) {
    invert(&mut traces.leads[setting.chest.index()..][..1]);
}

fn invert(leads: &mut [Vec<f64>]) {
    leads
        .iter_mut()
        .flatten()
        .for_each(|sample| *sample = -*sample);
}

/// A device that sends V1 to V6 first is read as if it sent I and II first.
pub(super) fn shifted_columns(traces: &mut Traces, _: &mut Setting) {
    let [one, two, .., _] = traces.leads.clone();
    let [first, second] = [6, 7].map(|lane| traces.leads[lane].clone());
    traces.leads[6..].rotate_left(2);
    (traces.leads[10], traces.leads[11]) = (one, two);
    traces.set_limbs(&first, &second);
}
