//! A poor score that nothing more specific explains. It points at the worst leads.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use super::tracing;
use crate::gate::assessment::FindingCode;
use crate::gate::scoring::Scores;
use crate::recording::Lead;

pub(crate) const CHECK: Check = Check {
    causes: &[POOR_SIGNAL],
    find: Find::LastResort,
};

const POOR_SIGNAL: Cause = Cause {
    name: "poor_signal",
    code: FindingCode::PoorSignal,
    effect: Effect::Warns,
    meaning: "The score is poor or borderline, and no other cause explains it",
};

pub(crate) fn fault(evidence: &Evidence, scores: &Scores) -> Fault {
    let score = |lead: &Lead| scores.leads[lead.index()].unwrap_or(1.0);
    let mut leads = evidence.leads.clone();
    let worst = leads.iter().map(score).fold(1.0, f32::min);
    leads.retain(|lead| !scores.is_usable(*lead) || score(lead) <= worst);
    let electrodes = tracing::by_absence(&leads, evidence.leads.len());
    evidence.fault(&POOR_SIGNAL, leads).at(electrodes)
}
