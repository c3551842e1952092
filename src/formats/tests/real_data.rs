//! Real files give the values that reference readers get from them.

use serde_json::Value;

use super::*;
use crate::formats::files;
use crate::real_data::folder;

/// The reference values are rounded to six decimals.
const ROUNDING_MV: f64 = 2e-6;
/// What is left of a Philips strip without its calibration tail.
const PHILIPS_SAMPLES: usize = 5000;

/// How `samples` differ from a lead's `reference` statistics, if they do.
pub(super) fn difference(samples: &[f64], reference: &Value, tolerances: &Value) -> Option<String> {
    let mean_of = |term: &dyn Fn(f64) -> f64| {
        samples.iter().map(|&x| term(x)).sum::<f64>() / samples.len() as f64
    };
    let mean = mean_of(&|x| x);
    let statistics = [
        ("mean_mv", mean),
        ("std_mv", mean_of(&|x| (x - mean).powi(2)).sqrt()),
        ("min_mv", samples.iter().copied().fold(f64::NAN, f64::min)),
        ("max_mv", samples.iter().copied().fold(f64::NAN, f64::max)),
    ];
    let statistics = statistics.map(|(name, found)| (name, found, &reference[name]));
    let first = (0..5).map(|i| ("first5_mv", samples[i], &reference["first5_mv"][i]));
    first.chain(statistics).find_map(|(name, found, expected)| {
        let tolerance = tolerances[name].as_f64().unwrap_or(ROUNDING_MV);
        let agrees = (found - expected.as_f64().unwrap()).abs() <= tolerance;
        (!agrees).then(|| format!("{name} is {found}, not {expected}"))
    })
}

