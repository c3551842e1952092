//! The same recording from another device.

use rand::RngExt;

use super::bench::{Bench, Topic};
use crate::recording::Lead;

pub(super) fn same_verdict(bench: &mut Bench) {
    let offset = bench.edited(|traces, simulator| {
        for lead in &mut traces.leads {
            let offset_mv = simulator.random.random_range(-300.0..300.0);
            lead.iter_mut().for_each(|sample| *sample += offset_mv);
        }
    });
    let finer = bench.edited(|traces, simulator| {
        for sample in traces.leads.iter_mut().flatten() {
            *sample += simulator.random.random_range(-0.0025..0.0025);
        }
    });
    let [slow, fast] =
        [250.0, 1000.0].map(|rate_hz| bench.judge(bench.heart.traces.at_rate(rate_hz), |_| true));
    let eight = bench.judge(bench.heart.traces.clone(), |lead| {
        Lead::INDEPENDENT.contains(&lead)
    });
    let changes = [
        ("with offsets up to 300 mV", offset),
        ("at 250 Hz", slow),
        ("at 1000 Hz", fast),
        ("from a finer converter", finer),
        ("as 8 leads", eight),
    ];
    for (change, decision) in changes {
        bench.note(
            Topic::Devices,
            format!("Same verdict {change}"),
            decision.is_acceptable() == bench.original.is_acceptable(),
        );
    }
}
