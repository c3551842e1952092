//! An assessment as stored JSON.

use std::fmt;

use serde::de::{DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};

use super::StoreError;
use crate::gate::Assessment;
use crate::language::Wording;

/// The members of an assessment, in order and unparsed. A row written by an older or newer
/// release is therefore answered exactly as it first was.
pub(crate) struct Document(Vec<(String, Box<RawValue>)>);

impl Document {
    pub(super) fn parse(json: &str) -> Result<Self, StoreError> {
        serde_json::from_str(json).map_err(StoreError::broken)
    }

    pub fn assessment(&self) -> Result<Assessment, StoreError> {
        let json = serde_json::to_string(self).map_err(StoreError::broken)?;
        serde_json::from_str(&json).map_err(StoreError::broken)
    }

    /// `None` if it is absent, or not a `T`.
    pub fn member<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        let (_, value) = self.0.iter().find(|(known, _)| known == name)?;
        serde_json::from_str(value.get()).ok()
    }

    /// Changes the advice and the notes, and nothing else. One that this build cannot read keeps its
    /// English.
    pub fn reword(&mut self, wording: &Wording) {
        let Ok(assessment) = self.assessment() else {
            return;
        };
        let reworded = assessment.reworded(wording);
        self.edit("findings", |findings: &mut Vec<Self>| {
            for (stored, finding) in findings.iter_mut().zip(reworded.findings) {
                stored.edit("advice", |advice| *advice = finding.advice);
            }
        });
        self.edit("recording", |recording: &mut Self| {
            recording.edit("assumptions", |notes| {
                *notes = reworded.recording.assumptions
            });
        });
    }

    pub fn drop_indices(&mut self) {
        let drop_own = |part: &mut Self| part.0.retain(|(name, _)| name != "indices");
        drop_own(self);
        self.edit("leads", |leads: &mut Vec<Self>| {
            leads.iter_mut().for_each(drop_own)
        });
    }

    fn edit<T: DeserializeOwned + Serialize>(&mut self, name: &str, change: impl FnOnce(&mut T)) {
        if let Some((_, raw)) = self.0.iter_mut().find(|(known, _)| known == name)
            && let Ok(mut value) = serde_json::from_str(raw.get())
        {
            change(&mut value);
            *raw = to_raw_value(&value).expect("it was read from JSON");
        }
    }
}

impl Serialize for Document {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Document {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an assessment")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some(member) = members.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
