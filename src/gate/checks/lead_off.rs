//! An electrode that has no contact: its leads are flat, or hold only faint noise, hum or a trace
//! of their neighbours.
//!
//! The part of the heart that it faces is not recorded, and a faint trace reads as a scar.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use super::tracing;
use crate::gate::assessment::FindingCode;
use crate::gate::measure::Measurements;
use crate::gate::measure::features::LeadFeatures;
use crate::recording::{Electrode, Lead};

pub(crate) const CHECK: Check = Check {
    causes: &[LEAD_OFF, ALL_LEADS_FLAT],
    find: Find::ByRule(find),
};

pub(crate) const LEAD_OFF: Cause = Cause {
    name: "lead_off",
    code: FindingCode::LeadOff,
    effect: Effect::Rejects,
    meaning: "A lead is flat, or has only faint noise, hum or crosstalk while the others beat",
};
/// It is most likely the cable, but asystole looks the same, so the patient comes first.
pub(crate) const ALL_LEADS_FLAT: Cause = Cause {
    name: "all_leads_flat",
    code: FindingCode::NoHeartbeat,
    effect: Effect::Rejects,
    meaning: "Every lead is flat",
};

/// A lead that loses this share is off rather than interrupted.
const OFF_SHARE: f32 = 0.8;
/// Noise below this cannot hide a beat, in mV.
const FAINT_NOISE_MV: f32 = 0.1;

fn find(evidence: &Evidence) -> Vec<Fault> {
    let measured = evidence.measured;
    let dead: Vec<Lead> = (evidence.features())
        .filter(|&(lead, features)| is_dead(lead, features, measured))
        .map(|(lead, _)| lead)
        .collect();
    let present = measured.present().count();
    if dead.is_empty() || beats_between_gaps(measured) {
        return Vec::new();
    }
    if dead.len() == present {
        return vec![evidence.fault(&ALL_LEADS_FLAT, dead)];
    }
    let electrodes = tracing::by_absence(&dead, present);
    let is_at_a_limb = electrodes.iter().any(|each| Electrode::LIMB.contains(each));
    let mut fault = evidence.fault(&LEAD_OFF, dead).at(electrodes);
    if is_at_a_limb {
        // What is left of the limb leads that share a dead electrode is not worth a finding.
        fault.accounts_for.extend(&Lead::ALL[..6]);
    }
    vec![fault]
}

/// Such beats point at the link, not at the electrodes or the patient.
fn beats_between_gaps(measured: &Measurements) -> bool {
    measured.heart.likeness > 0.7
        && measured.heart.qrs_mv > 0.1
        && (measured.present()).all(|(_, lead)| lead.lost_share >= OFF_SHARE)
}

fn is_dead(lead: Lead, features: &LeadFeatures, measured: &Measurements) -> bool {
    // A lead that is worked out from two equal ones is flat, and has no electrode to blame.
    let has_equal_limbs = measured.copies.iter().any(|[_, second]| second.is_limb());
    if has_equal_limbs && !measured.recorded.contains(&lead) && measured.heart.best_likeness > 0.9 {
        return false;
    }
    if features.lost_share >= OFF_SHARE {
        return true;
    }
    // An augmented lead at right angles to the heart's axis can be all but empty.
    if lead.is_augmented() || measured.heart.best_likeness < 0.9 {
        return false;
    }
    // A floating chest lead may pick up a trace of its neighbours' beats.
    let is_crosstalk =
        !lead.is_limb() && features.qrs_mv < 0.06 && features.qrs_to_other_leads < 0.06;
    let is_empty = features.qrs_mv < 0.015 || features.qrs_to_other_leads < 0.03 || is_crosstalk;
    // A limb lead may be small by nature, so faint noise alone can hide its beats.
    let max_qrs_mv = if lead.is_limb() { 0.05 } else { 0.3 };
    let misses_beats = features.likeness_median < 0.6 && features.beat_agreement < 0.4;
    features.noise_median_mv < FAINT_NOISE_MV
        && (is_empty || misses_beats && features.qrs_mv < max_qrs_mv)
}
