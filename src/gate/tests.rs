//! The whole gate, on synthetic hearts that it was not trained on.

use std::f64::consts::TAU;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::FindingCode::*;
use super::*;
use crate::recording::Electrode::{self, LA, LL, RA, RL};
use crate::recording::Swap;
use crate::synth::faults::Sheet;
use crate::synth::faults::interference::{band, scaled, tone, white};
use crate::synth::{Fault, Heart};

const LENGTH: usize = 5000;

fn random() -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(7)
}

fn assess(recording: &Recording) -> Assessment {
    Gate::default().assess(recording, &Options::default())
}

fn edited(heart: Heart, edit: impl FnOnce(&mut Sheet)) -> Recording {
    let mut sheet = Sheet::of(&heart.record());
    edit(&mut sheet);
    sheet.record(|_| true)
}

fn after(edit: impl FnOnce(&mut Sheet)) -> Assessment {
    assess(&edited(Heart::default(), edit))
}

/// Checks that there is just this finding, and returns it.
#[track_caller]
fn only(
    assessment: &Assessment,
    action: Action,
    code: FindingCode,
    electrodes: &[Electrode],
) -> Finding {
    let found: Vec<_> = (assessment.findings.iter())
        .map(|finding| (finding.code, &finding.electrodes[..]))
        .collect();
    assert_eq!(
        (assessment.action, &found[..]),
        (action, &[(code, electrodes)][..])
    );
    assessment.findings[0].clone()
}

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
fn the_device_does_not_matter() {
    for (sample_rate_hz, duration_s) in [(100.0, 10.0), (257.0, 5.0), (8000.0, 6.0)] {
        let heart = Heart {
            sample_rate_hz,
            duration_s,
            ..Heart::default()
        };
        assert_eq!(
            assess(&heart.record()).action,
            Action::Accept,
            "{sample_rate_hz} Hz"
        );
    }
    let plain = after(|_| {});
    let offset = after(|sheet| sheet.add(RA, &[300.0; LENGTH]));
    let one_lost = after(|sheet| sheet.leads[1][1234] = f64::NAN);
    let eight = assess(
        &Sheet::of(&Heart::default().record()).record(|lead| Lead::INDEPENDENT.contains(&lead)),
    );
    for other in [&offset, &one_lost, &eight] {
        assert!(other.findings.is_empty() && (other.score - plain.score).abs() < 0.01);
    }
    let derived = eight
        .leads
        .iter()
        .filter(|lead| lead.derived)
        .map(|lead| lead.name);
    assert!(derived.eq([Lead::III, Lead::AVR, Lead::AVL, Lead::AVF]));
}

#[test]
fn a_flat_floating_or_humming_chest_electrode_is_named_at_any_threshold() {
    let lenient = Options {
        threshold: Some(0.0),
        ..Options::default()
    };
    let faint = scaled(&white(LENGTH, &mut random()), 0.03);
    for signal in [
        vec![2.5; LENGTH],
        vec![f64::NAN; LENGTH],
        faint,
        tone(LENGTH, 500.0, 60.0, &mut random()),
    ] {
        let recording = edited(Heart::default(), |sheet| {
            sheet.leads[Lead::V3.index()] = signal
        });
        let assessment = Gate::default().assess(&recording, &lenient);
        assert_eq!(
            only(&assessment, Action::Retake, LeadOff, &[Electrode::V3]).leads,
            [Lead::V3]
        );
        assert_eq!(
            assessment.leads.iter().filter(|lead| !lead.usable).count(),
            1
        );
    }
}

#[test]
fn two_flat_limb_leads_name_the_electrode_that_they_share() {
    let assessment = after(|sheet| {
        [0, 2]
            .into_iter()
            .for_each(|lane| sheet.leads[lane].fill(0.0))
    });
    only(&assessment, Action::Retake, LeadOff, &[LA]);
}

#[test]
fn a_floating_limb_channel_is_no_swap_on_a_device_that_derives_the_rest() {
    let faint = scaled(&white(LENGTH, &mut random()), 0.01);
    let hum = scaled(&tone(LENGTH, 500.0, 50.0, &mut random()), 0.3);
    for (lead, signal, electrode) in [(Lead::I, faint, LA), (Lead::II, hum, LL)] {
        let assessment = after(|sheet| {
            let pairs = signal.iter().zip(&sheet.leads[lead.index()]);
            let change: Vec<f64> = pairs.map(|(floating, own)| floating - own).collect();
            let chest = sheet.leads[6..].to_vec();
            sheet.add(electrode, &change);
            sheet.leads[6..].clone_from_slice(&chest);
        });
        only(&assessment, Action::Retake, LeadOff, &[electrode]);
    }
}

