//! The default model: a score for each lead, then for the heartbeat and the record, then swaps.

pub(crate) mod rules;
pub(crate) mod stage;
pub(crate) mod swaps;

use serde::{Deserialize, Serialize};

use super::measure::features::{HeartFeatures, LeadFeatures, RecordFeatures};
use super::measure::{Measurements, over_leads};
use crate::dsp::order::quantile;
use crate::recording::{Lead, Swap};
use rules::Certainties;
use stage::Stage;
use swaps::SwapModel;

/// The lowest score of a usable lead, and of a heartbeat that counts as found.
const EVEN_ODDS: f32 = 0.5;
/// What a hard rule, or each dead lead, leaves of a score. Not 0, so that rejected records keep
/// their order.
pub(crate) const RULED_OUT: f32 = 0.02;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct LayeredModel {
    pub lead: Stage<LeadFeatures>,
    pub heartbeat: Stage<HeartFeatures>,
    pub record: Stage<RecordFeatures>,
    pub swaps: SwapModel,
}

/// What the model and the rules make of a window.
#[derive(Debug, Clone)]
pub(crate) struct Scores {
    pub certain: Certainties,
    /// The probability that each lead is usable, in standard order.
    pub leads: [Option<f32>; 12],
    pub has_heartbeat: bool,
    /// The probability that the window is acceptable.
    pub record: f32,
}

impl Scores {
    pub fn is_usable(&self, lead: Lead) -> bool {
        self.leads[lead.index()].is_some_and(|score| score >= EVEN_ODDS)
    }
}

impl LayeredModel {
    pub fn score(&self, measured: &Measurements) -> Scores {
        let certain = Certainties::of(measured);
        let leads = lead_scores(&self.lead, measured, &certain);
        let heartbeat = self.heartbeat.score(&measured.heart);
        let record = self
            .record
            .score(&record_features(measured, &certain, &leads))
            .min(heartbeat);
        let all_dead = certain.dead.len() == measured.present().count();
        Scores {
            has_heartbeat: certain.implausible_qrs_mv.is_some()
                || measured.beats_in_one_lead
                || heartbeat >= EVEN_ODDS && !all_dead,
            record: if certain.reject() {
                record * RULED_OUT.powi(certain.dead.len().max(1) as i32)
            } else {
                record
            },
            certain,
            leads,
        }
    }

    /// The swaps that the leads are clean enough to show.
    pub fn swaps(&self, measured: &Measurements, scores: &Scores) -> Vec<Swap> {
        let certain = &scores.certain;
        let is_clean = |lead: &Lead| {
            let repeats = |features: &LeadFeatures| features.likeness_median > 0.7;
            scores.is_usable(*lead) && measured.leads[lead.index()].as_ref().is_some_and(repeats)
        };
        let is_consistent = [&certain.copied, &certain.lawbreakers, &certain.oversized]
            .iter()
            .all(|leads| leads.is_empty());
        // Any two of the three fix the frontal plane, and the third may be too small to judge.
        let limbs_tell = Lead::ALL[..3].iter().filter(|lead| is_clean(lead)).count() >= 2
            && Lead::ALL[..2].iter().all(|&lead| scores.is_usable(lead));
        if !(scores.has_heartbeat && is_consistent && limbs_tell) || certain.neutral_swap.is_some()
        {
            return Vec::new();
        }
        self.swaps
            .find(&measured.shape, Lead::ALL[6..].iter().all(is_clean))
    }
}

/// The score of each lead, which is next to nothing for a dead one.
pub(crate) fn lead_scores(
    stage: &Stage<LeadFeatures>,
    measured: &Measurements,
    certain: &Certainties,
) -> [Option<f32>; 12] {
    Lead::ALL.map(|lead| {
        let score = stage.score(measured.leads[lead.index()].as_ref()?);
        let is_flat = certain.dead.contains(&lead) || certain.neutral_swap == Some(lead);
        Some(if is_flat { score * RULED_OUT } else { score })
    })
}

/// The row of the record layer. A lead that a swap has flattened does not count against the record.
pub(crate) fn record_features(
    measured: &Measurements,
    certain: &Certainties,
    lead_scores: &[Option<f32>; 12],
) -> RecordFeatures {
    let (mut leads, mut scores) = (measured.leads.clone(), *lead_scores);
    if let Some(flat) = certain.neutral_swap {
        (leads[flat.index()], scores[flat.index()]) = (None, None);
    }
    let scores = || scores.into_iter().flatten();
    let nth_worst = |rank: u8| quantile(scores(), f32::from(rank - 1) / 11.0);
    let worst = |feature| over_leads(&leads, 1.0, feature);
    let poor = |feature| over_leads(&leads, 0.8, feature);
    let median = |feature| over_leads(&leads, 0.5, feature);
    RecordFeatures {
        lead_score_1: nth_worst(1),
        lead_score_2: nth_worst(2),
        lead_score_3: nth_worst(3),
        lead_score_5: nth_worst(5),
        lead_score_7: nth_worst(7),
        lead_score_12: nth_worst(12),
        mean_lead_score: scores().sum::<f32>() / scores().count() as f32,
        worst_range_mv: worst(|lead| lead.range_mv),
        poor_range_mv: poor(|lead| lead.range_mv),
        worst_wander_mv: worst(|lead| lead.wander_mv),
        poor_wander_mv: poor(|lead| lead.wander_mv),
        median_wander_mv: median(|lead| lead.wander_mv),
        worst_noise_median_to_qrs: worst(|lead| lead.noise_median_to_qrs),
        poor_noise_median_to_qrs: poor(|lead| lead.noise_median_to_qrs),
        median_noise_median_to_qrs: median(|lead| lead.noise_median_to_qrs),
        worst_noise_high_mv: worst(|lead| lead.noise_high_mv),
        poor_noise_high_mv: poor(|lead| lead.noise_high_mv),
        median_noise_high_mv: median(|lead| lead.noise_high_mv),
        poor_noise_peak_mv: poor(|lead| lead.noise_peak_mv),
        poor_high_band_to_qrs: poor(|lead| lead.high_band_to_qrs),
        poor_mains_to_qrs: poor(|lead| lead.mains_to_qrs),
        worst_likeness: over_leads(&leads, 0.0, |lead| lead.likeness_median),
        poor_likeness: over_leads(&leads, 0.2, |lead| lead.likeness_median),
        worst_lost_share: worst(|lead| lead.lost_share),
        worst_clipped_share: worst(|lead| lead.clipped_share),
    }
}
