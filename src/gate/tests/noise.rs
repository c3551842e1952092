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
