//! Fitting the layers of the default model.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::cases::Case;
use super::corpus::{Origin, Rhythm, Source};
use crate::classifiers::boosting::{Sample, Settings};
use crate::classifiers::ranker::Ranker;
use crate::gate::measure::features::{Features, HeartFeatures, LeadFeatures, RecordFeatures};
use crate::gate::measure::over_leads;
use crate::gate::measure::shape::{ELECTRODES, FEATURE_SET, LIMB_ELECTRODES};
use crate::gate::measure::swings::SwingFeatures;
use crate::gate::scoring::scorer::{Scorer, lead_scores, record_features};
use crate::gate::scoring::stage::Stage;
use crate::gate::scoring::wiring::{AS_WIRED, SwapModel};
use crate::gate::verdict::Faults;
use crate::recording::Swap;

const LEAD: Settings = Settings {
    trees: 160,
    depth: 4,
    learning_rate: 0.12,
    shrinkage: 3.0,
};
const HEARTBEAT: Settings = Settings {
    trees: 150,
    depth: 4,
    learning_rate: 0.15,
    shrinkage: 1.0,
};
/// Shrunk hard, since graders disagree on records with one bad lead and the score should say so.
const RECORD: Settings = Settings {
    trees: 480,
    depth: 3,
    learning_rate: 0.025,
    shrinkage: 30.0,
};
const OSCILLATION: Settings = Settings {
    trees: 100,
    depth: 4,
    learning_rate: 0.15,
    shrinkage: 30.0,
};
const SWAP_PENALTY: f32 = 0.1;

/// The record layer learns from lead scores made out of sample, in this many folds.
const INNER_FOLDS: u64 = 3;

/// A source and the cases made from it, itself first.
pub(super) struct Family<'a> {
    pub source: &'a Source,
    pub cases: Vec<Case>,
}

pub(super) fn model(families: &[&Family]) -> Scorer {
    let ((lead, record), (heartbeat, swaps)) = rayon::join(
        || (lead_stage(families), record_stage(families)),
        || (heartbeat_stage(families), swap_model(families)),
    );
    Scorer {
        lead,
        heartbeat,
        record,
        swaps,
        oscillation: oscillation_stage(families),
    }
}

fn sample(features: &impl Features, is_yes: bool, weight: f32) -> Sample {
    Sample {
        row: features.values(),
        is_yes,
        weight,
    }
}

/// Each case, and its weight where one that people graded for quality has 1.
fn cases<'a>(families: &'a [&Family]) -> impl Iterator<Item = (&'a Case, f32)> {
    families.iter().flat_map(|family| {
        let weight = |case: &Case| match family.source.origin {
            _ if case.is_simulated => 0.15,
            // There are so many of these that they would outvote the graders.
            Origin::PtbXl => 0.3,
            Origin::Handheld => 0.6,
            _ => 1.0,
        };
        family.cases.iter().map(move |case| (case, weight(case)))
    })
}

fn lead_stage(families: &[&Family]) -> Stage<LeadFeatures> {
    let mut samples = Vec::new();
    for (index, (case, weight)) in cases(families).enumerate() {
        // The leads of a case that nobody graded say much the same, so a third of them will do.
        let keeps_all = weight == 1.0 || case.measured.recorded.len() < 6;
        let weight = if keeps_all || case.is_simulated {
            weight
        } else {
            3.0 * weight
        };
        for (lead, features) in case.measured.present() {
            let is_kept = keeps_all || (index + lead.index()) % 3 == 0;
            if let Some(usable) = case.labels.usable[lead.index()].filter(|_| is_kept) {
                samples.push(sample(features, usable, weight));
            }
        }
    }
    Stage::fit(&samples, LEAD)
}

fn heartbeat_stage(families: &[&Family]) -> Stage<HeartFeatures> {
    let samples = cases(families)
        .filter_map(|(case, _)| Some(sample(&case.measured.heart, case.labels.heartbeat?, 1.0)));
    Stage::fit(&samples.collect::<Vec<_>>(), HEARTBEAT)
}

