//! Electrodes that are off, and signal that is lost or cut off.

use super::*;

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
        let recording = edited(Heart::default(), |traces| {
            traces.leads[Lead::V3.index()] = signal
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
    let assessment = after(|traces| {
        [0, 2]
            .into_iter()
            .for_each(|lane| traces.leads[lane].fill(0.0))
    });
    only(&assessment, Action::Retake, LeadOff, &[LA]);
}

#[test]
fn a_beating_third_lead_is_not_lost_with_the_first_two() {
    let assessment = after(|traces| traces.leads[..2].iter_mut().for_each(|it| it.fill(0.0)));
    only(&assessment, Action::Retake, LeadOff, &[Electrode::RA]);
}

#[test]
fn a_floating_limb_channel_is_no_swap_on_a_device_that_derives_the_rest() {
    let faint = scaled(&white(LENGTH, &mut random()), 0.01);
    let hum = scaled(&tone(LENGTH, 500.0, 50.0, &mut random()), 0.3);
    for (lead, signal, electrode) in [(Lead::I, faint, LA), (Lead::II, hum, LL)] {
        let assessment = after(|traces| {
            let pairs = signal.iter().zip(&traces.leads[lead.index()]);
            let change: Vec<f64> = pairs.map(|(floating, own)| floating - own).collect();
            let chest = traces.leads[6..].to_vec();
            traces.add(electrode, &change);
            traces.leads[6..].clone_from_slice(&chest);
        });
        only(&assessment, Action::Retake, LeadOff, &[electrode]);
    }
}

#[test]
fn a_chest_lead_with_only_crosstalk_is_off() {
    let assessment = after(|traces| traces.leads[7] = scaled(&traces.leads[8], 0.025));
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
fn a_gap_is_placed_and_does_not_slow_the_rate() {
    for filling in [f64::NAN, 0.0] {
        let assessment = after(|traces| {
            traces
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
    let one_lead = after(|traces| traces.leads[Lead::V5.index()][500..1100].fill(f64::NAN));
    only(&one_lead, Action::Review, Dropout, &[Electrode::V5]);
}

#[test]
fn many_short_gaps_add_up() {
    let with_gaps = |count, every, length| {
        after(|traces| {
            for lead in &mut traces.leads {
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
    let assessment = after(|traces| traces.leads[Lead::V3.index()][3000..].copy_from_slice(&hum));
    let finding = only(&assessment, Action::Review, Dropout, &[Electrode::V3]);
    assert!((6.0..7.0).contains(&finding.spans[0].start_s));
}

#[test]
fn a_cable_that_floats_and_hums_is_a_dropout_and_hum_over_beats_is_not() {
    let hum = tone(1500, 500.0, 50.0, &mut random());
    for (start, heart_share) in [(1700, 0.0), (3500, 0.0), (1700, 1.0)] {
        let assessment = after(|traces| {
            let gains = [0.6, 1.4, 0.8, -1.0, -0.1, 1.1].into_iter().cycle();
            for (lead, gain) in traces.leads.iter_mut().zip(gains) {
                for (mv, hum_mv) in lead[start..].iter_mut().zip(&hum) {
                    *mv = heart_share * *mv + gain * hum_mv;
                }
            }
        });
        let dropout = assessment.findings.iter().find(|it| it.code == Dropout);
        assert_eq!(dropout.is_some(), heart_share == 0.0, "{assessment:?}");
        if let Some(dropout) = dropout {
            assert_eq!(dropout.cause, "signal_lost");
            assert!((dropout.spans[0].start_s - start as f64 / 500.0).abs() < 0.3);
            assert!(assessment.action != Action::Accept && !assessment.check_patient);
        }
    }
}

#[test]
fn flat_topped_peaks_are_clipping() {
    let assessment = after(|traces| {
        traces.leads[Lead::V5.index()]
            .iter_mut()
            .for_each(|mv| *mv = mv.min(0.6))
    });
    only(&assessment, Action::Review, Clipping, &[Electrode::V5]);
}
