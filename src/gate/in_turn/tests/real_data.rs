//! Clinical records cut to layouts, and the files of carts that record in turn.

use super::*;
use crate::formats::{Hints, files};
use crate::gate::{Action, Verdict};
use crate::real_data::folder;
use crate::recording::Electrode;

/// One in every `step` of the records of Chapman and LUDB, and of PTB-XL's without a noise flag.
fn clinical_records(step: usize) -> Vec<(String, Recording)> {
    let mut records = Vec::new();
    for set in ["ptbxl", "chapman", "ludb"] {
        let folder = folder().join("data").join(set);
        let list = std::fs::read_to_string(folder.join("records.csv")).unwrap();
        let rows = list.lines().skip(1);
        for row in (rows.filter(|row| set != "ptbxl" || row.ends_with(",,,,"))).step_by(step) {
            let name = row.split(',').next().unwrap();
            let recording = files::read(&folder.join(name), &Hints::default()).unwrap();
            records.push((format!("{set}/{name}"), recording));
        }
    }
    records
}

/// Whether `passes` holds for `least` of the `records`, and prints the share and the failures.
fn reaches(
    what: &str,
    least: f64,
    records: &[(String, Recording)],
    passes: impl Fn(usize, &Recording) -> (bool, Assessment),
) -> bool {
    let mut passed = 0;
    for (index, (name, recording)) in records.iter().enumerate() {
        match passes(index, recording) {
            (true, _) => passed += 1,
            (false, it) => {
                let causes: Vec<_> = it.findings.iter().map(|it| &it.cause).collect();
                println!(
                    "  {name}: {:?}, {:?} bpm, {causes:?}",
                    it.action, it.heart_rate_bpm
                );
            }
        }
    }
    let share = f64::from(passed) / records.len() as f64;
    println!(
        "{what}: {passed} of {}, {:.1} %",
        records.len(),
        100.0 * share
    );
    share >= least
}

fn keep_their_rate(records: &[(String, Recording)], cuts: [Cut; 2]) -> [bool; 2] {
    let rates = records
        .iter()
        .map(|(_, whole)| assess(whole).heart_rate_bpm);
    let rates: Vec<_> = rates.collect();
    cuts.map(|cut| {
        reaches(&format!("clean, {cut:?}"), 0.97, records, |index, whole| {
            let it = cut.assess(whole);
            let keeps_rate =
                (it.heart_rate_bpm.zip(rates[index])).is_some_and(|(a, b)| a.abs_diff(b) <= 5);
            (
                it.verdict == Verdict::Acceptable && !it.check_patient && keeps_rate,
                it,
            )
        })
    })
}

#[test]
#[ignore = "needs the shared data"]
fn clean_records_stay_acceptable_and_keep_their_rate() {
    assert_eq!(
        keep_their_rate(&clinical_records(1), [THREE_BY_FOUR, SIX_BY_TWO]),
        [true; 2]
    );
    assert_eq!(
        keep_their_rate(&clinical_records(5), [WITH_STRIP, PACKED]),
        [true; 2]
    );
}

#[test]
#[ignore = "needs the shared data"]
fn a_dead_chest_lead_is_rejected_and_named_alone() {
    let records = clinical_records(2);
    let reached = [THREE_BY_FOUR, SIX_BY_TWO].map(|cut| {
        reaches(
            &format!("dead lead, {cut:?}"),
            0.95,
            &records,
            |index, whole| {
                let dead = Lead::ALL[6 + index % 6];
                let remains = |lead: Lead, time_s: f64| match index / 6 % 3 {
                    0 => 0.0,
                    1 => faint_noise(lead, time_s),
                    _ => faint_noise(lead, time_s) + 0.05 * (314.16 * time_s).sin(),
                };
                let it = cut.assess(&edited(whole, |lead, time_s, mv| {
                    if lead == dead {
                        remains(lead, time_s)
                    } else {
                        mv
                    }
                }));
                let mut named: Vec<Electrode> = it
                    .findings
                    .iter()
                    .flat_map(|it| it.electrodes.clone())
                    .collect();
                named.dedup();
                (
                    it.verdict == Verdict::Unacceptable
                        && named == dead.chest_electrode().as_slice(),
                    it,
                )
            },
        )
    });
    assert_eq!(reached, [true; 2]);
}

