//! Damaged files never panic, balloon, or leak their text.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::*;

/// Text that tends to change how a file is parsed.
const SPLICES: &str = "\n|\r|,|;|\t| |\"|-|.|:|(|[|{|}|/|x|+|0|µ|1e308|4294967295|nan|Quill|\0|";

/// Overwrites bytes with a splice or with noise, and may cut the end off.
fn damaged(original: &[u8]) -> impl Strategy<Value = Vec<u8>> {
    let splices: Vec<_> = SPLICES
        .split('|')
        .map(|text| text.as_bytes().to_vec())
        .collect();
    let patch = prop_oneof![select(splices), prop::collection::vec(any::<u8>(), 1..4)];
    let edit = (any::<Index>(), any::<bool>(), 0..6_usize, patch);
    let cut = prop::option::weighted(0.3, any::<Index>());
    (prop::collection::vec(edit, 0..6), cut).prop_map(move |(edits, cut)| {
        let mut bytes = original.to_vec();
        for (place, in_header, removed, patch) in edits {
            let start = place.index(if in_header { 200 } else { bytes.len() });
            bytes.splice(start..bytes.len().min(start + removed), patch);
        }
        bytes.truncate(cut.map_or(usize::MAX, |cut| cut.index(bytes.len())));
        bytes
    })
}

/// Reads damaged copies of `original`, each beside the undamaged `companion`.
pub(super) fn survives_damage(original: &[u8], companion: &[u8], pack: fn(Vec<u8>) -> Vec<u8>) {
    let mut runner = TestRunner::new(Config {
        cases: 96,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    });
    let outcome = runner.run(&damaged(original), |bytes| {
        let bytes = pack(bytes);
        let files = [Upload::new(&bytes), Upload::new(companion)];
        let said = match read_parts(&files, &Hints::default()) {
            Ok(set) => {
                for (_, samples) in &set.leads {
                    prop_assert!(samples.len() <= 2 * 12 * SAMPLES);
                    prop_assert!(!samples.iter().any(|sample| sample.is_infinite()));
                }
                set.notes().concat()
            }
            Err(error) => error.to_string(),
        };
        prop_assert!(!said.to_lowercase().contains("quill"), "{said}");
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn damaged_json() {
    survives_damage(json_recording().as_bytes(), b"", |bytes| bytes);
}

#[test]
fn damaged_tables() {
    let titled = format!("{PATIENT}\nSample rate: 500 Hz\n{}", clean_table());
    let unnamed = format!("fs 500 uV\n{}", rows_in_uv(&Lead::ALL).replace(',', " "));
    survives_damage(titled.as_bytes(), b"", |bytes| bytes);
    survives_damage(unnamed.as_bytes(), b"", |bytes| bytes);
}

#[test]
fn damaged_wfdb_records() {
    let (header, signal) = wfdb_record();
    survives_damage(header.as_bytes(), &signal, |bytes| bytes);
    survives_damage(&signal, header.as_bytes(), |bytes| bytes);
}

#[test]
fn damaged_archives() {
    let (header, signal) = wfdb_record();
    let zipped = zip(&[("Quill.hea", header.as_bytes()), ("Quill.dat", &signal)]);
    survives_damage(&zipped, b"", |bytes| bytes);
    survives_damage(&gzip(&zipped), b"", |bytes| bytes);
}

#[test]
fn damaged_worksheets() {
    let rows = sheet_rows(&clean_table()[..1000]).replacen("<c>", r#"<c r="A2" s="1">"#, 1);
    let pack = |rows: Vec<u8>| workbook(&[&String::from_utf8_lossy(&rows)]);
    survives_damage(rows.as_bytes(), b"", pack);
}
