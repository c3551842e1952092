use super::*;
use Lead::*;

const CHALLENGE_ORDER: [Lead; 12] = [I, II, III, AVR, AVF, AVL, V1, V2, V3, V4, V5, V6];

fn names() -> String {
    Lead::ALL.map(Lead::name).join(",")
}

/// Named leads in uV, with neither rate nor unit.
fn bare_table() -> String {
    format!("{}\n{}", names(), rows_in_uv(&Lead::ALL))
}

fn with_cell(table: &str, row: usize, column: usize, text: &str) -> String {
    let mut rows: Vec<Vec<_>> = table
        .lines()
        .map(|line| line.split(',').collect())
        .collect();
    rows[row - 1][column - 1] = text;
    rows.iter().map(|cells| cells.join(",") + "\n").collect()
}

fn with_line(table: &str, row: usize, line: &str) -> String {
    let mut rows: Vec<_> = table.lines().collect();
    rows.insert(row - 1, line);
    rows.join("\n")
}

fn transposed(table: &str) -> String {
    let rows: Vec<Vec<_>> = table
        .lines()
        .map(|line| line.split(',').collect())
        .collect();
    let line = |column| {
        rows.iter()
            .map(|row| row[column])
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    (0..rows[0].len()).map(line).collect()
}

fn timed(name: &str, cell: impl Fn(usize) -> String) -> Result<LeadSet, ReadError> {
    let rows = prefixed(&rows_in_uv(&Lead::ALL), cell);
    read(format!("Unit: uV\n{name},{}\n{rows}", names()))
}

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    let clean = clean_table();
    let commas = |separator| clean.replace(',', separator).replace('.', ",");
    let quoted = |text: &str| {
        format!(
            "\"{}\"",
            text.trim().replace(';', "\",\"").replace('\n', "\"\n\"")
        )
    };
    let reversed = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    for (case, table) in [
        ("clean", clean.clone()),
        ("byte-order mark", format!("\u{feff}{clean}")),
        ("semicolons", clean.replace(',', ";")),
        ("tabs", clean.replace(',', "\t")),
        ("spaces", clean.replace(',', "   ")),
        ("bars", clean.replace(',', "|")),
        ("padding", clean.replace(',', " , ")),
        ("decimal commas", commas(";")),
        ("decimal commas and tabs", commas("\t")),
        ("decimal commas and spaces", commas(" ")),
        ("quoted decimal commas", quoted(&commas(";"))),
        ("CRLF", clean.replace('\n', "\r\n")),
        ("CR", clean.replace('\n', "\r")),
        ("empty lines", clean.replace('\n', "\n \n")),
        ("empty row", with_line(&clean, 9, ",,,,,,,,,,,,")),
        ("trailing separators", clean.replace('\n', ",,\n") + ",,,\n"),
        ("empty first column", prefixed(&clean, |_| String::new())),
        ("notes column", prefixed(&clean, |_| PATIENT.to_owned())),
        (
            "titles",
            format!("Lead II rhythm\n{PATIENT},1961\n\n{clean}"),
        ),
        (
            "numbers above",
            format!("Offset{}\n{clean}", ",0".repeat(12)),
        ),
        ("rule", with_line(&clean, 2, &["-"; 13].join(","))),
        (
            "units",
            with_line(&clean, 2, &format!("s{}", ",-".repeat(12))),
        ),
        ("footer", format!("{clean}End of export\n")),
        ("typographic minus", clean.replace('-', "−")),
        ("lower case", clean.to_lowercase()),
        ("reversed columns", clean.lines().map(reversed).collect()),
        ("leads as rows", transposed(&clean)),
        ("titled rows", format!("{PATIENT}\n{}", transposed(&clean))),
    ] {
        let set = assert_whole(case, read(table));
        assert_eq!((set.format, set.notes()), ("csv", vec![]), "{case}");
    }
}

#[test]
fn the_micro_sign_survives_every_encoding() {
    let table = format!("Sample rate,500\nUnit,µV\n{}", bare_table());
    let windows: Vec<u8> = table.chars().map(|c| c as u8).collect();
    let utf16 = format!("\u{feff}{table}");
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_whole("Windows-1252", read(windows));
    assert_whole("UTF-16", read(utf16));
}

