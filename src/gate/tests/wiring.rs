//! Leads that are not what their names say: wrong gains, copies and swaps.

use super::*;

#[test]
fn one_lead_in_another_unit_is_named() {
    let assessment = after(|traces| traces.leads[8] = scaled(&traces.leads[8], 1000.0));
    let finding = only(&assessment, Action::Retake, ImplausibleAmplitude, &[]);
    assert_eq!(finding.leads, [Lead::V3]);
}

#[test]
fn a_wrong_unit_is_told_from_a_small_heart() {
    for (factor, word) in [(1000.0, "large"), (200.0, "large"), (0.001, "small")] {
        let finding = only(
            &after(|traces| traces.scale(factor)),
            Action::Retake,
            ImplausibleAmplitude,
            &[],
        );
        assert!(finding.advice.contains(word) && finding.advice.contains("unit or gain"));
    }
    assert_eq!(after(|traces| traces.scale(0.25)).findings, []);
}

#[test]
fn copied_and_mislabelled_leads_are_inconsistent() {
    let copied = after(|traces| traces.leads[8] = traces.leads[7].clone());
    assert_eq!(
        only(&copied, Action::Retake, InconsistentLeads, &[]).leads,
        [Lead::V2, Lead::V3]
    );
    let inverted = after(|traces| traces.leads[1] = scaled(&traces.leads[1], -1.0));
    assert_eq!(
        only(&inverted, Action::Retake, InconsistentLeads, &[]).leads,
        [Lead::II]
    );
}

#[test]
fn a_lead_derived_from_two_copies_is_no_second_fault() {
    let mut traces = Traces::of(&Heart::default().record());
    traces.leads[0] = traces.leads[1].clone();
    let eight = traces.record(|lead| Lead::INDEPENDENT.contains(&lead));
    only(&assess(&eight), Action::Retake, InconsistentLeads, &[]);
}

#[test]
fn a_spike_that_every_lead_shares_makes_no_copies() {
    let assessment = after(|traces| {
        for lead in &mut traces.leads[6..] {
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
        Swap::pair(3, 5),
        Swap::pair(4, 8),
        Swap::pair(2, 3),
        Swap::pair(0, 7),
    ] {
        let finding = only(
            &after(|traces| traces.swap(swap)),
            Action::Review,
            ElectrodesSwapped,
            &swap.electrodes(),
        );
        assert_eq!(finding.severity, Severity::Warning);
        assert_eq!(finding.advice.contains("dextrocardia"), swap == Swap::LA_RA);
    }
    for arm in [RA, LA] {
        only(
            &after(|traces| traces.swap_with_neutral(arm)),
            Action::Review,
            ElectrodesSwapped,
            &[arm, RL],
        );
    }
}

#[test]
fn a_tangle_is_stopped_and_not_misnamed() {
    let tangle = Swap([0, 1, 2, 7, 4, 3, 6, 5, 8]);
    let assessment = after(|traces| traces.swap(tangle));
    let named = &assessment.findings[0].electrodes;
    assert_eq!(
        (assessment.action, &assessment.findings[0].cause[..]),
        (Action::Review, "cables_mixed")
    );
    assert!(named.is_empty() || tangle.electrodes().iter().all(|it| named.contains(it)));
}

#[test]
fn a_lead_that_is_upside_down_is_named() {
    let assessment = assess(&Fault::InvertedLead.apply(&Heart::default().record(), 0));
    assert_eq!(
        only(&assessment, Action::Review, InconsistentLeads, &[]).leads,
        [Lead::V3]
    );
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
