//! The median beat, and what is left of the leads once the heart is taken out.
//!
//! Beats are grouped by shape first, so that ectopic beats count as heart and not as noise.

use super::bands::samples;
use super::beats::Beats;
use super::lanes::{Lanes, correlation, mean_of, vectorised, whole};
use super::order::{quantile, quantiles, sort_lanes};
use super::rows::Rows;

/// A median beat starts this many samples before its QRS complex.
pub(crate) const BEFORE: usize = samples(0.3);
const AFTER: usize = samples(0.5);
pub(crate) const LENGTH: usize = BEFORE + AFTER;
/// Half the stretch around a beat by which shapes are compared.
pub(crate) const QRS_REACH: usize = samples(0.08);
/// How far a beat may be moved to line it up.
const MAX_SHIFT: usize = samples(0.04);
/// The shapes, beyond the commonest, that get a median beat of their own.
const OTHER_SHAPES: usize = 2;
/// The correlation at which a rarer shape is taken to repeat.
const SAME_SHAPE: f32 = 0.85;

/// The heart's part in a window.
pub(crate) struct Template {
    /// The median of the beats with the commonest shape, with its QRS complex at [`BEFORE`].
    pub beat: Vec<Lanes>,
    /// Where those beats are, lined up with each other.
    pub common_positions: Vec<usize>,
    /// The share of the beats that have that shape.
    pub common_share: f32,
    /// The share of the beats whose shape repeats.
    pub repeating_share: f32,
    /// How well a common beat correlates with the mean of the others: the low end and the median.
    pub likeness: [Lanes; 2],
    /// The leads minus each beat's median.
    pub residual: Rows,
}

impl Template {
    pub fn fit(ecg: &[Lanes], beats: &Beats) -> Self {
        let mut positions = beats.positions.clone();
        let margin = QRS_REACH + MAX_SHIFT;
        let mut unsorted: Vec<usize> = (0..positions.len())
            .filter(|&beat| (margin..ecg.len() - margin).contains(&positions[beat]))
            .collect();
        let whole_count = unsorted.len().max(1) as f32;
        let mut shapes: Vec<Vec<usize>> = Vec::new();
        while shapes.len() <= OTHER_SHAPES && unsorted.len() >= 2 {
            let fixed_bar = (!shapes.is_empty()).then_some(SAME_SHAPE);
            let members = gather(ecg, beats.weights, &mut positions, &unsorted, fixed_bar);
            if members.len() < 2 {
                break;
            }
            unsorted.retain(|beat| !members.contains(beat));
            shapes.push(members);
        }
        let at = |members: &[usize]| -> Vec<usize> {
            members.iter().map(|&beat| positions[beat]).collect()
        };
        let common = shapes.first().map_or(Vec::new(), |members| at(members));
        let mut medians: Vec<_> = (shapes.iter())
            .map(|members| median_beat(ecg, &at(members)))
            .collect();
        if medians.is_empty() {
            medians.push(vec![Lanes::ZERO; LENGTH]);
        }
        let mut residual = Rows::copy_of(ecg);
        for beat in 0..positions.len() {
            let shape = shapes.iter().position(|members| members.contains(&beat));
            subtract(
                &mut residual,
                &medians[shape.unwrap_or(0)],
                &positions,
                beat,
            );
        }
        Self {
            beat: medians.swap_remove(0),
            common_share: common.len() as f32 / whole_count,
            repeating_share: shapes.iter().map(Vec::len).sum::<usize>() as f32 / whole_count,
            likeness: likeness(ecg, &common),
            common_positions: common,
            residual,
        }
    }

    /// The QRS complex of the median beat.
    pub fn qrs(&self) -> &[Lanes] {
        complex(&self.beat, BEFORE)
    }

    /// The stretch of the median beat that holds its T wave.
    pub fn t_wave(&self) -> &[Lanes] {
        &self.beat[BEFORE + samples(0.1)..BEFORE + samples(0.4)]
    }
}

#[inline(always)]
fn complex(ecg: &[Lanes], position: usize) -> &[Lanes] {
    &ecg[position - QRS_REACH..position + QRS_REACH]
}

/// The complex at `position` with zero mean and unit length, so that a dot product correlates.
#[inline(always)]
fn normalised(ecg: &[Lanes], position: usize) -> Vec<Lanes> {
    let mut rows = complex(ecg, position).to_vec();
    let mean = mean_of(&rows, |row| row);
    let power = mean_of(&rows, |row| (row - mean).squared()) * rows.len() as f32;
    let scale = Lanes::splat(1.0) / (power.sqrt() + f32::MIN_POSITIVE);
    for row in &mut rows {
        *row = (*row - mean) * scale;
    }
    rows
}

#[inline(always)]
fn dot(left: &[Lanes], right: &[Lanes]) -> Lanes {
    let mut sum = Lanes::ZERO;
    for (&left, &right) in left.iter().zip(right) {
        sum += left * right;
    }
    whole(sum)
}

