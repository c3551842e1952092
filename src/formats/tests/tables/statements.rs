//! The rate and unit that a table states.

use super::*;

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
        "Filter 150 Hz, Sample rate 500, Samples 5000\nUnit,uV",
        "Filter 0.05-150 Hz, 500 Hz sampling rate\nUnit,uV",
        "Cut-off 250 Hz\n500 samples/s\nUnit,uV",
        "Brzeg 250 Hz, Sample rate 500, Samples 5000\nUnit,uV",
        "Filter 0.05-150 Hz Sample rate 500 Samples 5000 Leads 12\nUnit,uV",
        "Samples per second,500\nUnit,uV",
        "Sample rate (Hz),500,500,500\nUnit,uV",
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
        "Frequency response: 0.05-250 Hz",
        "Cut-off 250 Hz",
        "Grenzfrequenz,250 Hz\nФНЧ 300 Гц\n截止频率,250Hz",
        "Anti-alias 250 Hz\nBrzeg 300 Hz\n0.05-250 Hz\n250 Hz low-pass",
    ] {
        let table = format!("{titles}\n{}", bare_table());
        assert_refused(read(table), "missing_sample_rate", "rate or unit");
    }
}

#[test]
fn statements_that_contradict_each_other_are_refused() {
    let two_rates = format!("Sample rate,250\n{}", clean_table());
    assert_refused(read(two_rates), "missing_sample_rate", "differs");
    for titles in [
        "Sample rate,500\nSample rate,250",
        "Original sampling rate: 1000 Hz\nResampled to 500 Hz",
    ] {
        let table = format!("{titles}\nUnit,uV\n{}", bare_table());
        assert_refused(read(table), "missing_sample_rate", "several sampling rates");
    }
}

#[test]
fn the_callers_parameters_override_the_table() {
    let table = format!("Sample rate,250\nUnit,mV\n{}", bare_table());
    assert_whole("overridden", read_with(table, &rate_and_unit()));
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
fn a_rate_may_have_a_mark_for_thousands_or_for_decimals() {
    for (rate, hz) in [
        ("1.000 Hz", 1000.0),
        ("1,000 Hz", 1000.0),
        ("1 000 Hz", 1000.0),
        ("1\u{202f}024", 1024.0),
        ("2'000 Hz", 2000.0),
        ("1.000,0 Hz", 1000.0),
        ("1.000 kHz", 1000.0),
        ("513,625 Hz", 513.625),
        ("500.000", 500.0),
    ] {
        for separator in [",", ";"] {
            let table = format!("Unit,uV\n{}", bare_table()).replace(',', separator);
            let set = read(format!("Sample rate{separator}{rate}\n{table}"));
            assert_eq!(
                set.map(|set| set.sample_rate_hz),
                Ok(hz),
                "{rate} after {separator}"
            );
        }
    }
}

#[test]
fn a_first_row_that_repeats_the_rate_is_no_sample() {
    let rows = lines(&Lead::ALL, |lead, index| {
        millivolts(lead, index).to_string()
    });
    let table = format!("{}\n{rows}", ["500"; 12].join(",")).replace(',', " ");
    let mut hints = Hints {
        unit: Some(Unit::Millivolt),
        ..Hints::default()
    };
    assert!(assert_whole("rate", read_with(&table, &hints)).notes()[0].contains("sampling rate"));
    hints.sample_rate_hz = Some(500.0);
    assert!(assert_whole("told", read_with(&table, &hints)).notes()[0].contains("skipped"));
    let level = read_with(lines(&Lead::ALL, |_, _| "512".into()), &rate_and_unit());
    assert_eq!(level.unwrap().leads[0].1.len(), SAMPLES);
}

#[test]
fn stated_filters_are_kept() {
    let set = assert_whole(
        "filters",
        read(format!("Filter,0.5-40 Hz\nNotch,50 Hz\n{}", clean_table())),
    );
    let stated = crate::recording::Filters::stated(Some(0.5), Some(40.0), Some(50.0));
    assert_eq!(set.origin.filters, stated);
}
