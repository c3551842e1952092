//! From a recording to a verdict: window, indices, model, findings.

mod assessment;
pub(crate) mod embedded;
pub(crate) mod model;
pub(crate) mod paper;
pub(crate) mod window;

pub use assessment::*;
pub use model::ModelError;

use std::sync::Arc;

use crate::indices::{self, IndexSet};
use crate::recording::{Lead, Recording};
use model::Model;
use window::Window;

/// How to assess a recording.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Which indices to report.
    pub indices: IndexSet,
    /// The leads that the device should deliver. All twelve if `None`.
    pub expected_leads: Option<Vec<Lead>>,
    /// The lowest score that is acceptable, from 0 to 1. The model's own if `None`.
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
        let window = Window::first(recording);
        let samples = window.leads();
        let indices = indices::compute(&samples, options.indices);
        let span = Span {
            start_s: 0.0,
            end_s: recording.duration_s().min(10.0),
        };
        let leads: Vec<_> = (Lead::ALL.into_iter().zip(samples).zip(indices.leads))
            .filter_map(|((name, samples), indices)| {
                let usable = samples?.windows(2).any(|pair| pair[0] != pair[1]);
                let derived = recording.lead(name).is_none();
                Some(LeadReport {
                    name,
                    usable,
                    score: f64::from(usable),
                    derived,
                    indices: indices?,
                })
            })
            .collect();
        let findings: Vec<_> = (leads.iter().filter(|lead| !lead.usable))
            .map(|lead| Finding {
                code: FindingCode::LeadOff,
                severity: Severity::Blocking,
                leads: vec![lead.name],
                electrodes: lead.name.chest_electrode().into_iter().collect(),
                spans: vec![span],
                advice: format!(
                    "Lead {} is flat. Check its electrode, then record again.",
                    lead.name
                ),
            })
            .collect();
        let acceptable = findings.is_empty();
        Assessment {
            verdict: if acceptable {
                Verdict::Acceptable
            } else {
                Verdict::Unacceptable
            },
            action: if acceptable {
                Action::Accept
            } else {
                Action::Retake
            },
            score: f64::from(acceptable),
            heart_rate_bpm: None,
            findings,
            leads,
            indices: indices.record,
            recording: RecordingInfo {
                format: recording.format().to_owned(),
                sample_rate_hz: recording.sample_rate_hz(),
                duration_s: recording.duration_s(),
                window: span,
                timeline: Vec::new(),
                assumptions: recording.assumptions().to_vec(),
            },
            model: ModelInfo {
                name: self.name().into(),
                version: self.model.version.clone(),
                rule: None,
            },
        }
    }
}
