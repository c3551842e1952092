use super::*;

const RECORDS: usize = 4;
const PER_RECORD: usize = SAMPLES / RECORDS;

struct Signal {
    /// Label, unit, physical minimum and maximum, digital minimum and maximum.
    fields: [String; 6],
    /// All records' bytes.
    data: Vec<u8>,
}

fn signal(label: &str, scale: [&str; 5], data: Vec<u8>) -> Signal {
    let [unit, low, high, min, max] = scale;
    Signal {
        fields: [label, unit, low, high, min, max].map(str::to_owned),
        data,
    }
}

const MILLIVOLTS: [&str; 5] = ["mV", "-10.0000", "10.00000", "-2000", "2000"];

fn leads() -> Vec<Signal> {
    let lead = |lead| {
        signal(
            &format!("ECG {lead}-Ref"),
            MILLIVOLTS,
            little_endian(&counts(lead)),
        )
    };
    Lead::ALL.map(lead).into()
}

fn annotations(onsets: [&str; RECORDS]) -> Signal {
    let record = |onset| format!("{:\0<24}", format!("+{onset}\x14\x14")).into_bytes();
    signal(
        "EDF Annotations",
        ["", "-1", "1", "-32768", "32767"],
        onsets.map(record).concat(),
    )
}

fn file(variant: &str, stated_records: &str, signals: &[Signal]) -> Vec<u8> {
    let (magic, width) = if variant == "24BIT" {
        ("ÿBIOSEMI", 3)
    } else {
        ("0", 2)
    };
    let (count, size) = (signals.len(), 256 * (signals.len() + 1));
    let mut header = format!(
        "{magic:8}{PATIENT:160}01.01.0000.00.00{size:<8}{variant:44}{stated_records:8}0.02    {count:<4}"
    );
    let fields = |signal: &Signal| {
        let [label, unit, low, high, min, max] = &signal.fields;
        let filters = "HP:0.05Hz LP: 40 Hz N:50";
        let samples = (signal.data.len() / width / RECORDS).to_string();
        [label, "", unit, low, high, min, max, filters, &samples, ""].map(str::to_owned)
    };
    for (index, width) in [16, 80, 8, 8, 8, 8, 8, 80, 8, 32].into_iter().enumerate() {
        header.extend(
            signals
                .iter()
                .map(|signal| format!("{:width$}", fields(signal)[index])),
        );
    }
    let mut file: Vec<u8> = header.chars().map(|latin1| latin1 as u8).collect();
    for record in 0..RECORDS {
        for Signal { data, .. } in signals {
            file.extend(data.chunks(data.len() / RECORDS).nth(record).unwrap());
        }
    }
    file
}

fn leads_and(extra: Signal) -> Vec<Signal> {
    std::iter::once(extra).chain(leads()).collect()
}

fn interrupted(onsets: [&str; RECORDS]) -> Vec<u8> {
    file("EDF+D", "4", &leads_and(annotations(onsets)))
}

pub(super) fn specimens() -> Vec<Specimen> {
    let shifted = Lead::ALL.map(|lead| {
        let stored: Vec<_> = counts(lead).iter().map(|count| 1000 - count).collect();
        signal(
            lead.name(),
            ["µV", "5000", "-15000", "0", "4000"],
            little_endian(&stored),
        )
    });
    let wide = Lead::ALL.map(|lead| {
        let bytes = |count: i16| (i32::from(count) * 1000).to_le_bytes().into_iter().take(3);
        let data = counts(lead).into_iter().flat_map(bytes).collect();
        signal(
            lead.name(),
            ["mV", "-40", "40", "-8000000", "8000000"],
            data,
        )
    });
    let slow = signal("Resp", MILLIVOLTS, vec![0; 2 * RECORDS]);
    vec![
        specimen("edf", "plain", file("", "4", &leads())),
        specimen("edf", "unknown record count", file("", "-1", &leads())),
        specimen("edf", "inverted range with offset", file("", "4", &shifted)),
        specimen("edf", "another rate", file("EDF+C", "4", &leads_and(slow))),
        specimen(
            "edf",
            "no pauses",
            interrupted(["7", "7.02", "7.04", "7.06"]),
        ),
        specimen("bdf", "24 bits", file("24BIT", "4", &wide)),
    ]
}

#[test]
fn a_pause_becomes_missing_samples() {
    let set = read(interrupted(["0", "0.02", "0.06", "0.08"]));
    let records = set.leads[0].1.chunks(PER_RECORD);
    let missing: Vec<_> = records
        .map(|record| record.iter().filter(|x| x.is_nan()).count())
        .collect();
    assert_eq!(missing, [0, 0, PER_RECORD, 0, 0]);
    assert!(set.notes()[0].contains("pauses"));
}

#[test]
fn after_a_long_pause_the_longest_strip_is_read() {
    let set = read(interrupted(["0", "900", "900.02", "1e9"]));
    let expected = &read(file("", "4", &leads())).leads[0].1[PER_RECORD..3 * PER_RECORD];
    assert_eq!(set.leads[0].1, expected);
    assert!(set.notes()[0].contains("3 strips with long pauses between them. Only number 2"));
}

#[test]
fn the_records_that_are_there_outweigh_their_count() {
    for stated in ["1", "99999999"] {
        let set = read([file("", stated, &leads()), vec![1; 9]].concat());
        assert_is_the_signal(&set, stated);
        assert!(set.notes()[0].contains("the file holds 4"));
    }
    let padded = read([file("", "4", &leads()), vec![0; 512]].concat());
    assert_is_the_signal(&padded, "padded");
    assert!(padded.notes().is_empty());
}

#[test]
fn stated_filters_are_kept() {
    assert_eq!(read(file("", "4", &leads())).origin.filters, FILTERS);
}

#[test]
fn impossible_counts_and_times_are_refused() {
    let whole = file("", "4", &leads());
    assert_refused(
        &whole[..13 * 256 + 9],
        "malformed_file",
        "shorter than its header",
    );
    assert_refused(whole.repeat(2), "malformed_file", "several recordings");
    assert_refused(
        interrupted(["0", "1", "0.5", "2"]),
        "malformed_file",
        "overlap",
    );
}

#[test]
fn scalp_electrodes_are_not_taken_for_chest_leads() {
    let labels = ["Fp1", "C3", "C4", "ECG II"];
    let signals = labels.map(|label| signal(label, MILLIVOLTS, little_endian(&counts(Lead::II))));
    let leads: Vec<_> = read(file("", "4", &signals))
        .leads
        .iter()
        .map(|lead| lead.0)
        .collect();
    assert_eq!(leads, [Lead::II]);
}

#[test]
fn the_callers_gain_cures_an_empty_range() {
    let scale = ["mV", "0", "0", "0", "0"];
    let signals = Lead::ALL.map(|lead| signal(lead.name(), scale, little_endian(&counts(lead))));
    let file = file("", "4", &signals);
    assert_refused(&file, "missing_unit", "gain");
    let hints = Hints {
        gain: Some(200.0),
        ..Hints::default()
    };
    assert_is_the_signal(&read_with(&file, &hints).unwrap(), "with a gain");
}