/// The `candidates` that look like the most typical of them, with their positions lined up to it.
/// Without a `fixed_bar`, the bar follows how alike the beats are, so that noise splits no shape.
fn gather(
    ecg: &[Lanes],
    weights: Lanes,
    positions: &mut [usize],
    candidates: &[usize],
    fixed_bar: Option<f32>,
) -> Vec<usize> {
    let mut matches: Vec<(usize, f32)> = Vec::with_capacity(candidates.len());
    vectorised(
        #[inline(always)]
        || {
            let mut shapes = Vec::with_capacity(candidates.len());
            for &beat in candidates {
                shapes.push(normalised(ecg, positions[beat]));
            }
            let mut support = vec![0.0; shapes.len()];
            for first in 0..shapes.len() {
                for second in 0..first {
                    let alike = (dot(&shapes[first], &shapes[second]) * weights).total();
                    support[first] += alike.max(0.0).powi(4);
                    support[second] += alike.max(0.0).powi(4);
                }
            }
            let typical = (0..shapes.len()).max_by(|&a, &b| support[a].total_cmp(&support[b]));
            let typical = &shapes[typical.unwrap_or(0)];
            for &beat in candidates {
                let size = mean_of(complex(ecg, positions[beat]), Lanes::squared).sqrt();
                let lead_weights = weights / (size + f32::MIN_POSITIVE);
                let mut best = (positions[beat], f32::MIN);
                for position in positions[beat] - MAX_SHIFT..=positions[beat] + MAX_SHIFT {
                    let fit = (dot(typical, complex(ecg, position)) * lead_weights).total();
                    if fit > best.1 {
                        best = (position, fit);
                    }
                }
                let alike = correlation(typical, complex(ecg, best.0));
                matches.push((best.0, (alike * weights).total()));
            }
        },
    );
    // The typical beat matches itself, so the bar is set by a rank below the top.
    let upper_share = 0.7 - 0.6 / matches.len() as f32;
    let usual = quantile(matches.iter().map(|&(_, alike)| alike), upper_share);
    let bar = fixed_bar.unwrap_or(usual - 0.15);
    let members = candidates
        .iter()
        .zip(matches)
        .filter(|(_, (_, alike))| *alike >= bar);
    members
        .map(|(&beat, (position, _))| {
            positions[beat] = position;
            beat
        })
        .collect()
}

fn median_beat(ecg: &[Lanes], positions: &[usize]) -> Vec<Lanes> {
    let mut beat = vec![Lanes::ZERO; LENGTH];
    let mut column = Vec::with_capacity(positions.len());
    vectorised(
        #[inline(always)]
        || {
            for (offset, median) in beat.iter_mut().enumerate() {
                column.clear();
                for position in positions {
                    if let Some(&row) = ecg.get((position + offset).wrapping_sub(BEFORE)) {
                        column.push(row);
                    }
                }
                sort_lanes(&mut column);
                if let Some(last) = column.len().checked_sub(1) {
                    *median = (column[last / 2] + column[last.div_ceil(2)]) * 0.5;
                }
            }
        },
    );
    beat
}

/// Takes `median` out of the stretch that belongs to `beat` and not to its neighbours.
fn subtract(residual: &mut [Lanes], median: &[Lanes], positions: &[usize], beat: usize) {
    let border = |earlier: usize, later: usize| later - (later - earlier) * 3 / 8;
    let position = positions[beat];
    let start = beat
        .checked_sub(1)
        .map_or(0, |last| border(positions[last], position));
    let end = (positions.get(beat + 1)).map_or(residual.len(), |&next| border(position, next));
    let own = start.max(position.saturating_sub(BEFORE))..end.min(position + AFTER);
    let median = &median[own.start + BEFORE - position..];
    for (row, &expected) in residual[own].iter_mut().zip(median) {
        *row = *row - expected;
    }
}

fn likeness(ecg: &[Lanes], positions: &[usize]) -> [Lanes; 2] {
    let mut each = Vec::with_capacity(positions.len());
    vectorised(
        #[inline(always)]
        || {
            // Of normalised beats, so that one huge artefact does not spoil the mean.
            let mut shapes = Vec::with_capacity(positions.len());
            let mut sum = [Lanes::ZERO; 2 * QRS_REACH];
            for &position in positions {
                let shape = normalised(ecg, position);
                for (sum, &row) in sum.iter_mut().zip(&shape) {
                    *sum += row;
                }
                shapes.push(shape);
            }
            for shape in &shapes {
                let mut others = sum;
                for (other, &row) in others.iter_mut().zip(shape) {
                    *other = *other - row;
                }
                each.push(correlation(shape, &others));
            }
        },
    );
    quantiles(each, [0.2, 0.5])
}
