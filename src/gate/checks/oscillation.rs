//! Quick swings with no rest and no ordinary beats, anywhere in the recording.
//!
//! Ventricular fibrillation, flutter and many a ventricular tachycardia look like this, and an
//! operator would take them for a loose cable. The finding says what was seen, and is no diagnosis.

use std::ops::Range;

use super::check::{Cause, Check, Effect, Evidence, Fault, Find, Watch};
use crate::dsp::order::quantile;
use crate::gate::assessment::{FindingCode, Span};
use crate::gate::measure::swings::{self, Segment, SwingFeatures};
use crate::gate::scoring::{THRESHOLD, stage::Stage};

pub(crate) const CHECK: Check = Check {
    causes: &[OSCILLATION],
    find: Find::OverTheRecording(find),
};

pub(crate) const OSCILLATION: Cause = Cause {
    name: "oscillation",
    code: FindingCode::NoHeartbeat,
    effect: Effect::Alarms,
    meaning: "Every lead swings quickly with no ordinary beats, anywhere in the recording",
};

/// No segment counts for more than these log odds, so that an alarm takes at least 4 s.
const MAX_LOG_ODDS: f32 = 3.5;
/// The log odds, summed over segments in a row, that raise the alarm.
const ALARM: f32 = 6.0;
/// Where even the best window is rejected, the doubt goes to the patient: each segment gets this.
const BENEFIT_OF_DOUBT: f32 = 2.0;

fn find(evidence: &Evidence, watch: &Watch) -> Vec<Fault> {
    let Some(stage) = &watch.scorer.oscillation else {
        return Vec::new();
    };
    let benefit = if f64::from(watch.scores.record) < THRESHOLD {
        BENEFIT_OF_DOUBT
    } else {
        0.0
    };
    let weighed = swings::segments(watch.strip).map(|segment| {
        let weight = (log_odds(&segment, stage) + benefit).min(MAX_LOG_ODDS);
        (segment.moments, weight.max(-MAX_LOG_ODDS))
    });
    let spans: Vec<Span> = (runs(weighed).into_iter())
        .map(|run| watch.strip.span(run))
        .collect();
    if spans.is_empty() {
        return Vec::new();
    }
    let window = evidence.measured.span;
    let is_in_window =
        |span: &Span| span.end_s.min(window.end_s) - span.start_s.max(window.start_s) > 2.0;
    let mut fault = Fault::new(&OSCILLATION, evidence.leads.clone(), spans);
    if !watch.scores.has_heartbeat {
        fault.effect = Effect::Rejects;
    } else if !fault.spans.iter().any(is_in_window) {
        fault.accounts_for.clear();
    }
    vec![fault]
}

/// Movement at one electrode swings many leads, but spares at least one, so the least counts most.
fn log_odds(segment: &Segment, stage: &Stage<SwingFeatures>) -> f32 {
    let leads = segment.leads.iter().map(|features| match features {
        Some(features) => stage.log_odds(features),
        None => -2.0 * MAX_LOG_ODDS,
    });
    let leads: Vec<f32> = leads.collect();
    if leads.is_empty() {
        return -MAX_LOG_ODDS;
    }
    let [least, middle] = [0.0, 0.5].map(|share| quantile(leads.iter().copied(), share));
    least.midpoint(middle)
}

/// The stretches over which the weights of the segments add up to an alarm.
fn runs(segments: impl Iterator<Item = (Range<usize>, f32)>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let (mut sum, mut start) = (0.0f32, 0);
    for (moments, weight) in segments {
        if sum <= 0.0 {
            start = moments.start;
        }
        // Capped, so that a long run ends as soon as a short one does.
        sum = (sum + weight).clamp(0.0, ALARM);
        match runs.last_mut() {
            _ if sum < ALARM => {}
            Some(run) if start <= run.end => run.end = moments.end,
            _ => runs.push(start..moments.end),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_needs_several_segments_and_bridges_a_weak_one() {
        let weights = [
            -3.0, 3.5, -3.5, -1.0, 3.0, 3.0, -2.0, 3.0, -3.5, -3.5, -1.0, -1.0, 3.5, 3.5,
        ];
        let segments = (0..).zip(weights).map(|(at, weight)| (at..at + 3, weight));
        assert_eq!(runs(segments), [4..10, 12..16]);
    }
}
