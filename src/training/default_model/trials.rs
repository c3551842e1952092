//! What is done to a held-out recording to see whether the whole gate gets it right.

use rand::RngExt;

use super::cases::measure;
use super::corpus::{Origin, Source};
use super::hearts::{RecordedHeart, Rhythm, at_rate};
use super::noise_bank::NoiseBank;
use super::simulator::{Disturbance, MOTION, MUSCLE, Simulator, WANDER, noise_mv, sizes_mv};
use crate::gate::FindingCode;
use crate::gate::checks::Fault;
use crate::gate::scoring::{Scorer, THRESHOLD};
use crate::gate::verdict::Decision;
use crate::recording::{Electrode, Lead, Swap};
use crate::synth::faults::Traces;

/// The table that a trial is listed in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Topic {
    Hearts,
    Diagnoses,
    Faults,
    Devices,
    Swaps,
}

/// One trial of one recording, and whether the gate passed it.
pub(super) struct Trial {
    pub topic: Topic,
    pub name: String,
    pub passed: bool,
}

/// Every trial that applies to `source`, whose own decision is `original`.
pub(super) fn run(
    source: &Source,
    original: &Decision,
    model: &Scorer,
    bank: &NoiseBank,
    seed: u64,
) -> Vec<Trial> {
    let mut bench = Bench {
        model,
        heart: RecordedHeart::new(Traces::of(&source.recording)),
        simulator: Simulator::new(bank, seed),
        trials: Vec::new(),
    };
    if source.origin == Origin::Challenge || source.origin.is_clinical() {
        bench.devices(original);
    }
    if source.origin.is_clinical() {
        bench.swaps(original);
    }
    if source.origin.is_clean_clinical() {
        bench.hearts();
        bench.no_heartbeat();
        bench.noise();
        bench.lost_signal();
    }
    bench.trials
}

fn finding(decision: &Decision, code: FindingCode) -> Option<&Fault> {
    decision
        .faults
        .iter()
        .find(|finding| finding.cause.code == code)
}

/// The electrodes that the findings blame, swaps aside.
fn blamed(decision: &Decision) -> impl Iterator<Item = Electrode> {
    let faults = decision
        .faults
        .iter()
        .filter(|finding| finding.cause.code != FindingCode::ElectrodesSwapped);
    faults.flat_map(|finding| finding.electrodes.clone())
}

struct Bench<'a> {
    model: &'a Scorer,
    heart: RecordedHeart,
    simulator: Simulator<'a>,
    trials: Vec<Trial>,
}

