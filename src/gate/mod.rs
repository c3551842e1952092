//! From a recording to a verdict. [`Gate::assess`] goes through the steps in order.

pub(crate) mod advice;
mod assess;
mod assessment;
pub(crate) mod checks;
pub(crate) mod examination;
mod in_turn;
pub(crate) mod measure;
pub(crate) mod model;
mod padding;
#[cfg(test)]
mod real_data;
pub(crate) mod scoring;
mod timeline;
pub(crate) mod verdict;
pub(crate) mod window;

pub(crate) use assess::without_unexpected;
pub use assess::{Gate, Options};
pub use assessment::*;
pub use model::ModelError;
#[cfg(feature = "server")]
pub(crate) use model::embedded;

#[cfg(all(test, feature = "cli"))]
mod tests;
