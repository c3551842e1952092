use super::*;

fn record(header: impl AsRef<[u8]>, signal: &[u8]) -> Result<LeadSet, ReadError> {
    let files = [Upload::new(header.as_ref()), Upload::new(signal)];
    read_parts(&files, &Hints::default())
}

/// The samples of a record with the one signal that `fields` describe.
fn one_signal(fields: &str, bytes: &[u8]) -> String {
    let set = record(format!("r 1 500\nr.dat {fields} 0 0 0 0 0 II"), bytes);
    format!("{:?}", set.unwrap().leads[0].1)
}

#[test]
fn each_packing_gives_its_values_and_marks_the_invalid_one() {
    let lowest_32 = [5, -2, i32::MIN].map(i32::to_le_bytes).concat();
    for (format, bytes) in [
        (16, &[5, 0, 0xfe, 0xff, 0, 0x80][..]),
        (24, &[5, 0, 0, 0xfe, 0xff, 0xff, 0, 0, 0x80]),
        (32, &lowest_32),
        (61, &[0, 5, 0xff, 0xfe, 0x80, 0]),
        (80, &[133, 126, 0]),
        (160, &[5, 0x80, 0xfe, 0x7f, 0, 0]),
        (212, &[5, 0xf0, 0xfe, 0, 0x08]),
        (310, &[0x0a, 0, 0xfc, 0x87]),
        (311, &[5, 0xf8, 0x0f, 0x20]),
    ] {
        let samples = one_signal(&format!("{format} 1"), bytes);
        assert_eq!(samples, "[5.0, -2.0, NaN]", "format {format}");
    }
    assert_eq!(one_signal("8 1", &[5, 0xf9, 2]), "[5.0, -2.0, 0.0]");
}

#[test]
fn packed_samples_stay_in_step_through_a_long_file() {
    for (format, group, values) in [
        (212, &[1, 0, 2][..], &[1.0, 2.0][..]),
        (311, &[1, 8, 0x30, 0], &[1.0, 2.0, 3.0]),
    ] {
        let samples = one_signal(&format!("{format} 1"), &group.repeat(301));
        assert_eq!(samples, format!("{:?}", values.repeat(301)));
    }
}

#[test]
fn a_sample_is_exactly_its_count_above_the_baseline_over_the_gain() {
    let huge_baseline = one_signal("32 49(-4000000000)/mV", &i32::MAX.to_le_bytes());
    assert_eq!(huge_baseline, format!("[{:?}]", 6_147_483_647.0 / 49.0));
    assert_eq!(one_signal("80 2(1)/uV", &[133]), "[0.002]");
    let adc_zero = record("r 1 360\nr.dat 212 200 11 1024 0 0 0 V5", &[0x64, 0x04]);
    assert_eq!(adc_zero.unwrap().leads[0].1, [0.5]);
}

#[test]
fn frames_and_skew_are_unfolded() {
    assert_eq!(one_signal("80:1 1", &[129, 130, 131]), "[2.0, 3.0, NaN]");
    let header = "r 2 250\nr.dat 80x2 1 8 0 0 0 0 II\nr.dat 80 1/l/min 8 0 0 0 0 Resp";
    let set = record(header, &[129, 130, 9, 131, 132, 9]).unwrap();
    assert_eq!(set.sample_rate_hz, 500.0);
    assert_eq!(set.leads, [(Lead::II, vec![1.0, 2.0, 3.0, 4.0])]);
    assert!(set.notes()[0].contains("Resp"));
}

#[test]
fn headers_that_trip_other_readers_are_read() {
    let (header, signal) = wfdb_record();
    for first_line in [
        "rec 12 500 200 05-Feb-2020 11:39:16",
        "rec 12 500 200 25:61:00 0/0/0",
        "records500/00000/rec 12 500 200",
        "rec.mat 12 500.0/1000(3) 200",
        "\u{feff}# a comment\n\nrec\t12\t500",
    ] {
        let header = header.replace("rec 12 500 200", first_line);
        assert_whole(first_line, record(header, &signal));
    }
    let in_folder = header.replace("rec.dat", "../folder/rec.dat");
    assert_whole("folder", record(in_folder, &signal));
    assert_whole("CRLF", record(header.replace('\n', "\r\n\r\n"), &signal));
    let latin = [header.as_bytes(), b"# M\xfcller, 5 \xb5V\n"].concat();
    assert_whole("not UTF-8", record(latin, &signal));
}

