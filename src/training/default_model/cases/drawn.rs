//! The heart of a patient simulator or a test program: a few smooth waves, as regular as a clock.
//!
//! Integrators try the gate on these first. They have no quick parts and little or no noise, and
//! must not be taken for a filter.

use rand::RngExt;

use super::case::{Case, Labels};
use super::maker::Maker;
use crate::recording::Lead;
use crate::synth::faults::Traces;
use crate::training::default_model::simulator::{Disturbance, WANDER};

/// P, Q, R, S and T: the time from the R wave at 60 a minute and the width, in seconds, and the
/// height in I, II and V1 to V6, in mV.
const WAVES: [(f64, f64, [f64; 8]); 5] = [
    (
        -0.18,
        0.025,
        [0.09, 0.15, 0.06, 0.07, 0.08, 0.08, 0.08, 0.08],
    ),
    (
        -0.03,
        0.009,
        [-0.06, -0.1, 0.0, 0.0, -0.02, -0.06, -0.1, -0.1],
    ),
    (0.0, 0.012, [0.7, 1.1, 0.25, 0.5, 0.9, 1.4, 1.3, 1.0]),
    (
        0.033,
        0.011,
        [-0.12, -0.22, -0.9, -1.2, -0.8, -0.45, -0.25, -0.12],
    ),
    (0.28, 0.05, [0.2, 0.3, 0.08, 0.45, 0.45, 0.4, 0.3, 0.22]),
];

pub(super) fn heart(maker: &mut Maker) -> Case {
    let (simulator, mut traces) = (&mut maker.simulator, maker.heart.traces.flat());
    let interval = traces.samples(60.0 / simulator.between(45.0, 130.0));
    let pace = (interval as f64 / traces.rate_hz).sqrt();
    // The simplest programs give every lead one shape, at a size of its own.
    let has_one_shape = simulator.random.random_bool(0.3);
    let gains = [(); 8].map(|()| simulator.between(0.8, 1.25));
    for (time_s, width_s, heights_mv) in WAVES {
        let time_s =
            time_s * simulator.between(0.85, 1.15) * if time_s.abs() > 0.1 { pace } else { 1.0 };
        let width_s = width_s * simulator.between(0.75, 1.3);
        let wave: Vec<f64> = (0..interval)
            .map(|index| {
                (-0.5 * ((index as f64 / traces.rate_hz - 0.3 * pace - time_s) / width_s).powi(2))
                    .exp()
            })
            .collect();
        for (channel, lead) in Lead::INDEPENDENT.into_iter().enumerate() {
            let height_mv = gains[channel]
                * match has_one_shape {
                    true => heights_mv[1] * [0.6, 1.0, -0.6, -0.3, 0.6, 1.2, 1.1, 0.9][channel],
                    false => heights_mv[channel],
                };
            for (sample, wave) in traces.leads[lead.index()]
                .iter_mut()
                .zip(wave.iter().cycle())
            {
                *sample += height_mv * wave;
            }
        }
    }
    let [one, two, ..] = traces.leads.clone();
    traces.set_limbs(&one, &two);
    roughen(&mut traces, maker);
    let kept = maker.simulator.one_of(&[1, 6, 12, 12, 12, 12]);
    let traces = traces.at_rate(maker.simulator.one_of(&[250.0, 500.0, 500.0]));
    Case {
        is_simulated: true,
        ..Case::of(
            &traces.record(|lead| lead.index() < kept),
            Labels::good(),
            0,
        )
    }
}

fn roughen(traces: &mut Traces, maker: &mut Maker) {
    for (kind, chance, most_mv) in [(Disturbance::White, 0.6, 0.02), (WANDER, 0.3, 0.1)] {
        if maker.chance(chance) {
            let size_mv = maker.simulator.between(0.05 * most_mv, most_mv);
            maker.simulator.add_to_electrodes(traces, kind, size_mv);
        }
    }
    if maker.chance(0.5) {
        traces.map(|mv| (mv * 1e3).round() / 1e3);
    }
}
