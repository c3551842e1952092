mod properties;
#[cfg(feature = "cli")]
mod real_data;
mod textbook;

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::*;
use crate::recording::Lead;
use crate::synth::Heart;

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// Ten seconds of a function of time.
fn signal(mv_at: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..5000).map(|i| mv_at(f64::from(i) / 500.0)).collect()
}

/// The indices of a record that has lead I alone.
fn of_one_lead(samples: &[f64], set: IndexSet) -> (LeadIndices, RecordIndices) {
    let indices = compute(&Lead::ALL.map(|l| (l == Lead::I).then_some(samples)), set);
    let [first, others @ ..] = indices.leads;
    assert!(others.iter().all(Option::is_none));
    (first.unwrap(), indices.record)
}

fn standard(samples: &[f64]) -> LeadIndices {
    of_one_lead(samples, IndexSet::Standard).0
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    let recording = Heart::default().record();
    let leads = Lead::ALL.map(|lead| recording.lead(lead).map(|samples| &samples[..1100]));
    let portable = compute_on(Arch::Scalar, &leads, IndexSet::All);
    let instruction_sets = [
        Some(Arch::new()),
        #[cfg(target_arch = "x86_64")]
        pulp::x86::V3::try_new().map(Arch::V3),
    ];
    for arch in instruction_sets.into_iter().flatten() {
        let vectorised = compute_on(arch, &leads, IndexSet::All);
        assert_eq!(vectorised.leads, portable.leads);
        assert_eq!(vectorised.record, portable.record);
    }
}

#[test]
fn a_lead_falls_below_five_counts_wherever_it_rests() {
    for rest in [0.0, 7.0, -333.0, 1001.0] {
        let falls =
            |counts: f64| standard(&[rest / 200.0, (rest + counts) / 200.0].repeat(50)).lead_fall;
        assert!(falls(4.0) && !falls(5.0), "{rest}");
    }
}

#[test]
fn huge_samples_are_counted_on_both_sides_of_zero() {
    let samples = [0.0, 5.0, 5.1, -5.0, -7.0, 1.0];
    assert_eq!(standard(&samples).huge_amplitude_samples, 2);
}

#[test]
fn the_baseline_follows_drift_and_ignores_fast_waves() {
    let lead = standard(&signal(|s| {
        (TAU * 0.1 * s).sin() + 3.0 * (TAU * 20.0 * s).cos()
    }));
    assert_close(lead.baseline_max_mv.unwrap(), 1.0, 0.01);
    assert_eq!(lead.baseline_drift_s, Some(0.0));
}

#[test]
fn only_long_excursions_are_drift() {
    let lead = standard(&signal(|s| match s {
        1.0..2.0 => 3.0,
        5.0..8.0 => -3.0,
        _ => 0.0,
    }));
    assert_close(lead.baseline_drift_s.unwrap(), 3.0, 0.02);
}

#[test]
fn needle_sharp_peaks_are_integrated() {
    for hz in [0.5, 5.0, 50.0, 60.0] {
        let lead = standard(&signal(|s| {
            (1e4 * (TAU * 1.0007 * hz * s).sin()).round() / 1e3
        }));
        let (high, low) = (f64::from(hz > 10.0), f64::from(hz < 1.0));
        assert_close(lead.high_frequency_power_ratio.unwrap(), high, 0.01);
        assert_close(lead.low_frequency_power_ratio.unwrap(), low, 0.01);
    }
}

#[test]
fn the_eigenvalues_of_unrelated_leads_are_their_variances() {
    let tones = Lead::ALL.map(|lead| {
        let number = lead.index() as f64 + 1.0;
        signal(|s| 9.0 + number * (TAU * number * s).sin())
    });
    let record = compute(&tones.each_ref().map(|t| Some(&t[..])), IndexSet::Standard).record;
    let amplitudes = [12.0, 11.0, 10.0, 9.0, 8.0, 7.0, 2.0, 1.0];
    for (found, amplitude) in record.eigenvalues_mv2.unwrap().into_iter().zip(amplitudes) {
        assert_close(found, amplitude * amplitude / 2.0, 1e-9);
    }
}

#[test]
fn the_record_summarises_the_leads_that_are_there() {
    let mut leads = [None; 12];
    (leads[1], leads[7]) = (Some(&[1.0; 900][..]), Some(&[-3.0; 900][..]));
    let record = compute(&leads, IndexSet::Standard).record;
    assert_eq!((record.lead_fall_count, record.eigenvalues_mv2), (2, None));
    let IndexSummary { max, min, mean, sd } = record.baseline_max_mv.unwrap();
    for (found, expected) in [(max, 3.0), (min, 1.0), (mean, 2.0), (sd, 1.0)] {
        assert_close(found, expected, 1e-9);
    }
    assert_eq!(record.high_frequency_power_ratio, None);
}

#[test]
fn a_flat_lead_is_as_regular_as_can_be() {
    let (lead, _) = of_one_lead(&[0.1; 600], IndexSet::All);
    assert!(lead.lead_fall);
    assert_eq!(lead.permutation_entropy, Some(0.0));
    assert_eq!(lead.approximate_entropy, Some(Some(0.0)));
    assert_eq!(lead.multiscale_entropy, Some([Some(0.0); SCALES]));
    assert_eq!(lead.low_frequency_power_ratio, None);
}

#[test]
fn costly_indices_are_absent_unless_asked_for_and_null_if_undefined() {
    let json = |set| serde_json::to_value(of_one_lead(&[0.0, 1.0, 3.0, 9.0], set).0).unwrap();
    assert_eq!(json(IndexSet::Standard).get("sample_entropy"), None);
    assert_eq!(json(IndexSet::Standard).get("multiscale_entropy"), None);
    assert_eq!(
        json(IndexSet::All).get("sample_entropy"),
        Some(&Value::Null)
    );
    assert_eq!(
        json(IndexSet::All)["multiscale_entropy"],
        json!(vec![(); 15])
    );
}

/// NaN would not survive the trip through JSON.
#[test]
fn absurd_leads_give_indices_that_survive_being_stored() {
    for size in [0.0, 5e-324, 1e-160, 1.0, 1e150, 1e160, f64::MAX] {
        for len in [0, 1, 2, 3, 33, 200] {
            let samples: Vec<_> = (0..len).map(|i| size * f64::from(i * i).cos()).collect();
            let Indices { leads, record } = compute(&[Some(&samples); 12], IndexSet::All);
            let stored = serde_json::to_string(&(&leads, &record)).unwrap();
            assert_eq!((leads, record), serde_json::from_str(&stored).unwrap());
        }
    }
}