#[test]
fn a_mat_file_is_read_with_or_without_its_offset() {
    let (header, signal) = wfdb_record();
    let preamble = [30, 12, SAMPLES as u32, 0, 4]
        .map(u32::to_le_bytes)
        .concat();
    let mat = [&preamble, &b"val\0"[..], &signal].concat();
    for format in ["mat 16x1+24", "mat 16+24", "mat 16"] {
        assert_whole(format, record(header.replace("dat 16", format), &mat));
    }
    assert_refused(read(&mat), "unsupported_format", ".hea");
    let newer = [&b"MATLAB 5.0 MAT-file"[..], &signal].concat();
    assert_refused(record(&header, &newer), "unsupported_format", "-v4");
}

#[test]
fn parts_pair_up_whatever_they_are_called() {
    let (header, signal) = wfdb_record();
    let annotations = Upload::named("rec.atr", &[0, 1, 2, 3]);
    let header = Upload::named("blob", header.as_bytes());
    for (case, parts) in [
        ("unnamed", &[Upload::named("blob", &signal), header][..]),
        (
            "named",
            &[
                annotations,
                header,
                Upload::named("C:\\ecg\\REC.DAT", &signal),
            ],
        ),
        (
            "renamed",
            &[header, annotations, Upload::named("other.dat", &signal)],
        ),
    ] {
        assert_whole(case, read_parts(parts, &Hints::default()));
    }
}

#[test]
fn a_signal_file_that_fails_its_checksums_gets_a_note() {
    let notes = |checksum| {
        let header = format!("r 1 500\nr.dat 16 200 16 0 5 {checksum} 0 II");
        record(header, &[5, 0, 0xf0, 0xff]).unwrap().notes()
    };
    for fitting in [-11, 65525, 0] {
        assert!(notes(fitting).is_empty());
    }
    assert!(notes(12)[0].contains("another record"));
}

#[test]
fn a_file_of_extra_leads_may_be_left_out() {
    let (header, signal) = wfdb_record();
    let header = header.replace("rec 12", "rec 13") + "rec.xyz 16 2000 16 0 0 0 0 vx";
    let set = assert_whole("no .xyz", record(header, &signal));
    assert!(set.notes()[0].contains("not sent"));
}

#[test]
fn a_unit_replaces_the_headers_unit_and_a_gain_its_gain() {
    let (header, signal) = wfdb_record();
    let told = |scale: &str, hints: Hints| {
        let header = header.replace("200/mV", scale);
        read_parts(
            &[Upload::new(header.as_bytes()), Upload::new(&signal)],
            &hints,
        )
    };
    let gain = |gain| Hints {
        gain: Some(gain),
        ..Hints::default()
    };
    assert_whole("unit", told("0.2/mV", rate_and_unit()));
    assert_whole("gain", told("0", gain(200.0)));
    assert_refused(told("0", Hints::default()), "missing_unit", "`gain`");
    assert_refused(told("200", gain(0.0)), "invalid_parameter", "above 0");
}

#[test]
fn a_broken_record_is_refused_with_its_cause() {
    let (header, signal) = wfdb_record();
    assert_refused(read(&header), "incomplete_record", ".dat");
    assert_refused(read(&signal), "unsupported_format", ".hea");
    assert_refused(read([0; 4800]), "unsupported_format", ".hea");
    assert_refused(
        record(&header, &signal[..999]),
        "malformed_file",
        "truncated",
    );
    assert_refused(
        record(&header, header.as_bytes()),
        "malformed_file",
        "several",
    );
    for (from, to, code, phrase) in [
        (
            "500 200",
            "500 99999999999999",
            "malformed_file",
            "truncated",
        ),
        ("rec 12", "rec 99999999", "too_large", "signals"),
        ("rec 12", "rec 13", "malformed_file", "describes 12"),
        (" 500 200", "", "missing_sample_rate", "sample_rate_hz"),
        ("200/mV", "Quill/mV", "malformed_file", "gain of signal 1"),
        ("dat 16", "dat 516", "unsupported_format", "format 516"),
    ] {
        assert_refused(record(header.replace(from, to), &signal), code, phrase);
    }
    let segmented = read("rec/2 12 500 400\nrec_1 200\nrec_2 200");
    assert_refused(segmented, "unsupported_format", "segments");
}

#[test]
fn titles_above_a_table_are_not_a_header() {
    let table = format!("Channels 12\nBits 16\n{}", clean_table());
    assert_whole("titles", read(table));
}
