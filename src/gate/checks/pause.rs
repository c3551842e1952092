//! A heart that stops for a while. That is just what the reader has to see, so it never rejects.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use crate::gate::assessment::FindingCode;
use crate::gate::scoring::{Scorer, Scores};

pub(crate) const CHECK: Check = Check {
    causes: &[PAUSE],
    find: Find::ByScore(find),
};

pub(crate) const PAUSE: Cause = Cause {
    name: "pause",
    code: FindingCode::NoHeartbeat,
    effect: Effect::Obscures,
    meaning: "No beat comes for 3 s or more",
};

fn find(evidence: &Evidence, _: &Scores, _: &Scorer) -> Vec<Fault> {
    let spans = evidence.spans(evidence.measured.pauses.clone());
    let fault = evidence.fault(&PAUSE, evidence.leads.clone()).during(spans);
    Vec::from_iter((!fault.spans.is_empty()).then_some(fault))
}
