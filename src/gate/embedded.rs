//! The models inside the binary, each parsed on first use, and the ways to get a [`Gate`].

use std::sync::{Arc, OnceLock};

use super::Gate;
use super::model::{Model, ModelError};

/// The name of the model that is used when none is asked for.
pub(crate) const DEFAULT_MODEL: &str = "default";

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../models/", $name, ".json")))),*]
    };
}

const FILES: &[(&str, &[u8])] = embed![
    "default",
    "zhang2019-ksvm",
    "zhang2019-ls-svm",
    "zhang2019-forest",
    "zhang2019-oblique-forest",
    "morgado2015-svm",
    "morgado2015-cart",
    "morgado2015-c45",
    "morgado2015-ripper",
];

static PARSED: [OnceLock<Result<Gate, ModelError>>; FILES.len()] =
    [const { OnceLock::new() }; FILES.len()];

impl Default for Gate {
    /// The embedded `default` model.
    fn default() -> Self {
        Self::embedded(DEFAULT_MODEL).expect("a test loads every embedded model")
    }
}

impl Gate {
    /// The embedded model of this name, such as `default` or `zhang2019-ls-svm`.
    ///
    /// # Errors
    ///
    /// When there is none. The message lists the names.
    pub fn embedded(name: &str) -> Result<Self, ModelError> {
        let Some(index) = Self::embedded_names().position(|known| known == name) else {
            let names = Self::embedded_names().collect::<Vec<_>>().join(", ");
            return Err(ModelError(format!(
                "no model has that name; choose one of {names}"
            )));
        };
        PARSED[index]
            .get_or_init(|| Self::from_model_file(FILES[index].1))
            .clone()
    }

    /// The model in the content of a file that `ecg-gate train` wrote.
    ///
    /// # Errors
    ///
    /// When it is no model file, or one that does not fit this build. The message says why.
    pub fn from_model_file(bytes: &[u8]) -> Result<Self, ModelError> {
        let model = Arc::new(Model::parse(bytes)?);
        Ok(Self { model })
    }

    /// The model's name, as assessments report it.
    pub fn name(&self) -> &str {
        &self.model.file.name
    }

    /// The names of the embedded models, the default first.
    pub(crate) fn embedded_names() -> impl Iterator<Item = &'static str> {
        FILES.iter().map(|(name, _)| *name)
    }
}

#[cfg(feature = "cli")]
impl Gate {
    pub(crate) fn summary(&self) -> super::model::ModelSummary {
        let Model { file, version } = &*self.model;
        super::model::ModelSummary {
            name: file.name.clone(),
            version: version.clone(),
            description: file.description.clone(),
            figures: file.figures.clone(),
        }
    }

    /// Fingerprints of the records that the model was trained on.
    pub(crate) fn trained_on(&self) -> &[u64] {
        &self.model.file.trained_on
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_embedded_model_loads_once_under_its_own_name() {
        for name in Gate::embedded_names() {
            let gate = Gate::embedded(name).unwrap();
            assert_eq!(gate.name(), name);
            assert!(Arc::ptr_eq(
                &gate.model,
                &Gate::embedded(name).unwrap().model
            ));
        }
    }

    #[test]
    fn an_unknown_name_is_answered_with_the_known_ones() {
        let message = Gate::embedded("best").unwrap_err().to_string();
        assert!(message.contains("morgado2015-ripper"), "{message}");
    }
}
