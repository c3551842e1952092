//! Noise of each kind, at levels where it plainly spoils a lead or plainly does not.

use rand::RngExt;

use super::case::{Labels, Look};
use super::maker::Maker;
use crate::recording::{Electrode, Lead, limb};
use crate::synth::faults::Traces;
use crate::training::default_model::simulator::{
    Disturbance, MOTION, MUSCLE, WANDER, noise_mv, sizes_mv,
};

/// At or above the first signal-to-noise ratio a lead is usable; at or below the second it is not.
const CLEAR_DB: f64 = 11.0;
const BURIED_DB: f64 = -4.0;

pub(super) const BROADBAND: [Disturbance; 8] = {
    use Disturbance::{Band, White};
    [MUSCLE, MUSCLE, MUSCLE, MOTION, MOTION, MOTION, White, Band]
};

pub(super) fn everywhere(maker: &mut Maker) -> (Traces, Labels) {
    let (mut traces, kind, is_clear) = (
        maker.any_heart(),
        maker.simulator.one_of(&BROADBAND),
        maker.chance(0.45),
    );
    let range_db = if is_clear { 14.0..24.0 } else { -15.0..-5.0 };
    let snr_db = maker.simulator.random.random_range(range_db);
    let sizes = sizes_mv(&traces);
    let typical_mv = (sizes.iter().map(|size| size * size).sum::<f64>() / 12.0).sqrt();
    let mode = maker.simulator.random.random_range(0..5);
    let noises = sizes.map(|own_mv| noise_mv(if mode < 2 { typical_mv } else { own_mv }, snr_db));
    match mode {
        0 => maker
            .simulator
            .add_to_electrodes(&mut traces, kind, noises[0]),
        _ => maker
            .simulator
            .add_to_leads(&mut traces, kind, noises, mode == 2),
    }
    let usable = std::array::from_fn(|lane| usability(sizes[lane], noises[lane]));
    (
        traces,
        Labels {
            acceptable: Some(is_clear),
            usable,
            heartbeat: is_clear.then_some(true),
            oscillates: None,
            look: Look::Natural,
        },
    )
}

pub(super) fn at_one_electrode(maker: &mut Maker) -> (Traces, Labels) {
    let (mut traces, kind) = (maker.any_heart(), maker.simulator.one_of(&BROADBAND));
    let electrodes = if maker.chance(0.6) {
        &Electrode::LIMB[..]
    } else {
        &Electrode::CHEST
    };
    let (electrode, size_mv) = (
        maker.simulator.one_of(electrodes),
        maker.simulator.between(0.03, 2.0),
    );
    let sizes = sizes_mv(&traces);
    maker
        .simulator
        .add_at(&mut traces, electrode, kind, size_mv);
    let usable = Lead::ALL.map(|lead| {
        usability(
            sizes[lead.index()],
            size_mv * limb::share(electrode, lead).abs(),
        )
    });
    let count = |label| {
        usable
            .iter()
            .filter(|&&usable| usable == Some(label))
            .count()
    };
    let acceptable = (count(true) == 12 || count(false) >= 5).then_some(count(false) == 0);
    (
        traces,
        Labels {
            acceptable,
            usable,
            heartbeat: (count(true) >= 6).then_some(true),
            oscillates: None,
            look: Look::Natural,
        },
    )
}

pub(super) fn floating_chest_electrode(maker: &mut Maker) -> (Traces, Labels) {
    let (mut traces, kind) = (
        maker.any_heart(),
        maker
            .simulator
            .one_of(&[MUSCLE, MOTION, Disturbance::White, Disturbance::Hum]),
    );
    let (lane, size_mv) = (
        maker.simulator.random.random_range(6..12),
        maker.simulator.between(0.003, 0.4),
    );
    traces.leads[lane] = maker.simulator.noise(kind, traces.sample_count(), size_mv);
    let mut labels = Labels {
        acceptable: Some(false),
        ..Labels::good()
    };
    labels.usable[lane] = Some(false);
    (traces, labels)
}

pub(super) fn hum_or_wander(maker: &mut Maker) -> (Traces, Labels) {
    let (mut traces, is_mild) = (maker.any_heart(), maker.chance(0.6));
    let (kind, [low_mv, high_mv]) = match (maker.chance(0.5), is_mild) {
        (true, true) => (Disturbance::Hum, [0.01, 0.06]),
        (true, false) => (Disturbance::Hum, [0.7, 5.0]),
        (false, true) => (WANDER, [0.05, 0.3]),
        (false, false) => (WANDER, [4.0, 20.0]),
    };
    let size_mv = maker.simulator.between(low_mv, high_mv);
    maker
        .simulator
        .add_to_leads(&mut traces, kind, [size_mv; 12], false);
    let labels = Labels::all(
        is_mild,
        (is_mild || kind == Disturbance::Hum).then_some(true),
    );
    (
        traces,
        Labels {
            look: Look::Natural,
            ..labels
        },
    )
}

/// A twitch leaves enough to read. Heavy noise over half of the window does not.
pub(super) fn burst(maker: &mut Maker) -> (Traces, Labels) {
    let (mut traces, kind, is_brief) = (
        maker.any_heart(),
        maker.simulator.one_of(&[MUSCLE, MOTION]),
        maker.chance(0.4),
    );
    let (share, size_mv) = match is_brief {
        true => (
            maker.simulator.between(0.03, 0.08),
            maker.simulator.between(0.05, 0.3),
        ),
        false => (
            maker.simulator.between(0.45, 0.8),
            maker.simulator.between(0.8, 4.0),
        ),
    };
    let length = (share * traces.sample_count() as f64) as usize;
    let start = maker
        .simulator
        .random
        .random_range(0..traces.sample_count() - length);
    for electrode in Electrode::LIMB.into_iter().chain(Electrode::CHEST) {
        let mut noise = vec![0.0; start];
        noise.extend(maker.simulator.noise(kind, length, size_mv));
        traces.add(electrode, &noise);
    }
    (traces, Labels::all(is_brief, is_brief.then_some(true)))
}

/// Movement swings every lead, and is no fibrillation. Whether it can be read is left open.
pub(super) fn moving_patient(maker: &mut Maker) -> (Traces, Labels) {
    let (mut traces, size_mv) = (maker.any_heart(), maker.simulator.between(0.08, 1.5));
    let kind = maker.simulator.one_of(&[MOTION, MOTION, MUSCLE]);
    maker
        .simulator
        .add_to_electrodes(&mut traces, kind, size_mv);
    let labels = Labels {
        oscillates: Some(false),
        look: Look::Natural,
        ..Labels::default()
    };
    (traces, labels)
}

fn usability(signal_mv: f64, added_mv: f64) -> Option<bool> {
    let is_clear = added_mv <= noise_mv(signal_mv, CLEAR_DB);
    (is_clear || added_mv >= noise_mv(signal_mv, BURIED_DB)).then_some(is_clear)
}
