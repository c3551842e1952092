//! Faults that a glance is too short for, such as swapped cables or a drifting baseline.
//!
//! They are sought in the stretch since the electrodes last changed, so that the hook-up itself is
//! not held against the signal.

use super::electrodes::Electrodes;
use super::looks::{Looks, end_s};
use crate::gate::checks::{Effect, Fault};
use crate::gate::window::WINDOW_S;
use crate::gate::{Action, FindingCode};
use crate::recording::MIN_DURATION_S;

/// The start of a steady stretch may still hold the change that began it, in seconds.
const SETTLING_S: f64 = 1.0;
/// A fault that reaches this close to the end of its stretch is still going on.
const EDGE_S: f64 = 1.0;

#[derive(Debug, Clone, Default)]
pub(super) struct Lasting {
    pub faults: Vec<Fault>,
    /// Until when they keep the signal from being accepted. It is infinite while they go on.
    pub spoilt_until_s: f64,
    /// The start of the stretch that they belong to.
    since_s: f64,
}

impl Lasting {
    pub fn follow(&mut self, looks: &mut Looks, electrodes: &Electrodes, is_due: bool) {
        let (since_s, now_s) = (electrodes.steady_since_s, looks.tape.time_s());
        if since_s != self.since_s {
            *self = Self {
                since_s,
                ..Self::default()
            };
        }
        let is_whole = now_s - since_s >= WINDOW_S;
        let length_s = now_s - since_s - if is_whole { 0.0 } else { SETTLING_S };
        // The capture has the whole window examined anyway.
        let is_free = is_whole && electrodes.have_held(now_s);
        if length_s < MIN_DURATION_S || !(is_due || is_free) {
            return;
        }
        let look = looks.at_last(length_s, &looks.standard.judged);
        let counts = |fault: &&Fault| match fault.effect {
            _ if fault.cause.code == FindingCode::NoHeartbeat => false,
            Effect::Misleads => true,
            // The scores of a shorter stretch say little of the capture.
            _ => is_whole && look.decision.scores.has_heartbeat,
        };
        let faults = look.decision.faults.iter().filter(counts);
        self.faults = faults.cloned().collect();
        let last_seen_s = self.faults.iter().map(end_s).fold(0.0, f64::max);
        self.spoilt_until_s = match look.decision.action {
            Action::Accept => 0.0,
            _ if last_seen_s > now_s - EDGE_S => f64::INFINITY,
            _ => last_seen_s,
        };
    }
}
