//! The whole gate, on synthetic hearts that it was not trained on.

mod advice;
mod contact;
mod heartbeat;
mod noise;
mod path;
mod patient;
mod properties;
mod recordings;
mod wiring;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::FindingCode::*;
use super::*;
use crate::recording::Electrode::{self, LA, LL, RA, RL};
use crate::recording::{Lead, Recording, Swap};
use crate::synth::faults::interference::{band, scaled, tone, white};
use crate::synth::faults::{Setting, Traces};
use crate::synth::{Fault, Heart};

const LENGTH: usize = 5000;

fn random() -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(7)
}

fn assess(recording: &Recording) -> Assessment {
    Gate::default().assess(recording, &Options::default())
}

fn edited(heart: Heart, edit: impl FnOnce(&mut Traces)) -> Recording {
    let mut traces = Traces::of(&heart.record());
    edit(&mut traces);
    traces.record(|_| true)
}

fn after(edit: impl FnOnce(&mut Traces)) -> Assessment {
    assess(&edited(Heart::default(), edit))
}

/// `duration_s` of a heart with `fault`, which starts at `start_s` if it passes.
fn struck(fault: Fault, duration_s: f64, start_s: f64) -> Recording {
    let heart = Heart {
        duration_s,
        sample_rate_hz: 250.0,
        ..Heart::default()
    };
    let setting = Setting {
        onset: start_s / duration_s,
        ..Setting::typical(3)
    };
    fault.apply_in(&heart.record(), setting)
}

/// Checks that there is just this finding, and returns it.
#[track_caller]
fn only(
    assessment: &Assessment,
    action: Action,
    code: FindingCode,
    electrodes: &[Electrode],
) -> Finding {
    let found: Vec<_> = (assessment.findings.iter())
        .map(|finding| (finding.code, &finding.electrodes[..]))
        .collect();
    assert_eq!(
        (assessment.action, &found[..]),
        (action, &[(code, electrodes)][..])
    );
    assessment.findings[0].clone()
}
