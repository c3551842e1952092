//! SCP-ECG (EN 1064): numbered binary sections, with up to four kinds of compression stacked.

mod beats;
mod huffman;
mod sections;

use super::binary::Bytes;
use super::{
    Budget, Decoded, ReadError, counted, damaged, lead_codes, limits, no_rhythm, numbers,
    unsupported,
};
use crate::language::Sentence;
use beats::Beats;
use huffman::Tables;
pub(super) use sections::matches;
use sections::{Sections, cut_short};

const HUFFMAN_TABLES: u16 = 2;
const LEAD_DEFINITIONS: u16 = 3;
const BEAT_LOCATIONS: u16 = 4;
const REFERENCE_BEAT: u16 = 5;
const RHYTHM: u16 = 6;

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, ReadError> {
    let sections = Sections::parse(bytes)?;
    let rhythm = sections
        .get(RHYTHM)?
        .filter(|section| !section.0.is_empty());
    let rhythm = rhythm.ok_or_else(|| no_rhythm("an SCP-ECG file"))?;
    let (leads, is_residual) =
        lead_definitions(required(&sections, LEAD_DEFINITIONS)?).ok_or_else(cut_short)?;
    let tables = sections.get(HUFFMAN_TABLES)?.map(Tables::parse);
    let tables = tables.transpose()?.flatten();
    let rhythm = Waveforms::parse(rhythm, leads.len(), tables.as_ref())?;
    // Most files have a reference beat, but it is part of the rhythm only if a flag says so.
    let model = (is_residual || rhythm.is_bimodal)
        .then(|| BeatModel::parse(&sections, &rhythm, is_residual))
        .transpose()?;

    let origin = leads.iter().map(|lead| lead.first).min().unwrap_or(0);
    if model.is_some() && leads.iter().any(|lead| lead.first > 1) {
        return Err(unsupported(
            "the SCP-ECG file has high compression and leads that were recorded in turn",
        ));
    }
    let mut budget = Budget::default();
    let mut signals = Vec::new();
    for (index, lead) in leads.iter().enumerate() {
        let mut samples = rhythm.lead(index, lead.sample_count)?;
        let delay = lead.first - origin;
        let length = if rhythm.is_bimodal {
            lead.sample_count
        } else {
            samples.len()
        };
        budget.charge(delay.saturating_add(length))?;
        if let Some(model) = &model {
            samples = model.restore(samples, index, length, &rhythm)?;
        }
        samples.splice(..0, std::iter::repeat_n(f64::NAN, delay));
        signals.push(samples);
    }
    let assumptions = notes(&leads, &signals, origin, rhythm.is_bimodal);

    let length = signals.iter().map(Vec::len).max().unwrap_or(0);
    limits::check_samples(length * signals.len())?;
    let step_uv = (rhythm.step_nv > 0).then(|| f64::from(rhythm.step_nv) / 1000.0);
    let channels = leads.iter().zip(signals).map(|(lead, mut samples)| {
        samples.resize(length, f64::NAN);
        counted(lead.name, samples, step_uv, numbers::MICROVOLTS)
    });
    let interval_us = model.map_or(rhythm.interval_us, |model| model.reference.interval_us);
    Ok(Decoded {
        assumptions,
        ..Decoded::new(
            "scp",
            numbers::rate_hz(Some(interval_us.into()), "us"),
            channels.collect(),
        )
    })
}

fn required<'a>(sections: &Sections<'a>, id: u16) -> Result<Bytes<'a>, ReadError> {
    let missing = || damaged("the SCP-ECG file lacks a section that its rhythm data need");
    sections.get(id)?.ok_or_else(missing)
}

fn notes(
    leads: &[LeadDefinition],
    signals: &[Vec<f64>],
    origin: usize,
    is_bimodal: bool,
) -> Vec<Sentence> {
    // Some writers count the samples from 0 to n, and so state one too many.
    let is_short = |(lead, samples): (&LeadDefinition, &Vec<f64>)| {
        samples.len() - (lead.first - origin) + 1 < lead.sample_count
    };
    let is_short = leads.iter().zip(signals).any(is_short);
    let notes = [
        is_short.then(|| Sentence::new("device-fewer-samples")),
        is_bimodal.then(|| Sentence::new("device-lossy")),
    ];
    notes.into_iter().flatten().collect()
}

struct LeadDefinition {
    name: &'static str,
    /// The number of its first sample.
    first: usize,
    sample_count: usize,
}

/// Section 3: the leads, and whether the reference beat was subtracted from them.
fn lead_definitions(mut section: Bytes<'_>) -> Option<(Vec<LeadDefinition>, bool)> {
    let (count, flags) = (section.u8()?, section.u8()?);
    let leads = (0..count).map(|_| {
        let (first, last) = (section.size()?, section.size()?);
        Some(LeadDefinition {
            name: lead_codes::name(section.u8()?).unwrap_or_default(),
            first,
            sample_count: last.checked_sub(first)?.saturating_add(1),
        })
    });
    Some((leads.collect::<Option<_>>()?, flags & 1 == 1))
}

