//! The gate itself: a model, and the steps of an assessment.

use std::sync::Arc;

use super::advice;
use super::assessment::{
    Assessment, LeadReport, ModelInfo, RecordingInfo, Span, TimelineEntry, reported,
};
use super::examination::Examination;
use super::in_turn::InTurn;
use super::model::embedded::{self, DEFAULT_MODEL};
use super::model::{Kind, Model, ModelError};
use super::scoring::{Scorer, THRESHOLD};
use super::verdict::Decision;
use super::window::Window;
use crate::indices::{self, IndexSet, Indices, LeadIndices};
use crate::language::Sentence;
use crate::recording::{Lead, Recording};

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

/// What an assessment is made from.
struct Judged {
    decision: Decision,
    indices: Indices,
    window: Span,
    timeline: Vec<TimelineEntry>,
    notes: Vec<Sentence>,
    rule: Option<String>,
}

impl Default for Gate {
    /// The embedded `default` model.
    fn default() -> Self {
        Self::embedded(DEFAULT_MODEL).expect("a test loads every embedded model")
    }
}

impl Gate {
    /// Judges `recording`. A bad signal gets a verdict, never an error.
    pub fn assess(&self, recording: &Recording, options: &Options) -> Assessment {
        let expected = options.expected_leads.as_deref().unwrap_or(&Lead::ALL);
        let threshold = (options.threshold.filter(|value| !value.is_nan())).unwrap_or(THRESHOLD);
        let restricted = without_unexpected(recording, expected);
        let recording = restricted.as_ref().unwrap_or(recording);

        let Judged {
            decision,
            indices,
            window,
            timeline,
            notes,
            rule,
        } = match InTurn::laid_out(self.scorer(), recording, expected, threshold) {
            Some(in_turn) => self.judge_in_turn(in_turn, options.indices),
            None => self.judge(recording, expected, threshold, options.indices),
        };
        let notes = [recording.notes(), &notes].concat();

        Assessment {
            verdict: decision.verdict(),
            action: decision.action,
            check_patient: decision.check_patient(),
            score: reported(decision.score),
            threshold: Some(threshold),
            heart_rate_bpm: decision.heart_rate_bpm.map(|rate| rate.round() as u32),
            findings: decision.faults.iter().map(advice::finding).collect(),
            leads: lead_reports(recording, &decision, indices.leads),
            indices: indices.record,
            recording: RecordingInfo {
                format: recording.format().to_owned(),
                sample_rate_hz: recording.sample_rate_hz(),
                duration_s: recording.duration_s(),
                window,
                timeline,
                assumptions: notes.iter().map(Sentence::to_string).collect(),
                notes,
            },
            model: ModelInfo {
                name: self.name().into(),
                version: self.model.version.clone(),
                rule,
            },
        }
    }

    /// The embedded model of this name, such as `default` or `zhang2019-ls-svm`.
    ///
    /// # Errors
    ///
    /// When there is none. The message lists the names.
    pub fn embedded(name: &str) -> Result<Self, ModelError> {
        let model = Arc::clone(embedded::named(name)?);
        Ok(Self { model })
    }

    /// The model in the content of a file that `ecg-gate train` wrote.
    ///
    /// # Errors
    ///
    /// When it is no model file, or one that does not fit this build. The message says why.
    pub fn from_model_file(bytes: &[u8]) -> Result<Self, ModelError> {
        let mut model = Model::parse(bytes)?;
        if let Kind::Layered(scorer) = &mut model.file.model {
            scorer.complete(embedded::default_scorer);
        }
        Ok(Self {
            model: Arc::new(model),
        })
    }

    /// The model's name, as assessments report it.
    pub fn name(&self) -> &str {
        &self.model.file.name
    }

    /// A paper's model gives only a verdict. The leads' scores and the advice are the default's.
    pub(crate) fn scorer(&self) -> &Scorer {
        match &self.model.file.model {
            Kind::Layered(scorer) => scorer,
            Kind::Paper(_) => embedded::default_scorer(),
        }
    }

    /// For leads that are said to have run together, though their beats may say otherwise.
    fn judge(
        &self,
        recording: &Recording,
        expected: &[Lead],
        threshold: f64,
        asked: IndexSet,
    ) -> Judged {
        let examined = Examination::of(self.scorer(), recording, expected, threshold);
        if let Some(in_turn) =
            InTurn::packed(self.scorer(), recording, &examined, expected, threshold)
        {
            return self.judge_in_turn(in_turn, asked);
        }
        let indices = self.indices(&examined.window, asked);
        let (mut decision, mut rule) = (examined.decision, None);
        if let Kind::Paper(paper) = &self.model.file.model {
            let judgement = paper.judge(&indices, Some(threshold));
            decision =
                decision.overruled(&examined.measured, judgement.score, judgement.acceptable);
            rule = judgement.rule;
        }
        Judged {
            decision,
            indices,
            window: examined.window.span(),
            timeline: examined.timeline,
            notes: examined.notes,
            rule,
        }
    }

    /// The papers' models compare all leads at once, so they have no say here.
    fn judge_in_turn(&self, mut in_turn: InTurn, asked: IndexSet) -> Judged {
        if let Kind::Paper(_) = self.model.file.model {
            in_turn.notes.push(Sentence::new("layout-default-model"));
        }
        Judged {
            indices: in_turn.indices(asked),
            decision: in_turn.decision,
            window: in_turn.span,
            timeline: Vec::new(),
            notes: in_turn.notes,
            rule: None,
        }
    }

    /// The indices that were `asked` for, and any more that the model reads.
    fn indices(&self, window: &Window, asked: IndexSet) -> Indices {
        let needed = match &self.model.file.model {
            Kind::Layered(_) => asked,
            Kind::Paper(paper) => asked.max(paper.index_set()),
        };
        indices::compute(&window.leads(), needed)
    }
}

#[cfg(feature = "cli")]
impl Gate {
    /// The names of the embedded models, the default first.
    #[cfg(feature = "server")]
    pub(crate) fn embedded_names() -> impl Iterator<Item = &'static str> {
        embedded::names()
    }

    pub(crate) fn summary(&self) -> super::model::ModelSummary {
        let Model { file, version } = &*self.model;
        super::model::ModelSummary {
            name: file.name.clone(),
            version: version.clone(),
            description: file.description.clone(),
            figures: file.figures.clone(),
        }
    }

    pub(crate) fn file(&self) -> &super::model::ModelFile {
        &self.model.file
    }

    /// Fingerprints of the records that the model was trained on.
    pub(crate) fn trained_on(&self) -> &[u64] {
        &self.model.file.trained_on
    }
}

fn lead_reports(
    recording: &Recording,
    decision: &Decision,
    indices: [Option<LeadIndices>; 12],
) -> Vec<LeadReport> {
    let report = |(name, indices): (Lead, Option<LeadIndices>)| {
        Some(LeadReport {
            name,
            usable: decision.scores.is_usable(name),
            score: reported(decision.scores.leads[name.index()]?.into()),
            derived: recording.lead(name).is_none() || recording.origin().derived.contains(&name),
            indices: indices?,
        })
    };
    Lead::ALL
        .into_iter()
        .zip(indices)
        .filter_map(report)
        .collect()
}

/// `recording` without the leads that nobody expects, if it has any: a 6-lead device may fill the
/// chest columns of its export with zeros.
pub(crate) fn without_unexpected(recording: &Recording, expected: &[Lead]) -> Option<Recording> {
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
    let note = Sentence::new("note-unexpected-leads").with("names", names.join(", "));
    Some(restricted.noted([note]))
}
