//! Noise, and the electrode that it is traced to.

use super::bench::{Bench, Topic, blamed, finding};
use crate::gate::FindingCode;
use crate::recording::Electrode;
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
