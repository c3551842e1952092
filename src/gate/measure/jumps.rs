//! Quick changes of level that last, as no QRS complex does.

use crate::dsp::bands::{BAND_RATE_HZ, Bands, samples};
use crate::dsp::lanes::{Lanes, mean_of, range, vectorised};

/// A jump takes this long at most, and is at least this large, in mV.
const RISE: usize = samples(0.024);
const MIN_JUMP_MV: f32 = 0.5;
/// The level is compared this far before and after, and keeps this share of the jump.
const LATER: usize = samples(0.05);
const LASTING_SHARE: f32 = 0.3;
const BEFORE: usize = samples(0.35);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Jump {
    /// In seconds into the window.
    pub time_s: f64,
    /// In each lead.
    pub size_mv: Lanes,
    /// How far each lead moved in the moments before, the heart aside.
    pub unrest_mv: Lanes,
}

pub(super) fn find(bands: &Bands, residual: &[Lanes]) -> Vec<Jump> {
    let (ecg, mut jumps) = (&bands.ecg, Vec::new());
    vectorised(
        #[inline(always)]
        || {
            let power = |at: usize| (ecg[at + RISE] - ecg[at]).squared().total();
            let mut at = LATER;
            while at + 2 * RISE + 2 * LATER < ecg.len() {
                if power(at) < MIN_JUMP_MV * MIN_JUMP_MV {
                    at += 2;
                    continue;
                }
                let peak = (at..at + RISE)
                    .max_by(|&a, &b| power(a).total_cmp(&power(b)))
                    .unwrap_or(at);
                let size_mv = ecg[peak + RISE] - ecg[peak];
                let level = |start: usize| {
                    mean_of(&ecg[start..][..LATER], |row| row) + bands.baseline[start]
                };
                let lasting = level(peak + RISE + LATER / 2) - level(peak - LATER);
                if (lasting * size_mv).total() > LASTING_SHARE * power(peak) {
                    jumps.push(Jump {
                        time_s: (peak + RISE / 2) as f64 / BAND_RATE_HZ,
                        size_mv,
                        unrest_mv: unrest(ecg, bands, peak).min(unrest(residual, bands, peak)),
                    });
                }
                at = peak + RISE;
            }
        },
    );
    jumps
}

/// Of the leads or their residual, whichever is less: a jump that passed for a beat disturbs the second.
fn unrest(rows: &[Lanes], bands: &Bands, jump: usize) -> Lanes {
    let before = jump.saturating_sub(BEFORE)..jump - RISE;
    range(
        &before
            .map(|at| rows[at] + bands.baseline[at])
            .collect::<Vec<_>>(),
    )
}
