//! GE MUSE XML: base64 leads, each with its own scale and checksum.

use super::strips::{self, Strip};
use super::xml::{Element, Node};
use super::{Budget, Channel, Decoded, ReadError, binary, counted, damaged, no_rhythm, numbers};

pub(super) fn decode(root: Node<'_, '_>) -> Result<Decoded, ReadError> {
    let mut budget = Budget::default();
    let strips = (root.all("Waveform"))
        .filter(|waveform| {
            !waveform
                .text_at("WaveformType")
                .eq_ignore_ascii_case("Median")
        })
        .map(|waveform| strip(waveform, &mut budget))
        .collect::<Result<_, _>>()?;
    strips::choose("muse", strips).ok_or_else(|| no_rhythm("a GE MUSE file"))
}

fn strip(waveform: Node<'_, '_>, budget: &mut Budget) -> Result<Strip, ReadError> {
    let exponent = waveform.number_at("SampleExponent")?.unwrap_or(0.0);
    let base = waveform.number_at("SampleBase")?;
    Ok(Strip {
        start: waveform.text_at("WaveformStartTime").into_owned(),
        sample_rate_hz: base.map(|base| base * 10_f64.powf(exponent)),
        channels: (waveform.all("LeadData"))
            .map(|lead| channel(lead, budget))
            .collect::<Result<_, _>>()?,
    })
}

fn channel(lead: Node<'_, '_>, budget: &mut Budget) -> Result<Channel, ReadError> {
    let bytes = numbers::base64(&lead.text_at("WaveFormData"))?;
    let width = numbers::whole(lead.number_at("LeadSampleSize")?.unwrap_or(2.0))
        .filter(|&width| matches!(width, 1 | 2 | 4) && bytes.len().is_multiple_of(width))
        .ok_or_else(|| damaged("a MUSE lead does not hold a whole number of samples"))?;
    check_intact(lead, &bytes, width)?;
    budget.charge(bytes.len() / width)?;
    let counts = bytes
        .chunks_exact(width)
        .map(|sample| binary::integer(sample, true) as f64);
    let per_mv = match &*lead.text_at("LeadAmplitudeUnits") {
        "" => numbers::MICROVOLTS,
        unit => numbers::units_per_mv(unit),
    };
    let step = lead.number_at("LeadAmplitudeUnitsPerBit")?;
    Ok(counted(
        &lead.text_at("LeadID"),
        counts.collect(),
        step,
        per_mv,
    ))
}

/// Goes by the checksum, or by the sample count where a converter wrote none.
fn check_intact(lead: Node<'_, '_>, bytes: &[u8], width: usize) -> Result<(), ReadError> {
    let stated = |path| lead.text_at(path).parse::<i64>().ok().filter(|&n| n != 0);
    match (stated("LeadDataCRC32"), stated("LeadSampleCountTotal")) {
        // Some writers print the checksum as a signed number.
        (Some(checksum), _) if checksum as u32 != crc32fast::hash(bytes) => {
            Err(damaged("a MUSE lead does not match its checksum"))
        }
        (None, Some(count)) if count > (bytes.len() / width) as i64 => {
            Err(damaged("a MUSE lead is cut short"))
        }
        _ => Ok(()),
    }
}
