//! A window in which no lead shows a heart: only noise, hum or test pulses.
//!
//! Asystole and ventricular fibrillation look like such a fault, so the patient comes first.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use crate::gate::assessment::FindingCode;
use crate::gate::scoring::{Scorer, Scores};

pub(crate) const CHECK: Check = Check {
    causes: &[NO_HEARTBEAT],
    find: Find::ByScore(find),
};

pub(crate) const NO_HEARTBEAT: Cause = Cause {
    name: "no_heartbeat",
    code: FindingCode::NoHeartbeat,
    effect: Effect::Rejects,
    meaning: "No lead shows a heartbeat in any 10 s",
};

fn find(evidence: &Evidence, scores: &Scores, _: &Scorer) -> Vec<Fault> {
    let fault = || evidence.fault(&NO_HEARTBEAT, evidence.leads.clone());
    Vec::from_iter((!scores.has_heartbeat).then(fault))
}
