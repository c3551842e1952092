//! Learners that fit and predict on plain matrices.
//!
//! The files here predict, and every build has them. Those under `learn` fit.

pub(crate) mod boosting;
#[cfg(feature = "cli")]
pub(crate) mod folds;
mod forest;
mod kernel;
#[cfg(feature = "cli")]
pub(crate) mod learn;
pub(crate) mod ranker;
pub(crate) mod rules;
mod scaling;

use serde::{Deserialize, Serialize};

/// A fitted classifier of two classes, as a model file keeps it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Classifier {
    /// From the SVM and the LS-SVM.
    Kernel(kernel::KernelMachine),
    /// From the random forest and the oblique one.
    Forest(forest::Forest),
    /// From CART, C4.5 and RIPPER.
    Rules(rules::RuleList),
}

impl Classifier {
    /// Refuses a classifier that could not judge every row of `columns` values.
    pub fn check(&self, columns: usize) -> Result<(), String> {
        match self {
            Self::Kernel(machine) => machine.check(columns),
            Self::Forest(forest) => forest.check(columns),
            Self::Rules(list) => list.check(columns),
        }
    }

    /// The probability that `row` is positive. A row so absurd that the sums overflow is.
    pub fn probability(&self, row: &[f64]) -> f64 {
        let probability = match self {
            Self::Kernel(machine) => machine.probability(row),
            Self::Forest(forest) => forest.probability(row),
            Self::Rules(list) => list.probability(row),
        };
        if probability.is_nan() {
            1.0
        } else {
            probability
        }
    }
}

fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise()) }
}

fn check_column(column: usize, columns: usize) -> Result<(), String> {
    require(column < columns, || {
        format!("it tests feature {column}, counting from 0, but names only {columns}")
    })
}

fn check_width(what: &str, values: &[f64], columns: usize) -> Result<(), String> {
    require(values.len() == columns, || {
        format!("{what} has {} values for {columns} features", values.len())
    })
}

fn check_probability(value: f64) -> Result<(), String> {
    require((0.0..=1.0).contains(&value), || {
        format!("{value} is not a probability")
    })
}
