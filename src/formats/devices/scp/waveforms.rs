//! Sections 5 and 6 of SCP-ECG: each lead's coded samples.

use super::huffman::Tables;
use super::sections::cut_short;
use crate::formats::ReadError;
use crate::formats::devices::binary::Bytes;
use crate::formats::devices::{damaged, unsupported};

/// Where the mode is in a section's content.
pub(super) const MODE: usize = 5;

pub(super) struct Waveforms<'a> {
    pub step_nv: u16,
    pub interval_us: u16,
    difference_order: u8,
    pub is_bimodal: bool,
    pub leads: Vec<&'a [u8]>,
    pub tables: Option<&'a Tables>,
}

impl<'a> Waveforms<'a> {
    pub(super) fn parse(
        mut section: Bytes<'a>,
        lead_count: usize,
        tables: Option<&'a Tables>,
        is_version_3: bool,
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
                is_bimodal: mode == 1 && !is_version_3,
                leads: leads.collect::<Option<_>>()?,
                tables,
            };
            Some((waveforms, mode))
        };
        let (waveforms, mode) = parse().ok_or_else(cut_short)?;
        if waveforms.difference_order > 2 || (mode > 1 && !is_version_3) {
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
    pub(super) fn lead(&self, index: usize, count: usize) -> Result<Vec<f64>, ReadError> {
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
