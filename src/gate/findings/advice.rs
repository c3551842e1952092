//! What each finding tells an operator with no training.

use crate::gate::FindingCode;
use crate::recording::{Electrode, Lead};

/// `a`, `a and b`, or `a, b and c`.
fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

fn in_words(electrode: &Electrode) -> String {
    match electrode {
        Electrode::RA => "RA (right arm)".into(),
        Electrode::LA => "LA (left arm)".into(),
        Electrode::LL => "LL (left leg)".into(),
        Electrode::RL => "RL (right leg)".into(),
        chest => chest.to_string(),
    }
}

fn leads_in_words(leads: &[Lead]) -> String {
    format!(
        "{} {}",
        if leads.len() == 1 { "Lead" } else { "Leads" },
        listed(leads)
    )
}

/// `Lead I is`, or `Leads I and II are`.
fn leads_are(leads: &[Lead]) -> String {
    let verb = if leads.len() == 1 { "is" } else { "are" };
    format!("{} {verb}", leads_in_words(leads))
}

/// The advice for a fault at `electrodes`, or everywhere if there are none.
pub(super) fn for_fault(code: FindingCode, electrodes: &[Electrode]) -> String {
    let names = listed(electrodes.iter().map(in_words));
    let (place, subject, has, it) = match electrodes.len() {
        0 => (
            "the electrodes".into(),
            "The electrodes".into(),
            "have",
            "them",
        ),
        1 => (
            format!("electrode {names}"),
            format!("Electrode {names}"),
            "has",
            "it",
        ),
        _ => (
            format!("electrodes {names}"),
            format!("Electrodes {names}"),
            "have",
            "them",
        ),
    };
    let everywhere = electrodes.is_empty();
    let advice = match code {
        FindingCode::LeadOff => format!("{subject} {has} no contact: press {it} on or replace {it}"),
        FindingCode::Dropout if everywhere => {
            "The signal was lost for a while: check the cable and the link to the device".into()
        }
        FindingCode::Dropout => format!("{subject} lost contact for a while: press {it} on and check the clip"),
        FindingCode::Clipping => {
            format!("The signal at {place} is cut off: press {it} on, let the trace settle or lower the gain")
        }
        FindingCode::BaselineWander => {
            format!("The trace drifts at {place}: press {it} on and ask the patient to breathe calmly")
        }
        FindingCode::MuscleNoise if everywhere => {
            "There is muscle noise: help the patient to lie warm, relaxed and silent".into()
        }
        FindingCode::MuscleNoise => {
            format!("There is muscle noise at {place}: press {it} on and ask the patient to relax")
        }
        FindingCode::MainsInterference if everywhere => {
            "There is mains hum: press on electrode RL (right leg) and move away from chargers and power cables".into()
        }
        FindingCode::MainsInterference => {
            format!("There is mains hum at {place}: press {it} on and move the cable away from power cables")
        }
        FindingCode::MotionArtifact => {
            format!("There is movement at {place}: press {it} on, slacken the cable and ask the patient to lie still")
        }
        _ => format!("The signal at {place} is poor: clean the skin, press {it} on and ask the patient to lie still"),
    };
    advice + ", then record again."
}

/// Asystole and ventricular fibrillation look like a fault, so the patient comes first.
pub(super) fn for_no_heartbeat(all_flat: bool) -> String {
    let cause = if all_flat {
        "every lead is flat"
    } else {
        "no heartbeat is visible"
    };
    format!(
        "Check the patient first, as {cause}: call for emergency help if they do not respond, \
         and otherwise check the cable and every electrode, then record again."
    )
}

pub(super) const FOR_PAUSE: &str = "Check the patient first, as no heartbeat is visible for 3 s or \
    more: show this recording to a clinician at once, and check the cable before recording again.";

pub(super) fn for_missing(leads: &[Lead]) -> String {
    format!(
        "{} missing: connect every electrode and record again or, for a device with fewer \
         leads, name them in expected_leads.",
        leads_are(leads)
    )
}

pub(super) fn for_amplitude(qrs_mv: f32) -> String {
    let (size, decimals) = if qrs_mv > 1.0 {
        ("large", 0)
    } else {
        ("small", 4)
    };
    format!(
        "The beats measure {qrs_mv:.decimals$} mV, too {size} for a heart, so the unit or gain looks \
         wrong: correct it and send the recording again."
    )
}

pub(super) fn for_oversized(leads: &[Lead]) -> String {
    format!(
        "{} too large for a heart, so the unit or gain looks wrong there: correct it and send \
         the recording again.",
        leads_are(leads)
    )
}

pub(super) fn for_inconsistency(leads: &[Lead], are_copies: bool) -> String {
    let fault = match (are_copies, leads.len()) {
        (true, _) => "hold the same signal: check that no electrodes touch or share gel, and",
        (false, 1) => "breaks Einthoven's law (II = I + III): check",
        (false, _) => "break Einthoven's law (II = I + III): check",
    };
    format!(
        "{} {fault} that the leads are exported with the right names and gain.",
        leads_in_words(leads)
    )
}

pub(super) fn for_swap(electrodes: &[Electrode]) -> String {
    let names = listed(electrodes.iter().map(in_words));
    let remedy = "check each cable's label, then record again";
    match electrodes {
        [Electrode::RA, Electrode::LA] => format!(
            "The cables of {names} look swapped: {remedy}; if they are right, tell the reader, as \
             dextrocardia (a heart on the right side) looks similar."
        ),
        // A dead channel flattens the same lead, on a device that works out the others from it.
        [_, Electrode::RL] => format!(
            "The cables of {names} look swapped: {remedy}; if they are right, replace the limb \
             electrodes."
        ),
        [_, _] => format!("The cables of {names} look swapped: {remedy}."),
        [Electrode::V1, ..] => {
            format!("The chest cables V1 to V6 look to be in reverse order: {remedy}.")
        }
        _ => format!("The cables of {names} look mixed up: {remedy}."),
    }
}
