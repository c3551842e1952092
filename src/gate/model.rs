//! The model file.

/// Why a model could not be loaded.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct ModelError(pub(crate) String);
