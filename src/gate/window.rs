//! The stretch of a recording that is judged, at the analysis rate.

use std::borrow::Cow;
use std::ops::Range;

use super::assessment::Span;
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::resample::Resampler;
use crate::dsp::survey::Survey;
use crate::recording::{Lead, Recording};

/// The length of a window, in seconds.
pub(crate) const WINDOW_S: f64 = 10.0;
/// Larger samples are cut to this, in mV, so that no later power or sum overflows.
const LIMIT_MV: f64 = 1e6;

/// Up to 10 s of each recorded or derived lead, finite, in mV at 500 Hz.
pub(crate) struct Window<'a> {
    /// At the recording's own rate.
    source: [Option<Cow<'a, [f64]>>; 12],
    source_rate_hz: f64,
    /// Of the source. An absent lead is flat.
    surveys: [Survey; 12],
    /// Empty when the source is at the analysis rate.
    resampled: [Option<Vec<f64>>; 12],
    /// For each lead, the stretches that were missing and are bridged, in seconds into the window.
    missing: [Vec<Range<f64>>; 12],
    span: Span,
}

impl<'a> Window<'a> {
    /// The first 10 s of `recording`.
    pub fn first(recording: &'a Recording) -> Self {
        Self::starting_at(recording, 0..recording.sample_count(), 0.0)
    }

    /// The 10 s of `recording` from `start_s`, or the nearest 10 s that lie `within` these samples.
    pub fn starting_at(recording: &'a Recording, within: Range<usize>, start_s: f64) -> Self {
        let rate_hz = recording.sample_rate_hz();
        let length = ((WINDOW_S * rate_hz).round() as usize).min(within.len());
        let start = ((start_s * rate_hz).round() as usize).clamp(within.start, within.end - length);
        let mut missing: [Vec<Range<f64>>; 12] = Default::default();
        let mut surveys = [Survey::of(&[]); 12];
        let source = Lead::ALL.map(|lead| {
            let mut samples = recording.recorded_or_derived(lead, start..start + length)?;
            surveys[lead.index()] = Survey::of(&samples);
            if needs_repair(&surveys[lead.index()]) {
                missing[lead.index()] = (repair(samples.to_mut()).into_iter())
                    .map(|gap| gap.start as f64 / rate_hz..gap.end as f64 / rate_hz)
                    .collect();
                surveys[lead.index()] = Survey::of(&samples);
            }
            Some(samples)
        });
        let resampler =
            (rate_hz != ANALYSIS_RATE_HZ).then(|| Resampler::new(rate_hz, ANALYSIS_RATE_HZ));
        let resampled =
            (source.each_ref()).map(|lead| Some(resampler.as_ref()?.apply(lead.as_ref()?)));
        let span = Span {
            start_s: start as f64 / rate_hz,
            end_s: (start + length) as f64 / rate_hz,
        };
        Self {
            source,
            source_rate_hz: rate_hz,
            surveys,
            resampled,
            missing,
            span,
        }
    }

    /// The leads in standard order.
    pub fn leads(&self) -> [Option<&[f64]>; 12] {
        std::array::from_fn(|lead| {
            self.resampled[lead]
                .as_deref()
                .or(self.source[lead].as_deref())
        })
    }

    /// `lead` before resampling, which rounds off a clipped peak, and its rate in Hz.
    pub fn source(&self, lead: Lead) -> (&[f64], f64) {
        (
            self.source[lead.index()].as_deref().unwrap_or_default(),
            self.source_rate_hz,
        )
    }

    /// Of the [source](Self::source) of `lead`.
    pub fn survey(&self, lead: Lead) -> &Survey {
        &self.surveys[lead.index()]
    }

    /// Where `lead` had no samples, in seconds into the window.
    pub fn missing(&self, lead: Lead) -> &[Range<f64>] {
        &self.missing[lead.index()]
    }

    /// Where the window lies in its recording.
    pub fn span(&self) -> Span {
        self.span
    }
}

pub(super) fn needs_repair(survey: &Survey) -> bool {
    survey.has_gaps || survey.highest.max(-survey.lowest) > LIMIT_MV
}

/// Limits absurd samples and bridges missing ones with straight lines. Returns the gaps.
pub(super) fn repair(samples: &mut [f64]) -> Vec<Range<usize>> {
    let mut gaps: Vec<Range<usize>> = Vec::new();
    for (index, sample) in samples.iter_mut().enumerate() {
        *sample = sample.clamp(-LIMIT_MV, LIMIT_MV);
        match gaps.last_mut() {
            _ if !sample.is_nan() => {}
            Some(gap) if gap.end == index => gap.end += 1,
            _ => gaps.push(index..index + 1),
        }
    }
    for gap in &gaps {
        let before = gap.start.checked_sub(1).map(|index| samples[index]);
        let after = samples.get(gap.end).copied();
        let from = before.or(after).unwrap_or(0.0);
        let slope = (after.unwrap_or(from) - from) / (gap.len() + 1) as f64;
        for (step, sample) in samples[gap.clone()].iter_mut().enumerate() {
            *sample = from + slope * (step + 1) as f64;
        }
    }
    gaps
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAN: f64 = f64::NAN;

    #[test]
    fn gaps_are_bridged_and_absurd_samples_limited() {
        let mut samples = [NAN, 1.0, NAN, NAN, 4.0, 1e300, NAN];
        assert_eq!(repair(&mut samples), [0..1, 2..4, 6..7]);
        assert_eq!(samples, [1.0, 1.0, 2.0, 3.0, 4.0, LIMIT_MV, LIMIT_MV]);
    }

    #[test]
    fn a_late_window_is_the_last_ten_seconds_at_the_analysis_rate() {
        let mut samples = vec![1.0; 250 * 25];
        samples[250 * 20..250 * 23].fill(NAN);
        let leads = [(Lead::I, samples), (Lead::II, vec![3.0; 250 * 25])];
        let recording = Recording::new(250.0, leads).unwrap();
        let window = Window::starting_at(&recording, 0..250 * 25, 20.0);
        assert_eq!((window.span().start_s, window.span().end_s), (15.0, 25.0));
        assert_eq!(window.leads()[Lead::III.index()].unwrap(), [2.0; 5000]);
        assert_eq!(window.missing(Lead::III).first(), Some(&(5.0..8.0)));
        assert!(window.leads()[Lead::V1.index()].is_none());
    }
}
