//! Writes the API's JSON.

use std::io::{self, Write};

use crate::recording::Lead;

/// Writes leads in mV, a lead to a line, with `null` for a missing sample.
pub(crate) fn write<'a>(
    mut output: impl Write,
    sample_rate_hz: f64,
    leads_mv: impl IntoIterator<Item = (Lead, &'a [f64])>,
) -> io::Result<()> {
    write!(
        output,
        r#"{{"sample_rate_hz": {sample_rate_hz}, "unit": "mV", "leads": {{"#
    )?;
    for (index, (lead, samples)) in leads_mv.into_iter().enumerate() {
        let comma = if index == 0 { "" } else { "," };
        write!(output, "{comma}\n\"{lead}\": ")?;
        serde_json::to_writer(&mut output, samples)?;
    }
    writeln!(output, "\n}}}}")
}
