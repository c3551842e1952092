//! Limb leads that do not add up: II is I + III, and the augmented leads follow from those.
//!
//! No wiring can break that law, so a lead is misnamed, inverted or at another gain, and the axis
//! that a reader works out from it is wrong.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use super::lost_time::MAX_LOSS_S;
use crate::gate::assessment::FindingCode;
use crate::recording::Lead;

pub(crate) const CHECK: Check = Check {
    causes: &[EINTHOVEN_BROKEN],
    find: Find::ByRule(find),
};

pub(crate) const EINTHOVEN_BROKEN: Cause = Cause {
    name: "einthoven_broken",
    code: FindingCode::InconsistentLeads,
    effect: Effect::Rejects,
    meaning: "A limb lead does not follow from the others",
};

fn find(evidence: &Evidence) -> Vec<Fault> {
    let measured = evidence.measured;
    let is_clear =
        |lead: &Lead| (evidence.features()).any(|(each, it)| each == *lead && it.is_clear());
    let limbs = || measured.recorded.iter().filter(|lead| lead.is_limb());
    let breaches = &measured.einthoven_breaches;
    let law_applies = limbs().filter(|lead| !is_clear(lead)).count() <= 1
        && breaches.iter().all(is_clear)
        && limbs().all(|&lead| measured.lost_s(lead) < MAX_LOSS_S);
    let is_broken = law_applies && !breaches.is_empty();
    Vec::from_iter(is_broken.then(|| evidence.fault(&EINTHOVEN_BROKEN, breaches.clone())))
}
