//! What operators read, in their language: sentences, Fluent catalogues and electrode labels.
//!
//! A [`Sentence`] says what is meant, and can be stored. A [`Wording`] puts it into words.

mod argument;
mod catalogue;
mod catalogues;
mod comparison;
mod embedded;
#[cfg(feature = "server")]
mod entries;
mod labels;
mod sentence;
mod tags;
#[cfg(test)]
mod tests;
mod wording;

pub(crate) use argument::Argument;
pub use catalogues::{CatalogueError, CatalogueFile, Catalogues};
pub use labels::ElectrodeLabels;
pub(crate) use sentence::Sentence;
#[cfg(feature = "server")]
pub(crate) use tags::is_language_tag;
pub use wording::Wording;
