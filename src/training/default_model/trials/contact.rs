//! Electrodes that are off, and signal that is lost.

use rand::RngExt;

use super::bench::{Bench, Topic, blamed, finding};
use crate::gate::FindingCode;
use crate::gate::verdict::Decision;
use crate::recording::Lead;
use crate::synth::faults::Fault;
use crate::training::default_model::simulator::{Disturbance, MOTION, MUSCLE};

pub(super) fn lost_signal(bench: &mut Bench) {
    let noise = bench
        .simulator
        .one_of(&[Disturbance::White, MUSCLE, MOTION]);
    let (faint_mv, hum_mv) = (
        bench.simulator.between(0.003, 0.05),
        bench.simulator.between(0.02, 1.0),
    );
    for (name, kind, size_mv) in [
        ("flat", noise, 0.0),
        ("floating with faint noise", noise, faint_mv),
        ("floating with hum", Disturbance::Hum, hum_mv),
    ] {
        let lead = bench.simulator.one_of(&Lead::ALL[6..]);
        let decision = bench.edited(|traces, simulator| {
            traces.leads[lead.index()] = simulator.noise(kind, traces.sample_count(), size_mv)
        });
        let is_named = blamed(&decision).any(|electrode| Some(electrode) == lead.chest_electrode());
        bench.note(
            Topic::Faults,
            format!("One chest lead {name}: rejected and named"),
            is_named && !decision.is_acceptable(),
        );
    }
    let start_s = bench.simulator.random.random_range(0.0..7.0);
    let (filling, lanes) = (
        bench.simulator.one_of(&[f64::NAN, 0.0]),
        bench.simulator.one_of(&[[0, 12], [7, 8]]),
    );
    let decision = bench.edited(|traces, _| {
        let gap = (start_s * traces.rate_hz) as usize..((start_s + 3.0) * traces.rate_hz) as usize;
        traces.leads[lanes[0]..lanes[1]]
            .iter_mut()
            .for_each(|lead| lead[gap.clone()].fill(filling));
    });
    let is_placed = finding(&decision, FindingCode::Dropout).is_some_and(|dropout| {
            matches!(dropout.spans[..], [span] if (span.start_s - start_s).abs().max((span.end_s - start_s - 3.0).abs()) <= 0.2)
        });
    bench.note(
        Topic::Faults,
        "A 3 s gap: its span to within 0.2 s",
        is_placed,
    );
    gaps_and_padding(bench);
}

fn gaps_and_padding(bench: &mut Bench) {
    let original = bench.original;
    let has_its_rate = |decision: &Decision| {
        let rates = decision.heart_rate_bpm.zip(original.heart_rate_bpm);
        rates.is_some_and(|(found, own)| (found / own - 1.0).abs() < 0.1)
    };
    let [bridged, padded] = [Fault::BridgedGap, Fault::Padding].map(|fault| {
        bench.edited(|traces, simulator| fault.strike(traces, &mut simulator.setting(0.6..1.2)))
    });
    let is_dropout =
        finding(&bridged, FindingCode::Dropout).is_some_and(|it| it.electrodes.is_empty());
    bench.note(
        Topic::Faults,
        "A gap bridged by a line: a dropout at no electrode, and the true rate",
        is_dropout && has_its_rate(&bridged) && !bridged.check_patient(),
    );
    bench.note(
        Topic::Faults,
        "Padding at both ends: the same action, and the true rate",
        padded.action == original.action && has_its_rate(&padded),
    );
}
