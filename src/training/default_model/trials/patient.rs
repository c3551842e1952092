//! Hearts that stop or fibrillate, anywhere in a recording, and what only looks like that.

use std::ops::Range;

use rand::RngExt;

use super::bench::{Bench, Topic, finding};
use crate::gate::verdict::Decision;
use crate::gate::{Action, FindingCode};
use crate::recording::Lead;
use crate::synth::faults::patient::splice;
use crate::synth::faults::{ELECTRODES, Fault, Traces};
use crate::training::default_model::corpus::{Rhythm, Source};
use crate::training::default_model::simulator::{Disturbance, MOTION, MUSCLE, WANDER};

const LONG_S: f64 = 30.0;

/// Whether the alarm has a span that is `stretch`, to within `slack_s` at each end.
fn alarms_for(decision: &Decision, stretch: Range<f64>, slack_s: f64) -> bool {
    let faults = decision
        .faults
        .iter()
        .filter(|it| it.cause.code == FindingCode::NoHeartbeat);
    faults.flat_map(|fault| &fault.spans).any(|span| {
        (span.start_s - stretch.start)
            .abs()
            .max((span.end_s - stretch.end).abs())
            <= slack_s
    })
}

pub(super) fn stops(bench: &mut Bench) {
    let long = bench.heart.lasting(LONG_S);
    let slack_s = 0.3 + 60.0 / bench.original.heart_rate_bpm.unwrap_or(60.0);
    for (name, fault, is_noisy, is_single) in [
        ("A pause of 3 to 6 s in 30 s", Fault::Pause, false, false),
        (
            "The same under muscle noise of 0.03 mV and wander of 0.2 mV",
            Fault::Pause,
            true,
            false,
        ),
        ("The same in lead I alone", Fault::Pause, false, true),
        ("Beats stop and do not return", Fault::Arrest, false, false),
        (
            "Beats stop and P waves go on",
            Fault::Standstill,
            false,
            false,
        ),
    ] {
        let (mut traces, mut setting) = (long.clone(), bench.simulator.setting(0.75..1.5));
        if fault != Fault::Pause {
            setting.onset = bench.simulator.random.random_range(0.3..0.87);
        }
        let start_s = setting.onset * LONG_S;
        let end_s = if fault == Fault::Pause {
            start_s + 4.0 * setting.strength
        } else {
            LONG_S
        };
        fault.strike(&mut traces, &mut setting);
        if is_noisy {
            bench.simulator.add_to_electrodes(&mut traces, MUSCLE, 0.03);
            bench.simulator.add_to_electrodes(&mut traces, WANDER, 0.2);
        }
        let decision = bench.judge(traces, |lead| lead == Lead::I || !is_single);
        let name = format!("{name}: alarm, with its span");
        bench.note(
            Topic::Patient,
            name,
            alarms_for(&decision, start_s..end_s, slack_s),
        );
    }
    let short = bench.edited(|traces, simulator| {
        let mut setting = simulator.setting(0.75..1.3);
        setting.onset *= 0.7;
        Fault::Pause.strike(traces, &mut setting);
    });
    let is_passed_on = short.check_patient() && short.action == Action::Review;
    bench.note(
        Topic::Patient,
        "A pause of 3 to 5 s in 10 s: alarm, and `review`",
        is_passed_on,
    );
    let early = bench.edited(|traces, simulator| {
        Fault::Arrest.strike(traces, &mut simulator.setting(1.0..1.1));
    });
    bench.note(
        Topic::Patient,
        "Beats stop within a 10 s recording: alarm",
        early.check_patient(),
    );
    let mut atria = bench.heart.p_waves_alone();
    bench
        .simulator
        .add_to_electrodes(&mut atria, Disturbance::White, 0.006);
    let is_alarmed = bench.judge(atria, |_| true).check_patient();
    bench.note(
        Topic::Patient,
        "A heart's own P waves and no QRS complex: alarm",
        is_alarmed,
    );
}

pub(super) fn false_alarms(bench: &mut Bench) {
    let tall = bench
        .heart
        .with_tall_t_waves(1.3, &mut bench.simulator.random);
    let tall = bench.judge(tall, |_| true);
    let rates = tall.heart_rate_bpm.zip(bench.original.heart_rate_bpm);
    let has_its_rate = rates.is_some_and(|(found, own)| (found - own).abs() <= 5.0);
    let name = "T waves 1.3 times a lead's range: no alarm, and the true rate";
    bench.note(Topic::Patient, name, has_its_rate && !tall.check_patient());
    bench.note(
        Topic::Hearts,
        "T waves 1.3 times a lead's range",
        tall.is_acceptable(),
    );

    let long = bench.heart.lasting(LONG_S);
    let action = bench.judge(long.clone(), |_| true).action;
    let start = long.samples(bench.simulator.random.random_range(12.0..20.0));
    let mut pulled = long.clone();
    let filling = bench
        .simulator
        .one_of(&[Some(f64::NAN), Some(0.0), Some(5.0), None]);
    for lead in &mut pulled.leads {
        let value = filling.unwrap_or(lead[start]);
        lead[start..][..long.samples(9.0)].fill(value);
    }
    let mut noisy = long.clone();
    let (kind, size_mv) = (
        bench.simulator.one_of(&[MUSCLE, MOTION]),
        bench.simulator.between(0.3, 3.0),
    );
    let mut noise = bench.simulator.noise(kind, long.sample_count(), size_mv);
    noise[..start].fill(0.0);
    noisy.add(bench.simulator.one_of(&ELECTRODES), &noise);
    for (name, traces) in [
        ("A cable pulled after good beats", pulled),
        ("One noisy electrode outside the best 10 s", noisy),
    ] {
        let decision = bench.judge(traces, |_| true);
        let is_calm = !decision.check_patient() && decision.action == action;
        bench.note(
            Topic::Patient,
            format!("{name}: no alarm, and the same action"),
            is_calm,
        );
    }
}

/// A monitor's window as it is, and set into a long recording of the bench's heart.
pub(super) fn ventricular_rhythm(bench: &mut Bench, source: &Source) {
    let original = bench.original;
    match source.rhythm() {
        Rhythm::Fibrillation | Rhythm::Flutter => {
            let name = "Real fibrillation or flutter, alone, in 1 or 2 leads: alarm";
            bench.note(Topic::Patient, name, original.check_patient());
            let size_mv = bench.simulator.between(0.12, 0.6);
            let episode = bench.simulator.in_twelve_leads(&source.recording, size_mv);
            let start_s = bench.simulator.random.random_range(10.0..22.0f64).min(20.0);
            let mut traces: Traces = bench.heart.lasting(LONG_S);
            let stretch = traces.samples(start_s)..traces.samples(start_s + 10.0);
            splice(&mut traces, &episode, stretch);
            let decision = bench.judge(traces, |_| true);
            let is_placed = finding(&decision, FindingCode::NoHeartbeat).is_some_and(|fault| {
                fault
                    .spans
                    .iter()
                    .any(|it| it.end_s > start_s && it.start_s < start_s + 10.0)
            });
            let name = "The same after or between clean stretches, in 12 leads: alarm";
            bench.note(Topic::Patient, name, is_placed);
        }
        Rhythm::Tachycardia => {
            let name = "Real ventricular tachycardia: acceptable, or alarm";
            bench.note(
                Topic::Patient,
                name,
                original.is_acceptable() || original.check_patient(),
            );
        }
        Rhythm::Ordinary => {
            let name = "No alarm: monitors' windows labelled normal or paced";
            bench.note(Topic::Patient, name, !original.check_patient());
        }
        Rhythm::Unknown => {}
    }
}
