//! The models inside the binary, each parsed on first use.

use std::sync::{Arc, OnceLock};

use super::file::{Kind, Model, ModelError};
use crate::gate::scoring::Scorer;

/// The name of the model that is used when none is asked for.
pub(crate) const DEFAULT_MODEL: &str = "default";

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../../models/", $name, ".json")))),*]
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

static PARSED: [OnceLock<Result<Arc<Model>, ModelError>>; FILES.len()] =
    [const { OnceLock::new() }; FILES.len()];

/// The default first.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|(name, _)| *name)
}

pub(crate) fn named(name: &str) -> Result<&'static Arc<Model>, ModelError> {
    let Some(index) = names().position(|known| known == name) else {
        let names = names().collect::<Vec<_>>().join(", ");
        return Err(ModelError(format!(
            "no model has that name; choose one of {names}"
        )));
    };
    let parsed = PARSED[index].get_or_init(|| Model::parse(FILES[index].1).map(Arc::new));
    parsed.as_ref().map_err(Clone::clone)
}

/// What scores the leads for a model that gives only a verdict.
pub(crate) fn default_scorer() -> &'static Scorer {
    match named(DEFAULT_MODEL).map(|model| &model.file.model) {
        Ok(Kind::Layered(scorer)) => scorer,
        _ => unreachable!("a test loads the default model"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_embedded_model_loads_once_under_its_own_name() {
        for name in names() {
            let model = named(name).unwrap();
            assert_eq!(model.file.name, name);
            assert!(Arc::ptr_eq(model, named(name).unwrap()));
        }
        assert_eq!(default_scorer().check(), Ok(()));
    }

    #[test]
    fn an_unknown_name_is_answered_with_the_known_ones() {
        let message = named("best").unwrap_err().to_string();
        assert!(message.contains("morgado2015-ripper"), "{message}");
    }
}
