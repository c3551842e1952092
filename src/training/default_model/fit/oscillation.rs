//! The stage that tells the swings of a ventricular rhythm from beats and from movement.

use std::collections::BTreeMap;

use super::examples::{Examples, sample};
use crate::classifiers::boosting::Settings;
use crate::gate::measure::swings::SwingFeatures;
use crate::gate::scoring::stage::Stage;
use crate::training::default_model::corpus::Rhythm;

const OSCILLATION: Settings = Settings {
    trees: 100,
    depth: 4,
    learning_rate: 0.15,
    shrinkage: 30.0,
};

/// `None` without any ventricular rhythm to learn from.
pub(super) fn stage(examples: &[&Examples]) -> Option<Stage<SwingFeatures>> {
    // A patient with many windows counts for more than one with few, but not by as much.
    let mut windows = BTreeMap::<u64, f32>::new();
    let oscillates = |each: &&&Examples| each.cases[0].labels.oscillates == Some(true);
    for each in examples.iter().filter(oscillates) {
        *windows.entry(each.source.group).or_default() += 1.0;
    }
    let mut samples = Vec::new();
    for Examples { source, cases, .. } in examples {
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
