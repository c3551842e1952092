//! The faults that both training and trials put on a recording.

use std::f64::consts::TAU;
use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::noise_bank::{NoiseBank, RealNoise, above_baseline};
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::bands::MAINS_HZ;
use crate::dsp::filter::{Biquad, zero_phase};
use crate::recording::{Electrode, Lead, Recording};
use crate::synth::faults::interference::{band, root_mean_square, scaled, tone, white};
use crate::synth::faults::{Setting, Traces};

/// Something that is not a heart.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Disturbance {
    Real(RealNoise),
    White,
    /// Gaussian noise in a random band.
    Band,
    Hum,
}

pub(super) const MUSCLE: Disturbance = Disturbance::Real(RealNoise::Muscle);
pub(super) const MOTION: Disturbance = Disturbance::Real(RealNoise::Motion);
pub(super) const WANDER: Disturbance = Disturbance::Real(RealNoise::Wander);

/// A seeded source of faults for traces at the analysis rate.
pub(super) struct Simulator<'a> {
    bank: &'a NoiseBank,
    pub random: Pcg64Mcg,
    mains_hz: f64,
}

/// The root mean square of each lead above its baseline, in mV.
pub(super) fn sizes_mv(traces: &Traces) -> [f64; 12] {
    (traces.leads.each_ref()).map(|lead| root_mean_square(&above_baseline(lead)))
}

/// The noise, in mV, that puts a signal of `size_mv` at `snr_db`.
pub(super) fn noise_mv(size_mv: f64, snr_db: f64) -> f64 {
    size_mv * 10f64.powf(-snr_db / 20.0)
}

