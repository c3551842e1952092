//! A recording as CSV or WFDB, to the nearest µV.

use crate::recording::Recording;

/// What WFDB's format 16 stores for a missing sample.
const MISSING: i16 = i16::MIN;

/// A column of seconds and one of mV for each lead. A missing sample is an empty cell.
pub(crate) fn csv(recording: &Recording) -> String {
    let mut text = String::from("time (s)");
    text.extend(recording.leads().map(|(lead, _)| format!(",{lead} (mV)")));
    for index in 0..recording.sample_count() {
        text += &format!("\n{:.6}", index as f64 / recording.sample_rate_hz());
        for (_, samples_mv) in recording.leads() {
            text.push(',');
            if !samples_mv[index].is_nan() {
                text += &format!("{:.3}", samples_mv[index]);
            }
        }
    }
    text + "\n"
}

/// The header and the signal file of the record `name`.
pub(crate) fn wfdb(recording: &Recording, name: &str) -> (String, Vec<u8>) {
    let (rate_hz, frames) = (recording.sample_rate_hz(), recording.sample_count());
    let signals = recording.leads().count();
    let mut header = format!("{name} {signals} {rate_hz} {frames}\n");
    let mut samples = vec![[0; 2]; frames * signals];
    for (signal, (lead, samples_mv)) in recording.leads().enumerate() {
        let mut checksum = 0_i16;
        for (frame, &mv) in samples_mv.iter().enumerate() {
            samples[frame * signals + signal] = microvolts(mv).to_le_bytes();
            checksum = checksum.wrapping_add(microvolts(mv));
        }
        let first = microvolts(samples_mv[0]);
        header += &format!("{name}.dat 16 1000/mV 16 0 {first} {checksum} 0 {lead}\n");
    }
    (header, samples.into_flattened())
}

fn microvolts(mv: f64) -> i16 {
    if mv.is_nan() {
        return MISSING;
    }
    ((mv * 1000.0).round() as i16).max(MISSING + 1)
}
