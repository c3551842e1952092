//! The model file: one JSON format for every kind of model.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::paper::PaperModel;
use crate::gate::scoring::Scorer;

/// The version of the format that this build reads and writes.
pub(crate) const FORMAT_VERSION: u64 = 1;
const MAX_NAME_LENGTH: usize = 64;

/// Why a model could not be loaded.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct ModelError(pub(crate) String);

/// The content of a model file.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct ModelFile {
    pub format_version: u64,
    pub name: String,
    pub description: String,
    pub figures: Vec<Figures>,
    /// Fingerprints of the training records, so that an evaluation can tell when it meets them.
    #[serde(default)]
    pub trained_on: Vec<u64>,
    pub model: Kind,
}

/// What judges a recording.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(tag = "kind", content = "parameters", rename_all = "snake_case")]
pub(crate) enum Kind {
    /// One of the papers' classifiers, on the papers' indices.
    Paper(PaperModel),
    /// The default model's layers, on beat-aware features.
    Layered(Box<Scorer>),
}

impl Kind {
    /// Refuses whatever could fail later, with the reason.
    fn check(&self) -> Result<(), String> {
        match self {
            Self::Paper(model) => model.check(),
            Self::Layered(model) => model.check(),
        }
    }
}

/// One measurement of a model. Unacceptable is the positive class.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
pub(crate) struct Figures {
    /// How the figures were measured, and on which data.
    #[cfg_attr(feature = "server", schema(example = "10-fold cross-validation"))]
    pub method: String,
    /// How many records were judged.
    #[cfg_attr(feature = "server", schema(example = 749))]
    pub records: usize,
    /// The share of verdicts that match the label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<f64>,
    /// The share of unacceptable records that were rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sensitivity: Option<f64>,
    /// The share of acceptable records that were accepted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub specificity: Option<f64>,
    /// The area under the ROC curve of the score.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub auc: Option<f64>,
}

/// A model that can be selected, and how well it does.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[cfg(feature = "cli")]
pub(crate) struct ModelSummary {
    /// The name that selects it.
    #[cfg_attr(feature = "server", schema(example = "zhang2019-ls-svm"))]
    pub name: String,
    /// The first digits of the SHA-256 of its file.
    #[cfg_attr(feature = "server", schema(example = "3f9a1c0e"))]
    pub version: String,
    /// What it is and what it was trained on.
    pub description: String,
    /// Its measured figures, the main ones first.
    pub figures: Vec<Figures>,
}

/// A model file that fits this build.
#[derive(Debug)]
pub(crate) struct Model {
    pub file: ModelFile,
    /// The first 8 hex digits of the file's SHA-256.
    pub version: String,
}

impl Model {
    pub fn parse(bytes: &[u8]) -> Result<Self, ModelError> {
        let unfit = |reason: String| {
            // A file of another version is best explained by that, whatever else went wrong.
            check_version(bytes).err().unwrap_or_else(|| {
                ModelError(format!(
                    "the model does not fit this build: {reason}; train it again with `ecg-gate train`"
                ))
            })
        };
        let file: ModelFile =
            serde_json::from_slice(bytes).map_err(|error| unfit(error.to_string()))?;
        if file.format_version != FORMAT_VERSION {
            check_version(bytes)?;
        }
        check_name(&file.name)
            .and_then(|()| file.model.check())
            .map_err(unfit)?;
        let version = hex::encode(&Sha256::digest(bytes)[..4]);
        Ok(Self { file, version })
    }
}

#[cfg(feature = "cli")]
impl ModelFile {
    /// The file's bytes: compact JSON with each top-level field on a line of its own.
    pub fn to_bytes(&self) -> serde_json::Result<Vec<u8>> {
        let mut json = serde_json::to_string(self)?;
        // A quote inside a string is escaped, so these can only match keys.
        for key in ["name", "description", "figures", "trained_on", "model"] {
            json = json.replacen(&format!(",\"{key}\":"), &format!(",\n\"{key}\":"), 1);
        }
        Ok((json + "\n").into_bytes())
    }
}

fn check_version(bytes: &[u8]) -> Result<(), ModelError> {
    #[derive(Deserialize)]
    struct Header {
        format_version: u64,
    }
    match serde_json::from_slice(bytes) {
        Ok(Header {
            format_version: FORMAT_VERSION,
        }) => Ok(()),
        Ok(Header { format_version }) => Err(ModelError(format!(
            "the model has format version {format_version} and this build reads version {FORMAT_VERSION}; \
             use the release that wrote it, or train it again"
        ))),
        Err(error) => Err(ModelError(format!(
            "this is not a model file ({error}); give a file that `ecg-gate train` wrote"
        ))),
    }
}

/// A name travels in queries, logs and metrics, so it is kept plain.
pub(crate) fn check_name(name: &str) -> Result<(), String> {
    let plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte);
    if (1..=MAX_NAME_LENGTH).contains(&name.len()) && name.bytes().all(plain) {
        return Ok(());
    }
    Err(format!(
        "a model's name must be 1 to {MAX_NAME_LENGTH} letters, digits, dots, dashes or underscores"
    ))
}

#[cfg(test)]
mod tests;