fn check(entry: &Value) -> Result<(), String> {
    let stated = &entry["caller_states"];
    let mut hints = Hints {
        sample_rate_hz: stated["sample_rate_hz"].as_f64(),
        unit: stated["unit"].as_str().and_then(Unit::from_name),
        gain: stated["gain"].as_f64(),
        leads: None,
    };
    let path = folder()
        .join("formats")
        .join(entry["path"].as_str().unwrap());
    let open = |hints: &Hints| files::decode(&path, hints)?.into_leads(hints);
    let is_unusable = entry["per_lead_unitless"].is_object();
    // The reader knows HealthKit's period in seconds, which the reference reader had to be told.
    if entry["path"].as_str().unwrap().contains("healthkit") {
        hints = Hints::default();
    } else if (stated.is_object() || is_unusable) && open(&Hints::default()).is_ok() {
        return Err("read, though it states no rate or unit".into());
    } else if is_unusable {
        return Ok(());
    }

    let names = entry["leads"].as_array().unwrap().iter();
    let mut leads: Vec<_> = (names.map(|name| name.as_str().unwrap()))
        .map(|name| (Lead::from_name(name), name))
        .collect();
    if leads.iter().all(|(lead, _)| lead.is_none()) {
        // Test ramps in every packing: given leads' names, they can be compared too.
        (leads.iter_mut().zip(Lead::ALL)).for_each(|(entry, lead)| entry.0 = Some(lead));
        hints.leads = Some(leads.iter().map(|(lead, _)| *lead).collect());
    }
    leads.retain(|(lead, _)| lead.is_some());
    leads.sort();
    let (references, count) = match &entry["per_lead_first_5000"] {
        Value::Null => (
            &entry["per_lead"],
            entry["samples"].as_u64().unwrap() as usize,
        ),
        without_tail => (without_tail, PHILIPS_SAMPLES),
    };

    let set = open(&hints).map_err(|error| error.to_string())?;
    if !set.origin.flags.is_empty() || set.layout.is_some() {
        return Err(format!("a flag or a layout: {:?}", set.origin.flags));
    }
    println!(
        "{} {:?} {:?}",
        entry["path"],
        set.origin.filters,
        set.notes()
    );
    let shape = (set.format, set.leads.len(), set.leads[0].1.len());
    if shape != (entry["format"].as_str().unwrap(), leads.len(), count) {
        return Err(format!("format, leads and samples are {shape:?}"));
    }
    if (set.sample_rate_hz - entry["sample_rate_hz"].as_f64().unwrap()).abs() > 0.001 {
        return Err(format!("the rate is {}", set.sample_rate_hz));
    }
    for ((lead, samples), (expected, name)) in set.leads.iter().zip(leads) {
        if Some(*lead) != expected {
            return Err(format!("found {lead} in place of {name}"));
        }
        if let Some(difference) = difference(samples, &references[name], &entry["tolerance_mv"]) {
            return Err(format!("{name}: {difference}"));
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs the shared data"]
fn every_sample_file_gives_its_reference_values() {
    let listed = |name| -> Vec<Value> {
        let json = std::fs::read(folder().join("formats").join(name)).unwrap();
        serde_json::from_slice(&json).unwrap()
    };
    let mut entries = ["expected.json", "expected-more.json"].map(listed).concat();
    // Printouts have a test of their own, with their own tolerance.
    entries.retain(|entry| entry["format"] != "pdf");
    assert!(!entries.is_empty());
    let failure = |entry: &Value| Some(format!("{}: {}", entry["path"], check(entry).err()?));
    let failures: Vec<_> = entries.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
#[ignore = "needs the shared data"]
fn every_record_of_the_data_sets_is_found_and_decoded() {
    let sets = [
        ("cinc2011", 12),
        ("ptbxl", 12),
        ("chapman", 12),
        ("ludb", 12),
        ("mitdb", 2),
        ("nstdb", 2),
    ];
    for (set, channels) in sets {
        let set = folder().join("data").join(set);
        let all = std::fs::read_dir(&set)
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let mut headers: Vec<_> = all
            .filter(|path| path.extension() == Some("hea".as_ref()))
            .collect();
        headers.sort();
        assert!(!headers.is_empty());
        assert_eq!(files::discover(&[&set]), headers);
        for path in headers {
            let decoded = files::decode(&path, &Hints::default()).unwrap();
            assert_eq!(decoded.channels.len(), channels, "{path:?}");
            if channels == 12 {
                let set = decoded.into_leads(&Hints::default()).unwrap();
                let recording = set.into_recording().unwrap();
                assert_eq!(
                    (recording.leads().count(), recording.duration_s()),
                    (12, 10.0)
                );
            }
        }
    }
}

#[test]
#[ignore = "needs the shared data"]
fn without_their_names_the_leads_of_real_records_are_never_misplaced() {
    let hints = Hints::default();
    let sets = ["cinc2011", "ptbxl", "chapman", "ludb"].map(|set| folder().join("data").join(set));
    let paths = files::discover(&sets);
    let mut refused = Vec::new();
    for path in &paths {
        let mut decoded = files::decode(path, &hints).unwrap();
        let named = decoded.clone().into_leads(&hints).unwrap();
        for channel in &mut decoded.channels {
            (channel.lead, channel.label) = (None, String::new());
        }
        let Ok(unnamed) = decoded.into_leads(&hints) else {
            refused.push(path);
            continue;
        };
        for ((_, found), (lead, expected)) in unnamed.leads.iter().zip(&named.leads) {
            let is_same = found
                .iter()
                .zip(expected)
                .all(|(a, b)| a.total_cmp(b).is_eq());
            assert!(is_same, "{lead} of {path:?}");
        }
    }
    println!("{} of {} refused: {refused:?}", refused.len(), paths.len());
    assert!(refused.len() * 100 <= paths.len());
}

#[test]
#[ignore = "needs the shared data"]
fn the_device_cases_are_read_with_their_notes() {
    let hints = Hints::default();
    let open = |path: &str| files::read(&folder().join(path), &hints);
    let case = |name: &str| open(&format!("cases/devices/{name}"));
    for (name, duration_s, note) in [
        (
            "dicom_13_channels.dcm",
            10.0,
            "Lead II is stored more than once",
        ),
        ("dicom_derived_chest.dcm", 10.0, "derived leads V1, V3, V4"),
        ("edf_count_too_high.edf", 17.0, "holds 17"),
        ("edf_count_too_low.edf", 20.0, "holds 20"),
        ("edf_d_long_pause.edf", 10.0, "2 strips"),
        ("fhir_chunks_1s.json", 10.0, ""),
        ("fhir_entered_in_error.json", 10.0, "withdrawn"),
        ("ge_sapphire.xml", 10.0, ""),
        ("scp_v3_default.scp", 10.0, ""),
        ("wfdb_checksum.hea", 10.0, "7 of the 8 signals"),
    ] {
        let recording = case(name).expect(name);
        let notes: String = recording.notes().iter().map(ToString::to_string).collect();
        assert_eq!(recording.duration_s(), duration_s, "{name}");
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{name}: {notes}"
        );
    }
    assert_eq!(
        case("fhir_two_patients.json").unwrap_err().code(),
        "malformed_file"
    );
    for (name, reference, tolerance_mv) in [
        ("ge_sapphire.xml", "data/ptbxl/00003_hr.hea", 0.003),
        (
            "scp_v3_default.scp",
            "cases/devices/dicom_test_data.dcm",
            1e-9,
        ),
        (
            "fhir_chunks_1s.json",
            "cases/devices/dicom_test_data.dcm",
            1e-9,
        ),
    ] {
        let reference = open(reference).expect(reference);
        for (lead, samples) in case(name).unwrap().leads() {
            let mut pairs = samples.iter().zip(reference.lead(lead).unwrap());
            assert!(
                pairs.all(|(a, b)| (a - b).abs() <= tolerance_mv),
                "{name}, {lead}"
            );
        }
    }
}