impl Bench<'_> {
    fn judge(&self, traces: Traces, keep: impl Fn(Lead) -> bool) -> Decision {
        Decision::of(self.model, &measure(&traces.record(keep)), &[], THRESHOLD)
    }

    fn edited(&mut self, edit: impl FnOnce(&mut Traces, &mut Simulator)) -> Decision {
        let mut traces = self.heart.traces.clone();
        edit(&mut traces, &mut self.simulator);
        self.judge(traces, |_| true)
    }

    fn note(&mut self, topic: Topic, name: impl Into<String>, passed: bool) {
        self.trials.push(Trial {
            topic,
            name: name.into(),
            passed,
        });
    }

    fn devices(&mut self, original: &Decision) {
        let offset = self.edited(|traces, simulator| {
            for lead in &mut traces.leads {
                let offset_mv = simulator.random.random_range(-300.0..300.0);
                lead.iter_mut().for_each(|sample| *sample += offset_mv);
            }
        });
        let finer = self.edited(|traces, simulator| {
            for sample in traces.leads.iter_mut().flatten() {
                *sample += simulator.random.random_range(-0.0025..0.0025);
            }
        });
        let [slow, fast] = [250.0, 1000.0]
            .map(|rate_hz| self.judge(at_rate(&self.heart.traces, rate_hz), |_| true));
        let eight = self.judge(self.heart.traces.clone(), |lead| {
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
            self.note(
                Topic::Devices,
                format!("Same verdict {change}"),
                decision.is_acceptable() == original.is_acceptable(),
            );
        }
    }

    fn swaps(&mut self, original: &Decision) {
        let names = |decision: &Decision, electrodes: &[Electrode]| {
            let mut swaps = decision
                .faults
                .iter()
                .filter(|finding| finding.cause.code == FindingCode::ElectrodesSwapped);
            swaps
                .next()
                .is_some_and(|swap| swap.electrodes == electrodes)
                && swaps.next().is_none()
        };
        let label = |electrodes: &[Electrode]| match electrodes {
            [first, second] => format!("{first}-{second}"),
            [Electrode::V1, ..] => "Chest order reversed".into(),
            _ => "Limb rotations".into(),
        };
        self.note(
            Topic::Swaps,
            "No swap: false alerts",
            finding(original, FindingCode::ElectrodesSwapped).is_some(),
        );
        for swap in Swap::LIMBS.into_iter().chain(Swap::CHEST) {
            let (decision, electrodes) = (
                self.edited(|traces, _| traces.swap(swap)),
                swap.electrodes(),
            );
            self.note(
                Topic::Swaps,
                label(&electrodes),
                names(&decision, &electrodes),
            );
        }
        for arm in [Electrode::RA, Electrode::LA] {
            let decision = self.edited(|traces, simulator| {
                traces.swap_with_neutral(arm);
                simulator.add_at(traces, arm, MUSCLE, 0.005);
            });
            let electrodes = [arm, Electrode::RL];
            self.note(
                Topic::Swaps,
                label(&electrodes),
                names(&decision, &electrodes) && decision.is_acceptable(),
            );
        }
        let limbs = |bench: &mut Self, swap: Option<Swap>| {
            let mut traces = bench.heart.traces.clone();
            swap.into_iter().for_each(|swap| traces.swap(swap));
            bench.judge(traces, Lead::is_limb)
        };
        let (unswapped, swapped) = (limbs(self, None), limbs(self, Some(Swap::LA_RA)));
        self.note(
            Topic::Swaps,
            "Limb leads only, RA-LA",
            names(&swapped, &Swap::LA_RA.electrodes()),
        );
        self.note(
            Topic::Swaps,
            "Limb leads only, no swap: false alerts",
            finding(&unswapped, FindingCode::ElectrodesSwapped).is_some(),
        );
    }

    fn hearts(&mut self) {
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
            let traces = self.heart.with_rhythm(rhythm, &mut self.simulator.random);
            self.note(
                Topic::Hearts,
                name,
                self.judge(traces, |_| true).is_acceptable(),
            );
        }
        let low_voltage = self.edited(|traces, _| traces.scale(0.3));
        self.note(
            Topic::Hearts,
            "At 0.3 of the voltage",
            low_voltage.is_acceptable(),
        );
        let own = &self.heart.traces;
        let (six, one) = (
            self.judge(own.clone(), Lead::is_limb),
            self.judge(own.clone(), |lead| lead == Lead::I),
        );
        self.note(
            Topic::Devices,
            "Clean and accepted as 6 limb leads",
            six.is_acceptable(),
        );
        self.note(
            Topic::Devices,
            "Clean and accepted as lead I alone",
            one.is_acceptable(),
        );
    }

    fn no_heartbeat(&mut self) {
        let kinds = [
            ("white noise", Disturbance::White),
            ("muscle noise", MUSCLE),
            ("motion noise", MOTION),
            ("hum", Disturbance::Hum),
        ];
        let mut all_traces = kinds
            .map(|(name, kind)| (name, self.simulator.without_heart(&self.heart.traces, kind)))
            .to_vec();
        all_traces.push((
            "calibration pulses",
            self.simulator.calibration_pulses(&self.heart.traces),
        ));
        all_traces.push(("flat", self.heart.traces.flat()));
        for (name, traces) in all_traces {
            let decision = self.judge(traces, |_| true);
            self.note(
                Topic::Faults,
                format!("No heartbeat, {name}: rejected"),
                !decision.is_acceptable(),
            );
            self.note(
                Topic::Faults,
                "No heartbeat, any kind: reported as such",
                finding(&decision, FindingCode::NoHeartbeat).is_some(),
            );
        }
    }

    fn noise(&mut self) {
        let sizes = sizes_mv(&self.heart.traces);
        for (name, kind, code) in [
            ("muscle", MUSCLE, FindingCode::MuscleNoise),
            ("motion", MOTION, FindingCode::MotionArtifact),
        ] {
            let [buried, clear] = [-10.0, 20.0].map(|snr_db| {
                self.edited(|traces, simulator| {
                    simulator.add_to_leads(
                        traces,
                        kind,
                        sizes.map(|mv| noise_mv(mv, snr_db)),
                        false,
                    )
                })
            });
            self.note(
                Topic::Faults,
                format!("Real {name} noise at -10 dB: rejected"),
                !buried.is_acceptable(),
            );
            self.note(
                Topic::Faults,
                format!("Real {name} noise at -10 dB: reported as such"),
                finding(&buried, code).is_some(),
            );
            self.note(
                Topic::Faults,
                format!("Real {name} noise at +20 dB: accepted"),
                clear.is_acceptable(),
            );
        }
        let limb_mv = (sizes[0] + sizes[1] + sizes[2]) / 3.0;
        for snr_db in [-10.0, 0.0] {
            let (electrode, kind) = (
                self.simulator.one_of(&Electrode::LIMB),
                self.simulator.one_of(&[MUSCLE, MOTION]),
            );
            let decision = self.edited(|traces, simulator| {
                simulator.add_at(traces, electrode, kind, noise_mv(limb_mv, snr_db))
            });
            let mut limbs = blamed(&decision)
                .filter(|blamed| !Electrode::CHEST.contains(blamed))
                .peekable();
            let is_named = limbs.peek().is_some() && limbs.all(|blamed| blamed == electrode);
            self.note(
                Topic::Faults,
                format!("Noise on one limb electrode at {snr_db} dB: it and no other limb named"),
                is_named,
            );
            self.note(
                Topic::Faults,
                format!(
                    "Noise on one limb electrode at {snr_db} dB: no chest electrode named either"
                ),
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
                self.edited(|traces, simulator| simulator.add_to_electrodes(traces, kind, size_mv));
            self.note(
                Topic::Faults,
                format!("{name}: reported as such"),
                finding(&decision, code).is_some(),
            );
        }
    }

    fn lost_signal(&mut self) {
        let noise = self.simulator.one_of(&[Disturbance::White, MUSCLE, MOTION]);
        let (faint_mv, hum_mv) = (
            self.simulator.between(0.003, 0.05),
            self.simulator.between(0.02, 1.0),
        );
        for (name, kind, size_mv) in [
            ("flat", noise, 0.0),
            ("floating with faint noise", noise, faint_mv),
            ("floating with hum", Disturbance::Hum, hum_mv),
        ] {
            let lead = self.simulator.one_of(&Lead::ALL[6..]);
            let decision = self.edited(|traces, simulator| {
                traces.leads[lead.index()] = simulator.noise(kind, traces.sample_count(), size_mv)
            });
            let is_named =
                blamed(&decision).any(|electrode| Some(electrode) == lead.chest_electrode());
            self.note(
                Topic::Faults,
                format!("One chest lead {name}: rejected and named"),
                is_named && !decision.is_acceptable(),
            );
        }
        let start_s = self.simulator.random.random_range(0.0..7.0);
        let (filling, lanes) = (
            self.simulator.one_of(&[f64::NAN, 0.0]),
            self.simulator.one_of(&[[0, 12], [7, 8]]),
        );
        let decision = self.edited(|traces, _| {
            let gap =
                (start_s * traces.rate_hz) as usize..((start_s + 3.0) * traces.rate_hz) as usize;
            traces.leads[lanes[0]..lanes[1]]
                .iter_mut()
                .for_each(|lead| lead[gap.clone()].fill(filling));
        });
        let is_placed = finding(&decision, FindingCode::Dropout).is_some_and(|dropout| {
            matches!(dropout.spans[..], [span] if (span.start_s - start_s).abs().max((span.end_s - start_s - 3.0).abs()) <= 0.2)
        });
        self.note(
            Topic::Faults,
            "A 3 s gap: its span to within 0.2 s",
            is_placed,
        );
    }
}