/// Section 5 or 6: each lead's coded samples.
struct Waveforms<'a> {
    step_nv: u16,
    interval_us: u16,
    difference_order: u8,
    is_bimodal: bool,
    leads: Vec<&'a [u8]>,
    tables: Option<&'a Tables>,
}

impl<'a> Waveforms<'a> {
    fn parse(
        mut section: Bytes<'a>,
        lead_count: usize,
        tables: Option<&'a Tables>,
    ) -> Result<Self, ReadError> {
        let mut parse = || {
            let (step_nv, interval_us) = (section.u16()?, section.u16()?);
            let (difference_order, mode) = (section.u8()?, section.u8()?);
            let mut lengths = Bytes(section.take(2 * lead_count)?);
            let leads = (0..lead_count).map(|_| section.take(lengths.u16()?.into()));
            let waveforms = Self {
                step_nv,
                interval_us,
                difference_order,
                is_bimodal: mode == 1,
                leads: leads.collect::<Option<_>>()?,
                tables,
            };
            Some((waveforms, mode))
        };
        let (waveforms, mode) = parse().ok_or_else(cut_short)?;
        if waveforms.difference_order > 2 || mode > 1 {
            return Err(unsupported("the SCP-ECG file uses an unknown encoding"));
        }
        // A length of 16 bits that has overflowed would put one lead's samples into the next.
        if section.0.len() > usize::from(u16::MAX) {
            return Err(damaged(
                "the SCP-ECG leads are longer than the format can state",
            ));
        }
        Ok(waveforms)
    }

    /// Up to `count` samples of the lead at `index`.
    fn lead(&self, index: usize, count: usize) -> Result<Vec<f64>, ReadError> {
        let bytes = self.leads[index];
        let mut values = match self.tables {
            Some(tables) => tables.decode(bytes, count)?,
            None => {
                let words = bytes.as_chunks().0.iter().take(count);
                words.map(|&word| i16::from_le_bytes(word)).collect()
            }
        };
        for at in usize::from(self.difference_order)..values.len() {
            let predicted = match self.difference_order {
                0 => break,
                1 => values[at - 1],
                _ => values[at - 1].wrapping_mul(2).wrapping_sub(values[at - 2]),
            };
            values[at] = values[at].wrapping_add(predicted);
        }
        Ok(values.into_iter().map(f64::from).collect())
    }
}

/// What high compression took out of the rhythm data.
struct BeatModel<'a> {
    beats: Beats,
    reference: Waveforms<'a>,
    is_subtracted: bool,
    /// Samples at the reference beat's rate for each one at the rhythm's.
    decimation: usize,
}

impl<'a> BeatModel<'a> {
    fn parse(
        sections: &Sections<'a>,
        rhythm: &Waveforms<'a>,
        is_subtracted: bool,
    ) -> Result<Self, ReadError> {
        let beats = Beats::parse(required(sections, BEAT_LOCATIONS)?).ok_or_else(cut_short)?;
        let reference = required(sections, REFERENCE_BEAT)?;
        let reference = Waveforms::parse(reference, rhythm.leads.len(), rhythm.tables)?;
        let decimation = (rhythm.interval_us.checked_div(reference.interval_us))
            .filter(|&factor| factor * reference.interval_us == rhythm.interval_us)
            .filter(|&factor| factor == 1 || (factor > 1 && rhythm.is_bimodal))
            .filter(|_| rhythm.step_nv > 0 && reference.step_nv > 0)
            .ok_or_else(|| {
                damaged("the SCP-ECG reference beat does not fit the rhythm's scales")
            })?;
        Ok(Self {
            beats,
            reference,
            is_subtracted,
            decimation: decimation.into(),
        })
    }

    /// The lead at `index`, at full rate and in the rhythm's counts.
    fn restore(
        &self,
        mut samples: Vec<f64>,
        index: usize,
        length: usize,
        rhythm: &Waveforms<'_>,
    ) -> Result<Vec<f64>, ReadError> {
        if rhythm.is_bimodal {
            samples = self.beats.restore_rate(&samples, self.decimation, length)?;
        }
        if self.is_subtracted {
            let duration_us = usize::from(self.beats.reference_ms) * 1000;
            let count = duration_us
                .div_ceil(self.reference.interval_us.into())
                .min(length);
            let ratio = f64::from(self.reference.step_nv) / f64::from(rhythm.step_nv);
            let mut reference = self.reference.lead(index, count)?;
            reference.iter_mut().for_each(|sample| *sample *= ratio);
            self.beats.add_reference(&mut samples, &reference)?;
        }
        Ok(samples)
    }
}
