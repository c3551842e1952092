//! One turn, measured and checked as a recording of its own.

use super::few_beats;
use crate::gate::assessment::Span;
use crate::gate::checks::{Fault, Watch};
use crate::gate::measure::Measurements;
use crate::gate::measure::features::HeartFeatures;
use crate::gate::measure::strip::Strip;
use crate::gate::scoring::Scorer;
use crate::gate::timeline;
use crate::gate::verdict::Screening;
use crate::gate::window::Window;
use crate::recording::{Lead, Recording, Turn};

/// From this length, in seconds, every kind of beat has had time to repeat.
const LONG_S: f64 = 6.0;

pub(super) struct Part {
    pub recording: Recording,
    /// Where it starts in the whole recording, in seconds.
    pub start_s: f64,
    /// Of its best 10 s, in its own time. Only the leads that are judged in this turn are present.
    pub measured: Measurements,
}

impl Part {
    /// A part for each of `turns`. A limb lead that no turn has is derived in the first that can.
    pub(super) fn all(scorer: &Scorer, recording: &Recording, turns: &[Turn]) -> Vec<Self> {
        let mut is_taken = Lead::ALL.map(|lead| recording.lead(lead).is_some());
        let part = |turn: &Turn| {
            let mut part = Self::of(scorer, recording, turn);
            for (lead, features) in Lead::ALL.into_iter().zip(&mut part.measured.leads) {
                let is_derived = features.is_some() && !turn.leads.contains(&lead);
                if is_derived && std::mem::replace(&mut is_taken[lead.index()], true) {
                    *features = None;
                }
            }
            part
        };
        turns.iter().map(part).collect()
    }

    fn of(scorer: &Scorer, whole: &Recording, turn: &Turn) -> Self {
        let recording = whole.during(turn);
        let measured = if recording.duration_s() < LONG_S {
            Measurements::fitted(&recording, &Window::first(&recording), few_beats::fit)
        } else {
            timeline::best_window(&recording, 0..recording.sample_count(), scorer).1
        };
        Self {
            start_s: turn.samples.start as f64 / whole.sample_rate_hz(),
            recording,
            measured,
        }
    }

    /// Tells it of the `heart` that all turns show, or only of its size if that `is_in_doubt` here.
    pub(super) fn share_heart(&mut self, heart: &HeartFeatures, is_in_doubt: bool) {
        if is_in_doubt {
            (
                self.measured.heart.qrs_mv,
                self.measured.heart.largest_qrs_mv,
            ) = (heart.qrs_mv, heart.largest_qrs_mv);
        } else {
            self.measured.heart = heart.clone();
        }
    }

    /// What every check finds in it, in the time of the whole recording.
    pub(super) fn faults(&self, scorer: &Scorer, has_heartbeat: bool) -> Vec<Fault> {
        let Screening {
            mut faults,
            mut scores,
        } = Screening::of(scorer, &self.measured, &[]);
        scores.has_heartbeat = has_heartbeat;
        let strip = &Strip::of(&self.recording, 0..self.recording.sample_count());
        let scores = &scores;
        faults.add_over_the_recording(&Watch {
            strip,
            scores,
            scorer,
        });
        faults.add_by_score(scores, scorer);
        let mut faults = faults.found;
        for span in faults.iter_mut().flat_map(|fault| &mut fault.spans) {
            *span = self.in_whole(*span);
        }
        faults
    }

    pub(super) fn window(&self) -> Window<'_> {
        let samples = 0..self.recording.sample_count();
        Window::starting_at(&self.recording, samples, self.measured.span.start_s)
    }

    /// The part that was measured, in the time of the whole recording.
    pub(super) fn span(&self) -> Span {
        self.in_whole(self.measured.span)
    }

    fn in_whole(&self, span: Span) -> Span {
        Span::of(self.start_s + span.start_s..self.start_s + span.end_s)
    }
}
