//! Leads, units, limb algebra, and the valid recording that everything else starts from.

mod lead;
pub(crate) mod limb;
mod swap;
mod unit;

pub use lead::{Electrode, Lead};
pub(crate) use swap::Swap;
pub use unit::Unit;

/// The sampling rates that a recording may have, in Hz.
pub(crate) const SAMPLE_RATES_HZ: std::ops::RangeInclusive<f64> = 100.0..=8000.0;
/// The shortest recording that can be judged, in seconds.
pub(crate) const MIN_DURATION_S: f64 = 5.0;
/// The longest recording that is judged, in seconds.
pub(crate) const MAX_DURATION_S: f64 = 600.0;

/// Why samples do not make a [`Recording`].
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message is its documentation")]
pub enum RecordingError {
    #[error("the sampling rate is {0} Hz; it must be from 100 to 8000 Hz")]
    SampleRate(f64),
    #[error("there are no leads; send I, II and V1-V6, or all twelve")]
    NoLeads,
    #[error("lead {0} appears twice; send each lead once")]
    DuplicateLead(Lead),
    #[error(
        "lead {lead} has {found} samples but lead {first} has {expected}; all leads must have the same length"
    )]
    RaggedLeads {
        lead: Lead,
        found: usize,
        first: Lead,
        expected: usize,
    },
    #[error(
        "sample {index} of lead {lead} is not a finite number; mark a lost sample as missing instead"
    )]
    InfiniteSample { lead: Lead, index: usize },
    #[error("the recording lasts {0:.2} s; record at least 5 s, or check the sampling rate")]
    TooShort(f64),
    #[error("the recording lasts {0:.0} s; send at most 10 minutes, or check the sampling rate")]
    TooLong(f64),
}

/// One to twelve standard leads of equal length, in mV. It holds nothing about the patient.
#[derive(Debug, Clone)]
pub struct Recording {
    sample_rate_hz: f64,
    sample_count: usize,
    leads: [Option<Vec<f64>>; 12],
    format: &'static str,
    assumptions: Vec<String>,
}

impl Recording {
    /// Builds a recording from samples in mV. NaN marks a missing sample.
    ///
    /// # Errors
    ///
    /// The rate must be 100 to 8000 Hz, and the leads distinct, of one length from 5 s to
    /// 10 minutes, and free of infinities.
    pub fn new(
        sample_rate_hz: f64,
        leads_mv: impl IntoIterator<Item = (Lead, Vec<f64>)>,
    ) -> Result<Self, RecordingError> {
        // A rate worked out from rounded times may miss a bound by a hair.
        let sample_rate_hz = match sample_rate_hz.round() {
            whole if (whole - sample_rate_hz).abs() < 1e-6 => whole,
            _ => sample_rate_hz,
        };
        if !SAMPLE_RATES_HZ.contains(&sample_rate_hz) {
            return Err(RecordingError::SampleRate(sample_rate_hz));
        }
        let mut leads: [Option<Vec<f64>>; 12] = Default::default();
        let mut first_lead = None;
        for (lead, samples) in leads_mv {
            let found = samples.len();
            let (first, expected) = *first_lead.get_or_insert((lead, found));
            if found != expected {
                return Err(RecordingError::RaggedLeads {
                    lead,
                    found,
                    first,
                    expected,
                });
            }
            check_not_infinite(lead, &samples)?;
            if leads[lead.index()].replace(samples).is_some() {
                return Err(RecordingError::DuplicateLead(lead));
            }
        }
        let (_, sample_count) = first_lead.ok_or(RecordingError::NoLeads)?;
        // One sample of slack: a cart's "5 s" at 599.88 Hz is not a whole number of samples.
        let seconds = |samples: usize| samples as f64 / sample_rate_hz;
        if seconds(sample_count + 1) <= MIN_DURATION_S {
            return Err(RecordingError::TooShort(seconds(sample_count)));
        }
        if seconds(sample_count - 1) > MAX_DURATION_S {
            return Err(RecordingError::TooLong(seconds(sample_count)));
        }
        Ok(Self {
            sample_rate_hz,
            sample_count,
            leads,
            format: "samples",
            assumptions: Vec::new(),
        })
    }

    /// Notes which format the samples came in, and what its reader had to assume.
    pub(crate) fn with_origin(self, format: &'static str, assumptions: Vec<String>) -> Self {
        Self {
            format,
            assumptions,
            ..self
        }
    }

    /// Samples a second, as recorded.
    pub fn sample_rate_hz(&self) -> f64 {
        self.sample_rate_hz
    }

    /// Length in seconds.
    pub fn duration_s(&self) -> f64 {
        self.sample_count as f64 / self.sample_rate_hz
    }

    /// The samples of `lead` in mV, if it was recorded.
    pub fn lead(&self, lead: Lead) -> Option<&[f64]> {
        self.leads[lead.index()].as_deref()
    }

