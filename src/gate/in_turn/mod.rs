//! Leads that were recorded in turn, as in every 3x4 or 6x2 printout.
//!
//! Each turn goes through the same measurements and checks as any recording, so a lead is compared
//! only with those that ran with it. The turns share one heart, one score and one decision.

mod few_beats;
mod heartbeat;
mod merging;
mod notes;
mod packed;
mod part;
mod rhythm;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod witness;

use super::assessment::{FindingCode, Span};
use super::checks::{Cause, Effect, Fault, gain, missing_leads};
use super::examination::Examination;
use super::scoring::Scorer;
use super::scoring::scorer::RULED_OUT;
use super::verdict::{Decision, Screening, explains};
use crate::indices::{self, IndexSet, Indices};
use crate::language::Sentence;
use crate::recording::{Lead, Recording, Turn};
use heartbeat::Heartbeat;
use part::Part;
use witness::Witness;

/// The causes that no one turn can judge.
const OF_THE_WHOLE: [Cause; 3] = [
    missing_leads::MISSING_LEADS,
    gain::TOO_LARGE,
    gain::TOO_SMALL,
];

/// The decision on a recording whose leads took turns.
pub(super) struct InTurn {
    parts: Vec<Part>,
    pub decision: Decision,
    /// From the start of the first turn to the end of the last.
    pub span: Span,
    /// On the layout, and on what it does not let anyone check.
    pub notes: Vec<Sentence>,
}

impl InTurn {
    /// `None` if the recording has no layout.
    pub fn laid_out(
        scorer: &Scorer,
        recording: &Recording,
        expected: &[Lead],
        threshold: f64,
    ) -> Option<Self> {
        let layout = recording.layout()?;
        let witness = Witness::of(scorer, recording, layout);
        let mut judged = Self::of(
            scorer,
            recording,
            layout.turns(),
            witness,
            expected,
            threshold,
        );
        judged.notes = notes::of_layout(layout, recording.sample_rate_hz());
        Some(judged)
    }

    /// `None` unless the beats of the groups do not line up. `examined` took all leads together.
    pub fn packed(
        scorer: &Scorer,
        recording: &Recording,
        examined: &Examination,
        expected: &[Lead],
        threshold: f64,
    ) -> Option<Self> {
        let turns = packed::turns(scorer, recording, &examined.measured)?;
        let mut judged = Self::of(scorer, recording, &turns, None, expected, threshold);
        judged.notes = notes::of_packed(&turns);
        Some(judged)
    }

    fn of(
        scorer: &Scorer,
        recording: &Recording,
        turns: &[Turn],
        witness: Option<Witness>,
        expected: &[Lead],
        threshold: f64,
    ) -> Self {
        let mut parts = Part::all(scorer, recording, turns);
        let heartbeat = Heartbeat::of(scorer, &parts, witness);
        let whole = merging::measurements(scorer, &parts, &heartbeat);
        let Screening { faults, mut scores } = Screening::of(scorer, &whole, expected);
        let mut of_whole = faults.found;
        of_whole.retain(|fault| OF_THE_WHOLE.contains(fault.cause));
        let is_explained = |fault: &Fault| {
            of_whole.iter().any(|it| {
                fault
                    .leads
                    .iter()
                    .all(|&lead| explains(it, fault.cause, lead))
            })
        };
        let mut found = of_whole.clone();
        for (index, part) in parts.iter_mut().enumerate() {
            let is_in_doubt = heartbeat.doubts[index];
            part.share_heart(&whole.heart, is_in_doubt);
            let faults = part
                .faults(scorer, scores.has_heartbeat && !is_in_doubt)
                .into_iter();
            found.extend(faults.filter(|it| !heartbeat.refutes(index, it) && !is_explained(it)));
        }
        found.extend(heartbeat.faults);
        let spoils =
            |it: &Fault| it.effect == Effect::Rejects && it.cause.code != FindingCode::MissingLeads;
        if found.iter().any(spoils) {
            scores.record = scores.record.min(RULED_OUT);
        }
        Self {
            decision: Decision::on(merging::faults(found), scores, &whole, threshold),
            span: whole.span,
            notes: Vec::new(),
            parts,
        }
    }

    /// Each lead's indices are of its first turn. Those that need all leads at once are left out.
    pub fn indices(&self, set: IndexSet) -> Indices {
        let mut leads = [const { None }; 12];
        for part in &self.parts {
            let window = part.window();
            let mut samples = window.leads();
            for (lane, samples) in samples.iter_mut().enumerate() {
                samples.take_if(|_| leads[lane].is_some() || part.measured.leads[lane].is_none());
            }
            for (known, new) in leads.iter_mut().zip(indices::compute(&samples, set).leads) {
                *known = known.take().or(new);
            }
        }
        Indices::of_separate_leads(leads, set)
    }
}
