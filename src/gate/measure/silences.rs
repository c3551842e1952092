//! Where beats stop although the signal goes on: in one chest lead, or in all leads.

use super::contact::{Contact, Stretches};
use crate::dsp::bands::{BAND_RATE_HZ, samples};
use crate::dsp::lanes::{Lanes, mean_of, range, vectorised};
use crate::dsp::order::median;
use crate::dsp::template::{QRS_REACH, Template};
use crate::recording::Lead;

/// A lead has lost a beat if its complex is usually above the first and now below the second, in mV.
const TALL_QRS_MV: f32 = 0.4;
const FADED_QRS_MV: f32 = 0.1;
/// A shorter run of lost beats may be a couple of ectopic ones.
const MIN_FADE_S: f64 = 1.0;
/// Cardiologists count a pause from this length.
const MIN_PAUSE: usize = samples(3.0);
/// Noise above this share of the QRS complex could hide beats, so it shows no pause.
const QUIET_TO_QRS: f32 = 0.1;

/// For each lead, the runs of `beats` that it misses and most leads show. Only chest leads have
/// any, since a limb lead can lie at right angles to a run of ectopic beats.
pub(super) fn fades(ecg: &[Lanes], beats: &[usize], template: &Template) -> [Stretches; 12] {
    let usual = range(template.qrs());
    let mut sizes = Vec::with_capacity(beats.len());
    vectorised(
        #[inline(always)]
        || {
            for &beat in beats {
                let complex = beat.saturating_sub(QRS_REACH)..(beat + QRS_REACH).min(ecg.len());
                sizes.push((beat as f64 / BAND_RATE_HZ, range(&ecg[complex])));
            }
        },
    );
    let tall = || (0..12).filter(|&lane| usual[lane] > TALL_QRS_MV);
    Lead::ALL.map(|lead| {
        let is_faded = |(_, size): &(f64, Lanes)| {
            !lead.is_limb()
                && usual[lead.index()] > TALL_QRS_MV
                && size[lead.index()] < FADED_QRS_MV
                && median(tall().map(|lane| size[lane] / usual[lane])) > 0.5
        };
        (sizes.split(|beat| !is_faded(beat)))
            .filter_map(|run| Some(run.first()?.0..run.last()?.0))
            .filter(|run| run.end - run.start >= MIN_FADE_S)
            .collect()
    })
}

/// The long stretches without a beat in which the lead `witness` is quiet and not lost.
/// `marks` are the window's start, its beats and its end.
pub(super) fn pauses(
    marks: &[usize],
    template: &Template,
    witness: usize,
    contact: &Contact,
) -> Stretches {
    let quiet_power = (QUIET_TO_QRS * range(template.qrs())[witness]).powi(2);
    (marks.windows(2).map(|pair| pair[0]..pair[1]))
        .filter(|gap| gap.len() >= MIN_PAUSE)
        .filter(|gap| {
            mean_of(&template.residual[gap.clone()], Lanes::squared)[witness] < quiet_power
        })
        .map(|gap| gap.start as f64 / BAND_RATE_HZ..gap.end as f64 / BAND_RATE_HZ)
        .filter(|gap| contact.holds(gap, 0.0))
        .collect()
}
