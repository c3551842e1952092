//! Mutated and truncated files never panic, balloon or give away the patient.

use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::formats::limits::MAX_SAMPLES;

static SPECIMENS: LazyLock<Vec<Specimen>> = LazyLock::new(specimens);

/// Extreme lengths and numbers, in binary and in text.
const EXTREMES: [&[u8]; 8] = [
    &[0; 4],
    &[0xFF; 4],
    &[0xFF, 0xFF, 0xFF, 0x7F],
    b"99999999",
    b"1e308",
    b"-1",
    b"0",
    PATIENT.as_bytes(),
];

fn patch() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        select(&EXTREMES[..]).prop_map(Vec::from),
        vec(any::<u8>(), 1..3)
    ]
}

fn assert_harmless(file: &[u8]) {
    let told = match read_with(file, &Hints::default()) {
        Ok(set) => {
            let samples = set.leads.iter().map(|(_, samples)| samples.len());
            assert!(samples.sum::<usize>() <= MAX_SAMPLES);
            set.notes().concat()
        }
        Err(error) => error.to_string(),
    };
    assert!(!told.to_lowercase().contains("bedee"), "{told}");
}

/// Blanks the checksums of SCP-ECG sections, which would stop every mutation at the door.
fn without_checksums(mut file: Vec<u8>) -> Vec<u8> {
    for mark in memchr::memmem::find_iter(&file.clone(), b"SCPECG") {
        file[mark - 10..mark - 8].fill(0);
    }
    file
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1064),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_mutated_file_is_harmless(which: Index, edits in vec((any::<Index>(), patch()), 1..4)) {
        let mut file = without_checksums(which.get(&SPECIMENS).bytes.clone());
        for (place, patch) in edits {
            let start = place.index(file.len() - patch.len());
            file[start..start + patch.len()].copy_from_slice(&patch);
        }
        assert_harmless(&file);
    }

    #[test]
    fn a_truncated_file_is_refused_or_gives_the_start_of_the_signal(which: Index, length: Index) {
        let file = &which.get(&SPECIMENS).bytes;
        let file = &file[..length.index(file.len())];
        assert_harmless(file);
        for (lead, samples) in read_with(file, &Hints::default()).map_or(vec![], |set| set.leads) {
            for (found, count) in samples.iter().zip(counts(lead)) {
                prop_assert!((found - f64::from(count) * STEP_MV).abs() < 1e-9);
            }
        }
    }
}
