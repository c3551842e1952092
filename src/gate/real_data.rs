//! Recordings that stand for a kind of fault each, and real devices' files, which have none.

use super::assess::{Gate, Options};
use super::assessment::{Action, Assessment, FindingCode};
use crate::formats::{Hints, Upload, read};
use crate::recording::Electrode;

fn assess(path: &str) -> Assessment {
    let bytes = std::fs::read(crate::real_data::folder().join(path)).unwrap();
    let recording = read(&[Upload::new(&bytes)], &Hints::default()).unwrap();
    Gate::default().assess(&recording, &Options::default())
}

#[test]
#[ignore = "needs the shared data"]
fn each_case_gets_its_verdict() {
    use Action::{Accept, Retake, Review};
    for (file, action, causes, electrodes, rate_bpm) in [
        ("pause_10s.json.gz", Review, &["pause"][..], &[][..], None),
        ("pause_30s.json.gz", Review, &["pause"], &[], None),
        (
            "stops_at_15s.json.gz",
            Review,
            &["beats_stopped"],
            &[],
            None,
        ),
        ("tall_t_no_heartbeat.csv", Accept, &[], &[], Some(61)),
        ("tall_t_double_rate.csv", Accept, &[], &[], Some(64)),
        ("zero_padded_7s.csv", Accept, &[], &[], Some(64)),
        (
            "noise_burst_v3.csv",
            Review,
            &["muscle_burst"],
            &[Electrode::V3],
            None,
        ),
        (
            "only_noise_in_v2.csv",
            Retake,
            &["only_noise"],
            &[Electrode::V2],
            None,
        ),
        (
            "dropout_bridged.csv",
            Review,
            &["signal_lost"],
            &[],
            Some(64),
        ),
        ("gain_five_times.csv", Review, &["high_gain"], &[], None),
    ] {
        let assessment = assess(&format!("cases/verdicts/{file}"));
        let findings = || assessment.findings.iter();
        let found: Vec<_> = findings().map(|it| &it.cause[..]).collect();
        assert_eq!((assessment.action, &found[..]), (action, causes), "{file}");
        assert!(
            findings().flat_map(|it| &it.electrodes).eq(electrodes),
            "{file}"
        );
        let found_bpm = assessment.heart_rate_bpm.unwrap();
        assert!(
            rate_bpm.is_none_or(|bpm: u32| bpm.abs_diff(found_bpm) <= 2),
            "{file}: {found_bpm}"
        );
    }
}

#[test]
#[ignore = "needs the shared data"]
fn a_coarse_converter_does_not_clip() {
    let findings = assess("formats/dicom/qed2000_coarse_steps.dcm").findings;
    assert!(
        findings.iter().all(|it| it.code != FindingCode::Clipping),
        "{findings:?}"
    );
}
