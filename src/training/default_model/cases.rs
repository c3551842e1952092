//! What the model is trained on: each source as it is, and copies with simulated hearts and faults.
//!
//! A copy is labelled only where its label is beyond doubt. Between the doubtless levels of noise,
//! the Challenge's graders decide.

use rand::RngExt;

use super::corpus::{Origin, Source};
use super::hearts::{RecordedHeart, at_rate};
use super::noise_bank::NoiseBank;
use super::simulator::{Disturbance, MOTION, MUSCLE, Simulator, WANDER, noise_mv, sizes_mv};
use crate::gate::measure::Measurements;
use crate::gate::window::Window;
use crate::recording::{Electrode, Lead, Recording, limb};
use crate::synth::faults::Traces;
use crate::synth::faults::interference::{scaled, tone};

/// At or above the first signal-to-noise ratio a lead is usable; at or below the second it is not.
const CLEAR_DB: f64 = 11.0;
const BURIED_DB: f64 = -4.0;

const BROADBAND: [Disturbance; 8] = {
    use Disturbance::{Band, White};
    [MUSCLE, MUSCLE, MUSCLE, MOTION, MOTION, MOTION, White, Band]
};

/// What is known about a case.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Labels {
    pub acceptable: Option<bool>,
    /// In standard order.
    pub usable: [Option<bool>; 12],
    pub heartbeat: Option<bool>,
}

impl Labels {
    fn all(good: bool, heartbeat: Option<bool>) -> Self {
        Self {
            acceptable: Some(good),
            usable: [Some(good); 12],
            heartbeat,
        }
    }

    fn good() -> Self {
        Self::all(true, Some(true))
    }
}

/// One measured window with its labels.
pub(super) struct Case {
    pub measured: Measurements,
    pub labels: Labels,
    pub is_simulated: bool,
}

pub(super) fn measure(recording: &Recording) -> Measurements {
    Measurements::of(recording, &Window::first(recording))
}

/// The cases made from `source`, itself first.
pub(super) fn of(source: &Source, bank: &NoiseBank, seed: u64) -> Vec<Case> {
    let labels = Labels {
        acceptable: source.acceptable,
        usable: source
            .usable_leads
            .map_or([None; 12], |usable| usable.map(Some)),
        heartbeat: source.acceptable.filter(|&acceptable| acceptable),
    };
    let mut cases = vec![Case {
        measured: measure(&source.recording),
        labels,
        is_simulated: false,
    }];
    if !(source.origin.is_clean_clinical() || source.origin == Origin::Synthetic) {
        return cases;
    }
    let mut maker = Maker {
        heart: RecordedHeart::new(Traces::of(&source.recording)),
        simulator: Simulator::new(bank, seed),
    };
    let recipes: [(usize, Recipe); 7] = [
        (6, |maker| maker.other_heart()),
        (6, |maker| maker.noise_everywhere()),
        (2, |maker| maker.noise_at_one_electrode()),
        (1, |maker| maker.floating_chest_electrode()),
        (1, |maker| maker.hum_or_wander()),
        (1, |maker| maker.burst()),
        (4, |maker| maker.no_heart()),
    ];
    for (count, recipe) in recipes {
        for _ in 0..count {
            let (traces, labels) = recipe(&mut maker);
            cases.push(maker.through_a_device(traces, labels));
        }
    }
    cases
}

type Recipe = fn(&mut Maker) -> (Traces, Labels);

struct Maker<'a> {
    heart: RecordedHeart,
    simulator: Simulator<'a>,
}

