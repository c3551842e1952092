//! DICOM groups that take turns, and what a channel's definition says of it.

use super::dicom::PLAIN;
use super::*;

/// A group of `length` samples in these channels, each a lead and more elements of its definition.
fn group(offset_ms: &str, length: usize, channels: &[(Lead, Vec<u8>)]) -> Vec<u8> {
    let define = |(lead, more): &(Lead, Vec<u8>)| [&PLAIN.definition(*lead)[..], more].concat();
    let definitions: Vec<_> = channels.iter().map(define).collect();
    let frame = |at: usize| {
        channels
            .iter()
            .map(move |(lead, _)| count(*lead, at % SAMPLES))
    };
    [
        PLAIN.text(0x0018_1068, "DS", offset_ms),
        PLAIN.words(0x003A_0005, "US", [channels.len() as i16]),
        PLAIN.text(0x003A_001A, "DS", "500"),
        PLAIN.sequence(0x003A_0200, &definitions),
        PLAIN.words(0x5400_1010, "OW", (0..length).flat_map(frame)),
    ]
    .concat()
}

fn bare(leads: &[Lead]) -> Vec<(Lead, Vec<u8>)> {
    leads.iter().map(|&lead| (lead, Vec::new())).collect()
}

fn read_groups(groups: &[Vec<u8>]) -> LeadSet {
    read(PLAIN.file_of(&PLAIN.sequence(0x5400_0100, groups)))
}

fn with_v3(elements: Vec<u8>) -> LeadSet {
    let mut channels = bare(&Lead::ALL);
    channels[Lead::V3.index()].1 = elements;
    read_groups(&[group("0", SAMPLES, &channels)])
}

#[test]
fn columns_follow_one_another_with_or_without_their_offsets() {
    for (offsets_ms, notes) in [(["0", "2500", "5000", "7500"], 0), ([""; 4], 1)] {
        let columns = Lead::ALL.chunks(3).zip(offsets_ms);
        let mut groups: Vec<_> =
            (columns.map(|(leads, ms)| group(ms, 1250, &bare(leads)))).collect();
        groups.push(group(offsets_ms[0], 5000, &bare(&[Lead::II])));
        let set = read_groups(&groups);
        assert_eq!((set.leads.len(), set.notes().len()), (12, notes));
        assert_eq!(stretches_s(&set, Lead::V2), [[5.0, 7.5]]);
        assert_eq!(stretches_s(&set, Lead::II), [[0.0, 10.0]]);
        let v2 = &set.leads[Lead::V2.index()].1;
        assert!(v2[2499].is_nan());
        assert_eq!(v2[2520], f64::from(count(Lead::V2, 20)) / 200.0);
    }
}

#[test]
fn a_lead_may_be_stored_twice() {
    let thirteen = bare(&[&Lead::ALL[..], &[Lead::II]].concat());
    let set = read_groups(&[group("0", SAMPLES, &thirteen)]);
    assert_is_the_signal(&set, "thirteen channels");
    assert!(set.notes()[0].starts_with("Lead II is stored more than once"));
}

#[test]
fn a_derived_lead_is_read_and_marked() {
    for code in ["2:35", "5.6.3-9-35"] {
        let set = with_v3(PLAIN.coded(0x003A_0208, code, ""));
        assert_is_the_signal(&set, code);
        assert_eq!(set.origin.derived, [Lead::V3]);
        assert!(set.notes()[0].contains("derived lead V3"));
    }
}

#[test]
fn a_channels_status_is_kept() {
    for (terms, statuses) in [
        ("OK", &[][..]),
        ("UNZEROED", &[]),
        ("DISCONNECTED", &[Status::Off]),
        ("OK\\QUESTIONABLE", &[Status::Invalid]),
        (
            "TEST DATA\\UNCALIBRATED",
            &[Status::TestData, Status::Uncalibrated],
        ),
    ] {
        let expected: Vec<_> = statuses.iter().map(|&status| (Lead::V3, status)).collect();
        assert_eq!(
            flags(&with_v3(PLAIN.text(0x003A_0205, "CS", terms))),
            expected
        );
    }
}

#[test]
fn a_phantoms_recording_is_test_data() {
    let file = PLAIN.file_of(&[PLAIN.text(0x0010_0200, "CS", "YES"), PLAIN.waveforms()].concat());
    assert_eq!(
        flags(&read(file)),
        Lead::ALL.map(|lead| (lead, Status::TestData))
    );
}

#[test]
fn limits_count_where_the_signal_rests_at_them_and_not_where_a_peak_touches() {
    let limited = |low, high| {
        let limits = [(0x5400_0110, low), (0x5400_0112, high)];
        flags(&with_v3(
            limits
                .map(|(tag, limit)| PLAIN.words(tag, "OW", [limit]))
                .concat(),
        ))
    };
    assert_eq!(limited(-2000, 20), [(Lead::V3, Status::PastLimits)]);
    assert_eq!(limited(count(Lead::V3, 20), 2000), []);
    assert_eq!(limited(0, 0), []);
}

#[test]
fn filters_are_kept_whichever_way_round_they_are_stated() {
    for stated in [["0.05", "40", "50"], ["40", "0.05", "50"]] {
        let tagged = (0x003A_0220..).zip(stated);
        let filters = tagged
            .flat_map(|(tag, hz)| PLAIN.text(tag, "DS", hz))
            .collect();
        let set = read_groups(&[group("0", SAMPLES, &[(Lead::I, filters)])]);
        assert_eq!(set.origin.filters, FILTERS);
    }
}