#[test]
fn lead_names_may_be_spelled_in_many_ways() {
    let header = "DI,Lead II,diii,avr,AVL,ECG aVF,C1,C2,v3,V4 (uV),V5_uV,Lead V6";
    let table = format!("{header}\n{}", rows_in_uv(&Lead::ALL));
    assert_whole("commas", read_with(&table, &rate_and_unit()));
    assert_whole(
        "spaces",
        read_with(table.replace(',', " "), &rate_and_unit()),
    );
}

#[test]
fn a_rate_and_unit_above_the_table_are_used() {
    for titles in [
        "Sample Rate,500 hertz\nUnit,uV",
        "# fs=500 unit=uV",
        "sample_rate_hz,500\nunit,microvolts",
        "Sampling frequency (Hz): 500, Samples: 200\nAmplitude [uV]",
        "Samples: 200 Rate: 500 Hz\nValues in uV",
        "Abtastrate: 0.5 kHz\nEinheit: µV",
        "Sample interval: 2 ms\nResolution: 1 uV",
        "12-lead ECG at 500Hz\nGain,1000",
        "500 Hz sampling rate, 200 samples\nUnit,uV",
        "Sampling rate,500\nGain (counts/mV),1000\nUnit,mV",
        "Heart rate,72\nFilter 0.05-300 Hz\nGain 10 mm/mV\nST (mV),0.1\nfs,500\n1 uV/LSB",
    ] {
        assert_whole(titles, read(format!("{titles}\n{}", bare_table())));
    }
    let units = with_line(&bare_table(), 2, &["(uV)"; 12].join(","));
    assert_whole("unit row", read(format!("Sample rate,500\n{units}")));
}

#[test]
fn other_numbers_above_the_table_are_not_taken_for_a_rate_or_unit() {
    for titles in [
        "Heart rate,120\nRate,130\nRhythm SR 110",
        "Low-pass filter 300 Hz, samples 200",
        "Mains frequency,50 Hz\nFrequency,60 Hz",
        "Gain,10 mm/mV\nGain,20\nScale,1 mV",
        "RV5 (mV),1.2\nST level,40 uV",
        "Gain: auto, patient 4711",
        "Sample rate,500\nSample rate,250",
        "Frequency response: 0.05-250 Hz",
        "Original sampling rate: 1000 Hz\nResampled to 500 Hz",
    ] {
        let table = format!("{titles}\n{}", bare_table());
        assert_refused(read(table), "missing_sample_rate", "rate or unit");
    }
}

#[test]
fn statements_that_contradict_each_other_are_refused() {
    let two_rates = format!("Sample rate,250\n{}", clean_table());
    assert_refused(read(two_rates), "missing_sample_rate", "differs");
    let two_scales = format!("fs,500\nUnit,uV\nResolution,5 uV\n{}", bare_table());
    assert_refused(read(&two_scales), "missing_unit", "both a unit and a gain");
    assert_whole(
        "settled by the caller",
        read_with(two_scales, &rate_and_unit()),
    );
}

#[test]
fn the_callers_parameters_override_the_table() {
    let table = format!("Sample rate,250\nUnit,mV\n{}", bare_table());
    assert_whole("overridden", read_with(table, &rate_and_unit()));
}

#[test]
fn the_rate_follows_from_a_time_column() {
    let stamp = |index| format!("2026-03-01T10:59:19.{:03}+01:00", index * 2);
    let midnight = |index| match 900 + index * 2 {
        ms @ ..1000 => format!("23:59:59.{ms:03}"),
        ms => format!("00:00:00.{:03}", ms - 1000),
    };
    assert_whole("ms", timed("Time [ms]", |index| (index * 2).to_string()));
    assert_whole("dates", timed("DateTime", stamp));
    assert_whole("midnight", timed("clock", midnight));
    let epoch = |index: usize| (1_772_000_000_000 + index * 2).to_string();
    let set = assert_whole("epoch", timed("timestamp", epoch));
    assert!(set.notes()[0].contains("milliseconds"));
    for rate in [360.0, 2000.0] {
        let rounded = timed("t", |index| format!("{:.3}", index as f64 / rate));
        assert!((rounded.unwrap().sample_rate_hz / rate - 1.0).abs() < 0.01);
    }
}

