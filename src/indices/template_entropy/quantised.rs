//! Ranks without sorting, for a series that is whole steps of a converter, as most are.
//!
//! Means of whole steps are compared as integer sums, and a sum's rank is the number of distinct
//! sums below it.

use pulp::Arch;

use super::ranked::{Ranked, accumulate};
use crate::indices::series::{Series, TO_INTEGER, sum_pairs, vectorised_on};

/// A series of more steps than this is sorted instead.
const MAX_STEPS: f64 = 65_535.0;
/// How far from a whole step rounding may have left a sample, in steps.
const SLACK: f64 = 1e-7;
/// With up to this many possible sums for each real one, a table is quicker than a set.
const DENSE: usize = 12;

pub(super) struct Quantised {
    arch: Arch,
    step: f64,
    /// The steps from the lowest value to the highest.
    span: usize,
    /// The steps above the lowest value, summed over all samples before each position.
    running_sums: Vec<u32>,
}

impl Quantised {
    /// `None` unless all samples are whole multiples of the least change between neighbours.
    pub fn of(series: &Series<'_>) -> Option<Self> {
        let Series {
            samples,
            min,
            max,
            arch,
            ..
        } = *series;
        vectorised_on(
            arch,
            #[inline(always)]
            || {
                let span = ((max - min) / least_change(samples, (max - min) / MAX_STEPS)).round();
                let step = if span > 0.0 { (max - min) / span } else { 1.0 };
                let per_unit = step.recip();
                let misfits = sum_pairs(samples, samples, |sample, _| {
                    let steps = (sample - min) * per_unit;
                    if (steps + TO_INTEGER - TO_INTEGER - steps).abs() <= SLACK {
                        0.0
                    } else {
                        1.0
                    }
                });
                (misfits == 0.0 && span <= MAX_STEPS && (span > 0.0 || min == max)).then_some(())?;
                let (mut running_sums, mut sum) = (vec![0; samples.len() + 1], 0);
                for (running_sum, sample) in running_sums[1..].iter_mut().zip(samples) {
                    sum += ((sample - min) * per_unit + TO_INTEGER).to_bits() as u32;
                    *running_sum = sum;
                }
                Some(Self {
                    arch,
                    step,
                    span: span as usize,
                    running_sums,
                })
            },
        )
    }

    /// Ranks the means of `scale` samples. `None` if the tolerance is so near a possible distance
    /// that rounding would decide, for then only the values themselves can.
    pub fn rank(&self, scale: usize, tolerance: f64) -> Option<Ranked> {
        let reach = tolerance / self.step * scale as f64;
        if self.span > 0 && (reach - reach.round()).abs() < 4.0 * SLACK * scale as f64 {
            return None;
        }
        let (reach, beyond) = (reach as usize, self.span * scale + 1);
        vectorised_on(
            self.arch,
            #[inline(always)]
            || {
                let (running, mut start) = (&self.running_sums[..], 0);
                let mut sums = vec![0; (running.len() - 1) / scale];
                for sum in &mut sums {
                    *sum = running[start + scale] - running[start];
                    start += scale;
                }
                Some(match beyond <= DENSE * sums.len() {
                    true => rank_dense(&sums, beyond, reach),
                    false => rank_sparse(&sums, beyond, reach),
                })
            },
        )
    }
}

/// Ranks `sums`, all below `beyond`, by a table with an entry for every possible sum.
#[inline(always)]
fn rank_dense(sums: &[u32], beyond: usize, reach: usize) -> Ranked {
    // A margin on both sides spares clamping each range.
    let reach = reach.min(beyond);
    let mut below = vec![0; (beyond + 2 * reach + 1).next_multiple_of(4)];
    for &sum in sums {
        below[sum as usize + reach + 1] = 1;
    }
    let mut ranked = Ranked::blank(sums.len(), accumulate(&mut below).into());
    let [lowest, own, past] = [0, reach, 2 * reach + 1].map(|offset| &below[offset..][..beyond]);
    for ((rank, range), &sum) in ranked.ranks.iter_mut().zip(&mut ranked.ranges).zip(sums) {
        let sum = sum as usize;
        (*rank, range.from, range.to) = (own[sum], lowest[sum], past[sum]);
    }
    ranked
}

/// The same by a set with a bit for every possible sum.
#[inline(always)]
fn rank_sparse(sums: &[u32], beyond: usize, reach: usize) -> Ranked {
    let occurring = Set::of(sums, beyond);
    let mut ranked = Ranked::blank(sums.len(), occurring.below(beyond).into());
    for ((rank, range), &sum) in ranked.ranks.iter_mut().zip(&mut ranked.ranges).zip(sums) {
        *rank = occurring.below(sum as usize);
        range.from = occurring.below((sum as usize).saturating_sub(reach));
        range.to = occurring.below(beyond.min(sum as usize + reach + 1));
    }
    ranked
}

/// The least distance between neighbours that exceeds `floor`, or infinity.
#[inline(always)]
fn least_change(samples: &[f64], floor: f64) -> f64 {
    // Positive numbers are ordered like their bits, and a minimum of integers vectorises.
    let mut least = f64::INFINITY.to_bits();
    for (a, b) in samples.iter().zip(&samples[1..]) {
        let change = (b - a).abs();
        least = least.min(if change > floor {
            change.to_bits()
        } else {
            u64::MAX
        });
    }
    f64::from_bits(least)
}

/// A set of integers: for each 64 of them a bit apiece, and the number of members below them.
struct Set(Vec<(u64, u16)>);

impl Set {
    #[inline(always)]
    fn of(numbers: &[u32], greatest: usize) -> Self {
        let mut words = vec![(0_u64, 0); greatest / 64 + 1];
        for &number in numbers {
            words[number as usize / 64].0 |= 1 << (number % 64);
        }
        let mut members = 0;
        for (bits, before) in &mut words {
            *before = members;
            members += bits.count_ones() as u16;
        }
        Self(words)
    }

    #[inline(always)]
    fn below(&self, number: usize) -> u16 {
        let (bits, before) = self.0[number / 64];
        before + (bits & ((1 << (number % 64)) - 1)).count_ones() as u16
    }
}
