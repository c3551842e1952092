//! A linear score that learns to rank one row above another.

use serde::{Deserialize, Serialize};

use crate::dsp::lanes::{Lanes, vectorised};

/// The difference of two rows' scores is the log odds that the first is the better.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ranker {
    weights: Vec<f32>,
}

impl Ranker {
    /// Of a row in each lane.
    pub fn scores(&self, rows: &[Lanes]) -> Lanes {
        vectorised(
            #[inline(always)]
            || {
                let mut sum = Lanes::ZERO;
                for (&values, &weight) in rows.iter().zip(&self.weights) {
                    sum += values * weight;
                }
                sum
            },
        )
    }

    /// Refuses weights that do not fit rows of `columns` values.
    pub fn check(&self, columns: usize) -> Result<(), String> {
        let count = self.weights.len();
        super::require(count == columns, || {
            format!("a ranker has {count} weights for {columns} features")
        })
    }
}

/// In eight separate sums, which vectorise.
#[cfg(feature = "cli")]
fn dot(left: &[f32], right: &[f32]) -> f32 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..8 {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let rest = left_rest
        .iter()
        .zip(right_rest)
        .map(|(left, right)| left * right);
    sums.into_iter().chain(rest).sum()
}

#[cfg(feature = "cli")]
impl Ranker {
    pub fn score(&self, row: &[f32]) -> f32 {
        dot(&self.weights, row)
    }

    /// Fits each group's first row above its others: ridge logistic regression on the differences
    /// of standardised rows, by dual coordinate ascent. `penalty` is for each group.
    pub fn fit(groups: &[&[Vec<f32>]], penalty: f32) -> Self {
        use rand::SeedableRng;
        use rand::seq::SliceRandom;

        use super::boosting::{logistic, rounded};

        const PASSES: usize = 12;
        let rows = || groups.iter().flat_map(|group| group.iter());
        let scales = inverse_deviations(&rows().collect::<Vec<_>>());
        let mut pairs: Vec<(Vec<f32>, f32)> = (groups.iter())
            .flat_map(|group| group[1..].iter().map(|worse| (&group[0], worse)))
            .map(|(better, worse)| {
                let columns = better.iter().zip(worse).zip(&scales);
                (
                    columns
                        .map(|((better, worse), scale)| (better - worse) * scale)
                        .collect(),
                    0.0,
                )
            })
            .collect();
        let step = 1.0 / (penalty * groups.len() as f32);
        let mut weights = vec![0.0; scales.len()];
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
        for _ in 0..PASSES {
            pairs.shuffle(&mut random);
            for (difference, pull) in &mut pairs {
                let (margin, stiffness) = (
                    dot(&weights, difference),
                    step * dot(difference, difference),
                );
                // The pull that equals the chance of misranking once it has been applied.
                let (mut low, mut high) = (0.0f32, 1.0);
                for _ in 0..16 {
                    let middle = low.midpoint(high);
                    match middle < logistic(-margin - stiffness * (middle - *pull)) {
                        true => low = middle,
                        false => high = middle,
                    }
                }
                let change = step * (low - std::mem::replace(pull, low));
                for (weight, difference) in weights.iter_mut().zip(difference) {
                    *weight += change * *difference;
                }
            }
        }
        let unscaled = weights
            .iter()
            .zip(scales)
            .map(|(weight, scale)| rounded(weight * scale));
        Self {
            weights: unscaled.collect(),
        }
    }
}

#[cfg(feature = "cli")]
fn inverse_deviations(rows: &[&Vec<f32>]) -> Vec<f32> {
    let mut moments = vec![[0.0; 2]; rows.first().map_or(0, |row| row.len())];
    for row in rows {
        for ([mean, square], &value) in moments.iter_mut().zip(*row) {
            *mean += f64::from(value) / rows.len() as f64;
            *square += f64::from(value).powi(2) / rows.len() as f64;
        }
    }
    let inverse = |[mean, square]: [f64; 2]| 1.0 / ((square - mean * mean).max(0.0).sqrt() + 1e-6);
    moments
        .into_iter()
        .map(|column| inverse(column) as f32)
        .collect()
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::*;

    #[test]
    fn the_column_that_ranks_is_found_whatever_its_scale() {
        let groups: Vec<_> = (0..200)
            .map(|group| {
                let noise = |shift: i32| ((group * 37 + shift) % 101) as f32 * 100.0;
                vec![vec![noise(0), 0.003], vec![noise(group * group), 0.001]]
            })
            .collect();
        let ranker = Ranker::fit(&groups.iter().map(Vec::as_slice).collect::<Vec<_>>(), 0.01);
        assert!(ranker.score(&[0.0, 0.003]) - ranker.score(&[9000.0, 0.001]) > 2.0);
        assert!(ranker.score(&[9000.0, 0.003]) - ranker.score(&[0.0, 0.001]) > 2.0);
        assert!(ranker.check(2).is_ok() && ranker.check(3).is_err());
    }
}
