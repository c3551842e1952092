//! Watching the heart for longer than a turn lasts: on the rhythm strips, or along the rows.

use super::part::Part;
use crate::gate::assessment::{FindingCode, Span};
use crate::gate::checks::{Fault, oscillation};
use crate::gate::examination::Examination;
use crate::gate::measure::Measurements;
use crate::gate::scoring::{Scorer, THRESHOLD};
use crate::recording::{Layout, Lead, Recording, Turn};

/// Rhythm strips that can be read. They have the last word on the heart.
pub(super) struct Witness {
    pub measured: Measurements,
    /// Those about the patient.
    pub faults: Vec<Fault>,
}

impl Witness {
    pub(super) fn of(scorer: &Scorer, recording: &Recording, layout: &Layout) -> Option<Self> {
        let strips = Turn {
            samples: 0..layout.turns().last()?.samples.end,
            leads: Some(layout.strips()).filter(|it| !it.is_empty() && layout.turns().len() > 1)?,
        };
        let strips = recording.during(&strips);
        let Examination {
            measured, decision, ..
        } = Examination::of(scorer, &strips, &[], THRESHOLD);
        let is_whole = |lead: Lead| decision.scores.is_usable(lead) && measured.lost_s(lead) == 0.0;
        let can_be_read =
            decision.scores.has_heartbeat && strips.leads().any(|(lead, _)| is_whole(lead));
        let mut faults = decision.faults;
        faults.retain(|fault| fault.cause.code == FindingCode::NoHeartbeat);
        can_be_read.then_some(Self { measured, faults })
    }
}

/// An oscillation through `parts` that follow one another. It looks the same in any lead, so it is
/// sought along the rows of the printout.
pub(super) fn oscillation(scorer: &Scorer, parts: &[Part]) -> Option<Fault> {
    let (first, _) = parts
        .split_first()
        .filter(|(_, others)| !others.is_empty())?;
    let count = parts
        .iter()
        .map(|part| part.recording.leads().count())
        .min()?;
    // Named as chest leads, since nothing is derived from those.
    let rows = Lead::ALL[6..].iter().take(count).enumerate();
    let rows = rows.map(|(index, &name)| (name, row(parts, index)));
    let rows = Recording::new(first.recording.sample_rate_hz(), rows).ok()?;
    let mut faults = Examination::of(scorer, &rows, &[], THRESHOLD)
        .decision
        .faults
        .into_iter();
    let fault = faults.find(|fault| *fault.cause == oscillation::OSCILLATION)?;
    let in_whole = |span: &Span| Span::of(first.start_s + span.start_s..first.start_s + span.end_s);
    let spans = fault.spans.iter().map(in_whole).collect();
    Some(fault.during(spans))
}

/// The lead at `index` of each part, one after another and with no step between them.
fn row(parts: &[Part], index: usize) -> Vec<f64> {
    let mut row: Vec<f64> = Vec::new();
    for part in parts {
        let start = (part.start_s - parts[0].start_s) * part.recording.sample_rate_hz();
        let level = row.iter().copied().rfind(|it| !it.is_nan()).unwrap_or(0.0);
        row.resize(start.round() as usize, level);
        let samples = part
            .recording
            .leads()
            .nth(index)
            .map_or(&[][..], |(_, it)| it);
        let first = samples
            .iter()
            .copied()
            .find(|it| !it.is_nan())
            .unwrap_or(0.0);
        row.extend(samples.iter().map(|sample| sample - first + level));
    }
    row
}