impl Maker<'_> {
    fn chance(&mut self, probability: f64) -> bool {
        self.simulator.random.random_bool(probability)
    }

    fn heart(&mut self) -> Traces {
        match self.chance(0.35) {
            true => self.heart.variation(&mut self.simulator.random),
            false => self.heart.traces.clone(),
        }
    }

    /// Another rate, converter, length or set of leads, so that none of them can be learnt.
    fn through_a_device(&mut self, mut traces: Traces, labels: Labels) -> Case {
        if self.chance(0.1) {
            let length = (self.simulator.between(5.0, 9.0) * traces.rate_hz) as usize;
            traces
                .leads
                .iter_mut()
                .for_each(|lead| lead.truncate(length));
        }
        traces = at_rate(
            &traces,
            self.simulator
                .one_of(&[500.0, 500.0, 500.0, 500.0, 500.0, 500.0, 250.0, 100.0]),
        );
        if self.chance(0.3) {
            for sample in traces.leads.iter_mut().flatten() {
                *sample = (*sample * 200.0).round_ties_even() / 200.0;
            }
        }
        let is_uniform = labels
            .usable
            .iter()
            .all(|&usable| usable == labels.acceptable);
        let only = self.simulator.one_of(&[Lead::I, Lead::II]);
        let recording = match self.simulator.random.random_range(0..10) {
            0 if is_uniform => traces.record(|lead| lead == only),
            1 if is_uniform => traces.record(Lead::is_limb),
            _ => traces.record(|_| true),
        };
        Case {
            measured: measure(&recording),
            labels,
            is_simulated: true,
        }
    }

    fn other_heart(&mut self) -> (Traces, Labels) {
        let mut traces = self.heart.variation(&mut self.simulator.random);
        if self.chance(0.6) {
            let (kind, size_mv) = (
                self.simulator.one_of(&BROADBAND),
                self.simulator.between(0.001, 0.008),
            );
            self.simulator.add_to_electrodes(&mut traces, kind, size_mv);
        }
        (traces, Labels::good())
    }

    fn noise_everywhere(&mut self) -> (Traces, Labels) {
        let (mut traces, kind, is_clear) = (
            self.heart(),
            self.simulator.one_of(&BROADBAND),
            self.chance(0.45),
        );
        let range_db = if is_clear { 14.0..24.0 } else { -15.0..-5.0 };
        let snr_db = self.simulator.random.random_range(range_db);
        let sizes = sizes_mv(&traces);
        let typical_mv = (sizes.iter().map(|size| size * size).sum::<f64>() / 12.0).sqrt();
        let mode = self.simulator.random.random_range(0..5);
        let noises =
            sizes.map(|own_mv| noise_mv(if mode < 2 { typical_mv } else { own_mv }, snr_db));
        match mode {
            0 => self
                .simulator
                .add_to_electrodes(&mut traces, kind, noises[0]),
            _ => self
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
            },
        )
    }

    fn noise_at_one_electrode(&mut self) -> (Traces, Labels) {
        let (mut traces, kind) = (self.heart(), self.simulator.one_of(&BROADBAND));
        let electrodes = if self.chance(0.6) {
            &Electrode::LIMB[..]
        } else {
            &Electrode::CHEST
        };
        let (electrode, size_mv) = (
            self.simulator.one_of(electrodes),
            self.simulator.between(0.03, 2.0),
        );
        let sizes = sizes_mv(&traces);
        self.simulator.add_at(&mut traces, electrode, kind, size_mv);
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
            },
        )
    }

    fn floating_chest_electrode(&mut self) -> (Traces, Labels) {
        let (mut traces, kind) = (
            self.heart(),
            self.simulator
                .one_of(&[MUSCLE, MOTION, Disturbance::White, Disturbance::Hum]),
        );
        let (lane, size_mv) = (
            self.simulator.random.random_range(6..12),
            self.simulator.between(0.003, 0.4),
        );
        traces.leads[lane] = self.simulator.noise(kind, traces.sample_count(), size_mv);
        let mut labels = Labels {
            acceptable: Some(false),
            ..Labels::good()
        };
        labels.usable[lane] = Some(false);
        (traces, labels)
    }

    fn hum_or_wander(&mut self) -> (Traces, Labels) {
        let (mut traces, is_mild) = (self.heart(), self.chance(0.6));
        let (kind, [low_mv, high_mv]) = match (self.chance(0.5), is_mild) {
            (true, true) => (Disturbance::Hum, [0.01, 0.06]),
            (true, false) => (Disturbance::Hum, [0.7, 5.0]),
            (false, true) => (WANDER, [0.05, 0.3]),
            (false, false) => (WANDER, [4.0, 20.0]),
        };
        let size_mv = self.simulator.between(low_mv, high_mv);
        self.simulator
            .add_to_leads(&mut traces, kind, [size_mv; 12], false);
        (
            traces,
            Labels::all(
                is_mild,
                (is_mild || kind == Disturbance::Hum).then_some(true),
            ),
        )
    }

    /// A twitch leaves enough to read. Heavy noise over half of the window does not.
    fn burst(&mut self) -> (Traces, Labels) {
        let (mut traces, kind, is_brief) = (
            self.heart(),
            self.simulator.one_of(&[MUSCLE, MOTION]),
            self.chance(0.4),
        );
        let (share, size_mv) = match is_brief {
            true => (
                self.simulator.between(0.03, 0.08),
                self.simulator.between(0.05, 0.3),
            ),
            false => (
                self.simulator.between(0.45, 0.8),
                self.simulator.between(0.8, 4.0),
            ),
        };
        let length = (share * traces.sample_count() as f64) as usize;
        let start = self
            .simulator
            .random
            .random_range(0..traces.sample_count() - length);
        for electrode in Electrode::LIMB.into_iter().chain(Electrode::CHEST) {
            let mut noise = vec![0.0; start];
            noise.extend(self.simulator.noise(kind, length, size_mv));
            traces.add(electrode, &noise);
        }
        (traces, Labels::all(is_brief, is_brief.then_some(true)))
    }

    fn no_heart(&mut self) -> (Traces, Labels) {
        use Disturbance::{Band, Hum, White};
        let own = &self.heart.traces;
        let traces = match self.simulator.random.random_range(0..20) {
            0..4 => self.simulator.calibration_pulses(own),
            4 => {
                let (hz, size_mv) = (
                    self.simulator.between(0.5, 30.0),
                    self.simulator.between(0.05, 2.0),
                );
                let sine = scaled(
                    &tone(
                        own.sample_count(),
                        own.rate_hz,
                        hz,
                        &mut self.simulator.random,
                    ),
                    size_mv,
                );
                Traces {
                    leads: std::array::from_fn(|_| sine.clone()),
                    ..*own
                }
            }
            _ => {
                let kind = self.simulator.one_of(&[
                    MUSCLE, MUSCLE, MOTION, MOTION, MOTION, WANDER, White, Band, Hum, Hum,
                ]);
                let mut traces = self.simulator.without_heart(own, kind);
                if self.simulator.random.random_bool(0.3) {
                    let (kind, size_mv) = (
                        self.simulator.one_of(&[White, Hum]),
                        self.simulator.between(0.002, 0.1),
                    );
                    self.simulator
                        .add_to_leads(&mut traces, kind, [size_mv; 12], false);
                }
                traces
            }
        };
        (traces, Labels::all(false, Some(false)))
    }
}

fn usability(signal_mv: f64, added_mv: f64) -> Option<bool> {
    let is_clear = added_mv <= noise_mv(signal_mv, CLEAR_DB);
    (is_clear || added_mv >= noise_mv(signal_mv, BURIED_DB)).then_some(is_clear)
}
