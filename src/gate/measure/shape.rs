//! How the median beat spreads over the nine signal-carrying electrodes.
//!
//! The heart's field varies smoothly over the body, so neighbours look alike and each wave reaches
//! them in turn. Everything is kept per electrode or per pair, so trying another order of the
//! cables only reorders numbers.

use std::ops::Range;

use nalgebra::SMatrix;

use crate::dsp::bands::samples;
use crate::dsp::lanes::{Lanes, extremes, mean_of, vectorised};
use crate::dsp::template::BEFORE;
use crate::recording::{CABLES, LIMB_CABLES, Lead, Swap};

/// Names the layout of [`Shape::features`] in model files. Another layout needs another name.
pub(crate) const FEATURE_SET: &str = "electrode_geometry_1";

/// Half the QRS complex, and the level stretch just before it.
const QRS_REACH: usize = samples(0.07);
const LEVEL: Range<usize> = BEFORE - QRS_REACH - 2..BEFORE - QRS_REACH + 2;
/// The weights that tell how much a run of neighbours bends, and how much the bend changes.
const BENDS: [&[f32]; 2] = [&[1.0, -2.0, 1.0], &[1.0, -3.0, 3.0, -1.0]];

/// A number for each pair of electrodes.
type Pairs = [[f32; CABLES]; CABLES];

fn pairs(value: impl Fn(usize, usize) -> f32) -> Pairs {
    std::array::from_fn(|first| std::array::from_fn(|second| value(first, second)))
}

/// The P wave, the QRS complex, its slope and the T wave, as the electrodes see them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Shape {
    waves: Vec<Wave>,
}

#[derive(Debug, Clone)]
struct Wave {
    /// The highest, lowest and mean value over the size of the electrode's group (limbs or chest)
    /// and over its own size; then its own size.
    levels: [[f32; CABLES]; 7],
    /// Over the sizes of the groups.
    covariance: Pairs,
    correlation: Pairs,
    /// The logarithm of one minus the correlation, which tells near from very near.
    unlikeness: Pairs,
    /// Which of the two the wave reaches first.
    lag: Pairs,
    /// Partial correlations, with the logarithm of each precision on the diagonal.
    partial: Pairs,
}

/// The P wave, the QRS complex and the T wave of the median beat, as the potentials of RA, LA, LL
/// and V1 to V6 against Wilson's terminal.
#[derive(Debug, Clone)]
pub(crate) struct Beat([Vec<Lanes>; 3]);

impl Beat {
    /// `beat` is the median beat of the twelve leads.
    pub fn of(beat: &[Lanes], heart_rate_bpm: f64) -> Self {
        let beat: Vec<Lanes> = beat.iter().map(|&leads| potentials(leads)).collect();
        let interval_s = 60.0 / heart_rate_bpm;
        let p_start = BEFORE - samples((0.38 * interval_s).clamp(0.13, 0.27));
        let t_end = BEFORE + samples((0.62 * interval_s).clamp(0.14, 0.4));
        let level = mean_of(&beat[LEVEL], |row| row);
        let levelled = |range: Range<usize>| -> Vec<Lanes> {
            beat[range].iter().map(|&row| row - level).collect()
        };
        // The P wave rides on the end of the last T wave, so its baseline slopes.
        let mut p = levelled(p_start..LEVEL.start);
        let (start, length) = (mean_of(&p[..3], |row| row), p.len() as f32);
        for (index, row) in p.iter_mut().enumerate() {
            *row = *row - start * (1.0 - index as f32 / length);
        }
        let qrs = levelled(BEFORE - QRS_REACH..BEFORE + QRS_REACH);
        let t = levelled(BEFORE + samples(0.08)..t_end);
        Self([p, qrs, t])
    }

    /// As it would be recorded with the cables of `swap`.
    pub fn swapped(&self, swap: Swap) -> Self {
        self.map(|row| {
            let terminal = swap.0[..LIMB_CABLES]
                .iter()
                .map(|&site| row[site])
                .sum::<f32>()
                / 3.0;
            Lanes::from_fn(|cable| swap.0.get(cable).map_or(0.0, |&site| row[site] - terminal))
        })
    }

    /// With those of I, II and V1 to V6 that are among `leads` upside down.
    pub fn inverted(&self, leads: &[Lead]) -> Self {
        let signs = Lanes::from_fn(|lane| {
            if leads.iter().any(|it| it.index() == lane) {
                -1.0
            } else {
                1.0
            }
        });
        self.map(|row| {
            let mut leads = Lanes::ZERO;
            (leads[0], leads[1]) = (row[1] - row[0], row[2] - row[0]);
            leads.0[6..12].copy_from_slice(&row.0[LIMB_CABLES..CABLES]);
            potentials(leads * signs)
        })
    }

    fn map(&self, change: impl Fn(Lanes) -> Lanes) -> Self {
        Self(
            self.0
                .each_ref()
                .map(|wave| wave.iter().map(|&row| change(row)).collect()),
        )
    }
}

impl Shape {
    pub fn of(Beat([p, qrs, t]): &Beat) -> Self {
        Self {
            waves: [p, qrs, &slope(qrs), t].map(|wave| Wave::of(wave)).into(),
        }
    }

