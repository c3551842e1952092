//! Hearts that a reader would want to see, however odd.

use super::case::Labels;
use super::maker::Maker;
use super::noise::BROADBAND;
use crate::synth::faults::{Fault, Traces};

pub(super) fn other_heart(maker: &mut Maker) -> (Traces, Labels) {
    let mut traces = maker.heart.variation(&mut maker.simulator.random);
    if maker.chance(0.6) {
        let (kind, size_mv) = (
            maker.simulator.one_of(&BROADBAND),
            maker.simulator.between(0.001, 0.008),
        );
        maker
            .simulator
            .add_to_electrodes(&mut traces, kind, size_mv);
    }
    (traces, Labels::good())
}

pub(super) fn pausing_heart(maker: &mut Maker) -> (Traces, Labels) {
    let mut traces = maker.heart.traces.clone();
    let mut setting = maker.simulator.setting(0.7..1.4);
    setting.onset *= 0.6;
    let fault = maker
        .simulator
        .one_of(&[Fault::Pause, Fault::Pause, Fault::Standstill]);
    if fault == Fault::Standstill {
        setting.onset += 0.45;
    }
    fault.strike(&mut traces, &mut setting);
    (traces, Labels::good())
}
