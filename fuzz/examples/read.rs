//! Feeds libFuzzer's inputs to `ecg_gate::read`, which must neither panic nor balloon.

#![no_main]

use ecg_gate::{Hints, Unit, Upload};

/// Splits one input into a WFDB header and its signal file. `seed.py` writes it.
const FILE_SEPARATOR: &[u8] = b"\n--next-file--\n";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut windows = input.windows(FILE_SEPARATOR.len()).take(4096);
    let files = match windows.position(|window| window == FILE_SEPARATOR) {
        Some(at) => vec![
            Upload::named("record.hea", &input[..at]),
            Upload::named("record.dat", &input[at + FILE_SEPARATOR.len()..]),
        ],
        None => vec![Upload::new(input)],
    };
    let mut hints = Hints::default();
    // Do as the error says, to reach the code behind it.
    if ecg_gate::read(&files, &hints).is_err_and(|error| error.code().starts_with("missing_")) {
        hints.sample_rate_hz = Some(100.0);
        hints.unit = Some(Unit::Microvolt);
        let _ = ecg_gate::read(&files, &hints);
    }
});
