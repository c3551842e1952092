//! The clinical sets' diagnoses, in groups that could be mistaken for noise.

/// Each group, its codes in PTB-XL and Chapman-Shaoxing, and the phrases for it in LUDB.
const GROUPS: [(&str, &[&str], &[&str]); 9] = [
    ("Atrial fibrillation", &["AFIB"], &["atrial fibrillation"]),
    ("Atrial flutter", &["AFLT", "AF"], &["atrial flutter"]),
    ("Pacing", &["PACE"], &["pacing", "pacemaker"]),
    (
        "Bundle branch block",
        &["CLBBB", "CRBBB", "ILBBB", "IRBBB", "LBBB", "RBBB"],
        &["bundle branch block"],
    ),
    (
        "Ectopy",
        &["PVC", "PAC", "BIGU", "TRIGU", "VPB", "APB"],
        &["extrasystole"],
    ),
    (
        "Low voltage",
        &["LVOLT", "LVQRSAL", "LVQRSCL", "LVQRSLL"],
        &[],
    ),
    ("Bradycardia", &["SBRAD", "SB"], &["bradycardia"]),
    (
        "Tachycardia",
        &["STACH", "SVTAC", "PSVT", "ST", "SVT", "AT", "AVRT", "AVNRT"],
        &["tachycardia"],
    ),
    (
        "Infarction",
        &[
            "IMI", "AMI", "ASMI", "ALMI", "ILMI", "LMI", "PMI", "IPMI", "IPLMI", "MI",
        ],
        &["stemi", "scar"],
    ),
];

/// The groups that a record's `diagnoses` belong to.
pub(super) fn groups(diagnoses: &str) -> impl Iterator<Item = &'static str> {
    let lower_case = diagnoses.to_lowercase();
    GROUPS
        .into_iter()
        .filter_map(move |(group, codes, phrases)| {
            let has_code = diagnoses
                .split_whitespace()
                .any(|word| codes.contains(&word));
            (has_code || phrases.iter().any(|phrase| lower_case.contains(phrase))).then_some(group)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_match_whole_and_phrases_in_any_case() {
        assert!(groups("AFIB STTC").eq(["Atrial fibrillation"]));
        assert!(
            groups("Rhythm: Atrial flutter, typical. UNIpolar ventricular pacing.")
                .eq(["Atrial flutter", "Pacing"])
        );
    }
}
