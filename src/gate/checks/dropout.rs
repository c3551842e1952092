//! Signal that is lost for a while: missing, frozen, floating, or a chest lead whose beats fade.
//!
//! The beats in the gap are not seen, and the gap itself can be read as a pause.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use super::lost_time;
use crate::gate::assessment::FindingCode;
use crate::gate::measure::contact::Contact;

pub(crate) const CHECK: Check = Check {
    causes: &[CONTACT_LOST, SIGNAL_LOST],
    find: Find::ByRule(find),
};

const CONTACT_LOST: Cause = Cause {
    name: "contact_lost",
    code: FindingCode::Dropout,
    effect: Effect::Warns,
    meaning: "The leads of some electrodes are missing, frozen or faded for a while",
};
const SIGNAL_LOST: Cause = Cause {
    name: "signal_lost",
    code: FindingCode::Dropout,
    effect: Effect::Warns,
    meaning: "All leads are missing, frozen or only hum for a while",
};

fn find(evidence: &Evidence) -> Vec<Fault> {
    let gaps = |contact: &Contact| match contact.keeps_clipping() {
        true => Vec::new(),
        false => contact.lost.clone(),
    };
    let Some(mut fault) = lost_time::fault(evidence, &CONTACT_LOST, gaps) else {
        return Vec::new();
    };
    if fault.electrodes.is_empty() {
        fault.cause = &SIGNAL_LOST;
    }
    vec![fault]
}
