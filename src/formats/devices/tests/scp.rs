use std::ops::Range;

use super::*;

pub(super) fn lead_number(lead: Lead) -> u8 {
    [1, 2, 61, 62, 63, 64, 3, 4, 5, 6, 7, 8][lead.index()]
}

/// The bit-by-bit definition, against the reader's byte-wise one.
fn with_checksum(rest: &[u8]) -> Vec<u8> {
    let shift = |crc: u16, _| crc << 1 ^ if crc >> 15 == 1 { 0x1021 } else { 0 };
    let add = |crc: u16, &byte: &u8| (0..8).fold(crc ^ u16::from(byte) << 8, shift);
    [&rest.iter().fold(0xFFFF, add).to_le_bytes(), rest].concat()
}

fn sizes<const N: usize>(sizes: [usize; N]) -> Vec<u8> {
    sizes.map(|size| (size as u32).to_le_bytes()).concat()
}

fn file(sections: &[(i16, Vec<u8>)]) -> Vec<u8> {
    let section = |id: i16, content: &[u8]| {
        let header = [
            &id.to_le_bytes()[..],
            &sizes([16 + content.len()]),
            b"\x14\x14SCPECG",
        ];
        with_checksum(&[&header.concat(), content].concat())
    };
    let pointer = |id: i16, length, start| [little_endian(&[id]), sizes([length, start])].concat();
    let sections = [&[(1, PATIENT.into())], sections].concat();
    let table_length = 16 + 10 * (sections.len() + 1);
    let (mut table, mut body) = (pointer(0, table_length, 7), Vec::new());
    for (id, content) in &sections {
        table.extend(pointer(
            *id,
            16 + content.len(),
            7 + table_length + body.len(),
        ));
        body.extend(section(*id, content));
    }
    with_checksum(
        &[
            sizes([6 + table_length + body.len()]),
            section(0, &table),
            body,
        ]
        .concat(),
    )
}

fn definitions(flags: u8, span: impl Fn(Lead) -> [usize; 2]) -> (i16, Vec<u8>) {
    let leads = Lead::ALL.map(|lead| [sizes(span(lead)), vec![lead_number(lead)]].concat());
    (3, [vec![12, flags], leads.concat()].concat())
}

/// `scale` is nV for each count, µs for each sample, the order of differences, and the mode.
fn waveforms(
    scale: [i16; 4],
    encode: fn(&[i16]) -> Vec<u8>,
    samples: impl Fn(Lead) -> Vec<i16>,
) -> Vec<u8> {
    let [step, interval, order, mode] = scale;
    let leads = Lead::ALL.map(|lead| {
        let x = samples(lead);
        let difference = |at: usize| match order {
            1 if at >= 1 => x[at] - x[at - 1],
            2 if at >= 2 => x[at] - 2 * x[at - 1] + x[at - 2],
            _ => x[at],
        };
        encode(&(0..x.len()).map(difference).collect::<Vec<_>>())
    });
    let lengths = leads.each_ref().map(|lead| lead.len() as i16);
    [
        little_endian(&[step, interval, order | mode << 8]),
        little_endian(&lengths),
        leads.concat(),
    ]
    .concat()
}

fn default_codes(values: &[i16]) -> Vec<u8> {
    packed(
        values
            .iter()
            .map(|&value| match u32::from(value.unsigned_abs()) {
                0 => (0, 1),
                ones @ 1..=8 => (((1 << ones) - 1) << 2 | u32::from(value < 0), ones + 2),
                9..=127 => (0x3FE << 8 | u32::from(value as u8), 18),
                _ => (0x3FF << 16 | u32::from(value as u16), 26),
            }),
    )
}

/// In table 1, `0` is -3 and `10` leads to table 2. There `01` starts 12 bits and `1` leads back.
fn custom_tables() -> (i16, Vec<u8>) {
    let code = |bits: [u8; 3], value: i16, reversed| {
        [&bits[..], &value.to_le_bytes(), &sizes([reversed])].concat()
    };
    let first = [vec![2, 0], code([1, 1, 1], -3, 0), code([2, 2, 0], 2, 0b01)];
    let second = [vec![2, 0], code([2, 14, 1], 0, 0b10), code([1, 1, 0], 1, 1)];
    (2, [vec![2, 0], first.concat(), second.concat()].concat())
}

fn custom_codes(values: &[i16]) -> Vec<u8> {
    packed(values.iter().flat_map(|&value| match value {
        -3 => vec![(0, 1)],
        _ => vec![(0b10, 2), (0b01, 2), (value as u32, 12), (1, 1)],
    }))
}

fn default_table() -> (i16, Vec<u8>) {
    (2, little_endian(&[19_999]))
}

fn raw(span: impl Fn(Lead) -> [usize; 2]) -> Vec<u8> {
    file(&[
        definitions(4, span),
        (6, waveforms([5000, 2000, 0, 0], little_endian, counts)),
    ])
}

fn whole(_: Lead) -> [usize; 2] {
    [1, SAMPLES]
}

const SUBTRACTED: Range<usize> = 17..24;
const PROTECTED: Range<usize> = 16..24;

/// Sections 4 and 5: a beat with its fiducial at sample 20, and one of another kind.
fn beats() -> [(i16, Vec<u8>); 2] {
    let locations = [
        little_endian(&[20, 5, 2, 0]),
        sizes([SUBTRACTED.start + 1, 21, SUBTRACTED.end]),
        little_endian(&[1]),
        sizes([30, 32, 34, PROTECTED.start + 1, PROTECTED.end, 0, 0]),
    ];
    // In counts of half the rhythm's size, so that sample `at` of the rhythm gets `at` counts.
    let reference = |_| (16..26).map(|at| 2 * at).collect();
    [
        (4, locations.concat()),
        (5, waveforms([2500, 2000, 1, 0], default_codes, reference)),
    ]
}

