//! The QRS detector against the beats that cardiologists marked.
//!
//! The detector's constants were set on the first 30 records of LUDB and the first five minutes of
//! each MIT-BIH record, so those are left out of the score.

use std::ops::Range;
use std::path::Path;

use super::corpus::{Channels, Origin, Source, channels};
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::bands::{BAND_RATE_HZ, Bands};
use crate::dsp::beats::Beats;
use crate::dsp::lanes::Lanes;
use crate::gate::window::Window;
use crate::training::TrainingError;

const LUDB_TUNING_RECORDS: usize = 30;
const MIT_BIH_TUNING_S: f64 = 300.0;
/// A detection this close to a mark has found it, as in ANSI/AAMI EC57.
const TOLERANCE_S: f64 = 0.15;

/// How the detections and the marks pair up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub matched: usize,
    pub marked: usize,
    pub detected: usize,
}

impl Tally {
    /// Adds the beats within `scored`. All times are in seconds and ascending.
    fn add(&mut self, marks: &[f64], detections: &[f64], scored: Range<f64>) {
        let mut unmatched = detections.to_vec();
        for mark in marks {
            let nearby = (unmatched.iter()).position(|time| (time - mark).abs() <= TOLERANCE_S);
            let found = nearby.map(|index| unmatched.remove(index)).is_some();
            if scored.contains(mark) {
                self.marked += 1;
                self.matched += usize::from(found);
                self.detected += usize::from(found);
            }
        }
        self.detected += unmatched
            .iter()
            .filter(|time| scored.contains(time))
            .count();
    }
}

/// The tallies for LUDB and for each MIT-BIH record in `folder`.
pub(super) fn tallies(
    folder: &Path,
    sources: &[Source],
) -> Result<Vec<(String, Tally)>, TrainingError> {
    let mut tallies = vec![("LUDB".to_owned(), on_ludb(sources))];
    for record in ["100", "119", "203"] {
        tallies.push((
            format!("MIT-BIH {record}"),
            on_mit_bih(&folder.join(format!("{record}.hea")))?,
        ));
    }
    Ok(tallies)
}

fn detect(leads: &[Option<&[f64]>; 12]) -> Vec<f64> {
    let present = Lanes::mask(&leads.map(|lead| lead.is_some()));
    let beats = Beats::detect(&Bands::split(leads).ecg, present);
    beats
        .positions
        .iter()
        .map(|&at| at as f64 / BAND_RATE_HZ)
        .collect()
}

/// LUDB, between the first and last marked beat of each record.
fn on_ludb(sources: &[Source]) -> Tally {
    let mut tally = Tally::default();
    let records = sources
        .iter()
        .filter(|source| source.origin == Origin::Ludb);
    for source in records.skip(LUDB_TUNING_RECORDS) {
        let rate_hz = source.recording.sample_rate_hz();
        let marks: Vec<f64> = source.beats.iter().map(|&at| at as f64 / rate_hz).collect();
        if let [first, .., last] = marks[..] {
            let detections = detect(&Window::first(&source.recording).leads());
            tally.add(&marks, &detections, first - TOLERANCE_S..last + TOLERANCE_S);
        }
    }
    tally
}

/// One MIT-BIH record, through 10 s windows of which the middle 8 s count.
fn on_mit_bih(header: &Path) -> Result<Tally, TrainingError> {
    let Channels {
        signals: leads,
        recorded_rate_hz: rate_hz,
    } = channels(header)?;
    let per_s = ANALYSIS_RATE_HZ as usize;
    let duration_s = leads.first().map_or(0, Vec::len) / per_s;
    let mut detections = Vec::new();
    for start in (0..duration_s.saturating_sub(10)).step_by(8) {
        let window =
            std::array::from_fn(|lead| Some(&leads.get(lead)?[start * per_s..][..10 * per_s]));
        let middle = detect(&window)
            .into_iter()
            .filter(|time| (1.0..9.0).contains(time));
        detections.extend(middle.map(|time| start as f64 + time));
    }
    let path = header.with_extension("atr");
    let annotations = std::fs::read(&path).map_err(|error| TrainingError::at(&path, error))?;
    let marks: Vec<f64> = marked_beats(&annotations)
        .iter()
        .map(|&at| at as f64 / rate_hz)
        .collect();
    let mut tally = Tally::default();
    tally.add(
        &marks,
        &detections,
        MIT_BIH_TUNING_S..duration_s as f64 - 10.0,
    );
    Ok(tally)
}

/// The samples at which a WFDB annotation file marks a beat.
fn marked_beats(bytes: &[u8]) -> Vec<i64> {
    const SKIP: u16 = 59;
    const AUX: u16 = 63;
    let mut words = bytes
        .as_chunks()
        .0
        .iter()
        .map(|&pair| u16::from_le_bytes(pair));
    let (mut sample, mut beats) = (0, Vec::new());
    while let Some(word) = words.next() {
        let (code, value) = (word >> 10, word & 0x3ff);
        match code {
            SKIP => {
                let [high, low] = [(); 2].map(|()| u32::from(words.next().unwrap_or(0)));
                sample += i64::from((high << 16 | low) as i32);
            }
            AUX => words
                .by_ref()
                .take(usize::from(value).div_ceil(2))
                .for_each(drop),
            60..=62 => {}
            _ => sample += i64::from(value),
        }
        if matches!(code, 1..=13 | 25 | 34 | 35 | 38 | 41) {
            beats.push(sample);
        }
    }
    beats
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn beats_are_told_from_other_annotations() {
        let words = [
            1 << 10 | 100,
            28 << 10 | 5,
            63 << 10 | 3,
            0x0428,
            0x0004,
            59 << 10,
            1,
            0,
            5 << 10 | 9,
        ];
        let bytes: Vec<u8> = words.into_iter().flat_map(u16::to_le_bytes).collect();
        assert_eq!(marked_beats(&bytes), [100, 105 + 65_536 + 9]);
    }

    #[test]
    fn a_mark_is_matched_once_and_only_the_scored_stretch_counts() {
        let mut tally = Tally::default();
        tally.add(&[1.0, 2.0, 3.0], &[0.2, 1.05, 1.1, 3.0], 0.5..4.0);
        assert_eq!((tally.matched, tally.marked, tally.detected), (2, 3, 3));
    }
}
