//! What devices do to a signal: the harmless, which the gate has to bear, and the misleading.

use super::case::{Case, Labels, Look};
use super::maker::Maker;
use crate::dsp::bands::MAINS_HZ;
use crate::dsp::filter::{Biquad, causal, zero_phase};
use crate::recording::Lead;
use crate::synth::faults::{Fault, Traces, filters};
use crate::training::default_model::families::{FAMILIES, PACKETS};
use crate::training::default_model::simulator::MUSCLE;

/// A real heart, or a child's made from it, through everyday filters.
pub(super) fn everyday(maker: &mut Maker) -> Case {
    let traces = on_an_everyday_device(maker, 0.6);
    recorded(maker, traces, Look::Natural, true)
}

pub(super) fn any_fault(maker: &mut Maker) -> Case {
    let all = FAMILIES.iter().flat_map(|family| {
        family
            .faults
            .iter()
            .map(|&fault| (fault, family.is_in_the_path))
    });
    let (fault, is_in_the_path) = maker.simulator.one_of(&all.collect::<Vec<_>>());
    struck(maker, fault, is_in_the_path)
}

/// The faults that have a stage of their own need more examples.
pub(super) fn named_fault(maker: &mut Maker) -> Case {
    use Fault::{HighGain, HighPass, LowPass, SkippedPackets};
    let packets = maker.simulator.one_of(PACKETS);
    let fault = maker.simulator.one_of(&[
        HighPass,
        HighPass,
        HighPass,
        LowPass,
        LowPass,
        HighGain,
        SkippedPackets,
        packets,
    ]);
    struck(maker, fault, true)
}

fn struck(maker: &mut Maker, fault: Fault, is_in_the_path: bool) -> Case {
    let mut traces = on_an_everyday_device(maker, 0.15);
    let strengths = match fault {
        // Any less is an everyday setting, or a large heart.
        Fault::HighPass | Fault::LowPass => 0.9..1.6,
        Fault::HighGain => 0.7..1.3,
        _ => 0.7..1.6,
    };
    fault.strike(&mut traces, &mut maker.simulator.setting(strengths));
    recorded(maker, traces, Look::Faulty(fault), is_in_the_path)
}

/// `chance` is that of each filter.
fn on_an_everyday_device(maker: &mut Maker, chance: f64) -> Traces {
    let mut traces = maker.heart.traces.clone();
    if maker.chance(0.25) {
        // A child's heart is faster and narrower, and nearer to the electrodes.
        traces = traces.played_at(maker.simulator.between(1.0, 1.9));
        traces.scale(maker.simulator.between(1.0, 1.9));
    } else if maker.chance(0.2) {
        traces = maker.heart.variation(&mut maker.simulator.random);
    }
    if maker.chance(0.2) {
        let size_mv = maker.simulator.between(0.003, 0.03);
        maker
            .simulator
            .add_to_electrodes(&mut traces, MUSCLE, size_mv);
    }
    if maker.chance(chance) {
        let hz = maker
            .simulator
            .one_of(&[40.0, 40.0, 40.0, 40.0, 45.0, 75.0, 100.0]);
        filters::any_low_pass(&mut traces, hz, &mut maker.simulator.setting(1.0..1.1));
    }
    if maker.chance(chance) {
        let section = Biquad::high_pass(maker.simulator.between(0.25, 0.7), traces.rate_hz);
        traces
            .leads
            .iter_mut()
            .for_each(|lead| zero_phase(lead, [section], 1000));
    } else if maker.chance(chance) {
        filters::causal_high_pass(&mut traces, maker.simulator.between(0.05, 0.3), 1);
    }
    if maker.chance(chance / 2.0) {
        let notch = Biquad::notch(
            maker.simulator.one_of(&MAINS_HZ),
            maker.simulator.between(1.0, 8.0),
            traces.rate_hz,
        );
        traces
            .leads
            .iter_mut()
            .for_each(|lead| causal(lead, [notch]));
    }
    match maker.chance(0.35) {
        true => traces.at_rate(
            maker
                .simulator
                .one_of(&[100.0, 128.0, 200.0, 250.0, 250.0, 360.0, 1000.0]),
        ),
        false => traces,
    }
}

/// Rounded as a converter would, and at times with fewer leads if `may_lose_leads`.
fn recorded(maker: &mut Maker, mut traces: Traces, look: Look, may_lose_leads: bool) -> Case {
    let step_mv = maker
        .simulator
        .one_of(&[1e-6, 0.001, 0.001, 0.001, 0.0025, 0.005, 0.005, 0.01]);
    traces.map(|mv| (mv / step_mv).round() * step_mv);
    let kept = if may_lose_leads {
        maker.simulator.one_of(&[1, 6, 12, 12, 12, 12, 12, 12])
    } else {
        12
    };
    let labels = match look {
        Look::Natural => Labels::good(),
        // However odd it looks, this heart beats, and must raise no alarm.
        _ => Labels {
            heartbeat: Some(true),
            look,
            ..Labels::default()
        },
    };
    Case {
        is_simulated: true,
        ..Case::of(&traces.record(|lead: Lead| lead.index() < kept), labels, 0)
    }
}
