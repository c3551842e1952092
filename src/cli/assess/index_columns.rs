//! A lead's indices as a flat list, for the table and CSV.

use serde_json::{Value, json};

use crate::gate::Assessment;
use crate::indices::{IndexSet, LeadIndices};
use crate::recording::Lead;

/// The names of a lead's values in `set`.
pub(super) fn names(set: IndexSet) -> Vec<String> {
    let all = set == IndexSet::All;
    let blank = LeadIndices {
        approximate_entropy: all.then_some(None),
        sample_entropy: all.then_some(None),
        multiscale_entropy: all.then_some(Default::default()),
        ..LeadIndices::default()
    };
    flatten(&blank).into_iter().map(|(name, _)| name).collect()
}

/// The value of `lead` under each of `names`: null where it is undefined or the lead is absent.
pub(super) fn values(assessment: &Assessment, lead: Lead, names: &[String]) -> Vec<Value> {
    let report = assessment.leads.iter().find(|report| report.name == lead);
    let fields = report.map_or_else(Vec::new, |report| flatten(&report.indices));
    let value = |name: &String| fields.iter().find(|(field, _)| field == name);
    (names.iter().map(value))
        .map(|field| field.map_or(Value::Null, |(_, value)| value.clone()))
        .collect()
}

/// The fields of the JSON form, with a list's items numbered from 1.
fn flatten(indices: &LeadIndices) -> Vec<(String, Value)> {
    let mut flat = Vec::new();
    for (name, value) in json!(indices).as_object().into_iter().flatten() {
        match value.as_array() {
            Some(items) => flat.extend(
                (items.iter().zip(1..)).map(|(item, n)| (format!("{name}_{n}"), item.clone())),
            ),
            None => flat.push((name.clone(), value.clone())),
        }
    }
    flat
}
