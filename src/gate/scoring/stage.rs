//! One layer of the model: boosted trees, and the names of the features that they read.

use std::marker::PhantomData;

use serde::{Deserialize, Serialize};

use crate::classifiers::boosting::{BoostedTrees, logistic};
use crate::gate::measure::features::Features;

#[derive(Debug, Clone, Serialize, Deserialize)]
struct StageFile {
    features: Vec<String>,
    #[serde(flatten)]
    trees: BoostedTrees,
}

/// Names are matched on loading, so a file still opens in a build that has more features.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(
    try_from = "StageFile",
    into = "StageFile",
    bound = "F: Features + Clone"
)]
pub(crate) struct Stage<F> {
    /// For each column of the trees, its position among this build's features.
    columns: Vec<usize>,
    trees: BoostedTrees,
    reads: PhantomData<F>,
}

impl<F: Features> Stage<F> {
    /// The probability of "yes".
    pub fn score(&self, features: &F) -> f32 {
        logistic(self.log_odds(features))
    }

    pub fn log_odds(&self, features: &F) -> f32 {
        let values = features.values();
        let row: Vec<f32> = self.columns.iter().map(|&column| values[column]).collect();
        self.trees.log_odds(&row)
    }

    #[cfg(feature = "cli")]
    pub fn fit(
        samples: &[crate::classifiers::boosting::Sample],
        settings: crate::classifiers::boosting::Settings,
    ) -> Self {
        let trends: Vec<_> = F::COLUMNS.iter().map(|&(_, trend)| trend).collect();
        Self {
            columns: (0..trends.len()).collect(),
            trees: BoostedTrees::fit(samples, &trends, settings),
            reads: PhantomData,
        }
    }
}

impl<F: Features> TryFrom<StageFile> for Stage<F> {
    type Error = String;

    fn try_from(StageFile { features, trees }: StageFile) -> Result<Self, String> {
        trees.check(features.len())?;
        let column = |name: &String| {
            (F::COLUMNS.iter().position(|(known, _)| known == name))
                .ok_or_else(|| format!("unknown feature `{}`", name.escape_debug()))
        };
        Ok(Self {
            columns: features.iter().map(column).collect::<Result<_, _>>()?,
            trees,
            reads: PhantomData,
        })
    }
}

impl<F: Features> From<Stage<F>> for StageFile {
    fn from(Stage { columns, trees, .. }: Stage<F>) -> Self {
        let features = columns.iter().map(|&column| F::COLUMNS[column].0.into());
        Self {
            features: features.collect(),
            trees,
        }
    }
}
