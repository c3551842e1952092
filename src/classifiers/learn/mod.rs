//! The papers' seven learners, behind one interface.

mod c45;
mod cart;
mod forest;
mod grid;
mod ls_svm;
mod oblique;
mod platt;
mod ripper;
mod split;
mod svm;
mod tree;

use std::collections::BTreeMap;

use super::Classifier;
use super::folds::{self, Fold};
use super::rules::{Condition, Rule, RuleList};
use super::scaling::Scaling;

/// The fewest rows of each class that leave something to learn from in every inner fold.
const MIN_CLASS_ROWS: usize = 2;
/// The most rows that the SVMs take, since they hold and factor matrices of rows by rows.
const MAX_KERNEL_ROWS: usize = 5000;
/// How many folds a learner divides its own rows into, to choose its settings.
const INNER_FOLDS: usize = 5;

/// One training row. All have the same length, and finite values.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sample<'a> {
    pub row: &'a [f64],
    pub positive: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Learner {
    /// Support vector machine with a Gaussian kernel
    #[value(alias = "ksvm")]
    Svm,
    /// Least-squares SVM with a Gaussian kernel
    LsSvm,
    /// Random forest of 300 trees
    #[value(alias = "random-forest")]
    Forest,
    /// Random forest of 300 trees, split by multi-surface proximal SVMs
    ObliqueForest,
    /// One tree, by Gini impurity and cost-complexity pruning
    Cart,
    /// One tree, by gain ratio and error-based pruning
    C45,
    /// A list of rules: grown, pruned and optimised
    Ripper,
}

/// Why a learner cannot fit a set of rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(crate) enum FitError {
    #[error(
        "too few records of one class are left to train on; add more of both, at least 10 each"
    )]
    TooFewRows,
    #[error("an SVM trains on at most {MAX_KERNEL_ROWS} records; use fewer, or a forest")]
    TooManyRows,
}

impl Learner {
    /// Fits a classifier. Scaling, settings and calibration all come from `samples` alone, and the
    /// result depends only on them and `seed`.
    pub fn fit(self, samples: &[Sample<'_>], seed: u64) -> Result<Classifier, FitError> {
        let counts = Counts::of(samples);
        if counts.positives.min(counts.negatives) < MIN_CLASS_ROWS {
            return Err(FitError::TooFewRows);
        }
        Ok(match self {
            Self::Svm | Self::LsSvm if samples.len() > MAX_KERNEL_ROWS => {
                return Err(FitError::TooManyRows);
            }
            Self::Svm => Classifier::Kernel(grid::fit(samples, svm::solve, seed)),
            Self::LsSvm => Classifier::Kernel(grid::fit(samples, ls_svm::solve, seed)),
            Self::Forest => {
                Classifier::Forest(forest::fit(samples, forest::split_on_a_column, seed))
            }
            Self::ObliqueForest => Classifier::Forest(oblique::fit(samples, seed)),
            Self::Cart => Classifier::Rules(cart::fit(samples, seed)),
            Self::C45 => Classifier::Rules(c45::fit(samples)),
            Self::Ripper => Classifier::Rules(ripper::fit(samples, seed)),
        })
    }
}

/// Rows by class.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Counts {
    positives: usize,
    negatives: usize,
}

impl Counts {
    fn of<'a>(samples: impl IntoIterator<Item = &'a Sample<'a>>) -> Self {
        (samples.into_iter()).fold(Self::default(), |counts, sample| {
            counts.with(sample.positive)
        })
    }

    fn with(self, positive: bool) -> Self {
        Self {
            positives: self.positives + usize::from(positive),
            negatives: self.negatives + usize::from(!positive),
        }
    }

    fn without(self, part: Self) -> Self {
        Self {
            positives: self.positives - part.positives,
            negatives: self.negatives - part.negatives,
        }
    }

    fn total(self) -> usize {
        self.positives + self.negatives
    }

    /// The rows that a vote of the majority gets wrong.
    fn minority(self) -> usize {
        self.positives.min(self.negatives)
    }

    /// The share of positives by Laplace's rule, so that a few rows never make a certainty.
    fn probability(self) -> f64 {
        (self.positives + 1) as f64 / (self.total() + 2) as f64
    }
}

/// Makes a list of `rules`, each with the share of positives among the rows that it fires on.
pub(crate) fn rule_list(rules: Vec<Vec<Condition>>, samples: &[Sample<'_>]) -> RuleList {
    let unweighed = |when| Rule {
        when,
        probability: 0.0,
    };
    let mut list = RuleList {
        rules: rules.into_iter().map(unweighed).collect(),
        otherwise: 0.0,
    };
    let mut fired = vec![Counts::default(); list.rules.len() + 1];
    for sample in samples {
        let counts = &mut fired[list.fired(sample.row)];
        *counts = counts.with(sample.positive);
    }
    let probabilities = list.rules.iter_mut().map(|rule| &mut rule.probability);
    for (probability, counts) in probabilities.chain([&mut list.otherwise]).zip(fired) {
        *probability = round(counts.probability(), 4);
    }
    list
}

/// Folds for choosing a setting. Equal rows stay together, or they would reward learning by heart.
fn inner_folds(samples: &[Sample<'_>], seed: u64) -> Vec<Fold> {
    let mut groups = BTreeMap::new();
    let rows = samples.iter().zip(0..).map(|(sample, index)| {
        let bits: Vec<_> = sample.row.iter().map(|value| value.to_bits()).collect();
        (sample.positive, *groups.entry(bits).or_insert(index))
    });
    folds::stratified(rows, INNER_FOLDS, seed)
}

/// The columns' scaling, and the rows as z-scores. A constant column becomes zeros.
fn z_scores(samples: &[Sample<'_>]) -> (Scaling, Vec<Vec<f64>>) {
    let count = samples.len() as f64;
    let moments = |column: usize| {
        let values = || samples.iter().map(|sample| sample.row[column]);
        let mean = values().sum::<f64>() / count;
        let deviation = (values().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt();
        (
            mean,
            if deviation > 1e-9 * mean.abs() {
                deviation
            } else {
                1.0
            },
        )
    };
    let (means, deviations) = (0..columns(samples)).map(moments).unzip();
    let scaling = Scaling { means, deviations };
    let rows = samples
        .iter()
        .map(|sample| scaling.apply(sample.row))
        .collect();
    (scaling, rows)
}

fn columns(samples: &[Sample<'_>]) -> usize {
    samples.first().map_or(0, |sample| sample.row.len())
}

fn pick<T: Copy>(items: &[T], indices: &[usize]) -> Vec<T> {
    indices.iter().map(|&index| items[index]).collect()
}

/// Numbers are rounded while fitting, not when written, so a small file holds the very model that
/// was measured.
fn round(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale
}

#[cfg(test)]
mod tests;