fn residual(lead: Lead) -> Vec<i16> {
    let reference = |at| {
        if SUBTRACTED.contains(&at) {
            at as i16
        } else {
            0
        }
    };
    (0..SAMPLES)
        .map(|at| count(lead, at) - reference(at))
        .collect()
}

fn with_beats(flags: u8, scale: [i16; 4], samples: impl Fn(Lead) -> Vec<i16>) -> Vec<u8> {
    let [locations, reference] = beats();
    let rhythm = (6, waveforms(scale, default_codes, samples));
    file(&[
        default_table(),
        definitions(flags, whole),
        locations,
        reference,
        rhythm,
    ])
}

fn bimodal() -> Vec<u8> {
    with_beats(5, [5000, 8000, 2, 1], |lead| {
        [&[0, 8, 16, 24], &residual(lead)[PROTECTED], &[-4; 4]].concat()
    })
}

pub(super) fn specimens() -> Vec<Specimen> {
    let coded = |table, order, encode| {
        let rhythm = (6, waveforms([5000, 2000, order, 0], encode, counts));
        file(&[table, definitions(4, whole), rhythm])
    };
    let fixed_width = (2, vec![1, 0, 1, 0, 0, 12, 1, 0, 0, 0, 0, 0, 0]);
    let twelve_bits = |values: &[i16]| packed(values.iter().map(|&value| (value as u32, 12)));
    let mut anonymised = raw(whole);
    anonymised[78] ^= 1;
    vec![
        specimen("scp", "raw", raw(whole)),
        specimen("scp", "counted from 0", raw(|_| [0, SAMPLES])),
        specimen("scp", "anonymised", anonymised),
        specimen(
            "scp",
            "first differences",
            coded(default_table(), 1, default_codes),
        ),
        specimen(
            "scp",
            "second differences",
            coded(default_table(), 2, default_codes),
        ),
        specimen(
            "scp",
            "custom tables",
            coded(custom_tables(), 1, custom_codes),
        ),
        specimen("scp", "fixed width", coded(fixed_width, 0, twelve_bits)),
        specimen(
            "scp",
            "reference beat unused",
            with_beats(4, [5000, 2000, 2, 0], counts),
        ),
        specimen(
            "scp",
            "reference beat subtracted",
            with_beats(5, [5000, 2000, 2, 0], residual),
        ),
    ]
}

#[test]
fn bimodal_data_are_exact_in_the_protected_zone_and_interpolated_around_it() {
    let set = read(bimodal());
    assert_eq!(set.sample_rate_hz, RATE_HZ);
    for (lead, samples) in set.leads.clone() {
        let found: Vec<_> = samples
            .iter()
            .map(|mv| (mv / STEP_MV).round() as i16)
            .collect();
        let ramp = [0, 0, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 24, 24];
        assert_eq!(found, [&ramp, &counts(lead)[PROTECTED], &[-4; 16]].concat());
    }
    assert!(set.notes()[0].contains("lossy"));
}

#[test]
fn leads_recorded_in_turn_keep_their_place_in_time() {
    let set = read(raw(|lead| if lead.is_limb() { [1, 40] } else { [41, 80] }));
    for (lead, samples) in set.leads {
        let (early, late) = samples.split_at(SAMPLES);
        let (recorded, missing) = if lead.is_limb() {
            (early, late)
        } else {
            (late, early)
        };
        assert!(recorded.iter().all(|x| x.is_finite()) && missing.iter().all(|x| x.is_nan()));
    }
}

#[test]
fn declared_positions_are_not_trusted() {
    let last = u32::MAX as usize;
    let set = read(raw(|_| [1, last]));
    assert_is_the_signal(&set, "overstated");
    assert!(set.notes()[0].contains("fewer samples"));
    let late = raw(|lead| {
        if lead == Lead::V6 {
            [last - 39, last]
        } else {
            [1, 40]
        }
    });
    assert_refused(late, "too_large", "samples");
}

#[test]
fn damaged_and_incomplete_files_are_refused() {
    let mut flipped = raw(whole);
    *flipped.last_mut().unwrap() ^= 1;
    assert_refused(flipped, "malformed_file", "checksums");
    assert_refused(&raw(whole)[..500], "malformed_file", "cut short");
    let [locations, reference] = beats();
    let median_only = file(&[definitions(4, whole), locations, reference]);
    assert_refused(median_only, "unsupported_format", "no rhythm strip");
    let rhythm = (6, waveforms([5000, 2000, 0, 0], little_endian, residual));
    assert_refused(
        file(&[definitions(5, whole), rhythm]),
        "malformed_file",
        "lacks a section",
    );
}

#[test]
fn version_3_names_its_huffman_table_in_the_rhythms_mode() {
    let version_3 = |mode, encode| {
        let rhythm = (6, waveforms([5000, 2000, 1, mode], encode, counts));
        let mut file = file(&[definitions(4, whole), rhythm]);
        file[15] = 30;
        file
    };
    assert_is_the_signal(&read(version_3(0, little_endian)), "plain");
    assert_is_the_signal(&read(version_3(2, default_codes)), "default table");
    assert_refused(
        version_3(1, default_codes),
        "unsupported_format",
        "version 3",
    );
}
