//! Windows with no beat of the ventricles in them.

use rand::RngExt;

use super::case::Labels;
use super::maker::Maker;
use crate::synth::faults::interference::{scaled, tone};
use crate::synth::faults::{Fault, Traces};
use crate::training::default_model::simulator::{Disturbance, MOTION, MUSCLE, WANDER};

pub(super) fn no_heart(maker: &mut Maker) -> (Traces, Labels) {
    use Disturbance::{Band, Hum, White};
    let own = &maker.heart.traces;
    let traces = match maker.simulator.random.random_range(0..20) {
        0..4 => maker.simulator.calibration_pulses(own),
        4 => {
            let (hz, size_mv) = (
                maker.simulator.between(0.5, 30.0),
                maker.simulator.between(0.05, 2.0),
            );
            let sine = scaled(
                &tone(
                    own.sample_count(),
                    own.rate_hz,
                    hz,
                    &mut maker.simulator.random,
                ),
                size_mv,
            );
            Traces {
                leads: std::array::from_fn(|_| sine.clone()),
                ..*own
            }
        }
        _ => {
            let kind = maker.simulator.one_of(&[
                MUSCLE, MUSCLE, MOTION, MOTION, MOTION, WANDER, White, Band, Hum, Hum,
            ]);
            let mut traces = maker.simulator.without_heart(own, kind);
            if maker.simulator.random.random_bool(0.3) {
                let (kind, size_mv) = (
                    maker.simulator.one_of(&[White, Hum]),
                    maker.simulator.between(0.002, 0.1),
                );
                maker
                    .simulator
                    .add_to_leads(&mut traces, kind, [size_mv; 12], false);
            }
            traces
        }
    };
    (traces, Labels::all(false, Some(false)))
}

/// A standstill, with the heart's own P waves or drawn ones.
pub(super) fn p_waves(maker: &mut Maker) -> (Traces, Labels) {
    let mut traces = maker.heart.p_waves_alone();
    if maker.chance(0.4) {
        let mut setting = maker.simulator.setting(0.5..2.2);
        setting.onset = 0.0;
        Fault::Standstill.strike(&mut traces, &mut setting);
    }
    let size_mv = maker.simulator.between(0.001, 0.012);
    maker
        .simulator
        .add_to_electrodes(&mut traces, Disturbance::White, size_mv);
    (traces, Labels::all(false, Some(false)))
}
