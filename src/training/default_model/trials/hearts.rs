//! Sick hearts, which have to pass, and signals with no heart, which must not.

use super::bench::{Bench, Topic, finding};
use crate::gate::FindingCode;
use crate::recording::Lead;
use crate::training::default_model::hearts::Rhythm;
use crate::training::default_model::simulator::{Disturbance, MOTION, MUSCLE};

pub(super) fn sick_hearts(bench: &mut Bench) {
    let rhythms = [
        ("Retimed to 30 a minute", 30.0, 0.0),
        ("Retimed to 180 a minute", 180.0, 0.0),
        ("Retimed to 250 a minute", 250.0, 0.0),
        ("One beat in three ectopic", 75.0, 0.33),
        ("Wide complexes at 180 a minute", 180.0, 1.0),
    ];
    for (name, rate_bpm, ectopic_share) in rhythms {
        let rhythm = Rhythm {
            rate_bpm,
            irregularity: 0.02,
            ectopic_share,
        };
        let traces = bench.heart.with_rhythm(rhythm, &mut bench.simulator.random);
        bench.note(
            Topic::Hearts,
            name,
            bench.judge(traces, |_| true).is_acceptable(),
        );
    }
    let low_voltage = bench.edited(|traces, _| traces.scale(0.3));
    bench.note(
        Topic::Hearts,
        "At 0.3 of the voltage",
        low_voltage.is_acceptable(),
    );
    let own = &bench.heart.traces;
    let (six, one) = (
        bench.judge(own.clone(), Lead::is_limb),
        bench.judge(own.clone(), |lead| lead == Lead::I),
    );
    bench.note(
        Topic::Devices,
        "Clean and accepted as 6 limb leads",
        six.is_acceptable(),
    );
    bench.note(
        Topic::Devices,
        "Clean and accepted as lead I alone",
        one.is_acceptable(),
    );
}

pub(super) fn no_heartbeat(bench: &mut Bench) {
    let kinds = [
        ("white noise", Disturbance::White),
        ("muscle noise", MUSCLE),
        ("motion noise", MOTION),
        ("hum", Disturbance::Hum),
    ];
    let mut all_traces = kinds
        .map(|(name, kind)| {
            (
                name,
                bench.simulator.without_heart(&bench.heart.traces, kind),
            )
        })
        .to_vec();
    all_traces.push((
        "calibration pulses",
        bench.simulator.calibration_pulses(&bench.heart.traces),
    ));
    all_traces.push(("flat", bench.heart.traces.flat()));
    for (name, traces) in all_traces {
        let decision = bench.judge(traces, |_| true);
        bench.note(
            Topic::Faults,
            format!("No heartbeat, {name}: rejected"),
            !decision.is_acceptable(),
        );
        bench.note(
            Topic::Faults,
            "No heartbeat, any kind: reported as such",
            finding(&decision, FindingCode::NoHeartbeat).is_some(),
        );
    }
}
