//! Leads that cannot all be what their names say.

use crate::dsp::lanes::{Lanes, mean_of, vectorised};
use crate::recording::{Lead, limb};

/// Two leads are copies when their difference is under this share of their size. In hospital
/// ECGs that were read, neighbouring chest leads come as close as 0.5 %.
const COPY_ERROR: f32 = 0.003;
/// A limb lead breaks Einthoven's law when its error is over this share of the limb leads' size.
const LAW_ERROR: f32 = 0.35;

/// The pairs of `leads` that hold the same signal. Their median `qrs` complexes must agree too, or
/// one huge artefact that they share would pass for the whole signal.
pub(super) fn copies(ecg: &[Lanes], qrs: &[Lanes], leads: &[Lead]) -> Vec<[Lead; 2]> {
    let sparse: Vec<Lanes> = ecg.iter().copied().step_by(7).collect();
    let mut pairs = equal_pairs(&sparse, leads);
    if !pairs.is_empty() {
        let equal_beats = equal_pairs(qrs, leads);
        pairs.retain(|pair| equal_beats.contains(pair));
    }
    pairs
}

fn equal_pairs(rows: &[Lanes], leads: &[Lead]) -> Vec<[Lead; 2]> {
    let mut pairs = Vec::new();
    vectorised(
        #[inline(always)]
        || {
            let power = mean_of(rows, Lanes::squared);
            for (position, &first) in leads.iter().enumerate() {
                let error = mean_of(rows, |row| (row - row[first.index()]).squared());
                for &second in &leads[position + 1..] {
                    if error[second.index()] < COPY_ERROR.powi(2) * power[first.index()] {
                        pairs.push([first, second]);
                    }
                }
            }
        },
    );
    pairs
}

/// The limb leads among `leads` that do not follow from the two that explain the most.
/// Judged on the median `qrs` complex, which noise hardly moves.
pub(super) fn einthoven_breaches(qrs: &[Lanes], leads: &[Lead]) -> Vec<Lead> {
    let limbs: Vec<Lead> = leads
        .iter()
        .copied()
        .filter(|lead| lead.is_limb())
        .collect();
    let mean = mean_of(qrs, |row| row);
    let power = mean_of(qrs, |row| (row - mean).squared());
    let size = limbs.iter().map(|lead| power[lead.index()]).sum::<f32>() / limbs.len() as f32;
    let breaks_law = |lead: Lead, first: Lead, second: Lead| {
        let [a, b] = limb::weights(lead, first, second)
            .unwrap_or_default()
            .map(|w| w as f32);
        let errors = qrs.iter().map(|&row| {
            let value = |lead: Lead| row[lead.index()] - mean[lead.index()];
            (value(lead) - a * value(first) - b * value(second)).powi(2)
        });
        // Large weights magnify the noise of the two leads.
        let allowance = LAW_ERROR.powi(2) * size * (1.0 + a * a + b * b) / 3.0;
        errors.sum::<f32>() / qrs.len() as f32 > allowance
    };
    let mut fewest = limbs.clone();
    for (position, &first) in limbs.iter().enumerate() {
        for &second in &limbs[position + 1..] {
            let others = limbs
                .iter()
                .filter(|&&lead| lead != first && lead != second);
            let broken: Vec<Lead> = others
                .filter(|&&l| breaks_law(l, first, second))
                .copied()
                .collect();
            if broken.is_empty() {
                return broken;
            }
            // A pair that explains no third lead is no better than any other.
            if broken.len() < fewest.len().min(limbs.len() - 2) {
                fewest = broken;
            }
        }
    }
    if limbs.len() < 3 { Vec::new() } else { fewest }
}
