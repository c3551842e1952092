//! One multiplex group of a DICOM waveform (PS3.3 C.10.9): channel definitions and their samples.

use std::borrow::Cow;

use super::data_set::{DataSet, Field, Tag};
use crate::formats::devices::strips::Strip;
use crate::formats::devices::{Budget, binary, counted, damaged, lead_codes, numbers, unsupported};
use crate::formats::{Channel, ReadError, lead_names};
use crate::language::Sentence;

const CODE_VALUE: Tag = 0x0008_0100;
const CODE_MEANING: Tag = 0x0008_0104;
const TIME_OFFSET: Tag = 0x0018_1068;
const ORIGINALITY: Tag = 0x003A_0004;
const CHANNEL_COUNT: Tag = 0x003A_0005;
const SAMPLE_COUNT: Tag = 0x003A_0010;
const SAMPLING_FREQUENCY: Tag = 0x003A_001A;
const GROUP_LABEL: Tag = 0x003A_0020;
const CHANNEL_DEFINITIONS: Tag = 0x003A_0200;
const CHANNEL_LABEL: Tag = 0x003A_0203;
const CHANNEL_SOURCE: Tag = 0x003A_0208;
const SENSITIVITY: Tag = 0x003A_0210;
const SENSITIVITY_UNITS: Tag = 0x003A_0211;
const CORRECTION_FACTOR: Tag = 0x003A_0212;
const BASELINE: Tag = 0x003A_0213;
const BITS_STORED: Tag = 0x003A_021A;
const BITS_ALLOCATED: Tag = 0x5400_1004;
const INTERPRETATION: Tag = 0x5400_1006;
const PADDING_VALUE: Tag = 0x5400_100A;
const WAVEFORM_DATA: Tag = 0x5400_1010;

/// Words in the label of a group that holds one typical beat.
const MEDIAN_WORDS: [&str; 4] = ["MEDIAN", "AVERAGE", "REPRESENTATIVE", "TEMPLATE"];

pub(super) struct Group<'a> {
    elements: DataSet<'a>,
    label: String,
    originality: Cow<'a, str>,
}

impl<'a> Group<'a> {
    pub(super) fn parse(elements: DataSet<'a>) -> Result<Self, ReadError> {
        let [label, originality] = elements.pick([GROUP_LABEL, ORIGINALITY])?;
        Ok(Self {
            elements,
            label: label.text().to_uppercase(),
            originality: originality.text(),
        })
    }

    pub(super) fn is_median(&self) -> bool {
        MEDIAN_WORDS.iter().any(|word| self.label.contains(word))
    }

    pub(super) fn is_derived(&self) -> bool {
        self.originality == "DERIVED"
    }

    pub(super) fn strip(
        &self,
        budget: &mut Budget,
        notes: &mut Vec<Sentence>,
    ) -> Result<Strip, ReadError> {
        let [offset, frequency, definitions] =
            self.elements
                .pick([TIME_OFFSET, SAMPLING_FREQUENCY, CHANNEL_DEFINITIONS])?;
        let definitions = definitions.items()?;
        let samples = Samples::parse(self.elements, definitions.len(), notes)?;
        let channels = definitions.iter().enumerate().map(|(index, definition)| {
            budget.charge(samples.per_channel)?;
            channel(*definition, &samples, index)
        });
        Ok(Strip {
            start: numbers::number(&offset.text()).unwrap_or(0.0).to_string(),
            sample_rate_hz: frequency.decimal()?,
            channels: channels.collect::<Result<_, _>>()?,
        })
    }
}

/// The interleaved samples of a group.
struct Samples<'a> {
    bytes: Cow<'a, [u8]>,
    channel_count: usize,
    per_channel: usize,
    /// Bytes in a sample.
    width: usize,
    is_signed: bool,
    /// The value that marks a missing sample.
    padding: Option<i64>,
}

impl<'a> Samples<'a> {
    fn parse(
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

    fn of_channel(&self, index: usize) -> Vec<f64> {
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
    fn narrowed(&self, counts: &[f64], bits: usize) -> Option<Vec<f64>> {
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

/// A sample's value is `raw * sensitivity * correction + baseline`.
fn channel(
    definition: DataSet<'_>,
    samples: &Samples<'_>,
    index: usize,
) -> Result<Channel, ReadError> {
    let [
        label,
        source,
        sensitivity,
        units,
        correction,
        baseline,
        bits,
    ] = definition.pick([
        CHANNEL_LABEL,
        CHANNEL_SOURCE,
        SENSITIVITY,
        SENSITIVITY_UNITS,
        CORRECTION_FACTOR,
        BASELINE,
        BITS_STORED,
    ])?;
    let counts = samples.of_channel(index);
    let narrowed = bits
        .count()
        .and_then(|bits| samples.narrowed(&counts, bits));
    let mut counts = narrowed.unwrap_or(counts);
    let correction = correction.decimal()?.unwrap_or(1.0);
    let step = sensitivity.decimal()?.map(|nominal| nominal * correction);
    if let Some((baseline, step)) = baseline.decimal()?.zip(step) {
        let offset = baseline / step;
        counts.iter_mut().for_each(|count| *count += offset);
    }
    let per_mv = coded(&units)?
        .iter()
        .find_map(|unit| numbers::units_per_mv(unit));
    let [code, meaning] = coded(&source)?;
    let label = label.text();
    let described = if lead_names::parse(&meaning).is_some() || label.is_empty() {
        &meaning
    } else {
        &label
    };
    let name = lead_codes::name_from_code(&code).unwrap_or(described);
    Ok(counted(name, counts, step, per_mv))
}

/// The value and the meaning of the code in `sequence`, both empty if there is none.
fn coded<'a>(sequence: &Field<'a>) -> Result<[Cow<'a, str>; 2], ReadError> {
    match sequence.items()?.first() {
        Some(item) => Ok(item
            .pick([CODE_VALUE, CODE_MEANING])?
            .map(|field| field.text())),
        None => Ok(Default::default()),
    }
}