#[test]
fn a_counter_or_a_coarse_clock_states_no_rate() {
    for name in ["sample", "time", ""] {
        let counted = timed(name, |index| index.to_string());
        assert_refused(counted, "missing_sample_rate", "sample_rate_hz");
    }
    let coarse = timed("time", |index| format!("10:00:{:02}", index / 150));
    assert_refused(coarse, "missing_sample_rate", "does not state");
}

#[test]
fn a_gap_in_time_is_refused_with_its_row() {
    let jump = |index: usize| (index * 2 + if index < 120 { 0 } else { 60 }).to_string();
    assert_refused(
        timed("ms", jump),
        "missing_sample_rate",
        "row 123, column 1",
    );
}

#[test]
fn rows_out_of_order_are_noticed_though_the_rate_is_given() {
    let counted = |name: &str, count: &dyn Fn(usize) -> usize| {
        let rows = prefixed(&rows_in_uv(&Lead::ALL), |index| count(index).to_string());
        read_with(format!("{name},{}\n{rows}", names()), &rate_and_unit())
    };
    for name in ["sample", "time"] {
        let backwards = counted(name, &|index| 900 - index);
        assert_refused(backwards, "malformed_file", "oldest first");
        let jumping = counted(name, &|index| index + if index < 120 { 0 } else { 60 });
        assert!(assert_whole(name, jumping).notes()[0].contains("row 122, column 1"));
        let wrapping = assert_whole(name, counted(name, &|index| index % 64));
        assert!(wrapping.notes().is_empty());
    }
}

#[test]
fn a_first_column_may_lack_a_name() {
    let rows = rows_in_uv(&Lead::ALL);
    let stamp = |index| format!("2026-03-01 10:00:00.{:03}", index * 2);
    for table in [
        format!(
            "{}\n{}",
            names(),
            prefixed(&rows, |index| index.to_string())
        ),
        format!("time,{}\n{}", names(), prefixed(&rows, stamp)),
    ] {
        assert_whole(
            "spaces",
            read_with(table.replace(',', " "), &rate_and_unit()),
        );
    }
}

#[test]
fn leads_as_rows_may_have_a_row_of_clock_times() {
    let rows = prefixed(&rows_in_uv(&Lead::ALL), |index| {
        format!("10:00:00.{:03}", index * 2)
    });
    let table = transposed(&format!("time,{}\n{rows}", names()));
    assert_whole("clock", read(format!("Unit: uV\n{table}")));
}

#[test]
fn a_date_beside_late_leads_makes_no_title() {
    let cell = |lead: Lead, index| match lead.is_limb() || index >= 50 {
        true => microvolts(lead, index).to_string(),
        false => String::new(),
    };
    let rows = prefixed(&lines(&Lead::ALL, cell), |_| "2026-03-01".into());
    let set = read_with(format!("Date,{}\n{rows}", names()), &rate_and_unit()).unwrap();
    assert_eq!(set.leads[0].1.len(), SAMPLES);
    assert!(set.leads[6].1[49].is_nan());
}

#[test]
fn numbered_limb_leads_and_column_letters_are_understood() {
    for (header, note) in [
        (
            names().replacen("I,II,III", "Lead 1,Lead 2,Lead 3", 1),
            "1, 2 and 3",
        ),
        (names().replacen("I,II,III", "L1,L2,L3", 1), "1, 2 and 3"),
        ("A,B,C,D,E,F,G,H,I,J,K,L".into(), "identities"),
    ] {
        let table = format!("{header}\n{}", rows_in_uv(&Lead::ALL));
        let set = assert_whole(&header, read_with(table, &rate_and_unit()));
        assert!(set.notes()[0].contains(note), "{header}");
    }
}

