//! What is certain without a model.

use crate::gate::measure::features::LeadFeatures;
use crate::gate::measure::{Measurements, over_leads};
use crate::recording::{Electrode, Lead};

/// A loss of this many seconds is never acceptable in two leads or the only one; twice this, in any.
const MAX_LOSS_S: f64 = 2.5;
/// A lead that loses this share is off rather than interrupted.
const OFF_SHARE: f32 = 0.8;
/// No heart gives a median lead above the first, or a largest lead below the second, in mV.
const MAX_TYPICAL_QRS_MV: f32 = 4.5;
const MIN_LARGEST_QRS_MV: f32 = 0.1;
/// Nor any one lead above this.
const MAX_QRS_MV: f32 = 15.0;

/// The faults that the measurements show by themselves.
#[derive(Debug, Clone, Default)]
pub(crate) struct Certainties {
    /// The size of the QRS complex, in mV, if no heart could have it.
    pub implausible_qrs_mv: Option<f32>,
    /// The leads whose beats are too large for a heart, while the others' are not.
    pub oversized: Vec<Lead>,
    /// The leads that are flat or floating.
    pub dead: Vec<Lead>,
    /// The limb lead that is flat because its arm traded cables with the right leg.
    pub neutral_swap: Option<Lead>,
    /// Leads that are copies of each other, or that break Einthoven's law.
    pub copied: Vec<Lead>,
    pub lawbreakers: Vec<Lead>,
    /// The leads worked out from limb leads that are copies. A flat one is no second fault.
    pub derived_from_copies: Vec<Lead>,
    /// The leads that lose too much of the window.
    pub long_losses: Vec<Lead>,
}

impl Certainties {
    pub fn of(measured: &Measurements) -> Self {
        let implausible_qrs_mv = implausible_qrs_mv(measured);
        if implausible_qrs_mv.is_some() {
            // Every other rule counts in mV.
            return Self {
                implausible_qrs_mv,
                ..Self::default()
            };
        }
        let mut dead = dead_leads(measured);
        // It takes two swaps to flatten lead I, so an empty one is more likely off.
        let neutral_swap = neutral_swap(measured)
            .filter(|&flat| dead.iter().all(|&lead| lead == flat && flat != Lead::I));
        dead.retain(|&lead| Some(lead) != neutral_swap);
        let is_clear = |lead: &Lead| {
            measured.leads[lead.index()]
                .as_ref()
                .is_some_and(|features| {
                    features.likeness_median > 0.9 && features.noise_median_to_qrs < 0.1
                })
        };
        // With one limb lead flat the other two are rightly equal.
        let has_flat_limb = neutral_swap.is_some()
            || (dead.iter()).any(|lead| lead.is_limb() && measured.recorded.contains(lead));
        let is_excused = |pair: &[Lead; 2]| {
            pair[1].is_limb() && has_flat_limb || pair.iter().any(|lead| dead.contains(lead))
        };
        let mut copied: Vec<Lead> = (measured.copies.iter())
            .filter(|pair| is_one_signal(measured) || pair.iter().all(is_clear))
            .filter(|pair| !is_excused(pair))
            .flatten()
            .copied()
            .collect();
        copied.sort_unstable();
        copied.dedup();
        let has_copied_limb = copied.iter().any(|lead| lead.is_limb());
        let derived_from_copies: Vec<Lead> = (measured.present().map(|(lead, _)| lead))
            .filter(|lead| has_copied_limb && !measured.recorded.contains(lead))
            .collect();
        dead.retain(|lead| !derived_from_copies.contains(lead));
        let limbs = || measured.recorded.iter().filter(|lead| lead.is_limb());
        let law_applies = limbs().filter(|lead| is_clear(lead)).count() + 1 >= limbs().count()
            && measured.lawbreakers.iter().all(is_clear)
            && limbs().all(|&lead| measured.lost_s(lead) < MAX_LOSS_S)
            && !dead.iter().any(|lead| lead.is_limb());
        Self {
            implausible_qrs_mv,
            oversized: (measured.present())
                .filter(|(lead, features)| is_clear(lead) && features.qrs_mv > MAX_QRS_MV)
                .map(|(lead, _)| lead)
                .collect(),
            long_losses: long_losses(measured, neutral_swap),
            lawbreakers: if law_applies {
                measured.lawbreakers.clone()
            } else {
                Vec::new()
            },
            dead,
            neutral_swap,
            copied,
            derived_from_copies,
        }
    }

    /// Whether the recording is unacceptable whatever its score.
    pub fn reject(&self) -> bool {
        let faulty = [
            &self.oversized,
            &self.dead,
            &self.copied,
            &self.lawbreakers,
            &self.long_losses,
        ];
        self.implausible_qrs_mv.is_some() || faulty.iter().any(|leads| !leads.is_empty())
    }
}

