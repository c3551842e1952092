//! A weighted sum of Gaussians, which is what both kinds of SVM come down to.

use serde::{Deserialize, Serialize};

use super::scaling::Scaling;
use super::{check_width, require};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct KernelMachine {
    pub scaling: Scaling,
    /// The penalty that the grid search chose. Prediction does not use it.
    pub c: f64,
    pub sigma: f64,
    /// The support vectors, as z-scores.
    pub vectors: Vec<Vec<f64>>,
    pub weights: Vec<f64>,
    pub bias: f64,
    pub sigmoid: Sigmoid,
}

impl KernelMachine {
    pub fn check(&self, columns: usize) -> Result<(), String> {
        self.scaling.check(columns)?;
        require(self.sigma > 0.0, || "sigma is not above 0".into())?;
        let (weights, vectors) = (self.weights.len(), self.vectors.len());
        require(weights == vectors, || {
            format!("it has {weights} weights for {vectors} support vectors")
        })?;
        (self.vectors.iter())
            .try_for_each(|vector| check_width("a support vector", vector, columns))
    }

    pub fn probability(&self, row: &[f64]) -> f64 {
        let row = self.scaling.apply(row);
        let sum: f64 = (self.vectors.iter().zip(&self.weights))
            .map(|(vector, weight)| weight * gaussian(squared_distance(vector, &row), self.sigma))
            .sum();
        self.sigmoid.probability(sum + self.bias)
    }
}

/// Platt's map from a decision value to a probability.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sigmoid {
    pub slope: f64,
    pub offset: f64,
}

impl Sigmoid {
    pub fn probability(self, decision: f64) -> f64 {
        1.0 / (1.0 + (-self.slope * decision - self.offset).exp())
    }
}

pub(super) fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// The kernel as Zhang 2019 writes it, with no factor of 2.
pub(super) fn gaussian(squared_distance: f64, sigma: f64) -> f64 {
    (-squared_distance / (sigma * sigma)).exp()
}