#[test]
fn rows_of_empty_cells_never_vanish_in_silence() {
    let blanks = |count| ",,,,,,,,,,,\n".repeat(count);
    let padded = read_with(bare_table() + &blanks(40), &rate_and_unit());
    assert!(assert_whole("padded", padded).notes()[0].starts_with("40 rows"));
    let in_packets = |table: String, row| with_line(&table, row, blanks(4).trim());
    let packets = [150, 100, 50].into_iter().fold(bare_table(), in_packets);
    let set = read_with(packets, &rate_and_unit()).unwrap();
    assert_eq!(set.leads[0].1.iter().filter(|mv| mv.is_nan()).count(), 12);
}

#[test]
fn the_challenges_text_files_need_a_rate_and_a_gain() {
    let counts = |lead, index| (microvolts(lead, index) / 5).to_string();
    let table = prefixed(&lines(&CHALLENGE_ORDER, counts), |index| index.to_string());
    assert_refused(read(&table), "missing_sample_rate", "`gain`");
    let mut hints = Hints {
        sample_rate_hz: Some(500.0),
        ..Hints::default()
    };
    assert_refused(read_with(&table, &hints), "missing_unit", "`gain`");
    hints.gain = Some(200.0);
    let set = assert_whole("told", read_with(&table, &hints));
    assert!(set.notes()[0].contains("aVR, aVF, aVL"));
}

#[test]
fn unnamed_leads_are_ordered_by_their_identities() {
    let hints = rate_and_unit();
    let numbered = |prefix: &str, first: usize| {
        let names: Vec<_> = (first..first + 12)
            .map(|n| format!("{prefix}{n}"))
            .collect();
        names.join(",") + "\n"
    };
    let limbs_last = [I, II, V1, V2, V3, V4, V5, V6, III, AVR, AVL, AVF];
    for order in [Lead::ALL, CHALLENGE_ORDER, limbs_last] {
        let rows = rows_in_uv(&order);
        for header in [
            String::new(),
            numbered("V", 1),
            numbered("", 0),
            numbered("ch", 1),
        ] {
            let set = assert_whole(&header, read_with(header.clone() + &rows, &hints));
            assert_eq!(set.notes().len(), 1);
        }
        assert_whole("as rows", read_with(transposed(&rows), &hints));
    }
    let eight = rows_in_uv(&Lead::INDEPENDENT);
    assert_leads("eight", read_with(eight, &hints), &Lead::INDEPENDENT);
    let limbs = rows_in_uv(&Lead::ALL[..6]).replace('\n', ",,,,,,\n");
    assert_leads("six", read_with(limbs, &hints), &Lead::ALL[..6]);
    let flat = read_with(lines(&Lead::ALL, |_, _| "7".into()), &hints);
    assert_eq!(flat.unwrap().leads.len(), 12);
}

#[test]
fn an_order_that_cannot_be_settled_must_be_stated() {
    let mut backwards = Lead::ALL;
    backwards.reverse();
    for order in [&backwards, &Lead::ALL[..8], &Lead::ALL[..3]] {
        let outcome = read_with(rows_in_uv(order), &rate_and_unit());
        assert_refused(outcome, "unknown_leads", "`leads`");
    }
    let table = rows_in_uv(&[V2, V6, I]);
    let told = |list| read_with(&table, &with_leads(list, rate_and_unit()));
    assert_leads("told", told("v2,-,I"), &[I, V2]);
    assert_refused(told("V2,I"), "invalid_parameter", "has 3 signals");
    for list in ["I,I", "I,,II", "I,Quill"] {
        assert_eq!(
            Hints::parse_leads(list).unwrap_err().code(),
            "invalid_parameter"
        );
    }
}

#[test]
fn extra_columns_are_mentioned_without_their_free_text() {
    let rows = rows_in_uv(&[I, V3, V4]);
    let table = format!("I,V3R,{PATIENT}\n{rows}");
    let set = assert_leads("extras", read_with(table, &rate_and_unit()), &[I]);
    assert!(set.notes()[0].ends_with("V3R, 1 signal with no known lead name."));
}

