//! One set of measurements and of faults, from those of all the turns.

use super::heartbeat::Heartbeat;
use super::part::Part;
use crate::gate::assessment::{FindingCode, Span};
use crate::gate::checks::{Effect, Fault};
use crate::gate::measure::contact::joined;
use crate::gate::measure::features::HeartFeatures;
use crate::gate::measure::{Measurements, over_leads};
use crate::gate::scoring::Scorer;
use crate::recording::Lead;

/// A fault at this many of the nine electrodes is the patient's or the room's.
const EVERYWHERE: usize = 7;
/// Spans that are less than this apart are one, in seconds: a printout leaves room between turns.
const SAME_SPAN_S: f64 = 0.4;

/// What the record's model reads: each lead as its turn shows it, and the heart that they share.
pub(super) fn measurements(scorer: &Scorer, parts: &[Part], heartbeat: &Heartbeat) -> Measurements {
    // A rhythm strip is in every turn, and counts as in a middling one.
    let leads = Lead::ALL.map(|lead| {
        let turns = parts
            .iter()
            .filter_map(|it| it.measured.leads[lead.index()].as_ref());
        let mut turns: Vec<_> = turns.collect();
        turns.sort_by(|a, b| scorer.lead.score(a).total_cmp(&scorer.lead.score(b)));
        turns
            .get(turns.len().saturating_sub(1) / 2)
            .copied()
            .cloned()
    });
    let mut recorded = Vec::new();
    for part in parts {
        unite(&mut recorded, part.measured.recorded.clone());
    }
    let spans = || parts.iter().map(Part::span);
    Measurements {
        span: Span {
            start_s: spans().map(|span| span.start_s).fold(f64::MAX, f64::min),
            end_s: spans().map(|span| span.end_s).fold(0.0, f64::max),
        },
        heart: HeartFeatures {
            qrs_mv: over_leads(&leads, 0.5, |lead| lead.qrs_mv),
            largest_qrs_mv: over_leads(&leads, 1.0, |lead| lead.qrs_mv),
            ..heartbeat.features.clone()
        },
        heart_rate_bpm: heartbeat.rate_bpm,
        recorded,
        leads,
        // What was lost is for each turn's own checks.
        contact: Default::default(),
        ..parts[0].measured.clone()
    }
}

/// One fault for each cause.
pub(super) fn faults(faults: impl IntoIterator<Item = Fault>) -> Vec<Fault> {
    let mut merged: Vec<Fault> = Vec::new();
    for fault in faults {
        match merged.iter_mut().find(|known| is_same(known, &fault)) {
            Some(known) => absorb(known, fault),
            None => merged.push(fault),
        }
    }
    merged
}

/// The advice for a swap names one set of cables.
fn is_same(first: &Fault, second: &Fault) -> bool {
    let is_swap = first.cause.code == FindingCode::ElectrodesSwapped;
    first.cause == second.cause && (!is_swap || first.electrodes == second.electrodes)
}

fn absorb(fault: &mut Fault, other: Fault) {
    if other.effect == Effect::Rejects || fault.effect == Effect::Warns {
        fault.effect = other.effect;
    }
    unite(&mut fault.leads, other.leads);
    unite(&mut fault.accounts_for, other.accounts_for);
    unite(&mut fault.electrodes, other.electrodes);
    if fault.effect == Effect::Warns && fault.electrodes.len() >= EVERYWHERE {
        fault.electrodes.clear();
    }
    let spans = fault.spans.iter().chain(&other.spans);
    let spans = joined(spans.map(|span| span.start_s..span.end_s), SAME_SPAN_S);
    fault.spans = spans.into_iter().map(Span::of).collect();
}

fn unite<T: Ord>(known: &mut Vec<T>, more: Vec<T>) {
    known.extend(more);
    known.sort_unstable();
    known.dedup();
}
