//! Lead fall, huge amplitude and baseline drift (Zhang 2019).

use std::cell::Cell;

use super::series::{defined, extremes};
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::filter::{Biquad, zero_phase};
use crate::dsp::lanes::vectorised;

const LEAD_FALL_SPAN_MV: f64 = 0.025;
const HUGE_MV: f64 = 5.0;
const BASELINE_CUTOFF_HZ: f64 = 1.0;
/// The baseline drifts when it stays beyond this level for longer than this time.
const DRIFT_MV: f64 = 1.5;
const DRIFT_S: f64 = 1.5;
const BLOCK: usize = 128;

thread_local! {
    /// Half a megabyte, which costs more to get from the system than to filter.
    static ROWS: Cell<Vec<[f64; 12]>> = const { Cell::new(Vec::new()) };
}

pub(super) fn is_lead_fall(samples: &[f64]) -> bool {
    // Five counts of 0.005 mV are no fall, however their difference happens to round.
    let is_flat = |samples: &[f64]| {
        let (min, max) = extremes(samples);
        max - min < LEAD_FALL_SPAN_MV - 1e-9
    };
    // Nearly any lead shows in its first stretch that it is not.
    samples.chunks(128).all(is_flat) && is_flat(samples)
}

pub(super) fn huge_amplitude_samples(samples: &[f64]) -> u32 {
    vectorised(
        #[inline(always)]
        || {
            let mut count = 0;
            for mv in samples {
                count += u64::from(mv.abs() > HUGE_MV);
            }
            count as u32
        },
    )
}

/// What one lead's baseline does.
#[derive(Debug, Clone, Copy)]
pub(super) struct Baseline {
    pub max_mv: f64,
    pub drift_s: f64,
}

/// The baseline of each lead, all filtered side by side.
pub(super) fn baselines(leads: &[Option<&[f64]>; 12]) -> [Option<Baseline>; 12] {
    let Some(stand_in) = leads.iter().flatten().next() else {
        return [None; 12];
    };
    let columns = leads.map(|lead| &lead.unwrap_or(stand_in)[..stand_in.len()]);
    let mut rows = ROWS.take();
    rows.resize(stand_in.len(), [0.0; 12]);
    // A block of rows stays in the cache while each pair of leads is written to it.
    for (start, block) in (0..).step_by(BLOCK).zip(rows.chunks_mut(BLOCK)) {
        for (pair, [a, b]) in columns.as_chunks::<2>().0.iter().enumerate() {
            for ((row, &a), &b) in block.iter_mut().zip(&a[start..]).zip(&b[start..]) {
                row.as_chunks_mut().0[pair] = [a, b];
            }
        }
    }
    let low_pass = Biquad::low_pass(BASELINE_CUTOFF_HZ, ANALYSIS_RATE_HZ);
    let one_period = (ANALYSIS_RATE_HZ / BASELINE_CUTOFF_HZ) as usize;
    zero_phase(&mut rows, [low_pass], one_period);

    let peaks = vectorised(
        #[inline(always)]
        || {
            let mut peaks = [0.0; 12];
            for row in &rows {
                for (peak, mv) in peaks.iter_mut().zip(row) {
                    // This order keeps NaN, which fills a lead that overflowed.
                    *peak = if *peak > mv.abs() { *peak } else { mv.abs() };
                }
            }
            peaks
        },
    );
    let baselines = std::array::from_fn(|lead| {
        let max_mv = leads[lead].and(defined(peaks[lead]))?;
        let drift_s = match max_mv > DRIFT_MV {
            true => drift_s(&rows, lead),
            false => 0.0,
        };
        Some(Baseline { max_mv, drift_s })
    });
    ROWS.set(rows);
    baselines
}

fn drift_s(baselines: &[[f64; 12]], lead: usize) -> f64 {
    let long_stretches = (baselines.split(|row| row[lead].abs() <= DRIFT_MV))
        .map(<[_]>::len)
        .filter(|&samples| samples as f64 > DRIFT_S * ANALYSIS_RATE_HZ);
    long_stretches.sum::<usize>() as f64 / ANALYSIS_RATE_HZ
}