#[test]
fn one_column_takes_its_lead_from_the_rows_above() {
    let titles =
        format!("Name,{PATIENT}\nVersion,1.90\nSample Rate,500 hertz\n\nLead,Lead I\nUnit,µV\n\n");
    assert_leads("watch", read(titles + &rows_in_uv(&[I])), &[I]);
}

#[test]
fn thousands_separators_are_not_taken_for_decimal_marks() {
    for mark in [",", ".", "\u{a0}"] {
        let grouped = |lead, index| match microvolts(lead, index) {
            small @ -999..=999 => small.to_string(),
            large => format!("{}_{:03}", large / 1000, large.abs() % 1000),
        };
        let table = format!("{}\n{}", names(), lines(&Lead::ALL, grouped));
        let table = table.replace(',', ";").replace('_', mark);
        assert_whole(mark, read_with(table, &rate_and_unit()));
    }
}

#[test]
fn empty_cells_are_lost_samples() {
    for (row, text) in [(2, ""), (9, "NaN"), (9, "-"), (201, "#N/A")] {
        let set = read(with_cell(&clean_table(), row, 3, text)).unwrap();
        let lost: Vec<_> = (0..SAMPLES)
            .filter(|&i| set.leads[1].1[i].is_nan())
            .collect();
        assert_eq!(lost, [row - 2]);
    }
    let dropout = with_line(&bare_table(), 52, &[",,,,,,,,,,,"; 40].join("\n"));
    let set = read_with(dropout, &rate_and_unit()).unwrap();
    let lead_i = &set.leads[0].1;
    assert!(lead_i[50..90].iter().all(|sample| sample.is_nan()));
    assert_eq!(lead_i[90], millivolts(I, 50));
}

#[test]
fn an_error_gives_its_row_and_column_and_not_the_cell() {
    let clean = clean_table();
    let named = with_cell(&clean, 40, 4, PATIENT);
    for (table, phrase) in [
        (named.clone(), "row 40, column 4 (lead III) is not a number"),
        (
            format!("\n{}", named.replace('\n', "\r")),
            "row 41, column 4",
        ),
        (named.replace('\n', "\r\n\r\n"), "row 79, column 4"),
        (transposed(&named), "row 4, column 40"),
        (clean.replace('\n', ""), "--data-binary"),
        (with_cell(&clean, 2, 2, "x1"), "row 2, column 2"),
        (with_cell(&clean, 9, 2, "inf"), "not a finite number"),
        (with_cell(&clean, 201, 1, "Mean"), "row 201, column 1"),
        (with_cell(&clean, 9, 2, "1,2"), "row 9 has 14 cells"),
        (clean[..clean.len() - 20].to_owned(), "row 201 has"),
        (with_line(&clean, 150, "Median beat"), "row 150 has"),
        (bare_table().replace(",V6", ""), "where 11 are expected"),
    ] {
        assert_refused(read(table), "malformed_file", phrase);
    }
    assert_refused(read(names()), "invalid_recording", "no rows of numbers");
    let twice = clean.replace("V6", "V5");
    assert_refused(read(twice), "invalid_recording", "V5 appears twice");
}

#[test]
fn a_workbook_reads_like_its_table() {
    let clean = sheet_rows(&clean_table());
    let cover = sheet_rows(&format!("Patient,{PATIENT}\nAge,61"));
    let as_rows = sheet_rows(&transposed(&clean_table()));
    for sheets in [&[&*clean][..], &[&cover, &clean], &[&as_rows]] {
        let set = assert_whole("workbook", read(workbook(sheets)));
        assert_eq!((set.format, set.notes()), ("xlsx", vec![]));
    }
    let twice = assert_whole("two sheets", read(workbook(&[&clean, &clean])));
    assert!(twice.notes()[0].contains("sheet 1"));
    let named = sheet_rows(&with_cell(&clean_table(), 40, 4, PATIENT));
    assert_refused(
        read(workbook(&[&named])),
        "malformed_file",
        "row 40, column 4",
    );
}

#[test]
fn a_far_cell_does_not_size_a_workbook() {
    let corners = r#"<row><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>2</v></c></row>"#;
    assert_refused(read(workbook(&[corners])), "unsupported_format", "no table");
}
