//! Noise, and the electrode that it is traced to.

use super::bench::{Bench, Topic, blamed, finding};
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::gate::verdict::Decision;
use crate::gate::{Action, FindingCode};
use crate::recording::{Electrode, Lead};
use crate::synth::faults::Fault;
use crate::synth::faults::electrodes::popping;
use crate::synth::faults::interference::{root_mean_square, scaled};
use crate::training::default_model::simulator::{
    Disturbance, MOTION, MUSCLE, WANDER, noise_mv, sizes_mv,
};

pub(super) fn lasting(bench: &mut Bench) {
    let sizes = sizes_mv(&bench.heart.traces);
    for (name, kind, code) in [
        ("muscle", MUSCLE, FindingCode::MuscleNoise),
        ("motion", MOTION, FindingCode::MotionArtifact),
    ] {
        let [buried, clear] = [-10.0, 20.0].map(|snr_db| {
            bench.edited(|traces, simulator| {
                simulator.add_to_leads(traces, kind, sizes.map(|mv| noise_mv(mv, snr_db)), false)
            })
        });
        bench.note(
            Topic::Faults,
            format!("Real {name} noise at -10 dB: rejected"),
            !buried.is_acceptable(),
        );
        bench.note(
            Topic::Faults,
            format!("Real {name} noise at -10 dB: reported as such"),
            finding(&buried, code).is_some(),
        );
        bench.note(
            Topic::Faults,
            format!("Real {name} noise at +20 dB: accepted"),
            clear.is_acceptable(),
        );
    }
    let limb_mv = (sizes[0] + sizes[1] + sizes[2]) / 3.0;
    for snr_db in [-10.0, 0.0] {
        let (electrode, kind) = (
            bench.simulator.one_of(&Electrode::LIMB),
            bench.simulator.one_of(&[MUSCLE, MOTION]),
        );
        let decision = bench.edited(|traces, simulator| {
            simulator.add_at(traces, electrode, kind, noise_mv(limb_mv, snr_db))
        });
        let mut limbs = blamed(&decision)
            .filter(|blamed| !Electrode::CHEST.contains(blamed))
            .peekable();
        let is_named = limbs.peek().is_some() && limbs.all(|blamed| blamed == electrode);
        bench.note(
            Topic::Faults,
            format!("Noise on one limb electrode at {snr_db} dB: it and no other limb named"),
            is_named,
        );
        bench.note(
            Topic::Faults,
            format!("Noise on one limb electrode at {snr_db} dB: no chest electrode named either"),
            is_named && blamed(&decision).all(|blamed| blamed == electrode),
        );
    }
    for (name, kind, size_mv, code) in [
        (
            "Hum of 0.2 mV",
            Disturbance::Hum,
            0.2,
            FindingCode::MainsInterference,
        ),
        (
            "Real wander of 1.5 mV",
            WANDER,
            1.5,
            FindingCode::BaselineWander,
        ),
    ] {
        let decision =
            bench.edited(|traces, simulator| simulator.add_to_electrodes(traces, kind, size_mv));
        bench.note(
            Topic::Faults,
            format!("{name}: reported as such"),
            finding(&decision, code).is_some(),
        );
    }
}

pub(super) fn at_one_electrode(bench: &mut Bench) {
    let setting = bench.simulator.setting(1.0..1.0001);
    let (lead, stretch) = (
        bench.simulator.one_of(&Lead::INDEPENDENT),
        setting.stretch(&bench.heart.traces, 3.0),
    );
    let electrode = lead
        .chest_electrode()
        .unwrap_or(bench.simulator.one_of(&Electrode::LIMB));
    let original = bench.original;
    // What the untouched record is blamed for does not count against the trial.
    let is_named = |decision: &Decision, electrode| {
        let is_fair = |it| it == electrode || blamed(original).any(|earlier| earlier == it);
        decision.action != Action::Accept
            && blamed(decision).any(|it| it == electrode)
            && blamed(decision).all(is_fair)
    };
    for (name, kind) in [("muscle", MUSCLE), ("motion", MOTION)] {
        let decision = bench.edited(|traces, simulator| {
            // Its whole size counts, with the part that is slow enough to be baseline.
            let noise = simulator.noise(kind, stretch.len(), 1.0);
            let noise = scaled(&noise, 0.8 / root_mean_square(&noise));
            traces.add(electrode, &[vec![0.0; stretch.start], noise].concat());
        });
        let start_s = stretch.start as f64 / ANALYSIS_RATE_HZ;
        let is_placed = (decision
            .faults
            .iter()
            .filter(|it| it.electrodes.contains(&electrode)))
        .flat_map(|fault| &fault.spans)
        .any(|span| span.start_s > start_s - 1.0 && span.end_s < start_s + 4.0);
        let name = format!(
            "3 s of real {name} noise at 0.8 mV at one electrode: stopped, named and placed"
        );
        bench.note(
            Topic::Faults,
            name,
            is_named(&decision, electrode) && is_placed,
        );
    }
    let pops = bench.edited(|traces, simulator| {
        traces.add(
            electrode,
            &popping(traces, &mut simulator.setting(1.0..1.0001)),
        );
    });
    bench.note(
        Topic::Faults,
        "Three pops of 2.5 mV at one electrode: stopped and named",
        is_named(&pops, electrode),
    );
    let mut setting = setting;
    let tremor = bench.edited(|traces, _| Fault::Tremor.strike(traces, &mut setting));
    bench.note(
        Topic::Faults,
        "Tremor of 0.3 mV in one arm: stopped and named",
        is_named(&tremor, setting.arm),
    );
    let noise = bench.edited(|traces, simulator| {
        let (kind, size_mv) = (
            simulator.one_of(&[Disturbance::White, MUSCLE, MOTION]),
            simulator.between(0.1, 1.0),
        );
        traces.leads[setting.chest.index()] = simulator.noise(kind, traces.sample_count(), size_mv);
    });
    let is_rejected = !noise.is_acceptable()
        && setting
            .chest
            .chest_electrode()
            .is_some_and(|it| is_named(&noise, it));
    bench.note(
        Topic::Faults,
        "One chest lead only noise, of 0.1 to 1 mV: rejected and named",
        is_rejected,
    );
}
