//! What befalls the signal between the cable and the file.

use super::*;
use crate::dsp::filter::{Biquad, zero_phase};
use crate::recording::{Filters, Origin};
use crate::synth::faults::filters::any_low_pass;

fn causes(assessment: &Assessment) -> Vec<&str> {
    assessment.findings.iter().map(|it| &it.cause[..]).collect()
}

#[test]
fn each_fault_is_stopped_with_its_cause_and_no_electrode() {
    for (fault, cause) in [
        (Fault::SkippedPackets, "samples_skipped"),
        (Fault::ShuffledPackets, "samples_skipped"),
        (Fault::LoopingBuffer, "samples_repeated"),
        (Fault::WrapAround, "wrapped_peaks"),
        (Fault::CoarseSteps, "coarse_steps"),
        (Fault::HighPass, "high_pass_filter"),
        (Fault::LowPass, "low_pass_filter"),
        (Fault::Inverted, "inverted_polarity"),
        (Fault::Clipping, "clipping"),
    ] {
        let assessment = assess(&fault.apply(&Heart::default().record(), 1));
        assert_eq!(
            (causes(&assessment), assessment.findings[0].electrodes.len()),
            (vec![cause], 0)
        );
        assert!(assessment.action != Action::Accept && !assessment.check_patient);
    }
}

#[test]
fn a_gain_that_a_heart_could_reach_is_passed_on_for_review() {
    let assessment = after(|traces| traces.scale(3.8));
    assert_eq!(
        only(&assessment, Action::Review, ImplausibleAmplitude, &[]).cause,
        "high_gain"
    );
    assert_eq!(after(|traces| traces.scale(1.6)).findings, []);
}

#[test]
fn a_fault_with_no_check_of_its_own_is_stopped_and_not_named() {
    for fault in [Fault::GainStep, Fault::Ringing] {
        let setting = Setting {
            strength: 1.5,
            ..Setting::typical(2)
        };
        let assessment = assess(&fault.apply_in(&Heart::default().record(), setting));
        assert_eq!(causes(&assessment), ["unlike_any_ecg"], "{fault:?}");
        assert!(assessment.findings[0].advice.contains("cannot be named"));
    }
}

#[test]
fn everyday_filters_and_converters_are_no_fault() {
    for seed in 0..4 {
        let assessment = after(|traces| {
            any_low_pass(traces, 40.0, &mut Setting::typical(seed));
            for lead in &mut traces.leads {
                zero_phase(lead, [Biquad::high_pass(0.5, 500.0)], 1000);
            }
        });
        assert_eq!(assessment.findings, []);
    }
    let coarse = after(|traces| traces.map(|mv| (mv * 40.0).round() / 40.0));
    let offset_beside_zeros = after(|traces| {
        traces.map(|mv| mv + 3.0);
        traces
            .leads
            .iter_mut()
            .for_each(|lead| lead[LENGTH - 60..].fill(0.0));
    });
    assert_eq!(
        (coarse.action, offset_beside_zeros.action),
        (Action::Accept, Action::Accept)
    );
}

#[test]
fn a_filter_that_the_file_states_counts() {
    for (low_pass_hz, expected) in [(15.0, &["low_pass_filter"][..]), (40.0, &[])] {
        let filters = Filters {
            low_pass_hz: Some(low_pass_hz),
            ..Filters::default()
        };
        let recording = Heart::default().record().described(Origin {
            filters,
            ..Origin::default()
        });
        assert_eq!(causes(&assess(&recording)), expected);
    }
}

#[test]
fn beats_that_repeat_exactly_under_fresh_noise_or_none_are_no_loop() {
    let heart = Heart {
        heart_rate_bpm: 60.0,
        ..Heart::default()
    };
    for noise_mv in [0.0, 0.004] {
        let leads = Lead::INDEPENDENT
            .into_iter()
            .zip(heart.noiseless_leads())
            .map(|(lead, samples)| {
                let beats = samples[500..1000].iter().cycle();
                let noise = white(LENGTH, &mut Pcg64Mcg::seed_from_u64(lead.index() as u64));
                (
                    lead,
                    beats
                        .zip(noise)
                        .map(|(mv, noise)| mv + noise_mv * noise)
                        .collect(),
                )
            });
        let assessment = assess(&Recording::new(500.0, leads).unwrap());
        assert_eq!(
            (assessment.action, causes(&assessment)),
            (Action::Accept, vec![])
        );
    }
}
