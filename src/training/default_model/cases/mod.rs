//! What the model is trained on: each source as it is, and copies with simulated hearts and faults.
//!
//! A copy is labelled only where its label is beyond doubt. Between the doubtless levels of noise,
//! the Challenge's graders decide.

mod case;
mod drawn;
mod hearts;
mod maker;
mod no_heartbeat;
mod noise;
mod path;
mod rhythms;

pub(super) use case::{Case, Labels, Look};
use maker::Maker;

use super::corpus::{Origin, Source};
use super::noise_bank::NoiseBank;
use super::simulator::Simulator;
use crate::synth::faults::Traces;

type Recipe = fn(&mut Maker) -> (Traces, Labels);
type DeviceRecipe = fn(&mut Maker) -> Case;

/// Each recipe, and how many copies it makes of a source on average.
const RECIPES: &[(f64, Recipe)] = &[
    (2.4, hearts::other_heart),
    (0.3, hearts::pausing_heart),
    (2.2, noise::everywhere),
    (0.8, noise::at_one_electrode),
    (0.4, noise::floating_chest_electrode),
    (0.4, noise::hum_or_wander),
    (0.4, noise::burst),
    (0.5, noise::moving_patient),
    (1.5, no_heartbeat::no_heart),
    (0.5, no_heartbeat::p_waves),
];

/// The same for those that choose their own device.
const DEVICE_RECIPES: &[(f64, DeviceRecipe)] = &[
    (3.0, path::everyday),
    (0.3, drawn::heart),
    (5.5, path::any_fault),
    (2.5, path::named_fault),
];

/// The cases made from `source`, itself first.
pub(super) fn of(source: &Source, bank: &NoiseBank, seed: u64) -> Vec<Case> {
    let simulator = Simulator::new(bank, seed);
    match source.origin {
        Origin::Monitor => return rhythms::from_a_monitor(source, simulator),
        Origin::Handheld => return vec![rhythms::from_a_handheld(source)],
        _ => {}
    }
    let labels = Labels {
        acceptable: source.acceptable,
        usable: (source.usable_leads).map_or([None; 12], |usable| usable.map(Some)),
        heartbeat: source.acceptable.filter(|&acceptable| acceptable),
        oscillates: (source.acceptable != Some(false)).then_some(false),
        look: if source.acceptable == Some(false) {
            Look::Unknown
        } else {
            Look::Natural
        },
    };
    let mut cases = vec![Case::of(&source.recording, labels, 6)];
    if source.origin.is_clean_clinical() || source.origin == Origin::Synthetic {
        let mut maker = Maker::new(&source.recording, simulator);
        for &(mean_count, recipe) in RECIPES {
            for _ in 0..maker.count(mean_count) {
                let (traces, labels) = recipe(&mut maker);
                cases.push(maker.through_a_device(traces, labels));
            }
        }
        for &(mean_count, recipe) in DEVICE_RECIPES {
            cases.extend((0..maker.count(mean_count)).map(|_| recipe(&mut maker)));
        }
    }
    cases
}
