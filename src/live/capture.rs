//! The 10 s that a stream ends with, and their assessment.

use super::looks::{Look, Looks, Standard, delayed};
use super::tape::Take;
use crate::gate::checks::Fault;
use crate::gate::window::WINDOW_S;
use crate::gate::{Action, Assessment, FindingCode, Span, advice};
use crate::language::Wording;
use crate::recording::Recording;

/// The outcome of a [`Stream`](super::Stream).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Capture {
    /// That of `recording`, in the stream's time, with any pause or arrest from the rest of the stream.
    pub assessment: Assessment,
    /// The samples of the assessment's window.
    pub recording: Recording,
}

/// The last 10 s, at some moment.
#[derive(Debug, Clone)]
pub(super) struct Candidate {
    take: Take,
    /// Whether it has a heartbeat, whether it is acceptable, and its score.
    merit: (bool, bool, f64),
    /// Whether it is 10 s of signal, and good enough to end the stream.
    pub is_good: bool,
}

impl Candidate {
    pub fn now(looks: &mut Looks) -> Self {
        let Look { span, decision } = &*looks.whole();
        let whole = looks.tape.last(WINDOW_S, looks.tape.leads());
        let (rate_hz, count) = (
            whole.recording.sample_rate_hz(),
            whole.recording.sample_count(),
        );
        // Spans are rounded to the millisecond, which is several samples at a high rate.
        let sample = |time_s: f64| match ((time_s - whole.start_s) * rate_hz).round() as usize {
            early if (early as f64) < 0.01 * rate_hz => 0,
            late if (late as f64) > count as f64 - 0.01 * rate_hz => count,
            sample => sample,
        };
        let signal = sample(span.start_s)..sample(span.end_s);
        let has_gaps = (decision.faults.iter()).any(|it| it.cause.code == FindingCode::Dropout);
        Self {
            is_good: decision.action == Action::Accept && signal.len() == count && !has_gaps,
            merit: (
                decision.scores.has_heartbeat,
                decision.action != Action::Retake,
                decision.score,
            ),
            take: Take {
                start_s: whole.start_s + signal.start as f64 / rate_hz,
                recording: whole.recording.cut(signal),
            },
        }
    }

    /// Of two that are as good, the later one shows the cables as the operator left them.
    pub fn or_better(self, earlier: Option<Self>) -> Self {
        earlier.filter(|it| it.merit > self.merit).unwrap_or(self)
    }

    /// Assesses it as an upload of its samples would be, in a stream that has run for `duration_s`.
    pub fn assess(&self, standard: &Standard, duration_s: f64) -> Capture {
        let Take { recording, start_s } = &self.take;
        let leads = (recording.leads()).map(|(lead, samples)| (lead, samples.to_vec()));
        let recording = Recording::new(recording.sample_rate_hz(), leads)
            .unwrap_or_else(|_| recording.clone())
            .read_from("live");
        let mut assessment = standard.gate.assess(&recording, &standard.options);
        let spans = assessment.findings.iter_mut().flat_map(|it| &mut it.spans);
        spans.for_each(|span| *span = delayed(*span, *start_s));
        let info = &mut assessment.recording;
        // Not rounded, so that a client can find the very samples.
        info.window.start_s += start_s;
        info.window.end_s += start_s;
        info.duration_s = duration_s;
        Capture {
            // Some advice quotes its spans.
            assessment: assessment.reworded(&Wording::default()),
            recording,
        }
    }
}

impl Capture {
    /// With those of the patient's `faults` that its own window does not show.
    pub(super) fn remembering(mut self, faults: Vec<Fault>) -> Self {
        let assessment = &mut self.assessment;
        for mut fault in faults.into_iter().rev() {
            let own = (assessment.findings.iter()).filter(|it| it.code == FindingCode::NoHeartbeat);
            let shown: Vec<Span> = own.flat_map(|it| it.spans.clone()).collect();
            let is_shown = |span: &Span| {
                (shown.iter())
                    .any(|it| it.start_s < span.start_s + 1.0 && it.end_s > span.end_s - 1.0)
            };
            fault.spans.retain(|span| !is_shown(span));
            if fault.spans.is_empty() {
                continue;
            }
            fault.severity = crate::gate::Severity::Warning;
            assessment.findings.insert(0, advice::finding(&fault));
            assessment.check_patient = true;
            if assessment.action == Action::Accept {
                assessment.action = Action::Review;
            }
        }
        self
    }
}
