//! The stages that look for what befell the signal on its way.

use super::examples::{Examples, sample};
use crate::classifiers::boosting::Settings;
use crate::gate::measure::features::Features;
use crate::gate::measure::signal::SignalFeatures;
use crate::gate::scoring::norms::Norms;
use crate::gate::scoring::signal::SignalStages;
use crate::gate::scoring::stage::Stage;
use crate::synth::faults::Fault::{self, *};
use crate::training::default_model::cases::Look;
use crate::training::default_model::families::PACKETS;

const NAMED: Settings = Settings {
    trees: 160,
    depth: 4,
    learning_rate: 0.15,
    shrinkage: 4.0,
};
const UNNATURAL: Settings = Settings {
    trees: 320,
    depth: 5,
    learning_rate: 0.12,
    shrinkage: 4.0,
};
/// The weight of a real record, where a simulated one has 1.
const REAL: f32 = 2.0;

pub(super) fn stages(examples: &[&Examples]) -> SignalStages {
    // Other faults count against each, so that what it names is true. Those that have a rule never reach it.
    let named = |own: &[Fault]| {
        let label = |fault| {
            (![LoopingBuffer, WrapAround, CoarseSteps].contains(&fault))
                .then(|| own.contains(&fault))
        };
        fit(examples, label, NAMED)
    };
    SignalStages {
        skipped_samples: named(PACKETS),
        high_pass: named(&[HighPass, BandPass]),
        low_pass: named(&[LowPass]),
        high_gain: named(&[HighGain]),
        unnatural: unnatural(examples, &[]),
        norms: norms(examples),
    }
}

fn norms(examples: &[&Examples]) -> Norms {
    let cases = examples.iter().flat_map(|it| &it.cases).filter(|case| {
        let is_good = case.labels.look == Look::Natural && case.labels.acceptable == Some(true);
        is_good && case.measured.present().count() == 12
    });
    Norms::of(
        &cases
            .map(|case| case.measured.signal.values())
            .collect::<Vec<_>>(),
    )
}

/// The general stage, with no example of the faults `unseen`.
pub(in crate::training) fn unnatural(
    examples: &[&Examples],
    unseen: &[Fault],
) -> Stage<SignalFeatures> {
    // Noise at an electrode is natural here, so that the check that can name it gets to.
    let is_left_out =
        |fault| unseen.contains(&fault) || [Tremor, OnlyNoise, NoiseBurst, Pops].contains(&fault);
    fit(
        examples,
        |fault| (!is_left_out(fault)).then_some(true),
        UNNATURAL,
    )
}

fn fit(
    examples: &[&Examples],
    label: impl Fn(Fault) -> Option<bool>,
    settings: Settings,
) -> Stage<SignalFeatures> {
    let samples = examples.iter().flat_map(|it| &it.cases).filter_map(|case| {
        let is_yes = match case.labels.look {
            Look::Unknown => None,
            Look::Natural => Some(false),
            Look::Faulty(fault) => label(fault),
        };
        Some(sample(
            &case.measured.signal,
            is_yes?,
            if case.is_simulated { 1.0 } else { REAL },
        ))
    });
    Stage::fit(&samples.collect::<Vec<_>>(), settings)
}
