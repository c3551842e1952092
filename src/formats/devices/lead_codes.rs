//! The lead numbers of SCP-ECG, which DICOM and ISO/IEEE 11073 (MDC) took over.

use crate::recording::Lead;

/// Where MDC's partition 2, which holds the leads, starts among its 32-bit codes.
const MDC_PARTITION: u32 = 2 << 16;

/// The name of lead `number`, empty for a rare one. `None` if the number means "unspecified".
pub(super) fn name(number: u8) -> Option<&'static str> {
    const FROM_1: [&str; 18] = [
        "I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V2R", "V3R", "V4R", "V5R", "V6R",
        "V7R", "X", "Y", "Z",
    ];
    const FROM_61: [&str; 9] = ["III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9", "V8R", "V9R"];
    const FROM_31: [&str; 8] = ["dI", "dII", "dV1", "dV2", "dV3", "dV4", "dV5", "dV6"];
    const FROM_111: [&str; 4] = ["dIII", "daVR", "daVL", "daVF"];
    match usize::from(number) {
        0 => None,
        number @ 1..=18 => Some(FROM_1[number - 1]),
        number @ 31..=38 => Some(FROM_31[number - 31]),
        number @ 61..=69 => Some(FROM_61[number - 61]),
        number @ 111..=114 => Some(FROM_111[number - 111]),
        _ => Some(""),
    }
}

/// The lead that a name such as `dV1` or `MDC_ECG_LEAD_dII` says was computed from other leads.
/// The case matters: `DII` is lead II as measured.
pub(super) fn derived(name: &str) -> Option<Lead> {
    Lead::from_name(name.rsplit(['_', ' ']).next()?.strip_prefix('d')?)
}

/// The name of the lead with a code such as `5.6.3-9-61` (SCPECG), `2:61` or `131389` (MDC).
pub(super) fn name_from_code(code: &str) -> Option<&'static str> {
    if let Some(number) = code.strip_prefix("5.6.3-9-") {
        return name(number.parse().ok()?);
    }
    let term: u32 = match code.strip_prefix("2:") {
        Some(term) => term.parse().ok()?,
        None => code.parse::<u32>().ok()?.checked_sub(MDC_PARTITION)?,
    };
    // MDC lists the leads from 0, and the potentials measured in them from 256.
    name((term < 512).then_some(term as u8)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_scheme_names_the_same_lead() {
        for code in ["5.6.3-9-62", "2:62", "2:318", "131134", "131390"] {
            assert_eq!(name_from_code(code), Some("aVR"), "{code}");
        }
        for code in ["", "62", "5.6.3-9-0", "131328", "150016", "8867-4"] {
            assert_eq!(name_from_code(code), None, "{code}");
        }
    }
}
