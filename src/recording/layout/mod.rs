//! When each lead was recorded, in a recording whose leads took turns.

mod pattern;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::Lead;

/// Turns may start and end this much apart and be one: a printout leaves room for the leads' names.
const SLACK_S: f64 = 0.35;
/// A shorter stretch is too little of a lead to be its turn.
const MIN_TURN_S: f64 = 0.75;

/// The turns of a recording, in order of time. They do not overlap.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Layout {
    turns: Vec<Turn>,
}

/// A stretch of time, and the leads that were recorded together in it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Turn {
    pub samples: Range<usize>,
    /// In standard order, with the rhythm strips that run through this turn.
    pub leads: Vec<Lead>,
}

impl Layout {
    /// The layout of leads that were recorded in these `stretches`, unless all were recorded
    /// together. A lead may have several.
    pub(crate) fn of_stretches(stretches: &[(Lead, Range<usize>)], rate_hz: f64) -> Option<Self> {
        let edges = stretches.iter().flat_map(|(_, it)| [it.start, it.end]);
        let mut edges: Vec<usize> = edges.collect();
        edges.sort_unstable();
        let between_edges = edges.windows(2).map(|pair| pair[0]..pair[1]);
        let turns = between_edges
            .filter(|samples| samples.len() as f64 >= MIN_TURN_S * rate_hz)
            .map(|samples| {
                let covers = |lead: &Lead| {
                    let mut own = stretches.iter().filter(|(other, _)| other == lead);
                    own.any(|(_, it)| it.start <= samples.start && samples.end <= it.end)
                };
                let leads = Lead::ALL.into_iter().filter(covers).collect();
                Turn { samples, leads }
            });
        let layout = Self::of_turns(turns)?;
        let has_turn = |lead: &Lead| layout.turns.iter().any(|turn| turn.leads.contains(lead));
        (stretches.iter().all(|(lead, _)| has_turn(lead))).then_some(layout)
    }

    /// `None` unless the leads change from one turn to another.
    fn of_turns(turns: impl Iterator<Item = Turn>) -> Option<Self> {
        let turns: Vec<_> = turns.filter(|turn| !turn.leads.is_empty()).collect();
        let changes = turns.windows(2).any(|pair| pair[0].leads != pair[1].leads);
        changes.then_some(Self { turns })
    }

    pub(crate) fn turns(&self) -> &[Turn] {
        &self.turns
    }

    /// The rhythm strips: the leads that run through every turn.
    pub(crate) fn strips(&self) -> Vec<Lead> {
        let is_strip = |lead: &Lead| self.turns.iter().all(|turn| turn.leads.contains(lead));
        Lead::ALL.into_iter().filter(is_strip).collect()
    }

    /// When `lead` was recorded. Turns that follow one another are joined.
    #[cfg(any(feature = "cli", test))]
    pub(crate) fn stretches(&self, lead: Lead) -> Vec<Range<usize>> {
        let has_lead = |turn: &Turn| turn.leads.contains(&lead);
        let runs = self.turns.chunk_by(|a, b| has_lead(a) == has_lead(b));
        runs.filter(|run| has_lead(&run[0]))
            .map(|run| run[0].samples.start..run[run.len() - 1].samples.end)
            .collect()
    }

    /// The layout of the samples in `range` of the leads `kept`, unless they all run throughout.
    pub(super) fn of_part(&self, range: &Range<usize>, kept: &[Lead]) -> Option<Self> {
        let turns = self.turns.iter().filter_map(|turn| {
            let leads = turn.leads.iter().filter(|lead| kept.contains(lead));
            Some(Turn {
                samples: within(&turn.samples, range)?,
                leads: leads.copied().collect(),
            })
        });
        let mut turns: Vec<_> = turns.collect();
        let takes_turns = turns.iter().any(|turn| turn.leads != kept);
        turns.retain(|turn| !turn.leads.is_empty());
        (takes_turns && !turns.is_empty()).then_some(Self { turns })
    }
}

/// The part of `samples` that lies in `range`, counted from the start of `range`.
fn within(samples: &Range<usize>, range: &Range<usize>) -> Option<Range<usize>> {
    let (start, end) = (samples.start.max(range.start), samples.end.min(range.end));
    (start < end).then(|| start - range.start..end - range.start)
}