/// The electrodes that traded cables if `flat` has both its ends on the legs.
pub(crate) fn swapped_with_neutral(flat: Lead) -> Vec<Electrode> {
    match flat {
        Lead::II => vec![Electrode::RA, Electrode::RL],
        Lead::III => vec![Electrode::LA, Electrode::RL],
        _ => vec![Electrode::RA, Electrode::LA, Electrode::LL, Electrode::RL],
    }
}

/// Whether three or more leads were sent, and all are copies of each other.
fn is_one_signal(measured: &Measurements) -> bool {
    let count = measured.recorded.len();
    count >= 3 && measured.copies.len() == count * (count - 1) / 2
}

fn implausible_qrs_mv(measured: &Measurements) -> Option<f32> {
    let heart = &measured.heart;
    // None of these depends on the scale. Square pulses repeat too, but are no heartbeat.
    let beats_clearly = heart.likeness > 0.9
        && heart.contrast > 3.0
        && heart.beats_per_minute > 20.0
        && heart.transit_ratio > 0.35
        && heart.mains_to_qrs < 1.0
        && !is_one_signal(measured);
    let largest = over_leads(&measured.leads, 1.0, |lead| lead.qrs_mv);
    match heart.qrs_mv {
        typical if beats_clearly && typical > MAX_TYPICAL_QRS_MV => Some(typical),
        _ => (beats_clearly && largest < MIN_LARGEST_QRS_MV).then_some(largest),
    }
}

fn long_losses(measured: &Measurements, flat_by_swap: Option<Lead>) -> Vec<Lead> {
    let mut leads: Vec<Lead> = measured.present().map(|(lead, _)| lead).collect();
    let is_alone = leads.len() == 1;
    leads.retain(|&lead| Some(lead) != flat_by_swap && measured.lost_s(lead) >= MAX_LOSS_S);
    match &leads[..] {
        [only] if !is_alone && measured.lost_s(*only) < 2.0 * MAX_LOSS_S => Vec::new(),
        _ => leads,
    }
}

fn dead_leads(measured: &Measurements) -> Vec<Lead> {
    // Beats that show between the gaps point at the link, not at the electrodes or the patient.
    let beats_show = measured.heart.likeness > 0.7 && measured.heart.qrs_mv > MIN_LARGEST_QRS_MV;
    if beats_show && (measured.present()).all(|(_, lead)| lead.lost_share >= OFF_SHARE) {
        return Vec::new();
    }
    (measured.present())
        .filter(|&(lead, features)| is_dead(lead, features, measured))
        .map(|(lead, _)| lead)
        .collect()
}

fn is_dead(lead: Lead, features: &LeadFeatures, measured: &Measurements) -> bool {
    if features.lost_share >= OFF_SHARE {
        return true;
    }
    // An augmented lead at right angles to the heart's axis can be all but empty.
    if lead.is_augmented() || measured.heart.best_likeness < 0.9 {
        return false;
    }
    let is_faint = features.noise_median_mv < 0.1;
    // A floating chest lead may pick up a trace of its neighbours' beats.
    let is_crosstalk =
        !lead.is_limb() && features.qrs_mv < 0.06 && features.qrs_to_other_leads < 0.06;
    let is_empty = features.qrs_mv < 0.015 || features.qrs_to_other_leads < 0.03 || is_crosstalk;
    // A limb lead may be small by nature, so faint noise alone can hide its beats.
    let max_qrs_mv = if lead.is_limb() { 0.05 } else { 0.3 };
    let misses_beats = features.likeness_median < 0.6 && features.beat_agreement < 0.4;
    is_faint && (is_empty || misses_beats && features.qrs_mv < max_qrs_mv)
}

fn neutral_swap(measured: &Measurements) -> Option<Lead> {
    let [Some(one), Some(two), Some(three), ..] = &measured.leads else {
        return None;
    };
    let mut bipolar = [(Lead::I, one), (Lead::II, two), (Lead::III, three)];
    bipolar.sort_by(|a, b| a.1.qrs_mv.total_cmp(&b.1.qrs_mv));
    let [(lead, flat), (_, alive), (_, largest)] = bipolar;
    // By Einthoven's law the other two differ by no more than the flat one holds.
    let others_match = largest.qrs_mv - alive.qrs_mv < flat.qrs_mv + 0.03 * largest.qrs_mv;
    // Two legs differ a little. A frozen lead is a dead channel unless the third lead vouches for it.
    let is_vouched_for = measured.recorded.contains(&Lead::III);
    let has_own_hum = flat.mains_mv > 0.06 + 2.0 * alive.mains_mv.min(largest.mains_mv);
    let is_swap = flat.qrs_mv < 0.08f32.min(0.15 * alive.qrs_mv)
        && flat.noise_median_mv < 0.05
        && !has_own_hum
        && alive.likeness_median > 0.8
        && others_match
        && measured.lawbreakers.is_empty()
        && (flat.lost_share < OFF_SHARE || is_vouched_for);
    is_swap.then_some(lead)
}
