//! The data records of an EDF file: how many there are, and when each starts.

use std::ops::Range;

use super::{count, cut_short, matches, number};
use crate::formats::ReadError;
use crate::formats::devices::damaged;
use crate::language::Sentence;

const RECORD_COUNT: Range<usize> = 236..244;
/// After a longer pause, what follows is another strip.
const MAX_PAUSE_S: f64 = 30.0;

pub(super) struct Records<'a> {
    data: &'a [u8],
    /// Bytes in one record.
    size: usize,
}

impl<'a> Records<'a> {
    /// The whole records in `data`. A recorder that lost power leaves a wrong count in the header.
    pub(super) fn find(
        header: &[u8],
        data: &'a [u8],
        size: usize,
        notes: &mut Vec<Sentence>,
    ) -> Result<Self, ReadError> {
        let mut held = data.len() / size;
        // One that was stopped early leaves -1 or 0.
        if let Some(stated) = count(&header[RECORD_COUNT]).filter(|&stated| stated > 0) {
            let excess = data.get(stated.saturating_mul(size)..).unwrap_or_default();
            if matches(excess) {
                return Err(ReadError::malformed(
                    "there are several recordings; send one at a time",
                ));
            }
            if held == 0 {
                return Err(cut_short());
            }
            // Some writers fill the file up to a block's size.
            if held > stated && excess.iter().all(|&byte| byte == excess[0]) {
                held = stated;
            }
            if held != stated {
                let note = Sentence::new("device-record-count").with("stated", stated);
                notes.push(note.with("held", held));
            }
        }
        Ok(Self {
            data: &data[..held * size],
            size,
        })
    }

    pub(super) fn count(&self) -> usize {
        self.data.len() / self.size
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.data.chunks_exact(self.size)
    }

    /// Where each record of an EDF+D file starts, in samples, by the time in its bytes `clock`.
    pub(super) fn starts(
        &self,
        clock: &Range<usize>,
        rate_hz: f64,
        per_record: usize,
    ) -> Result<Vec<usize>, ReadError> {
        let mut starts = Vec::with_capacity(self.count());
        let (mut origin_s, mut end) = (None, 0_usize);
        for record in self.iter() {
            let onset = record[clock.clone()].split(|&byte| byte == 0x14).next();
            let onset_s = (onset.and_then(number))
                .ok_or_else(|| damaged("a record of the interrupted EDF+ file has no time"))?;
            let stated = ((onset_s - *origin_s.get_or_insert(onset_s)) * rate_hz).round() as usize;
            // Times are rounded, so a sample's difference is neither a pause nor an overlap.
            let start = if stated.abs_diff(end) <= 1 {
                end
            } else {
                stated
            };
            let next_end = start.checked_add(per_record).filter(|_| start >= end);
            end = next_end
                .ok_or_else(|| damaged("the records of the interrupted EDF+ file overlap"))?;
            starts.push(start);
        }
        Ok(starts)
    }

    /// Keeps the first of the longest strips between long pauses, and gives its records' `starts`.
    pub(super) fn keep_longest_strip(
        &mut self,
        starts: &[usize],
        rate_hz: f64,
        per_record: usize,
        notes: &mut Vec<Sentence>,
    ) -> Vec<usize> {
        let goes_on = |a: &usize, b: &usize| ((b - a - per_record) as f64) <= MAX_PAUSE_S * rate_hz;
        let strips: Vec<_> = starts.chunk_by(goes_on).collect();
        let Some(chosen) = (0..strips.len()).rev().max_by_key(|&it| strips[it].len()) else {
            return Vec::new();
        };
        if strips.len() > 1 {
            let note = Sentence::new("device-several-strips").with("count", strips.len());
            notes.push(note.with("chosen", chosen + 1));
        }
        let first: usize = strips[..chosen].iter().map(|strip| strip.len()).sum();
        let strip = strips[chosen];
        self.data = &self.data[first * self.size..][..strip.len() * self.size];
        strip.iter().map(|start| start - strip[0]).collect()
    }
}
