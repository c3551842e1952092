//! Named values from a query or a form, taken one by one so that a misspelt name is noticed.

use axum::extract::{FromRequestParts, Query};
use axum::http::request::Parts;
use serde::de::DeserializeOwned;
use serde::de::value::{Error as NameError, StrDeserializer};

use super::error::ApiError;

const MAX_LABEL_CHARS: usize = 200;
/// How much of an unknown name an error repeats.
const QUOTED_CHARS: usize = 40;

#[derive(Default)]
pub(super) struct Parameters {
    given: Vec<(String, String)>,
    known: Vec<&'static str>,
}

impl<S: Sync> FromRequestParts<S> for Parameters {
    type Rejection = ApiError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, ApiError> {
        let malformed =
            |_| ApiError::InvalidParameter("write the query as name=value&name=value".into());
        let Query(given) = Query::try_from_uri(&parts.uri).map_err(malformed)?;
        Ok(Self {
            given,
            known: Vec::new(),
        })
    }
}

impl Parameters {
    pub fn add(&mut self, name: String, value: String) {
        self.given.push((name, value));
    }

    /// Those not yet taken, in an order that does not depend on the sender.
    pub fn sorted(&self) -> Vec<&(String, String)> {
        let mut pairs: Vec<_> = self.given.iter().collect();
        pairs.sort();
        pairs
    }

    pub fn text(&mut self, name: &'static str) -> Result<Option<String>, ApiError> {
        self.known.push(name);
        let mut values = self.given.extract_if(.., |(given, _)| given == name);
        match (values.next(), values.next()) {
            (_, Some(_)) => Err(invalid(name, "is given twice; give it once")),
            (pair, None) => Ok(pair.map(|(_, value)| value)),
        }
    }

    /// `expected` completes "must be ...".
    pub fn parsed<T>(
        &mut self,
        name: &'static str,
        expected: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, ApiError> {
        let refusal = || invalid(name, &format!("must be {expected}"));
        self.text(name)?
            .map(|text| parse(&text).ok_or_else(refusal))
            .transpose()
    }

    /// A variant of an enum, by its name in JSON.
    pub fn variant<T: DeserializeOwned>(
        &mut self,
        name: &'static str,
    ) -> Result<Option<T>, ApiError> {
        let parse = |text: String| T::deserialize(StrDeserializer::<NameError>::new(&text));
        (self.text(name)?.map(parse).transpose())
            .map_err(|error| invalid(name, &format!("has an {error}")))
    }

    /// The caller's own text. An empty one, as a blank form field gives, counts as absent.
    pub fn label(&mut self, name: &'static str) -> Result<Option<String>, ApiError> {
        let expected =
            format!("at most {MAX_LABEL_CHARS} characters, none of them a control character");
        let label = self.parsed(name, &expected, |text| {
            let is_plain = !text.contains(|character: char| character.is_ascii_control());
            (is_plain && text.chars().count() <= MAX_LABEL_CHARS).then(|| text.to_owned())
        })?;
        Ok(label.filter(|text| !text.is_empty()))
    }

    /// Refuses whatever has not been taken.
    pub fn finish(self) -> Result<(), ApiError> {
        let Some((name, _)) = self.given.first() else {
            return Ok(());
        };
        let name: String = name.chars().take(QUOTED_CHARS).collect();
        Err(invalid(
            &name,
            &format!("is unknown; this route takes {}", self.known.join(", ")),
        ))
    }
}

fn invalid(name: &str, complaint: &str) -> ApiError {
    ApiError::InvalidParameter(format!("parameter `{name}` {complaint}"))
}
