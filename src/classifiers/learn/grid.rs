//! What both SVMs share: z-scores, the grid search over C and σ, and calibration.

use nalgebra::DMatrix;
use rayon::prelude::*;

use super::{Sample, inner_folds, pick, platt, round, z_scores};
use crate::classifiers::folds::Fold;
use crate::classifiers::kernel::{KernelMachine, Sigmoid, gaussian, squared_distance};

/// The smoothest settings come first, and win a tie.
const SIGMAS: [f64; 7] = [32.0, 16.0, 8.0, 4.0, 2.0, 1.0, 0.5];
const PENALTIES: [f64; 5] = [0.1, 1.0, 10.0, 100.0, 1000.0];

/// The decision function Σ weightᵢ K(xᵢ, x) + bias, with a weight for each training row.
#[derive(Debug)]
pub(super) struct Solution {
    pub weights: Vec<f64>,
    pub bias: f64,
}

/// Solves for a kernel matrix, labels of ±1 and the penalty C.
pub(super) type Solver = fn(&DMatrix<f64>, &[f64], f64) -> Solution;

/// One point of the grid, judged on rows that it was not fitted to.
struct Trial {
    c: f64,
    sigma: f64,
    sigmoid: Sigmoid,
    errors: usize,
    loss: f64,
}

pub(super) fn fit(samples: &[Sample<'_>], solve: Solver, seed: u64) -> KernelMachine {
    let (scaling, mut rows) = z_scores(samples);
    rows.iter_mut()
        .flatten()
        .for_each(|value| *value = round(*value, 4));
    let labels: Vec<_> = samples
        .iter()
        .map(|sample| if sample.positive { 1.0 } else { -1.0 })
        .collect();
    let distances = DMatrix::from_fn(rows.len(), rows.len(), |i, j| {
        squared_distance(&rows[i], &rows[j])
    });
    // Far tails become exact zeros, since arithmetic on subnormal numbers is very slow.
    let kernel = |sigma| {
        distances.map(|distance| {
            Some(gaussian(distance, sigma))
                .filter(|&k| k > 1e-12)
                .unwrap_or(0.0)
        })
    };

    let folds = inner_folds(samples, seed);
    let trials = SIGMAS.into_par_iter().flat_map_iter(|sigma| {
        let decisions = held_out_decisions(&kernel(sigma), &labels, &folds, solve);
        (PENALTIES.into_iter().zip(decisions))
            .map(move |(c, decisions)| Trial::judge(c, sigma, &decisions))
    });
    let Trial {
        c, sigma, sigmoid, ..
    } = (trials.collect::<Vec<_>>().into_iter())
        .min_by(|a, b| a.errors.cmp(&b.errors).then(a.loss.total_cmp(&b.loss)))
        .expect("the grid is not empty");

    let Solution { weights, bias } = solve(&kernel(sigma), &labels, c);
    let (vectors, weights) = rows
        .into_iter()
        .zip(weights)
        .filter(|(_, weight)| *weight != 0.0)
        .unzip();
    KernelMachine {
        scaling,
        c,
        sigma,
        vectors,
        weights,
        bias,
        sigmoid,
    }
}

/// For each penalty, every row's class and its decision value when it is held out.
fn held_out_decisions(
    kernel: &DMatrix<f64>,
    labels: &[f64],
    folds: &[Fold],
    solve: Solver,
) -> Vec<Vec<(bool, f64)>> {
    let mut decisions = vec![Vec::new(); PENALTIES.len()];
    for Fold { train, test } in folds.iter().filter(|fold| !fold.train.is_empty()) {
        let inner = kernel.select_columns(train).select_rows(train);
        let across = kernel.select_columns(test).select_rows(train);
        for (c, decisions) in PENALTIES.into_iter().zip(&mut decisions) {
            let Solution { weights, bias } = solve(&inner, &pick(labels, train), c);
            decisions.extend(test.iter().zip(across.column_iter()).map(|(&row, column)| {
                let sum: f64 = column
                    .iter()
                    .zip(&weights)
                    .map(|(k, weight)| k * weight)
                    .sum();
                (labels[row] > 0.0, sum + bias)
            }));
        }
    }
    decisions
}

impl Trial {
    fn judge(c: f64, sigma: f64, decisions: &[(bool, f64)]) -> Self {
        let (sigmoid, loss) = platt::fit(decisions);
        let wrong = |&&(positive, decision): &&(bool, f64)| {
            (sigmoid.probability(decision) > 0.5) != positive
        };
        Self {
            c,
            sigma,
            sigmoid,
            errors: decisions.iter().filter(wrong).count(),
            loss,
        }
    }
}
