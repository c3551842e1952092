//! From a recording to a verdict: window, measurements, scores, findings.

mod assessment;
pub(crate) mod embedded;
mod findings;
pub(crate) mod layered;
pub(crate) mod measure;
pub(crate) mod model;
pub(crate) mod paper;
mod timeline;
pub(crate) mod verdict;
pub(crate) mod window;

pub use assessment::*;
pub use model::ModelError;

use std::sync::Arc;

use crate::indices::{self, IndexSet};
use crate::recording::{Lead, Recording};
use layered::LayeredModel;
use model::{Kind, Model};
use verdict::{Ruling, THRESHOLD};

/// How to assess a recording.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Which indices to report.
    pub indices: IndexSet,
    /// The leads that the device should deliver; any others are ignored. All twelve if `None`.
    pub expected_leads: Option<Vec<Lead>>,
    /// The lowest score that is acceptable, from 0 to 1. It is 0.5 if `None`.
    pub threshold: Option<f64>,
}

/// A model, ready to assess recordings. It is cheap to clone and may be shared among threads.
#[derive(Debug, Clone)]
pub struct Gate {
    model: Arc<Model>,
}

impl Gate {
    /// Judges `recording`. A bad signal gets a verdict, never an error.
    pub fn assess(&self, recording: &Recording, options: &Options) -> Assessment {
        match &self.model.file.model {
            Kind::Layered(layers) => self.assess_with(layers, recording, options),
            // A paper's model gives only a verdict. The leads' scores and the advice are the default's.
            Kind::Paper(_) => match &Self::default().model.file.model {
                Kind::Layered(layers) => self.assess_with(layers, recording, options),
                Kind::Paper(_) => unreachable!("a test checks the kind of the default model"),
            },
        }
    }

    fn assess_with(
        &self,
        layers: &LayeredModel,
        sent: &Recording,
        options: &Options,
    ) -> Assessment {
        let expected = options.expected_leads.as_deref().unwrap_or(&Lead::ALL);
        let restricted = without_unexpected(sent, expected);
        let recording = restricted.as_ref().unwrap_or(sent);
        let (window, measured, timeline) = timeline::best_window(recording, layers);
        let is_missing =
            |lead: &Lead| expected.contains(lead) && measured.leads[lead.index()].is_none();
        let missing: Vec<Lead> = Lead::ALL.into_iter().filter(is_missing).collect();
        let threshold = options.threshold.filter(|value| !value.is_nan());
        let mut ruling = Ruling::of(layers, &measured, &missing, threshold.unwrap_or(THRESHOLD));
        let (indices, rule) = match &self.model.file.model {
            Kind::Layered(_) => (indices::compute(&window.leads(), options.indices), None),
            Kind::Paper(paper) => {
                let indices =
                    indices::compute(&window.leads(), options.indices.max(paper.index_set()));
                let judgement = paper.judge(&indices, threshold);
                ruling = ruling.overruled(&measured, judgement.score, judgement.acceptable);
                (indices, judgement.rule)
            }
        };
        let leads = Lead::ALL
            .into_iter()
            .zip(indices.leads)
            .filter_map(|(name, indices)| {
                Some(LeadReport {
                    name,
                    usable: ruling.scores.is_usable(name),
                    score: reported(ruling.scores.leads[name.index()]?.into()),
                    derived: recording.lead(name).is_none(),
                    indices: indices?,
                })
            });
        let heart_rate_bpm = measured
            .heart_rate_bpm
            .filter(|_| ruling.scores.has_heartbeat);
        Assessment {
            verdict: if ruling.is_acceptable() {
                Verdict::Acceptable
            } else {
                Verdict::Unacceptable
            },
            action: ruling.action,
            score: reported(ruling.score),
            heart_rate_bpm: heart_rate_bpm.map(|rate| rate.round() as u32),
            leads: leads.collect(),
            findings: ruling.findings,
            indices: indices.record,
            recording: RecordingInfo {
                format: sent.format().to_owned(),
                sample_rate_hz: sent.sample_rate_hz(),
                duration_s: sent.duration_s(),
                window: window.span(),
                timeline,
                assumptions: recording.assumptions(),
            },
            model: ModelInfo {
                name: self.name().into(),
                version: self.model.version.clone(),
                rule,
            },
        }
    }
}

/// `recording` without the leads that nobody expects, if it has any: a 6-lead device may fill the
/// chest columns of its export with zeros.
fn without_unexpected(recording: &Recording, expected: &[Lead]) -> Option<Recording> {
    // Two expected limb leads make all six known, and one that is absent is derived from the others.
    let expected_limbs: Vec<_> = expected.iter().filter(|lead| lead.is_limb()).collect();
    let needs_limbs = expected_limbs.len() > 1
        || expected_limbs
            .iter()
            .any(|&&lead| recording.lead(lead).is_none());
    let is_kept = |lead: Lead| expected.contains(&lead) || lead.is_limb() && needs_limbs;
    let restricted = recording.restricted(is_kept)?;
    let ignored = recording.leads().filter(|&(lead, _)| !is_kept(lead));
    let names: Vec<&str> = ignored.map(|(lead, _)| lead.name()).collect();
    let note = format!("ignored {}: not among the expected leads", names.join(", "));
    Some(restricted.with_origin(
        recording.format(),
        [recording.assumptions(), vec![note]].concat(),
    ))
}

/// A score to four decimals. Rounded down, so that it never seems to reach a threshold that it missed.
pub(crate) fn reported(score: f64) -> f64 {
    (score * 1e4).floor() / 1e4
}

#[cfg(all(test, feature = "cli"))]
mod tests;
