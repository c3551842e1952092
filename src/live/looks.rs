//! The gate's examination of stretches that end now, each made once, in the stream's time.

use std::rc::Rc;

use super::tape::Tape;
use crate::gate::checks::Fault;
use crate::gate::examination::Examination;
use crate::gate::scoring::{Scorer, THRESHOLD};
use crate::gate::verdict::Decision;
use crate::gate::window::WINDOW_S;
use crate::gate::{Gate, Options, Span, without_unexpected};
use crate::recording::{Lead, Recording};

/// What a stream is judged by.
#[derive(Debug, Clone)]
pub(super) struct Standard {
    pub gate: Gate,
    pub options: Options,
    pub expected: Vec<Lead>,
    /// The leads of the stream that are expected, or from which expected ones follow.
    pub judged: Vec<Lead>,
}

impl Standard {
    pub fn new(gate: &Gate, options: &Options, sent: &Recording) -> Self {
        let leads = |recording: &Recording| recording.leads().map(|(lead, _)| lead).collect();
        let expected: Vec<Lead> = (options.expected_leads.clone()).unwrap_or_else(|| leads(sent));
        let judged = leads(without_unexpected(sent, &expected).as_ref().unwrap_or(sent));
        Self {
            gate: gate.clone(),
            options: Options {
                expected_leads: Some(expected.clone()),
                ..options.clone()
            },
            expected,
            judged,
        }
    }

    pub fn scorer(&self) -> &Scorer {
        self.gate.scorer()
    }
}

/// The decision on one stretch.
pub(super) struct Look {
    /// Less than was asked for, if every lead is silent at either end.
    pub span: Span,
    pub decision: Decision,
}

pub(super) struct Looks<'a> {
    pub tape: &'a Tape,
    pub standard: &'a Standard,
    made: Vec<(f64, Vec<Lead>, Rc<Look>)>,
}

impl<'a> Looks<'a> {
    pub fn new(tape: &'a Tape, standard: &'a Standard) -> Self {
        Self {
            tape,
            standard,
            made: Vec::new(),
        }
    }

    /// The last 10 s of every lead.
    pub fn whole(&mut self) -> Rc<Look> {
        self.at_last(WINDOW_S, &self.standard.judged)
    }

    /// The last `seconds` of `leads`, up to 10.
    pub fn at_last(&mut self, seconds: f64, leads: &[Lead]) -> Rc<Look> {
        let (take, standard) = (self.tape.last(seconds, leads), self.standard);
        let mut made = self.made.iter();
        if let Some((.., look)) = made.find(|it| it.0 == take.start_s && it.1 == leads) {
            return Rc::clone(look);
        }
        let expected = match leads == standard.judged {
            true => &standard.expected,
            false => leads,
        };
        let threshold = (standard.options.threshold).filter(|value| !value.is_nan());
        let Examination {
            window,
            mut decision,
            ..
        } = Examination::of(
            standard.scorer(),
            &take.recording,
            expected,
            threshold.unwrap_or(THRESHOLD),
        );
        delay(&mut decision.faults, take.start_s);
        let look = Rc::new(Look {
            span: delayed(window.span(), take.start_s),
            decision,
        });
        self.made
            .push((take.start_s, leads.to_vec(), Rc::clone(&look)));
        look
    }
}

pub(super) fn delayed(span: Span, by_s: f64) -> Span {
    Span::of(span.start_s + by_s..span.end_s + by_s)
}

pub(super) fn delay(faults: &mut [Fault], by_s: f64) {
    for span in faults.iter_mut().flat_map(|fault| &mut fault.spans) {
        *span = delayed(*span, by_s);
    }
}

/// When `fault` was last seen.
pub(super) fn end_s(fault: &Fault) -> f64 {
    (fault.spans.iter().map(|span| span.end_s)).fold(0.0, f64::max)
}