    /// The recorded leads in standard order. Derived ones are not among them.
    pub fn leads(&self) -> impl Iterator<Item = (Lead, &[f64])> {
        Lead::ALL
            .into_iter()
            .filter_map(|lead| Some((lead, self.lead(lead)?)))
    }

    /// A copy with only the leads that `keep` accepts, unless that is all of them or none.
    pub(crate) fn restricted(&self, keep: impl Fn(Lead) -> bool) -> Option<Self> {
        let kept = self.leads().filter(|&(lead, _)| keep(lead)).count();
        (1..self.leads().count()).contains(&kept).then(|| Self {
            leads: Lead::ALL.map(|lead| Some(self.lead(lead).filter(|_| keep(lead))?.to_vec())),
            assumptions: self.assumptions.clone(),
            ..*self
        })
    }

    pub(crate) fn sample_count(&self) -> usize {
        self.sample_count
    }

    pub(crate) fn format(&self) -> &'static str {
        self.format
    }

    pub(crate) fn assumptions(&self) -> &[String] {
        &self.assumptions
    }

    /// A stretch of `lead`: as recorded, or else derived from two recorded limb leads.
    pub(crate) fn recorded_or_derived(
        &self,
        lead: Lead,
        range: std::ops::Range<usize>,
    ) -> Option<std::borrow::Cow<'_, [f64]>> {
        if let Some(samples) = self.lead(lead) {
            return Some(samples[range].into());
        }
        let mut limbs = self.leads().filter(|(recorded, _)| recorded.is_limb());
        let ((first, first_mv), (second, second_mv)) = (limbs.next()?, limbs.next()?);
        let [a, b] = limb::weights(lead, first, second)?;
        let pairs = first_mv[range.clone()].iter().zip(&second_mv[range]);
        Some(pairs.map(|(x, y)| a * x + b * y).collect())
    }
}

/// Refuses `lead` if one of its `samples` is infinite.
pub(crate) fn check_not_infinite(lead: Lead, samples: &[f64]) -> Result<(), RecordingError> {
    // The first scan has no early exit, so it vectorises.
    let has_infinite = pulp::Arch::new().dispatch(
        #[inline(always)]
        || (samples.iter()).fold(false, |any, sample| any | sample.is_infinite()),
    );
    if !has_infinite {
        return Ok(());
    }
    let index = samples.iter().take_while(|x| !x.is_infinite()).count();
    Err(RecordingError::InfiniteSample { lead, index })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn build(rate_hz: f64, leads: &[(Lead, usize)]) -> Result<Recording, RecordingError> {
        Recording::new(
            rate_hz,
            leads.iter().map(|&(lead, count)| (lead, vec![1.0; count])),
        )
    }

    #[test]
    fn invalid_samples_are_refused_with_their_cause() {
        use RecordingError::*;
        let refusal = |rate_hz, leads: &[_]| build(rate_hz, leads).unwrap_err();
        assert_eq!(refusal(99.0, &[(Lead::I, 990)]), SampleRate(99.0));
        assert_eq!(refusal(500.0, &[]), NoLeads);
        assert_eq!(refusal(500.0, &[(Lead::I, 0)]), TooShort(0.0));
        assert_eq!(refusal(500.0, &[(Lead::I, 2499)]), TooShort(4.998));
        assert_eq!(refusal(100.0, &[(Lead::I, 60_100)]), TooLong(601.0));
        assert_eq!(
            refusal(100.0, &[(Lead::I, 500), (Lead::I, 500)]),
            DuplicateLead(Lead::I)
        );
        assert_eq!(
            refusal(100.0, &[(Lead::I, 500), (Lead::V2, 501)]),
            RaggedLeads {
                lead: Lead::V2,
                found: 501,
                first: Lead::I,
                expected: 500
            }
        );
        let infinite = Recording::new(100.0, [(Lead::II, vec![0.0, f64::INFINITY])]);
        assert_eq!(
            infinite.unwrap_err(),
            InfiniteSample {
                lead: Lead::II,
                index: 1
            }
        );
    }

    #[test]
    fn limb_leads_are_derived_from_any_two_but_chest_leads_never() {
        let recording = Recording::new(
            100.0,
            [(Lead::II, vec![3.0; 500]), (Lead::III, vec![2.0; 500])],
        )
        .unwrap();
        let first = |lead| {
            recording
                .recorded_or_derived(lead, 0..1)
                .map(|samples| samples[0])
        };
        assert_eq!(first(Lead::I), Some(1.0));
        assert_eq!(first(Lead::AVR), Some(-2.0));
        assert_eq!(first(Lead::AVL), Some(-0.5));
        assert_eq!(first(Lead::AVF), Some(2.5));
        assert_eq!(first(Lead::V1), None);
    }
}
