use serde_json::{Value, json};

use super::*;
use crate::recording::Unit;

fn component(lead: Lead) -> Value {
    let stored: Vec<_> = counts(lead).iter().map(|count| count + 200).collect();
    let code = (131_328 + u32::from(scp::lead_number(lead))).to_string();
    json!({
        "code": {"coding": [{"system": "urn:oid:2.16.840.1.113883.6.24", "code": code}]},
        "valueSampledData": {
            "origin": {"value": -1, "code": "mV"}, "period": 2, "factor": STEP_MV,
            "dimensions": 1, "data": listed(&stored, " "),
        },
    })
}

fn observation(change: impl Fn(Lead, &mut Value)) -> Value {
    let components = Lead::ALL.map(|lead| {
        let mut component = component(lead);
        change(lead, &mut component);
        component
    });
    json!({"resourceType": "Observation", "subject": {"display": PATIENT}, "component": components})
}

fn bundle(resources: impl IntoIterator<Item = Value>) -> String {
    let patient = json!({"resourceType": "Patient", "name": [{"family": PATIENT}]});
    let resources = std::iter::once(patient).chain(resources);
    let entries: Vec<_> = resources
        .map(|resource| json!({"resource": resource}))
        .collect();
    json!({"resourceType": "Bundle", "entry": entries}).to_string()
}

fn as_xml(name: &str, value: &Value) -> String {
    match value {
        Value::Array(items) => items.iter().map(|item| as_xml(name, item)).collect(),
        Value::Object(fields) => {
            let inside: String = fields
                .iter()
                .map(|(name, field)| as_xml(name, field))
                .collect();
            format!("<{name} xmlns='http://hl7.org/fhir'>{inside}</{name}>")
        }
        primitive => format!(
            "<{name} value='{}'/>",
            primitive.to_string().trim_matches('"')
        ),
    }
}

pub(super) fn specimens() -> Vec<Specimen> {
    let plain = observation(|_, _| ());
    let named = observation(|lead, c| c["code"] = json!({"text": format!("Lead {lead}")}));
    let release_5 = observation(|_, component| {
        let sampled = &mut component["valueSampledData"];
        sampled["period"] = Value::Null;
        sampled["interval"] = json!(0.002);
        sampled["intervalUnit"] = json!("s");
    });
    vec![
        specimen("fhir", "observation", format!("\u{feff}{plain:#}")),
        specimen("fhir", "XML", as_xml("Observation", &plain)),
        specimen("fhir", "bundle", bundle([plain])),
        specimen(
            "fhir",
            "an observation for each lead",
            bundle(Lead::ALL.map(component)),
        ),
        specimen("fhir", "names for codes", named.to_string()),
        specimen("fhir", "R5", release_5.to_string()),
    ]
}

#[test]
fn a_unit_is_never_guessed() {
    let unitless = observation(|_, c| c["valueSampledData"]["origin"]["code"] = Value::Null);
    assert_refused(unitless.to_string(), "missing_unit", "`unit`");
    let hints = Hints {
        unit: Some(Unit::Millivolt),
        ..Hints::default()
    };
    assert_is_the_signal(
        &read_with(unitless.to_string(), &hints).unwrap(),
        "with a unit",
    );
}

#[test]
fn dimensions_are_interleaved_signals() {
    let mut observation = component(Lead::I);
    observation["valueSampledData"]["dimensions"] = json!(2);
    observation["valueSampledData"]["data"] = json!("400 600 E 800");
    let hints = Hints {
        leads: Some(vec![Some(Lead::I), Some(Lead::V1)]),
        ..Hints::default()
    };
    let leads = read_with(bundle([observation]), &hints).unwrap().leads;
    assert_eq!(format!("{leads:?}"), "[(I, [1.0, NaN]), (V1, [2.0, 3.0])]");
}

#[test]
fn leads_of_different_patients_are_not_joined() {
    let observations = [Lead::I, Lead::II].map(|lead| {
        let mut observation = component(lead);
        observation["subject"] = json!({"reference": format!("Patient/{lead}")});
        observation
    });
    let set = read(bundle(observations));
    assert_eq!(set.leads.len(), 1);
    assert!(set.notes()[0].contains("2 separate groups"));
}

#[test]
fn resources_that_hold_no_ecg_are_refused() {
    assert_refused(bundle([]), "unsupported_format", "no waveform");
    let nested = |opening: &str, count| format!("{{\"resourceType\":{}", opening.repeat(count));
    assert_refused(nested("[", 10_000), "malformed_file", "nested");
    assert_refused(nested("[],", 300_000), "too_large", "values");
}
