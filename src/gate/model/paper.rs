//! The papers' models: one classifier on the record's indices, and nothing else.

use serde::{Deserialize, Serialize};

use super::paper_features::{self as features, Feature};
use crate::classifiers::Classifier;
use crate::gate::scoring::THRESHOLD;
use crate::indices::{IndexSet, Indices};

/// A classifier whose positive class is unacceptable, and the features that it reads.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct PaperModel {
    pub features: Vec<Feature>,
    pub classifier: Classifier,
}

/// What a paper's model says about a record.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Judgement {
    /// The probability of acceptable.
    pub score: f64,
    pub acceptable: bool,
    /// For a rule model, the rule that fired.
    pub rule: Option<String>,
}

impl PaperModel {
    pub fn check(&self) -> Result<(), String> {
        self.classifier.check(self.features.len())
    }

    /// The least that [`Self::judge`] needs computed.
    pub fn index_set(&self) -> IndexSet {
        features::index_set(&self.features)
    }

    /// Judges a record by its indices. `threshold` is the lowest acceptable score.
    pub fn judge(&self, indices: &Indices, threshold: Option<f64>) -> Judgement {
        let row = features::row(&self.features, indices);
        let score = 1.0 - self.classifier.probability(&row);
        let rule = match &self.classifier {
            Classifier::Rules(list) => {
                Some(list.explain(&row, |column| self.features[column].name()))
            }
            _ => None,
        };
        Judgement {
            score,
            acceptable: score >= threshold.unwrap_or(THRESHOLD),
            rule,
        }
    }
}
