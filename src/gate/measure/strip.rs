//! The whole recording, coarsely: enough to see whether the heart beats, at a cost linear in its length.

use std::ops::Range;

use super::contact::Stretches;
use super::lines;
use crate::dsp::filter::{Biquad, zero_phase};
use crate::dsp::lanes::{Lanes, extremes_by_block};
use crate::dsp::resample::Resampler;
use crate::dsp::survey::Survey;
use crate::gate::assessment::Span;
use crate::gate::window::{needs_repair, repair};
use crate::recording::{Lead, Recording};

/// The lowest rate that a recording may have, so that every device looks the same here, in Hz.
pub(crate) const STRIP_RATE_HZ: f64 = 100.0;
/// The length of a moment, the strip's unit of time, in seconds and in samples.
pub(crate) const MOMENT_S: f64 = 0.1;
pub(crate) const MOMENT: usize = 10;
/// A quiet lead of a coarse converter rests for less than this between its waves, in seconds.
const MIN_LINE_S: f64 = 0.5;

/// What each lead does in one moment.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Moment {
    /// The largest swing from 8 to 24 Hz, where QRS complexes are and P waves hardly, in mV.
    pub sharp_mv: Lanes,
    /// The largest swing from 2 to 30 Hz, which has wide complexes too, in mV.
    pub swing_mv: Lanes,
    /// The range of the unfiltered samples, which has hum too, in mV.
    pub range_mv: Lanes,
    /// 1 where the samples are missing, constant or on a straight line.
    pub lost: Lanes,
}

pub(crate) struct Strip {
    /// The recorded and derived leads, less the augmented ones where the others tell it all.
    pub leads: Vec<Lead>,
    /// From 1 to 30 Hz, in mV at [`STRIP_RATE_HZ`].
    pub ecg: Vec<Lanes>,
    pub moments: Vec<Moment>,
    start_s: f64,
}

impl Strip {
    /// The `samples` of `recording`.
    pub fn of(recording: &Recording, samples: Range<usize>) -> Self {
        let rate_hz = recording.sample_rate_hz();
        let count = (samples.len() as f64 / rate_hz / MOMENT_S + 1e-6) as usize;
        let mut strip = Self {
            leads: Vec::new(),
            ecg: vec![Lanes::ZERO; count * MOMENT],
            moments: vec![Moment::default(); count],
            start_s: samples.start as f64 / rate_hz,
        };
        let resampler = Resampler::new(rate_hz, STRIP_RATE_HZ);
        for lead in Lead::ALL {
            let is_redundant = lead.is_augmented() && strip.leads.contains(&Lead::III);
            let found =
                (!is_redundant).then(|| recording.recorded_or_derived(lead, samples.clone()));
            let Some(mut signal) = found.flatten() else {
                continue;
            };
            let survey = Survey::of(&signal);
            let mut lost = lines::straight(&signal, rate_hz, &survey);
            lost.retain(|line| line.end - line.start >= MIN_LINE_S);
            if needs_repair(&survey) {
                let in_seconds =
                    |gap: Range<usize>| gap.start as f64 / rate_hz..gap.end as f64 / rate_hz;
                lost.extend(repair(signal.to_mut()).into_iter().map(in_seconds));
            }
            strip.add(lead, &signal, rate_hz, lost);
            let resampled = resampler.apply_roughly(&signal);
            for (row, sample) in strip.ecg.iter_mut().zip(&resampled) {
                row[lead.index()] = sample - resampled[0];
            }
        }
        strip.filter();
        strip
    }

    /// Notes what only the unfiltered `signal` of `lead` shows.
    fn add(&mut self, lead: Lead, signal: &[f64], rate_hz: f64, lost: Stretches) {
        let lane = lead.index();
        let sample =
            |moment: usize| ((moment as f64 * MOMENT_S * rate_hz) as usize).min(signal.len());
        // A prime number of samples a second locks onto no mains frequency.
        let step = (rate_hz / 211.0).ceil() as usize;
        for (index, moment) in self.moments.iter_mut().enumerate() {
            let samples = signal[sample(index)..sample(index + 1)]
                .iter()
                .step_by(step);
            let (lowest, highest) = samples.fold((f64::MAX, f64::MIN), |(low, high), &it| {
                (
                    if it < low { it } else { low },
                    if it > high { it } else { high },
                )
            });
            moment.range_mv[lane] = (highest - lowest) as f32;
        }
        for stretch in lost {
            let [start, end] =
                [stretch.start, stretch.end].map(|it| (it / MOMENT_S).round() as usize);
            for moment in self.moments.iter_mut().take(end).skip(start) {
                moment.lost[lane] = 1.0;
            }
        }
        if lead == Lead::III {
            // A line that the device rounded three times need not be straight any more.
            for moment in &mut self.moments {
                moment.lost[lane] = moment.lost[lane].max(moment.lost[0] * moment.lost[1]);
            }
        }
        self.leads.push(lead);
    }

    fn filter(&mut self) {
        // A nanovolt keeps flat leads clear of 0 / 0 and of slow subnormal numbers.
        for (index, row) in self.ecg.iter_mut().enumerate() {
            *row = *row + [1e-6, 0.0, 0.0, -1e-6, 0.0, 1e-6, -1e-6][index % 7];
        }
        zero_phase(&mut self.ecg, [high_pass(1.0), low_pass(30.0)], 100);
        let sharp = peaks(&filtered(&self.ecg, [high_pass(8.0), low_pass(24.0)]));
        let swing = peaks(&filtered(&self.ecg, [high_pass(2.0)]));
        for ((moment, sharp_mv), swing_mv) in self.moments.iter_mut().zip(sharp).zip(swing) {
            (moment.sharp_mv, moment.swing_mv) = (sharp_mv, swing_mv);
        }
    }

    /// The moment that holds `time_s` of the recording, or the nearest one.
    pub fn moment_at(&self, time_s: f64) -> usize {
        let moment = ((time_s - self.start_s) / MOMENT_S) as usize;
        moment.min(self.moments.len().saturating_sub(1))
    }

    /// `moments`, in the time of the recording.
    pub fn span(&self, moments: Range<usize>) -> Span {
        let time_s = |moment: usize| self.start_s + moment as f64 * MOMENT_S;
        Span::of(time_s(moments.start)..time_s(moments.end))
    }
}

pub(super) fn high_pass(hz: f64) -> Biquad {
    Biquad::high_pass(hz, STRIP_RATE_HZ)
}

pub(super) fn low_pass(hz: f64) -> Biquad {
    Biquad::low_pass(hz, STRIP_RATE_HZ)
}

pub(super) fn filtered<const N: usize>(rows: &[Lanes], sections: [Biquad; N]) -> Vec<Lanes> {
    let mut rows = rows.to_vec();
    zero_phase(&mut rows, sections, 50);
    rows
}

fn peaks(rows: &[Lanes]) -> Vec<Lanes> {
    extremes_by_block(rows, MOMENT, |[lowest, highest]| {
        lowest.abs().max(highest.abs())
    })
}