#[test]
fn a_chest_lead_with_only_crosstalk_is_off() {
    let assessment = after(|sheet| sheet.leads[7] = scaled(&sheet.leads[8], 0.025));
    only(&assessment, Action::Retake, LeadOff, &[Electrode::V2]);
}

#[test]
fn a_dead_channel_is_one_fault_and_no_swap() {
    let heart = Heart::default().record();
    let [one, two] = [Lead::I, Lead::II].map(|lead| heart.lead(lead).unwrap().to_vec());
    let assess_limbs = |leads_mv: Vec<(Lead, Vec<f64>)>| {
        let options = Options {
            expected_leads: Some(Lead::ALL[..6].into()),
            ..Options::default()
        };
        Gate::default().assess(&Recording::new(500.0, leads_mv).unwrap(), &options)
    };
    let dead = vec![0.0; LENGTH];
    let with_copies = vec![
        (Lead::I, dead.clone()),
        (Lead::II, two.clone()),
        (Lead::III, two),
    ];
    only(&assess_limbs(with_copies), Action::Retake, LeadOff, &[LA]);
    // III should be a fifth of I here, which is too little to break Einthoven's law by itself.
    let small_third = vec![
        (Lead::II, scaled(&one, 1.2)),
        (Lead::I, one),
        (Lead::III, dead),
    ];
    only(
        &assess_limbs(small_third),
        Action::Retake,
        LeadOff,
        &[LA, LL],
    );
}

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
        let assessment = after(|sheet| sheet.add(electrode, &noise));
        only(&assessment, assessment.action, code, &[electrode]);
        assert!(
            assessment.action == Action::Retake
                || matches!(code, MainsInterference | BaselineWander)
        );
    }
}

#[test]
fn a_heart_that_one_lead_still_shows_raises_no_alarm() {
    let jolts = band(LENGTH, 500.0, [1.0, 12.0], &mut random());
    let jolts: Vec<f64> = jolts.iter().map(|mv| 2.0 * mv.powi(3)).collect();
    for electrode in [RA, LA, LL] {
        let assessment = after(|sheet| sheet.add(electrode, &jolts));
        only(&assessment, Action::Retake, MuscleNoise, &[electrode]);
        assert!((66..=74).contains(&assessment.heart_rate_bpm.unwrap()));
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
        let assessment = assess(&edited(heart, |sheet| sheet.add(electrode, &noise)));
        only(&assessment, assessment.action, MuscleNoise, &[electrode]);
    }
}

