//! Hearts that beat or cannot be seen.

use super::*;

#[test]
fn a_clean_heart_has_no_findings_at_any_rate() {
    for (seed, heart_rate_bpm) in (0..).zip([30.0, 50.0, 75.0, 120.0, 180.0, 250.0]) {
        let assessment = assess(
            &Heart {
                seed,
                heart_rate_bpm,
                ..Heart::default()
            }
            .record(),
        );
        assert_eq!(
            (assessment.action, &assessment.findings[..]),
            (Action::Accept, &[][..]),
            "{heart_rate_bpm}"
        );
        let found = f64::from(assessment.heart_rate_bpm.unwrap());
        assert!(
            (found / heart_rate_bpm - 1.0).abs() < 0.05,
            "{found} for {heart_rate_bpm}"
        );
        assert!(
            assessment
                .leads
                .iter()
                .all(|lead| lead.usable && !lead.derived)
        );
    }
}

#[test]
fn a_heart_that_one_lead_still_shows_raises_no_alarm() {
    let jolts = band(LENGTH, 500.0, [1.0, 12.0], &mut random());
    let jolts: Vec<f64> = jolts.iter().map(|mv| 2.0 * mv.powi(3)).collect();
    for electrode in [RA, LA, LL] {
        let assessment = after(|traces| traces.add(electrode, &jolts));
        let code = assessment.findings[0].code;
        assert!(matches!(code, MuscleNoise | MotionArtifact));
        only(&assessment, Action::Retake, code, &[electrode]);
        assert!((66..=74).contains(&assessment.heart_rate_bpm.unwrap()));
    }
}

#[test]
fn without_a_heartbeat_the_patient_is_checked_first() {
    let pulses = (0..LENGTH)
        .map(|index| f64::from(index % 500 < 100))
        .collect();
    let fibrillation = scaled(&band(LENGTH, 500.0, [3.5, 6.5], &mut random()), 0.4);
    let [hum, noise] = [
        tone(LENGTH, 500.0, 50.0, &mut random()),
        white(LENGTH, &mut random()),
    ];
    for signal in [vec![0.0; LENGTH], pulses, fibrillation, hum, noise] {
        let assessment = after(|traces| traces.leads.fill(signal));
        assert_eq!(
            (assessment.action, assessment.heart_rate_bpm),
            (Action::Retake, None)
        );
        assert!(assessment.check_patient);
        assert_eq!(assessment.findings[0].code, NoHeartbeat);
        assert!((assessment.findings.iter()).all(|finding| finding.code != InconsistentLeads));
        assert!(
            assessment.findings[0]
                .advice
                .starts_with("Check the patient")
        );
    }
}
