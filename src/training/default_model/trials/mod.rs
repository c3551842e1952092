//! What is done to a held-out recording to see whether the whole gate gets it right.

mod bench;
mod contact;
mod devices;
mod hearts;
mod noise;
mod path;
mod patient;
mod wiring;

use bench::Bench;
pub(super) use bench::{Topic, Trial};

use super::corpus::{Origin, Source};
use super::families::FaultFamily;
use super::simulator::Simulator;
use crate::gate::scoring::Scorer;
use crate::gate::verdict::Decision;

/// Each family of trials that a clean clinical record can be put through.
const ON_CLEAN_RECORDS: &[fn(&mut Bench)] = &[
    hearts::sick_hearts,
    hearts::no_heartbeat,
    patient::stops,
    patient::false_alarms,
    noise::lasting,
    contact::lost_signal,
    noise::at_one_electrode,
    path::everyday_filters,
];
/// Trials cost more than everything else, so a record gets one family in this many.
const ROTA: u64 = 3;

/// The trials of `source`, whose own decision is `original`. `neighbour` is a clean clinical record
/// that the model has not seen either.
pub(super) fn run(
    source: &Source,
    original: &Decision,
    neighbour: Option<&Source>,
    scorer: &Scorer,
    simulator: Simulator,
) -> Vec<Trial> {
    if source.origin == Origin::Monitor {
        let Some(neighbour) = neighbour else {
            return Vec::new();
        };
        let mut bench = Bench::new(scorer, &neighbour.recording, original, simulator);
        patient::ventricular_rhythm(&mut bench, source);
        return bench.trials;
    }
    if !(source.origin == Origin::Challenge || source.origin.is_clinical()) {
        return Vec::new();
    }
    let mut bench = Bench::new(scorer, &source.recording, original, simulator);
    let is_due = |family: usize| (source.group + family as u64).is_multiple_of(ROTA);
    if is_due(0) {
        devices::same_verdict(&mut bench);
    }
    if source.origin.is_clinical() && is_due(1) {
        wiring::swaps(&mut bench);
    }
    if source.origin.is_clean_clinical() {
        // A record of 100 Hz has lost what most of these faults change.
        if source.recording.sample_rate_hz() >= 500.0 && source.group.is_multiple_of(2) {
            path::misleading(&mut bench);
        }
        let due = ON_CLEAN_RECORDS
            .iter()
            .enumerate()
            .filter(|&(family, _)| is_due(family));
        due.for_each(|(_, trials)| trials(&mut bench));
    }
    bench.trials
}

/// One trial of a fault of `family`, for a `scorer` whose general stage has seen none.
pub(super) fn unforeseen(
    family: &FaultFamily,
    source: &Source,
    original: &Decision,
    scorer: &Scorer,
    simulator: Simulator,
) -> Vec<Trial> {
    let mut bench = Bench::new(scorer, &source.recording, original, simulator);
    path::unforeseen(&mut bench, family);
    bench.trials
}