impl<'a> Simulator<'a> {
    pub fn new(bank: &'a NoiseBank, seed: u64) -> Self {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let mains_hz = MAINS_HZ[random.random_range(0..2)] + random.random_range(-0.1..0.1);
        Self {
            bank,
            random,
            mains_hz,
        }
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.random_range(0..choices.len())]
    }

    /// A value whose logarithm is uniform.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low * (high / low).powf(self.random.random())
    }

    /// A random place and time for a fault, and a strength within `strengths`.
    pub fn setting(&mut self, strengths: Range<f64>) -> Setting {
        Setting {
            strength: self.between(strengths.start, strengths.end),
            chest: self.one_of(&Lead::ALL[6..]),
            arm: self.one_of(&[Electrode::RA, Electrode::LA]),
            onset: self.random.random_range(0.02..0.68),
            ..Setting::typical(self.random.random())
        }
    }

    /// The one or two leads of `recording` as the sources of twelve, whose middling size is `size_mv`.
    pub fn in_twelve_leads(&mut self, recording: &Recording, size_mv: f64) -> Traces {
        let all = Traces::of(recording).at_rate(ANALYSIS_RATE_HZ);
        let mut sources: Vec<Vec<f64>> = (recording.leads())
            .map(|(lead, _)| above_baseline(&all.leads[lead.index()]))
            .collect();
        // The same wave, as it reaches another side of the heart.
        let mut later = sources[0].clone();
        later.rotate_right(all.samples(0.04));
        sources.push(later);
        let mut traces = all.flat();
        for source in &sources {
            let size = root_mean_square(source).max(1e-6) * (sources.len() as f64).sqrt();
            traces.spread(&scaled(source, 1.5 * size_mv / size), &mut self.random);
        }
        traces
    }

    /// `length` samples of `kind` with a root mean square of `size_mv`.
    pub fn noise(&mut self, kind: Disturbance, length: usize, size_mv: f64) -> Vec<f64> {
        let unit = match kind {
            Disturbance::Real(kind) => self.bank.draw(kind, length, &mut self.random),
            Disturbance::White => white(length, &mut self.random),
            Disturbance::Hum => tone(length, ANALYSIS_RATE_HZ, self.mains_hz, &mut self.random),
            Disturbance::Band => {
                let low_hz = self.between(0.7, 25.0);
                let high_hz = low_hz * self.between(1.5, 20.0);
                band(
                    length,
                    ANALYSIS_RATE_HZ,
                    [low_hz, high_hz],
                    &mut self.random,
                )
            }
        };
        scaled(&unit, size_mv)
    }

    pub fn add_at(
        &mut self,
        traces: &mut Traces,
        electrode: Electrode,
        kind: Disturbance,
        size_mv: f64,
    ) {
        traces.add(electrode, &self.noise(kind, traces.sample_count(), size_mv));
    }

    /// Adds its own stretch of noise to each lead, or with `shared` the same stretch to all.
    pub fn add_to_leads(
        &mut self,
        traces: &mut Traces,
        kind: Disturbance,
        sizes_mv: [f64; 12],
        shared: bool,
    ) {
        let length = traces.sample_count();
        let common = shared.then(|| self.noise(kind, length, 1.0));
        for (lead, size_mv) in traces.leads.iter_mut().zip(sizes_mv) {
            let noise = common
                .clone()
                .unwrap_or_else(|| self.noise(kind, length, 1.0));
            for (sample, noise) in lead.iter_mut().zip(noise) {
                *sample += size_mv * noise;
            }
        }
    }

    /// Adds noise at every electrode, so that the leads stay consistent.
    pub fn add_to_electrodes(&mut self, traces: &mut Traces, kind: Disturbance, size_mv: f64) {
        for electrode in Electrode::LIMB.into_iter().chain(Electrode::CHEST) {
            self.add_at(traces, electrode, kind, size_mv * 0.8);
        }
    }

    /// Leads like `traces` that hold only `kind`, at any level.
    pub fn without_heart(&mut self, traces: &Traces, kind: Disturbance) -> Traces {
        let (mut empty, size_mv) = (traces.flat(), self.between(0.003, 10.0));
        match self.random.random_range(0..4) {
            0 => self.add_to_electrodes(&mut empty, kind, size_mv),
            mode => self.add_to_leads(&mut empty, kind, [size_mv; 12], mode == 1),
        }
        empty
    }

    /// Leads like `traces` that hold only a device's square test pulses.
    pub fn calibration_pulses(&mut self, traces: &Traces) -> Traces {
        let period_s = self.between(0.3, 2.2);
        let width_s = self
            .one_of(&[0.05, 0.08, 0.1, 0.2, 0.2, 0.5 * period_s])
            .min(0.5 * period_s);
        let (phase_s, height_mv) = (
            self.random.random_range(0.0..period_s),
            self.between(0.1, 5.0),
        );
        let is_high =
            |index: usize| (index as f64 / ANALYSIS_RATE_HZ + phase_s) % period_s < width_s;
        let mut pulses: Vec<f64> = (0..traces.sample_count())
            .map(|index| f64::from(is_high(index)) * height_mv)
            .collect();
        if self.random.random_bool(0.3) {
            zero_phase(
                &mut pulses,
                [Biquad::low_pass(
                    self.between(35.0, 150.0),
                    ANALYSIS_RATE_HZ,
                )],
                0,
            );
        }
        if self.random.random_bool(0.3) {
            // A device's baseline filter runs forwards only, so each pulse droops and undershoots.
            let (leak, mut baseline) = (TAU * self.between(0.05, 0.7) / ANALYSIS_RATE_HZ, 0.0);
            for sample in &mut pulses {
                baseline += leak * (*sample - baseline);
                *sample -= baseline;
            }
        }
        let mut pulsed = traces.flat();
        if self.random.random_bool(0.3) {
            for electrode in Electrode::LIMB.into_iter().chain(Electrode::CHEST) {
                let share = self.random.random_range(-1.0..1.0);
                pulsed.add(electrode, &scaled(&pulses, share));
            }
        } else {
            pulsed.leads.fill(pulses);
        }
        if self.random.random() {
            let size_mv = height_mv * self.between(0.002, 0.06);
            self.add_to_leads(&mut pulsed, Disturbance::White, [size_mv; 12], false);
        }
        pulsed
    }
}
