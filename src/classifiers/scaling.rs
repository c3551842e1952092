//! Z-scores.

use serde::{Deserialize, Serialize};

use super::{check_width, require};

/// The mean and standard deviation of each column of the training rows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scaling {
    pub means: Vec<f64>,
    pub deviations: Vec<f64>,
}

impl Scaling {
    pub fn check(&self, columns: usize) -> Result<(), String> {
        check_width("the list of means", &self.means, columns)?;
        check_width("the list of deviations", &self.deviations, columns)?;
        require(
            self.deviations.iter().all(|&deviation| deviation > 0.0),
            || "a standard deviation is not above 0".into(),
        )
    }

    pub fn apply(&self, row: &[f64]) -> Vec<f64> {
        (row.iter().zip(&self.means).zip(&self.deviations))
            .map(|((value, mean), deviation)| (value - mean) / deviation)
            .collect()
    }
}
