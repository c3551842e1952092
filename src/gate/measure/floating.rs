//! Where the whole cable floats: hum sets in, and the beats are gone while it lasts.
//!
//! The notches take the hum out, so such a stretch would otherwise look calm.

use super::contact::Stretches;
use crate::dsp::bands::{BAND_RATE_HZ, Bands, samples};
use crate::dsp::lanes::{Lanes, extremes_by_block, range};
use crate::dsp::order::{median, quantiles};
use crate::dsp::template::Template;

/// Whole cycles of either mains frequency.
const BLOCK_S: f64 = 0.1;
/// A floating input hums by this much from peak to peak, in mV, and this many times its usual.
const HUM_MV: f32 = 0.3;
const HUM_RISE: f32 = 5.0;
/// A lead has a say if its QRS complex is this tall, in mV. It is silent below this share of it.
const MIN_QRS_MV: f32 = 0.15;
const SILENT_SHARE: f32 = 0.3;
/// A shorter silence may lie between two beats: in seconds, and in usual intervals.
const MIN_LOSS_S: f64 = 1.0;
const MIN_INTERVALS: f32 = 1.6;

/// The stretches in which most leads hum and show none of the `beats`, which index the bands.
pub(super) fn find(bands: &Bands, beats: &[usize], template: &Template) -> Stretches {
    let usual_mv = range(template.qrs());
    let voters = || (0..12).filter(|&lane| usual_mv[lane] > MIN_QRS_MV);
    let most = |holds: &dyn Fn(usize) -> bool| {
        2 * voters().filter(|&lane| holds(lane)).count() > voters().count()
    };
    let hums_mv = ranges(&bands.mains);
    if !(hums_mv.iter()).any(|hum_mv| most(&|lane| hum_mv[lane] > HUM_MV)) {
        return Vec::new();
    }
    let [calm_mv] = quantiles(hums_mv.iter().copied(), [0.2]);
    let floats = |(hum_mv, ecg_mv): (&Lanes, Lanes)| {
        most(&|lane| hum_mv[lane] > HUM_MV.max(HUM_RISE * calm_mv[lane]))
            && most(&|lane| ecg_mv[lane] < SILENT_SHARE * usual_mv[lane])
    };
    let blocks: Vec<bool> = hums_mv.iter().zip(ranges(&bands.ecg)).map(floats).collect();

    let interval = median(beats.array_windows().map(|[a, b]| (b - a) as f32));
    let shortest_s = MIN_LOSS_S.max(f64::from(MIN_INTERVALS * interval) / BAND_RATE_HZ);
    let (mut stretches, mut start_s) = (Vec::new(), 0.0);
    for run in blocks.chunk_by(|a, b| a == b) {
        let length_s = run.len() as f64 * BLOCK_S;
        if run[0] && length_s >= shortest_s {
            stretches.push(start_s..start_s + length_s);
        }
        start_s += length_s;
    }
    stretches
}

fn ranges(band: &[Lanes]) -> Vec<Lanes> {
    extremes_by_block(band, samples(BLOCK_S), |[lowest, highest]| highest - lowest)
}
