//! One heart through all the turns: which of them show it, and where it may have stopped.

use super::part::Part;
use super::rhythm::{self, Run};
use super::witness::{self, Witness};
use crate::gate::assessment::{FindingCode, Span};
use crate::gate::checks::{Effect, Fault, oscillation, pause};
use crate::gate::measure::features::HeartFeatures;
use crate::gate::measure::{Measurements, over_leads};
use crate::gate::scoring::Scorer;
use crate::recording::Lead;

/// A few seconds of a few leads make the heartbeat's model unsure. If the other turns show a heart,
/// this much of its score will do.
const MIN_SCORE: f32 = 0.02;
/// P waves stay below this, in mV, and below this share of the tallest beats of any turn.
const P_WAVE_MV: f32 = 0.25;
const P_WAVE_SHARE: f32 = 0.15;
/// Below this, in mV, a turn has no complex if another has one of three times the size.
const MIN_QRS_MV: f32 = 0.1;
/// One lead vouches for its turn if its beats stand this far above the rest, and are not square.
const MIN_CONTRAST: f32 = 6.0;
const MIN_TRANSIT_RATIO: f32 = 0.35;
/// A turn needs this much more than one interval to be sure of a whole complex, in seconds.
const COMPLEX_S: f64 = 0.25;

/// What a turn shows of the heart.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Sign {
    Beats,
    /// Noise that may hide beats, or be fibrillation.
    Unrest,
    Silence,
}

pub(super) struct Heartbeat {
    /// Of a turn that shows it well.
    pub features: HeartFeatures,
    pub rate_bpm: Option<f64>,
    /// For each turn, whether the heart may have stopped in it.
    pub doubts: Vec<bool>,
    /// Those about the patient that no one turn can see.
    pub faults: Vec<Fault>,
    /// For each turn, whether it is so short that it fell between two beats.
    between_beats: Vec<bool>,
    has_witness: bool,
}

impl Heartbeat {
    pub(super) fn of(scorer: &Scorer, parts: &[Part], witness: Option<Witness>) -> Self {
        let signs = signs(scorer, parts);
        let runs = Run::all(parts, &signs);
        let beating = parts
            .iter()
            .zip(&signs)
            .filter(|(_, sign)| **sign == Sign::Beats);
        let mut hearts: Vec<_> = beating.map(|(part, _)| &part.measured.heart).collect();
        hearts.sort_by(|a, b| {
            scorer
                .heartbeat
                .score(a)
                .total_cmp(&scorer.heartbeat.score(b))
        });
        let features = hearts
            .get(hearts.len() / 2)
            .copied()
            .unwrap_or(&parts[0].measured.heart);
        let rate_bpm = rhythm::rate_bpm(&runs);
        let is_between_beats = |(part, sign): (&Part, &Sign)| {
            let is_short = |rate_bpm: f64| part.measured.duration_s() < 60.0 / rate_bpm + COMPLEX_S;
            *sign != Sign::Beats && rate_bpm.is_some_and(is_short)
        };
        let between_beats = parts.iter().zip(&signs).map(is_between_beats).collect();
        let lacks_beats = |index: usize, spans: &[Span]| {
            signs[index] != Sign::Beats && spans.iter().any(|&it| overlap(it, parts[index].span()))
        };
        if let Some(Witness { measured, faults }) = witness {
            let alarms: Vec<Span> = faults.iter().flat_map(|it| it.spans.clone()).collect();
            return Self {
                features: measured.heart,
                rate_bpm: rate_bpm
                    .filter(|_| hearts.len() == parts.len())
                    .or(measured.heart_rate_bpm),
                doubts: (0..parts.len())
                    .map(|index| lacks_beats(index, &alarms))
                    .collect(),
                faults,
                between_beats,
                has_witness: true,
            };
        }
        let gaps: Vec<Span> = runs.iter().flat_map(Run::gaps).collect();
        // Noise is a cause for doubt only if no beat follows it.
        let is_in_doubt = |index: usize| {
            let is_over = signs[index] == Sign::Silence || !signs[index..].contains(&Sign::Beats);
            is_over && lacks_beats(index, &gaps) || hearts.is_empty()
        };
        let pauses: Vec<Span> = runs.iter().flat_map(Run::pauses).collect();
        let pause = (!pauses.is_empty()).then(|| Fault::new(&pause::PAUSE, leads(parts), pauses));
        let swings = runs
            .iter()
            .filter_map(|run| witness::oscillation(scorer, run.parts));
        let swings = swings.map(|fault| Fault {
            leads: leads(parts),
            ..fault
        });
        Self {
            features: features.clone(),
            rate_bpm,
            doubts: (0..parts.len()).map(is_in_doubt).collect(),
            faults: swings.chain(pause).collect(),
            between_beats,
            has_witness: false,
        }
    }

    /// Whether a `fault` of the turn at `index` is a misreading of what the heart does.
    pub(super) fn refutes(&self, index: usize, fault: &Fault) -> bool {
        if self.doubts[index] {
            return false;
        }
        let swings = self
            .faults
            .iter()
            .filter(|it| *it.cause == oscillation::OSCILLATION);
        let swings = || swings.clone().flat_map(|it| &it.spans);
        match fault.cause.code {
            _ if self.between_beats[index] => true,
            FindingCode::NoHeartbeat => self.has_witness,
            _ if fault.effect != Effect::Warns => false,
            _ => fault
                .spans
                .iter()
                .all(|&span| swings().any(|&it| overlap(it, span))),
        }
    }
}

fn signs(scorer: &Scorer, parts: &[Part]) -> Vec<Sign> {
    let largest_mv = |it: &Measurements| it.heart.largest_qrs_mv;
    let tallest_mv = parts
        .iter()
        .map(|it| largest_mv(&it.measured))
        .fold(0.0, f32::max);
    let min_qrs_mv = (P_WAVE_SHARE * tallest_mv)
        .min(P_WAVE_MV)
        .max(MIN_QRS_MV.min(tallest_mv / 3.0));
    let sign = |Part { measured, .. }: &Part| {
        let has_clear_lead = measured.present().any(|(_, lead)| {
            lead.is_clear()
                && lead.beat_contrast > MIN_CONTRAST
                && lead.transit_ratio > MIN_TRANSIT_RATIO
        });
        let beats = has_clear_lead || scorer.heartbeat.score(&measured.heart) >= MIN_SCORE;
        // From its root mean square to its range.
        let noise_mv = 4.0 * over_leads(&measured.leads, 0.5, |lead| lead.noise_high_mv);
        match () {
            () if beats && largest_mv(measured) >= min_qrs_mv => Sign::Beats,
            () if largest_mv(measured).max(noise_mv) < P_WAVE_MV => Sign::Silence,
            () => Sign::Unrest,
        }
    };
    parts.iter().map(sign).collect()
}

fn leads(parts: &[Part]) -> Vec<Lead> {
    let is_judged = |lead: &Lead| {
        parts
            .iter()
            .any(|it| it.measured.leads[lead.index()].is_some())
    };
    Lead::ALL.into_iter().filter(is_judged).collect()
}

pub(super) fn overlap(first: Span, second: Span) -> bool {
    first.start_s < second.end_s && second.start_s < first.end_s
}
