//! The interleaved samples of a multiplex group.

use std::borrow::Cow;

use super::data_set::{DataSet, Field, Tag};
use crate::formats::ReadError;
use crate::formats::devices::{binary, damaged, unsupported};
use crate::language::Sentence;

const CHANNEL_COUNT: Tag = 0x003A_0005;
const SAMPLE_COUNT: Tag = 0x003A_0010;
const BITS_ALLOCATED: Tag = 0x5400_1004;
const INTERPRETATION: Tag = 0x5400_1006;
const PADDING_VALUE: Tag = 0x5400_100A;
const WAVEFORM_DATA: Tag = 0x5400_1010;

pub(super) struct Samples<'a> {
    bytes: Cow<'a, [u8]>,
    channel_count: usize,
    pub per_channel: usize,
    /// Bytes in a sample.
    width: usize,
    is_signed: bool,
    /// The value that marks a missing sample.
    padding: Option<i64>,
}

impl<'a> Samples<'a> {
    pub(super) fn parse(
        group: DataSet<'a>,
        channel_count: usize,
        notes: &mut Vec<Sentence>,
    ) -> Result<Self, ReadError> {
        let [
            stated_channels,
            stated_samples,
            bits,
            interpretation,
            padding,
            data,
        ] = group.pick([
            CHANNEL_COUNT,
            SAMPLE_COUNT,
            BITS_ALLOCATED,
            INTERPRETATION,
            PADDING_VALUE,
            WAVEFORM_DATA,
        ])?;
        let (width, is_signed) = match (&*interpretation.text(), bits.count()) {
            ("SB", Some(8) | None) => (1, true),
            ("UB", Some(8) | None) => (1, false),
            ("SS" | "", Some(16) | None) => (2, true),
            ("US", Some(16) | None) => (2, false),
            ("SL", Some(32) | None) => (4, true),
            ("UL", Some(32) | None) => (4, false),
            _ => {
                return Err(unsupported(
                    "the DICOM waveform's samples are not linear integers of 8, 16 or 32 bits",
                ));
            }
        };
        let bytes = data.little_endian();
        let held = (bytes.len().checked_div(channel_count * width))
            .ok_or_else(|| damaged("the DICOM waveform defines no channels"))?;
        let per_channel = stated_samples.count().unwrap_or(held);
        // The definitions outvote the stated number of channels only if the data's length agrees.
        let is_miscounted = stated_channels.count() != Some(channel_count);
        let is_confirmed = stated_samples.count() == Some(held);
        if per_channel > held || (is_miscounted && !is_confirmed) {
            return Err(damaged(
                "the DICOM waveform's data do not fit its numbers of channels and samples",
            ));
        }
        if is_miscounted {
            notes.push(Sentence::new("device-channel-count").with("count", channel_count));
        }
        let padding = padding.little_endian();
        let padding = padding
            .get(..width)
            .map(|value| binary::integer(value, is_signed));
        Ok(Self {
            bytes,
            channel_count,
            per_channel,
            width,
            is_signed,
            // Writers that fill in every attribute put 0 here, which any ECG passes through.
            padding: padding.filter(|&value| value != 0 || !is_signed),
        })
    }

    /// The value of an element that is written like one sample.
    pub(super) fn value_of(&self, field: &Field<'_>) -> Option<f64> {
        let bytes = field.little_endian();
        Some(binary::integer(bytes.get(..self.width)?, self.is_signed) as f64)
    }

    pub(super) fn of_channel(&self, index: usize) -> Vec<f64> {
        let frames = self.bytes.chunks_exact(self.channel_count * self.width);
        let sample = |frame: &[u8]| {
            let value = binary::integer(&frame[index * self.width..][..self.width], self.is_signed);
            if Some(value) == self.padding {
                f64::NAN
            } else {
                value as f64
            }
        };
        frames.take(self.per_channel).map(sample).collect()
    }

    /// `counts` cut to their lowest `bits`, if that is how they were meant.
    ///
    /// The standard has the sign fill the unused bits. Some writers leave those empty, and others
    /// understate the bits that they use. The wrong reading has jumps that the right one lacks.
    pub(super) fn narrowed(&self, counts: &[f64], bits: usize) -> Option<Vec<f64>> {
        let bits = (bits < 8 * self.width).then_some(bits as u32)?;
        let narrow = |&count: &f64| match count as i64 {
            _ if count.is_nan() => count,
            count if self.is_signed => binary::sign_extend(count, bits) as f64,
            count => (count & ((1 << bits) - 1)) as f64,
        };
        let travel = |counts: &[f64]| -> f64 {
            let steps = counts.windows(2).map(|pair| (pair[1] - pair[0]).abs());
            steps.filter(|step| !step.is_nan()).sum()
        };
        let narrowed: Vec<_> = counts.iter().map(narrow).collect();
        (travel(&narrowed) <= travel(counts)).then_some(narrowed)
    }
}
