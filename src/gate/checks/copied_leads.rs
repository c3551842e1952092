//! Leads that hold one and the same signal.
//!
//! Two electrodes touch or share gel, or the export wrote a lead twice. Either way a view of the
//! heart is missing, and nothing on the page says so.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use super::tracing;
use crate::gate::assessment::FindingCode;
use crate::recording::Lead;

pub(crate) const CHECK: Check = Check {
    causes: &[COPIED_LEADS],
    find: Find::ByRule(find),
};

pub(crate) const COPIED_LEADS: Cause = Cause {
    name: "copied_leads",
    code: FindingCode::InconsistentLeads,
    effect: Effect::Rejects,
    meaning: "Two or more leads hold the same signal",
};

fn find(evidence: &Evidence) -> Vec<Fault> {
    let measured = evidence.measured;
    // Noise that two leads share makes them alike without making them copies.
    let tells = |lead: &Lead| {
        (evidence.features()).any(|(each, features)| {
            each == *lead && (features.is_clear() || measured.is_one_signal())
        })
    };
    let pairs = measured.copies.iter().filter(|pair| pair.iter().all(tells));
    let leads = tracing::distinct(pairs.flatten().copied().collect());
    if leads.is_empty() {
        return Vec::new();
    }
    let has_limb = leads.iter().any(|lead| lead.is_limb());
    let mut derived = evidence.leads.clone();
    derived.retain(|lead| has_limb && !measured.recorded.contains(lead));
    vec![Fault {
        accounts_for: derived,
        ..evidence.fault(&COPIED_LEADS, leads)
    }]
}
