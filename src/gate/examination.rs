//! A recording whose leads ran together, from its samples to the decision.

use super::assessment::TimelineEntry;
use super::measure::Measurements;
use super::measure::strip::Strip;
use super::scoring::Scorer;
use super::verdict::Decision;
use super::window::Window;
use super::{padding, timeline};
use crate::language::{Argument, Sentence};
use crate::recording::{Lead, Recording};

pub(crate) struct Examination<'a> {
    /// The part whose quality was judged.
    pub window: Window<'a>,
    pub measured: Measurements,
    pub timeline: Vec<TimelineEntry>,
    pub decision: Decision,
    /// On what was left out.
    pub notes: Vec<Sentence>,
}

impl<'a> Examination<'a> {
    /// Judges the quality of the best 10 s, and watches the heart throughout.
    pub fn of(
        scorer: &Scorer,
        recording: &'a Recording,
        expected: &[Lead],
        threshold: f64,
    ) -> Self {
        let signal = padding::signal(recording);
        let (window, measured, timeline) = timeline::best_window(recording, signal.clone(), scorer);
        let strip = Strip::of(recording, signal.clone());
        let decision = Decision::of(scorer, &measured, &strip, expected, threshold);

        let time_s = |sample: usize| sample as f64 / recording.sample_rate_hz();
        let padding: Vec<_> = [0..signal.start, signal.end..recording.sample_count()]
            .into_iter()
            .filter(|padding| !padding.is_empty())
            .map(|padding| (time_s(padding.start), time_s(padding.end)))
            .collect();
        let note = (!padding.is_empty())
            .then(|| Sentence::new("note-padding").with("spans", Argument::spans(padding)));
        Self {
            window,
            measured,
            timeline,
            decision,
            notes: note.into_iter().collect(),
        }
    }
}
