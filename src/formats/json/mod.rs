//! The API's own JSON: `{"sample_rate_hz": 500, "unit": "mV", "leads": {"I": [0.01, null]}}`.

mod samples;
mod scanner;
#[cfg(any(feature = "cli", test))]
mod writer;

use serde::de::IgnoredAny;

use super::{Channel, Decoded, ErrorKind, Hints, ReadError, lead_names, limits};
use crate::recording::{Lead, Unit};
use scanner::Scanner;
#[cfg(any(feature = "cli", test))]
pub(crate) use writer::write;

const SHAPE: &str = r#"{"sample_rate_hz": 500, "unit": "mV", "leads": {"I": [0.01, ...], ...}}"#;

/// The members of the top-level object. The inner `None` is a `null`.
#[derive(Default)]
struct Members {
    sample_rate_hz: Option<Option<f64>>,
    unit: Option<Option<String>>,
    gain: Option<Option<f64>>,
    leads: Option<Vec<Channel>>,
}

/// An object, or something else whose refusal should speak of JSON: an array (but a table may
/// start `[10:00:00]`), or an object behind a comment or a code fence.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('{')
        || (text.starts_with('[') && serde_json::from_str::<IgnoredAny>(text).is_ok())
        || (text.starts_with(['/', '`']) && text.contains(r#""leads""#))
}

pub(super) fn decode(text: &str, hints: &Hints) -> Result<Decoded, ReadError> {
    let members = read_members(text)?;
    let mut channels = members.leads.ok_or_else(|| {
        ReadError::malformed(format!("the JSON has no `leads` member; send {SHAPE}"))
    })?;
    if channels.is_empty() {
        return Err(crate::recording::RecordingError::NoLeads.into());
    }
    if hints.leads.is_none() {
        check_names(&channels)?;
    }
    if hints.unit.is_none() && hints.gain.is_none() {
        let units_per_mv = units_per_mv(members.unit.flatten(), members.gain.flatten())?;
        for channel in &mut channels {
            channel.units_per_mv = units_per_mv;
        }
    }
    Ok(Decoded::new(
        "json",
        members.sample_rate_hz.flatten(),
        channels,
    ))
}

fn read_members(text: &str) -> Result<Members, ReadError> {
    let mut members = Members::default();
    let mut scanner = Scanner::new(text);
    scanner.object(&format!("an object such as {SHAPE}"), |scanner, key| {
        let key = key.trim().to_ascii_lowercase();
        let number = |scanner: &mut Scanner| scanner.value(&format!("a number for `{key}`"));
        let is_repeated = match key.as_str() {
            "sample_rate_hz" => members.sample_rate_hz.replace(number(scanner)?).is_some(),
            "gain" => members.gain.replace(number(scanner)?).is_some(),
            "unit" => {
                let unit = scanner.value(r#""mV", "uV" or "V" for `unit`"#)?;
                members.unit.replace(unit).is_some()
            }
            "leads" => members.leads.replace(read_leads(scanner)?).is_some(),
            _ => scanner.value::<IgnoredAny>("a value").map(|_| false)?,
        };
        if is_repeated {
            let detail = format!("the JSON has `{key}` twice; give it once");
            return Err(ReadError::malformed(detail));
        }
        Ok(())
    })?;
    scanner.end()?;
    Ok(members)
}

fn read_leads(scanner: &mut Scanner) -> Result<Vec<Channel>, ReadError> {
    let mut channels: Vec<Channel> = Vec::new();
    let mut total = 0;
    let expected = r#"`leads` to be an object such as {"I": [0.01, ...], "II": [...]}"#;
    scanner.object(expected, |scanner, label| {
        limits::check_channels(channels.len() + 1)?;
        let mut channel = Channel::labelled(label, Vec::new(), None);
        let name = match channel.lead {
            Some(lead) => format!("lead {lead}"),
            None => format!("entry {} of `leads`", channels.len() + 1),
        };
        channel.samples = scanner.samples(&name, total)?;
        total += channel.samples.len();
        channels.push(channel);
        Ok(())
    })?;
    Ok(channels)
}

/// A program wrote these names, so an odd one is a mistake to report. A real extra lead is let
/// through, unless it may stand for a standard lead that is missing.
fn check_names(channels: &[Channel]) -> Result<(), ReadError> {
    let has = |lead: &Lead| channels.iter().any(|channel| channel.lead == Some(*lead));
    let is_complete = Lead::INDEPENDENT.iter().all(has);
    for (position, channel) in (1..).zip(channels) {
        if channel.lead.is_none() && !(is_complete && lead_names::is_extra(&channel.label)) {
            let name = lead_names::quotable(&channel.label).map(|name| format!(" ({name})"));
            return Err(ReadError::new(
                ErrorKind::UnknownLeads,
                format!(
                    "entry {position} of `leads`{} is an unknown lead; remove it, or name it I, \
                     II, III, aVR, aVL, aVF or V1-V6",
                    name.unwrap_or_default()
                ),
            ));
        }
    }
    Ok(())
}

fn units_per_mv(unit: Option<String>, gain: Option<f64>) -> Result<Option<f64>, ReadError> {
    let unknown = || ReadError::malformed(r#"`unit` must be "mV", "uV" or "V"; or give `gain`"#);
    let unit = unit.map(|name| Unit::from_name(&name).ok_or_else(unknown));
    let stated = Hints {
        unit: unit.transpose()?,
        gain,
        ..Hints::default()
    };
    stated.check()?;
    Ok(gain.or(stated.unit.map(Unit::per_mv)))
}