/// `None` without any ventricular rhythm to learn from.
fn oscillation_stage(families: &[&Family]) -> Option<Stage<SwingFeatures>> {
    // A patient with many windows counts for more than one with few, but not by as much.
    let mut windows = BTreeMap::<u64, f32>::new();
    let oscillates = |family: &&&Family| family.cases[0].labels.oscillates == Some(true);
    for family in families.iter().filter(oscillates) {
        *windows.entry(family.source.group).or_default() += 1.0;
    }
    let mut samples = Vec::new();
    for Family { source, cases } in families {
        for case in cases {
            let is_yes = case.labels.oscillates == Some(true);
            let weight = match source.rhythm() {
                _ if !is_yes => 1.0,
                Rhythm::Tachycardia => 2.0 / windows[&source.group].sqrt(),
                _ => 4.0 / windows[&source.group].sqrt(),
            };
            samples.extend(case.swings.iter().map(|row| sample(row, is_yes, weight)));
        }
    }
    (!windows.is_empty()).then(|| Stage::fit(&samples, OSCILLATION))
}

fn record_stage(families: &[&Family]) -> Stage<RecordFeatures> {
    let samples = (0..INNER_FOLDS).into_par_iter().flat_map_iter(|fold| {
        let (held_out, rest): (Vec<&Family>, Vec<&Family>) = families
            .iter()
            .partition(|family| family.source.group % INNER_FOLDS == fold);
        let stage = lead_stage(&rest);
        // What the rules or the heartbeat layer settle would only blur this layer's own question.
        let open = cases(&held_out).filter(|(case, _)| case.labels.heartbeat != Some(false));
        let samples = open.filter_map(|(case, weight)| {
            let (measured, acceptable) = (&case.measured, case.labels.acceptable?);
            let faults = Faults::by_rule(measured, &[]);
            let flat = (!faults.reject_the_signal()).then(|| faults.flat_leads())?;
            let features = record_features(measured, &flat, &lead_scores(&stage, measured, &flat));
            Some(sample(&features, acceptable, weight))
        });
        samples.collect::<Vec<_>>()
    });
    Stage::fit(&samples.collect::<Vec<_>>(), RECORD)
}

fn swap_model(families: &[&Family]) -> SwapModel {
    SwapModel {
        features: FEATURE_SET.into(),
        all_electrodes: ranker(
            families,
            ELECTRODES,
            &[&Swap::LIMBS[..], &Swap::CHEST].concat(),
        ),
        limbs_only: ranker(families, LIMB_ELECTRODES, &Swap::LIMBS),
    }
}

/// Learns that a recording looks more natural than any of its `swaps`. Real swaps hide under the
/// label acceptable, above all in the Challenge, so a first pass on the hospitals weeds them out.
fn ranker(families: &[&Family], cables: usize, swaps: &[Swap]) -> Ranker {
    let orders: Vec<_> = [AS_WIRED]
        .into_iter()
        .chain(swaps.iter().map(|swap| swap.0))
        .collect();
    let groups: Vec<(bool, Vec<Vec<f32>>)> = (families.iter())
        .filter_map(|Family { source, cases }| {
            let is_hospital = source.origin.is_clinical() || source.origin == Origin::Synthetic;
            let measured = &cases[0].measured;
            let is_clean = source.acceptable == Some(true)
                && measured.present().count() == 12
                && over_leads(&measured.leads, 0.0, |lead| lead.likeness_median) > 0.9
                && over_leads(&measured.leads, 0.0, |lead| lead.qrs_mv) > 0.1;
            let rows = || {
                orders
                    .iter()
                    .map(|order| measured.shape.features(&order[..cables]))
                    .collect()
            };
            (is_hospital || is_clean).then(|| (is_hospital, rows()))
        })
        .collect();
    let fit = |keep: &dyn Fn(bool, &[Vec<f32>]) -> bool| {
        let kept = groups
            .iter()
            .filter(|(is_hospital, rows)| keep(*is_hospital, rows));
        Ranker::fit(
            &kept.map(|(_, rows)| &rows[..]).collect::<Vec<_>>(),
            SWAP_PENALTY,
        )
    };
    let first = fit(&|is_hospital, _| is_hospital);
    fit(&|is_hospital, rows| {
        let bar = first.score(&rows[0]) + if is_hospital { 2.0 } else { 1.0 };
        rows[1..].iter().all(|row| first.score(row) < bar)
    })
}