#[test]
fn wander_in_every_lead_blames_no_electrode() {
    let assessment = after(|sheet| {
        let mut sway = |electrode, hz: f64, phase: f64, size_mv| {
            let wave = (0..LENGTH).map(|index| (TAU * (hz * index as f64 / 500.0 + phase)).sin());
            sheet.add(electrode, &scaled(&wave.collect::<Vec<_>>(), size_mv));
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
        let assessment = after(|sheet| sheet.leads.fill(signal));
        assert_eq!(
            (assessment.action, assessment.heart_rate_bpm),
            (Action::Retake, None)
        );
        assert_eq!(assessment.findings[0].code, NoHeartbeat);
        assert!((assessment.findings.iter()).all(|finding| finding.code != InconsistentLeads));
        assert!(
            assessment.findings[0]
                .advice
                .starts_with("Check the patient")
        );
    }
}

#[test]
fn a_gap_is_placed_and_does_not_slow_the_rate() {
    for filling in [f64::NAN, 0.0] {
        let assessment = after(|sheet| {
            sheet
                .leads
                .iter_mut()
                .for_each(|lead| lead[2100..3600].fill(filling))
        });
        let [span] = only(&assessment, Action::Retake, Dropout, &[]).spans[..] else {
            panic!("one span")
        };
        assert!((span.start_s - 4.2).abs() < 0.1 && (span.end_s - 7.2).abs() < 0.1);
        assert!((66..=74).contains(&assessment.heart_rate_bpm.unwrap()));
    }
    let one_lead = after(|sheet| sheet.leads[Lead::V5.index()][500..1100].fill(f64::NAN));
    only(&one_lead, Action::Review, Dropout, &[Electrode::V5]);
}

#[test]
fn many_short_gaps_add_up() {
    let with_gaps = |count, every, length| {
        after(|sheet| {
            for lead in &mut sheet.leads {
                for packet in lead.chunks_mut(every).take(count) {
                    packet[..length].fill(f64::NAN);
                }
            }
        })
    };
    assert_eq!(with_gaps(3, 200, 70).findings, []);
    for (every, length) in [(200, 70), (50, 24), (10, 9)] {
        only(
            &with_gaps(LENGTH, every, length),
            Action::Retake,
            Dropout,
            &[],
        );
    }
}

#[test]
fn a_chest_electrode_that_floats_for_a_while_is_a_dropout() {
    let hum = scaled(&tone(2000, 500.0, 50.0, &mut random()), 0.2);
    let assessment = after(|sheet| sheet.leads[Lead::V3.index()][3000..].copy_from_slice(&hum));
    let finding = only(&assessment, Action::Review, Dropout, &[Electrode::V3]);
    assert!((6.0..7.0).contains(&finding.spans[0].start_s));
}

#[test]
fn a_pause_is_passed_on_with_advice_to_check_the_patient() {
    let assessment = after(|sheet| {
        let random = &mut random();
        for lead in &mut sheet.leads {
            let level = lead[2000];
            for (sample, noise) in lead[2000..3800].iter_mut().zip(white(1800, random)) {
                *sample = level + 0.02 * noise;
            }
        }
    });
    let finding = only(&assessment, Action::Review, NoHeartbeat, &[]);
    assert_eq!(finding.severity, Severity::Warning);
    assert!(finding.advice.starts_with("Check the patient"));
    assert!(finding.spans[0].start_s < 4.2 && finding.spans[0].end_s > 7.4);
}

#[test]
fn one_lead_in_another_unit_is_named() {
    let assessment = after(|sheet| sheet.leads[8] = scaled(&sheet.leads[8], 1000.0));
    let finding = only(&assessment, Action::Retake, ImplausibleAmplitude, &[]);
    assert_eq!(finding.leads, [Lead::V3]);
}

#[test]
fn flat_topped_peaks_are_clipping() {
    let assessment = after(|sheet| {
        sheet.leads[Lead::V5.index()]
            .iter_mut()
            .for_each(|mv| *mv = mv.min(0.6))
    });
    only(&assessment, Action::Review, Clipping, &[Electrode::V5]);
}

#[test]
fn a_wrong_unit_is_told_from_a_small_heart() {
    for (factor, word) in [(1000.0, "large"), (200.0, "large"), (0.001, "small")] {
        let finding = only(
            &after(|sheet| sheet.scale(factor)),
            Action::Retake,
            ImplausibleAmplitude,
            &[],
        );
        assert!(finding.advice.contains(word) && finding.advice.contains("unit or gain"));
    }
    assert_eq!(after(|sheet| sheet.scale(0.25)).findings, []);
}

#[test]
fn copied_and_mislabelled_leads_are_inconsistent() {
    let copied = after(|sheet| sheet.leads[8] = sheet.leads[7].clone());
    assert_eq!(
        only(&copied, Action::Retake, InconsistentLeads, &[]).leads,
        [Lead::V2, Lead::V3]
    );
    let inverted = after(|sheet| sheet.leads[1] = scaled(&sheet.leads[1], -1.0));
    assert_eq!(
        only(&inverted, Action::Retake, InconsistentLeads, &[]).leads,
        [Lead::II]
    );
}

#[test]
fn a_lead_derived_from_two_copies_is_no_second_fault() {
    let mut sheet = Sheet::of(&Heart::default().record());
    sheet.leads[0] = sheet.leads[1].clone();
    let eight = sheet.record(|lead| Lead::INDEPENDENT.contains(&lead));
    only(&assess(&eight), Action::Retake, InconsistentLeads, &[]);
}

#[test]
fn a_spike_that_every_lead_shares_makes_no_copies() {
    let assessment = after(|sheet| {
        for lead in &mut sheet.leads[6..] {
            lead[4800..4850].fill(300.0);
        }
    });
    let mut codes = assessment.findings.iter().map(|finding| finding.code);
    assert!(codes.all(|code| code != InconsistentLeads));
}

#[test]
fn swaps_are_warnings_that_name_their_electrodes() {
    for swap in [
        Swap::LA_RA,
        Swap::LIMBS[1],
        Swap::CHEST[0],
        Swap::CHEST[2],
        Swap::CHEST[5],
    ] {
        let finding = only(
            &after(|sheet| sheet.swap(swap)),
            Action::Review,
            ElectrodesSwapped,
            &swap.electrodes(),
        );
        assert_eq!(finding.severity, Severity::Warning);
        assert_eq!(finding.advice.contains("dextrocardia"), swap == Swap::LA_RA);
    }
    for arm in [RA, LA] {
        only(
            &after(|sheet| sheet.swap_with_neutral(arm)),
            Action::Review,
            ElectrodesSwapped,
            &[arm, RL],
        );
    }
}

#[test]
fn noisy_leads_say_nothing_about_swaps() {
    let swapped = Fault::SwappedArms.apply(&Heart::default().record(), 0);
    only(
        &assess(&Fault::MuscleNoise.apply(&swapped, 0)),
        Action::Retake,
        MuscleNoise,
        &[],
    );
}

#[test]
fn missing_leads_block_unless_they_are_not_expected() {
    let limbs = Sheet::of(&Heart::default().record()).record(Lead::is_limb);
    let assessment = assess(&limbs);
    only(&assessment, Action::Retake, MissingLeads, &Electrode::CHEST);
    assert!(assessment.leads.len() == 6 && assessment.leads.iter().all(|lead| lead.usable));

    let zero_filled = edited(Heart::default(), |sheet| {
        sheet.leads[6..].fill(vec![0.0; LENGTH])
    });
    for (recording, expected) in [
        (&limbs, &Lead::ALL[..6]),
        (&zero_filled, &Lead::ALL[..6]),
        (&limbs, &[Lead::II]),
    ] {
        let options = Options {
            expected_leads: Some(expected.into()),
            ..Options::default()
        };
        let assessment = Gate::default().assess(recording, &options);
        assert_eq!(
            (assessment.action, assessment.leads.len()),
            (Action::Accept, expected.len())
        );
    }
}

#[test]
fn a_long_recording_is_judged_on_its_clean_stretch() {
    let recording = edited(
        Heart {
            duration_s: 43.0,
            ..Heart::default()
        },
        |sheet| {
            let mut noise = scaled(
                &band(sheet.sample_count(), 500.0, [1.0, 20.0], &mut random()),
                2.0,
            );
            noise[17 * 500..28 * 500].fill(0.0);
            sheet.add(RA, &noise);
        },
    );
    let Assessment {
        action,
        recording: info,
        ..
    } = assess(&recording);
    assert_eq!(action, Action::Accept);
    assert!(
        info.window.start_s >= 16.9 && info.window.end_s <= 28.1,
        "{:?}",
        info.window
    );
    let ends: Vec<f64> = info.timeline.iter().map(|entry| entry.end_s).collect();
    assert_eq!(ends, [10.0, 20.0, 30.0, 40.0, 43.0]);
    assert!(info.timeline[0].score < 0.1 && info.timeline[4].score < 0.1);
}

#[test]
fn a_papers_model_gives_the_verdict_and_the_default_the_advice() {
    let floating = Fault::LooseElectrode.apply(&Heart::default().record(), 0);
    let options = |threshold| Options {
        threshold: Some(threshold),
        ..Options::default()
    };
    let gate = Gate::embedded("morgado2015-ripper").unwrap();
    let lenient = gate.assess(&floating, &options(0.0));
    assert_eq!(
        only(&lenient, Action::Review, LeadOff, &[Electrode::V3]).severity,
        Severity::Warning
    );
    assert!(lenient.model.rule.is_some());
    let strict = gate.assess(&Heart::default().record(), &options(1.0));
    assert_eq!(
        (strict.findings[0].code, strict.findings[0].severity),
        (PoorSignal, Severity::Blocking)
    );
}

/// A stretch of one lead, or of all, and a value that replaces or multiplies it.
fn damage() -> impl Strategy<Value = (usize, usize, usize, f64, bool)> {
    let values = prop::sample::select(vec![f64::NAN, 0.0, -1.0, 1e-300, 1e-3, 40.0, 1e9, 1e300]);
    (0..16usize, 0..900usize, 0..1500usize, values, any::<bool>())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_damage_gets_a_finite_verdict_with_its_reason(damages in prop::collection::vec(damage(), 1..6), kept in 1..=12usize) {
        let mut sheet = Sheet::of(&Heart { sample_rate_hz: 125.0, duration_s: 7.5, ..Heart::default() }.record());
        for (lane, start, length, value, replaces) in damages {
            let leads = sheet.leads.iter_mut().enumerate().filter(|&(index, _)| index == lane || lane >= 12);
            for sample in leads.flat_map(|(_, lead)| lead.iter_mut().skip(start).take(length)) {
                *sample = if replaces { value } else { (*sample * value).clamp(-1e305, 1e305) };
            }
        }
        let options = Options { expected_leads: Some(Lead::ALL[..kept].into()), ..Options::default() };
        let assessment = Gate::default().assess(&sheet.record(|lead| lead.index() < kept), &options);
        let blocks = assessment.findings.iter().any(|finding| finding.severity == Severity::Blocking);
        prop_assert_eq!(blocks, assessment.verdict == Verdict::Unacceptable);
        prop_assert_eq!(blocks, assessment.action == Action::Retake);
        // A NaN would be written as null, and not read back.
        let json = serde_json::to_string(&assessment).unwrap();
        prop_assert_eq!(serde_json::from_str::<Assessment>(&json).unwrap(), assessment);
    }
}
