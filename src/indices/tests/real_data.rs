//! Against values from antropy, statsmodels and NumPy.

use serde_json::Value;

use super::{assert_close, textbook};
use crate::formats::{Hints, files};
use crate::indices::spectrum::burg;
use crate::indices::{IndexSet, Series, compute};
use crate::recording::Lead;

/// A number, or a list of them.
fn numbers(value: &Value) -> Vec<f64> {
    match value.as_array() {
        Some(values) => values.iter().flat_map(numbers).collect(),
        None => vec![value.as_f64().unwrap()],
    }
}

fn assert_all_close(found: &[f64], expected: &Value, tolerance: f64) {
    let expected = numbers(expected);
    assert_eq!(found.len(), expected.len());
    for (&found, expected) in found.iter().zip(expected) {
        assert_close(found, expected, tolerance);
    }
}

#[test]
#[ignore = "needs the shared data"]
fn indices_match_the_reference() {
    let data = crate::real_data::folder().join("data");
    let reference = std::fs::read(data.join("reference-indices.json")).unwrap();
    let records: Vec<Value> = serde_json::from_slice(&reference).unwrap();
    assert_eq!(records.len(), 6);
    for record in records {
        let header = data.join(format!("{}.hea", record["record"].as_str().unwrap()));
        let recording = files::read(&header, &Hints::default()).unwrap();
        let indices = compute(&Lead::ALL.map(|lead| recording.lead(lead)), IndexSet::All);
        let eigenvalues = indices.record.eigenvalues_mv2.unwrap();
        assert_all_close(&eigenvalues, &record["eigenvalues_mv2"], 1e-10);

        for (name, expected) in record["leads"].as_object().unwrap() {
            let lead = Lead::from_name(name).unwrap();
            let found = serde_json::to_value(&indices.leads[lead.index()]).unwrap();
            for index in [
                "lz_complexity",
                "encoded_lz_complexity",
                "permutation_entropy",
                "approximate_entropy",
                "sample_entropy",
                "multiscale_entropy",
            ] {
                assert_all_close(&numbers(&found[index]), &expected[index], 1e-10);
            }
            let model = burg::fit(&Series::new(recording.lead(lead).unwrap())).unwrap();
            let coefficients = &expected["burg16_coefficients"];
            assert_all_close(&model.filter.map(|a| -a)[1..], coefficients, 1e-8);
            let [high, low] = textbook::power_ratios(&numbers(coefficients), 50_000);
            assert_all_close(&[high], &found["high_frequency_power_ratio"], 1e-6);
            assert_all_close(&[low], &found["low_frequency_power_ratio"], 1e-6);
        }
    }
}