    /// What the beat looks like if electrode `n` is read from the cable `cables[n]`. With three
    /// cables, only the limbs are described.
    pub fn features(&self, cables: &[usize]) -> Vec<f32> {
        let with_chest = cables.len() == CABLES;
        let mut features = Vec::with_capacity(1024);
        for wave in &self.waves {
            for (position, &first) in cables.iter().enumerate() {
                features.extend(wave.levels.iter().map(|level| level[first]));
                for &second in &cables[position + 1..] {
                    features.extend([wave.unlikeness[first][second], wave.lag[first][second]]);
                }
                if with_chest {
                    features.extend(
                        cables[position..]
                            .iter()
                            .map(|&second| wave.partial[first][second]),
                    );
                }
            }
            for weights in BENDS {
                for run in cables[LIMB_CABLES..].windows(weights.len()) {
                    features.extend(
                        [&wave.covariance, &wave.correlation].map(|of| bend(of, run, weights)),
                    );
                }
            }
        }
        features
    }
}

/// The potentials of the electrodes against Wilson's terminal, in the first nine lanes.
fn potentials(leads: Lanes) -> Lanes {
    let (one, two) = (leads[0] / 3.0, leads[1] / 3.0);
    let mut potentials = Lanes::ZERO;
    potentials.0[..LIMB_CABLES].copy_from_slice(&[-one - two, 2.0 * one - two, 2.0 * two - one]);
    potentials.0[LIMB_CABLES..CABLES].copy_from_slice(&leads.0[6..12]);
    potentials
}

fn slope(wave: &[Lanes]) -> Vec<Lanes> {
    wave.windows(3).map(|rows| rows[2] - rows[0]).collect()
}

/// The mean of `left[first] * right[second]`.
fn products(left: &[Lanes], right: &[Lanes]) -> Pairs {
    let mut sums = [Lanes::ZERO; CABLES];
    vectorised(
        #[inline(always)]
        || {
            for (left, &right) in left.iter().zip(right) {
                for (first, sum) in sums.iter_mut().enumerate() {
                    *sum += right * left[first];
                }
            }
        },
    );
    pairs(|first, second| sums[first][second] / right.len() as f32)
}

fn bend(products: &Pairs, run: &[usize], weights: &[f32]) -> f32 {
    let terms = || run.iter().zip(weights);
    let row = |first: usize| {
        terms()
            .map(|(&second, b)| b * products[first][second])
            .sum::<f32>()
    };
    (terms()
        .map(|(&first, a)| a * row(first))
        .sum::<f32>()
        .max(0.0)
        + 0.005)
        .ln()
}

impl Wave {
    fn of(wave: &[Lanes]) -> Self {
        let (raw, slope) = (products(wave, wave), slope(wave));
        let group_size: [f32; CABLES] = std::array::from_fn(|electrode| {
            let group = if electrode < LIMB_CABLES {
                0..LIMB_CABLES
            } else {
                LIMB_CABLES..CABLES
            };
            let count = group.len() as f32;
            (group.map(|member| raw[member][member]).sum::<f32>() / count + 1e-6).sqrt()
        });
        let size = Lanes::from_fn(|electrode| match group_size.get(electrode) {
            Some(group_size) => (raw[electrode][electrode] + 0.01 * group_size.powi(2)).sqrt(),
            None => 1.0,
        });
        let covariance = pairs(|a, b| raw[a][b] / (group_size[a] * group_size[b]));
        let correlation = pairs(|a, b| raw[a][b] / (size[a] * size[b]));
        let turning = products(&wave[1..], &slope);
        let pace = (size * (mean_of(&slope, Lanes::squared) + 1e-7).sqrt()).sqrt();
        let [lowest, highest] = extremes(wave);
        let heights = [highest, lowest, mean_of(wave, |row| row)];
        let levels = std::array::from_fn(|level| {
            std::array::from_fn(|electrode| match level {
                0..3 => heights[level][electrode] / group_size[electrode],
                3..6 => heights[level - 3][electrode] / size[electrode],
                _ => (size[electrode] / group_size[electrode]).ln(),
            })
        });
        Self {
            levels,
            covariance,
            correlation,
            unlikeness: pairs(|a, b| (1.001 - correlation[a][b]).max(1e-3).ln()),
            lag: pairs(|a, b| (turning[a][b] - turning[b][a]) / (pace[a] * pace[b])),
            partial: partial_correlations(&covariance),
        }
    }
}

fn partial_correlations(covariance: &Pairs) -> Pairs {
    // The limb potentials sum to zero, so the matrix is singular without a ridge.
    let ridged =
        |a: usize, b: usize| f64::from(covariance[a][b]) + if a == b { 0.003 } else { 0.0 };
    let Some(factor) = SMatrix::<f64, CABLES, CABLES>::from_fn(ridged).cholesky() else {
        return Pairs::default();
    };
    let precision = factor.inverse();
    pairs(|a, b| match a == b {
        true => precision[(a, a)].ln() as f32,
        false => (precision[(a, b)] / (precision[(a, a)] * precision[(b, b)]).sqrt()) as f32,
    })
}
