//! The best 10 s of a long recording, and the quality of the rest.

use std::ops::Range;

use super::assessment::{TimelineEntry, reported};
use super::measure::Measurements;
use super::scoring::Scorer;
use super::verdict::Screening;
use super::window::{WINDOW_S, Window};
use crate::recording::Recording;

/// After the windows that tile the recording, the best is nudged either way by each of these.
const NUDGES_S: [f64; 3] = [2.5, 1.25, 0.625];

/// A window that was tried.
struct Candidate<'a> {
    window: Window<'a>,
    measured: Measurements,
    score: f32,
    has_heartbeat: bool,
    /// The score, less a little for any disturbance, which decides among the clearly acceptable.
    merit: f32,
}

impl<'a> Candidate<'a> {
    fn of(recording: &Recording, window: Window<'a>, scorer: &Scorer) -> Self {
        let measured = Measurements::of(recording, &window);
        let scores = Screening::of(scorer, &measured, &[]).scores;
        let disturbances = measured.present().map(|(_, lead)| {
            lead.noise_peak_to_qrs.min(1.0) + lead.buried_share + 10.0 * lead.lost_share
        });
        let overlong_pause_s = (measured.heart.longest_pause_s - 1.5).max(0.0);
        let disturbance =
            disturbances.sum::<f32>() / measured.present().count() as f32 + 0.5 * overlong_pause_s;
        Self {
            merit: scores.record * (1.0 - 0.1 * disturbance.min(2.0)),
            window,
            measured,
            score: scores.record,
            has_heartbeat: scores.has_heartbeat,
        }
    }

    fn or_better(self, other: Self) -> Self {
        if (other.has_heartbeat, other.merit) > (self.has_heartbeat, self.merit) {
            other
        } else {
            self
        }
    }
}

/// The window to judge within the samples `signal`, its measurements, and the timeline if there is more than that window.
///
/// Only the best window so far is kept, so time is linear in the length and memory constant.
pub(super) fn best_window<'a>(
    recording: &'a Recording,
    signal: Range<usize>,
    scorer: &Scorer,
) -> (Window<'a>, Measurements, Vec<TimelineEntry>) {
    let window_at = |start_s: f64| Window::starting_at(recording, signal.clone(), start_s);
    let [first_s, end_s] =
        [signal.start, signal.end].map(|it| it as f64 / recording.sample_rate_hz());
    let last_start_s = end_s - WINDOW_S;
    if last_start_s - first_s < 0.1 {
        let window = window_at(first_s);
        let measured = Measurements::of(recording, &window);
        return (window, measured, Vec::new());
    }
    let try_at = |start_s: f64| Candidate::of(recording, window_at(start_s), scorer);
    let entry = |start_s: f64, candidate: &Candidate| TimelineEntry {
        start_s,
        end_s: (start_s + WINDOW_S).min(end_s),
        score: reported(candidate.score.into()),
    };
    let mut best = try_at(first_s);
    let mut timeline = vec![entry(first_s, &best)];
    let starts_s = (1..).map(|tile| first_s + f64::from(tile) * WINDOW_S);
    for start_s in starts_s.take_while(|&start_s| start_s < end_s - 0.05) {
        let candidate = try_at(start_s);
        timeline.push(entry(start_s, &candidate));
        best = best.or_better(candidate);
    }
    // A clean stretch may straddle two tiles, which matters only if no tile is clean.
    if best.merit < 0.95 {
        let halfway_s = (0..).map(|tile| first_s + (f64::from(tile) + 0.5) * WINDOW_S);
        for start_s in halfway_s.take_while(|&start_s| start_s < last_start_s) {
            best = best.or_better(try_at(start_s));
        }
        // Three quarters of any clean 10 s have been tried by now, and would have shown its beats.
        let nudges_s = if best.has_heartbeat {
            &NUDGES_S[..]
        } else {
            &[]
        };
        for nudge_s in nudges_s {
            let centre_s = best.measured.span.start_s;
            for start_s in [centre_s - nudge_s, centre_s + nudge_s] {
                if (first_s..last_start_s).contains(&start_s) {
                    best = best.or_better(try_at(start_s));
                }
            }
        }
    }
    (best.window, best.measured, timeline)
}
