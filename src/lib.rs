//! Says whether a 12-lead ECG is good enough to read and, if not, which electrode to fix.

mod classifiers;
mod dsp;
mod recording;

mod formats;
mod indices;
mod synth;

mod gate;

#[cfg(feature = "cli")]
mod report;
#[cfg(feature = "server")]
mod store;
#[cfg(feature = "cli")]
mod training;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "server")]
mod http;

#[cfg(test)]
mod real_data;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;

pub use formats::{Hints, ReadError, Upload, read};

pub use gate::{
    Action, Assessment, Finding, FindingCode, Gate, LeadReport, ModelError, ModelInfo, Options,
    RecordingInfo, Severity, Span, TimelineEntry, Verdict,
};

pub use indices::{IndexSet, IndexSummary, LeadIndices, RecordIndices};

pub use recording::{Electrode, Lead, Recording, RecordingError, Unit};
