//! Gradient-boosted trees for a yes-or-no question, with monotone constraints.
//!
//! The constraints matter here: no amount of training data should teach the gate that more noise
//! is better.

#[cfg(feature = "cli")]
mod fit;

#[cfg(feature = "cli")]
pub(crate) use fit::{Sample, Settings};
use serde::{Deserialize, Serialize};

/// The way that more of a feature may move the odds of "yes".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trend {
    Rising,
    Falling,
    Free,
}

/// The probability that has these log odds.
pub(crate) fn logistic(log_odds: f32) -> f32 {
    1.0 / (1.0 + (-log_odds).exp())
}

/// `value` to four significant digits, which keeps model files small.
#[cfg(feature = "cli")]
pub(crate) fn rounded(value: f32) -> f32 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

/// A full binary tree in heap order: the children of node `n` are `2n + 1` and `2n + 2`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Tree {
    columns: Vec<u8>,
    /// A value above its node's threshold goes to the second child.
    thresholds: Vec<f32>,
    leaves: Vec<f32>,
}

impl Tree {
    fn leaf(&self, row: &[f32]) -> f32 {
        let mut node = 0;
        while let Some(&column) = self.columns.get(node) {
            node = 2 * node + 1 + usize::from(row[usize::from(column)] > self.thresholds[node]);
        }
        self.leaves[node - self.columns.len()]
    }
}

/// A sum of trees.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct BoostedTrees {
    trees: Vec<Tree>,
}

impl BoostedTrees {
    /// The log odds of "yes".
    pub fn log_odds(&self, row: &[f32]) -> f32 {
        self.trees.iter().map(|tree| tree.leaf(row)).sum()
    }

    /// Refuses trees that could not judge every row of `columns` values.
    pub fn check(&self, columns: usize) -> Result<(), String> {
        let is_sound = |tree: &Tree| {
            tree.thresholds.len() == tree.columns.len()
                && tree.leaves.len() == tree.columns.len() + 1
                && tree
                    .columns
                    .iter()
                    .all(|&column| usize::from(column) < columns)
                && tree.leaves.iter().all(|leaf| leaf.abs() < 1e3)
        };
        match self.trees.iter().position(|tree| !is_sound(tree)) {
            Some(tree) => Err(format!("boosted tree {tree} is malformed")),
            None => Ok(()),
        }
    }
}