#[test]
#[ignore = "needs the shared data"]
fn a_pause_of_four_seconds_calls_for_a_check_of_the_patient() {
    let records = clinical_records(5);
    let reached = [THREE_BY_FOUR, SIX_BY_TWO, WITH_STRIP].map(|cut| {
        reaches(
            &format!("pause, {cut:?}"),
            0.95,
            &records,
            |index, whole| {
                let start_s = (index % 13) as f64 / 2.0;
                let it = cut.assess(&paused(whole, start_s, start_s + 4.0));
                (it.check_patient, it)
            },
        )
    });
    assert_eq!(reached, [true; 3]);
}

#[test]
#[ignore = "needs the shared data"]
fn leads_that_ran_together_are_never_taken_for_turns() {
    let sets = ["cinc2011", "ptbxl", "chapman", "ludb"].map(|set| folder().join("data").join(set));
    let mut paths = files::discover(&sets);
    assert!(!paths.is_empty());
    paths.retain(|path| has_turns(&assess(&files::read(path, &Hints::default()).unwrap())));
    assert!(paths.is_empty(), "{paths:?}");
}

fn has_turns(assessment: &Assessment) -> bool {
    (assessment.recording.assumptions.iter()).any(|note| note.contains("recorded in turn"))
}

#[test]
#[ignore = "needs the shared data"]
fn every_file_of_leads_in_turn_is_accepted_with_its_rate_and_a_note() {
    let paths = files::discover(&[folder().join("cases/in-turn")]);
    assert_eq!(paths.len(), 10);
    for path in paths {
        let it = assess(&files::read(&path, &Hints::default()).unwrap());
        // The JSON and CSV files are cut from one record, and the others from another.
        let is_of_a_device = it.recording.format != "json" && it.recording.format != "csv";
        let rate_bpm = if is_of_a_device { 70 } else { 65 };
        assert!(
            it.action == Action::Accept && it.findings.is_empty() && has_turns(&it),
            "{path:?}"
        );
        assert!(
            it.heart_rate_bpm.unwrap().abs_diff(rate_bpm) <= 2,
            "{path:?}: {:?}",
            it.heart_rate_bpm
        );
    }
}

#[test]
#[ignore = "needs the shared data"]
fn what_the_devices_of_the_cases_said_is_found() {
    for (name, action, cause) in [
        ("dicom_test_data.dcm", Action::Review, "device_test_data"),
        ("dicom_v3_invalid.dcm", Action::Review, "device_invalid"),
        ("muse_lead_off.xml", Action::Review, "device_lead_off"),
        ("fhir_limits.json", Action::Review, "device_past_limits"),
        ("fhir_entered_in_error.json", Action::Retake, "lead_off"),
    ] {
        let path = folder().join("cases/devices").join(name);
        let it = assess(&files::read(&path, &Hints::default()).unwrap());
        assert_eq!(it.findings.len(), 1, "{name}");
        assert_eq!(
            (it.action, &*it.findings[0].cause),
            (action, cause),
            "{name}"
        );
    }
}

#[test]
#[cfg(feature = "pdf")]
#[ignore = "needs the shared data"]
fn real_printouts_in_3x4_are_acceptable() {
    for name in ["muse10_3x4_one_strip_1.pdf", "muse9_3x4_three_strips.pdf"] {
        let path = folder().join("formats/pdf").join(name);
        let it = assess(&files::read(&path, &Hints::default()).unwrap());
        let notes = it.recording.assumptions.concat();
        assert!(
            it.verdict == Verdict::Acceptable && !it.check_patient,
            "{:?}",
            it.findings
        );
        assert!(notes.contains("3x4 layout"), "{notes}");
    }
}
