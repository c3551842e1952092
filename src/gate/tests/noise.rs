//! Noise, and the electrode that it is traced to.

use std::f64::consts::TAU;

use super::*;

#[test]
fn noise_on_one_limb_is_one_finding_of_its_kind() {
    let noises = [
        (
            MuscleNoise,
            scaled(&band(LENGTH, 500.0, [8.0, 120.0], &mut random()), 0.7),
        ),
        (
            MotionArtifact,
            scaled(&band(LENGTH, 500.0, [1.0, 6.0], &mut random()), 0.9),
        ),
        (
            MainsInterference,
            scaled(&tone(LENGTH, 500.0, 50.0, &mut random()), 0.4),
        ),
        (
            BaselineWander,
            scaled(&tone(LENGTH, 500.0, 0.2, &mut random()), 1.5),
        ),
    ];
    for (electrode, (code, noise)) in [RA, LA, LL, RA].into_iter().zip(noises) {
        let assessment = after(|traces| traces.add(electrode, &noise));
        only(&assessment, assessment.action, code, &[electrode]);
        assert!(
            assessment.action == Action::Retake
                || matches!(code, MainsInterference | BaselineWander)
        );
    }
}

#[test]
fn bursts_on_one_limb_blame_no_other_limb() {
    for (seed, electrode) in (0..12).zip([RA, LA, LL].into_iter().cycle()) {
        let mut noise = scaled(&band(LENGTH, 500.0, [8.0, 120.0], &mut random()), 0.07);
        noise[1000..2500].iter_mut().for_each(|mv| *mv *= 3.0);
        let heart = Heart {
            seed,
            ..Heart::default()
        };
        let assessment = assess(&edited(heart, |traces| traces.add(electrode, &noise)));
        only(&assessment, assessment.action, MuscleNoise, &[electrode]);
    }
}

#[test]
fn wander_in_every_lead_blames_no_electrode() {
    let assessment = after(|traces| {
        let mut sway = |electrode, hz: f64, phase: f64, size_mv| {
            let wave = (0..LENGTH).map(|index| (TAU * (hz * index as f64 / 500.0 + phase)).sin());
            traces.add(electrode, &scaled(&wave.collect::<Vec<_>>(), size_mv));
        };
        for (electrode, hz, phase) in [(RA, 0.2, 0.0), (LA, 0.2, 0.25), (LL, 0.3, 0.0)] {
            sway(electrode, hz, phase, 0.6);
        }
        for (electrode, size_mv) in Electrode::CHEST.into_iter().zip([0.78, 1.13].repeat(3)) {
            sway(electrode, 0.3, 0.25, size_mv);
        }
    });
    only(&assessment, assessment.action, BaselineWander, &[]);
    assert_eq!(assessment.findings[0].leads, [Lead::V2, Lead::V4, Lead::V6]);
}

#[test]
fn a_passing_fault_at_an_electrode_is_stopped_and_named() {
    for (fault, cause, action, electrode) in [
        (
            Fault::NoiseBurst,
            "muscle_burst",
            Action::Review,
            Electrode::V3,
        ),
        (Fault::Pops, "electrode_pops", Action::Review, Electrode::V3),
        (Fault::Tremor, "tremor", Action::Review, LA),
        (
            Fault::OnlyNoise,
            "only_noise",
            Action::Retake,
            Electrode::V3,
        ),
    ] {
        let assessment = assess(&fault.apply(&Heart::default().record(), 1));
        let [finding] = &assessment.findings[..] else {
            panic!("{:?}", assessment.findings)
        };
        assert_eq!(
            (&finding.cause[..], &finding.electrodes[..]),
            (cause, &[electrode][..])
        );
        assert!(assessment.action == action || assessment.action == Action::Retake);
        assert!(fault != Fault::NoiseBurst || finding.spans == [Span::of(3.0..6.0)]);
    }
}

#[test]
fn waves_that_spare_lead_i_are_flutter_and_no_tremor() {
    let waves = scaled(&tone(LENGTH, 500.0, 5.0, &mut random()), 0.09);
    assert_eq!(
        after(|traces| traces.add(LL, &waves)).action,
        Action::Accept
    );
}
