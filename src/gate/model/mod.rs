//! Model files, the ones inside the binary, and the papers' classifiers.

pub(crate) mod embedded;
mod file;
pub(crate) mod paper;
pub(crate) mod paper_features;

pub use file::ModelError;
#[cfg(feature = "cli")]
pub(crate) use file::{FORMAT_VERSION, Figures, ModelFile, ModelSummary, check_name};
pub(crate) use file::{Kind, Model};
