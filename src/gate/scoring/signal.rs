//! The stages that look for what befell the signal on its way.

use serde::{Deserialize, Serialize};

use super::norms::Norms;
use super::stage::Stage;
use crate::gate::measure::signal::SignalFeatures;

/// Each stage gives the log odds of its fault.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct SignalStages {
    pub skipped_samples: Stage<SignalFeatures>,
    pub high_pass: Stage<SignalFeatures>,
    pub low_pass: Stage<SignalFeatures>,
    pub high_gain: Stage<SignalFeatures>,
    /// Of any fault at all, against real ECGs of every kind.
    pub unnatural: Stage<SignalFeatures>,
    /// For twelve leads.
    pub norms: Norms,
}
