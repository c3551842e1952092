//! The watch over the patient, and its memory.
//!
//! To the gate, a hook-up is a recording with no heartbeat. So it is shown only leads whose
//! electrodes were good, from when they were, and a silence counts only once it has followed beats
//! or has lasted 10 s on electrodes in contact.

use std::collections::VecDeque;

use super::glance::{GLANCE_S, Glance, Signal};
use super::looks::Looks;
use crate::gate::checks::{Effect, Fault, lead_off, oscillation, pause};
use crate::gate::window::WINDOW_S;
use crate::gate::{FindingCode, Span};
use crate::recording::{Lead, MIN_DURATION_S};

/// Leads that are sound now have been so for about this long, in seconds.
const SOUND_FOR_S: f64 = 2.0;
/// Spans this close are one episode, and one that ended this recently may go on.
const SAME_EPISODE_S: f64 = 1.0;

#[derive(Debug, Clone, Default)]
pub(super) struct Patient {
    /// Which leads were sound from when, for the times within the last 10 s that any was.
    sound: VecDeque<(f64, Vec<Lead>)>,
    /// When a glance last showed the heart.
    beats_seen_s: Option<f64>,
    /// When most electrodes last floated, and when most leads were last restless.
    floating_s: f64,
    restless_s: f64,
    /// What followed beats, each with one span. It is never forgotten.
    episodes: Vec<Fault>,
    /// That there is no heartbeat and never was one. It holds only while it lasts.
    absence: Option<Fault>,
}

impl Patient {
    /// Takes note of a glance, at which the electrodes of the leads `sound` were good.
    pub fn follow(&mut self, glance: &Glance, sound: Vec<Lead>, now_s: f64) {
        // A glance goes by most of its stretch.
        let past_s = now_s - GLANCE_S / 2.0;
        if !glance.mostly(|signal| signal > Signal::Floating) {
            self.floating_s = past_s;
        }
        if !glance.mostly(|signal| signal > Signal::Restless) {
            self.restless_s = past_s;
        }
        if glance.shows_the_heart() && !sound.is_empty() {
            self.beats_seen_s = Some(now_s);
            self.sound.push_back((now_s - SOUND_FOR_S, sound));
        }
        (self.sound).retain(|(since_s, _)| *since_s >= now_s - WINDOW_S - 0.25);
    }

    /// Has the gate look for the heart.
    pub fn watch(&mut self, looks: &mut Looks) {
        let now_s = looks.tape.time_s();
        if let Some((since_s, leads)) = self.sound.front().cloned()
            && now_s - since_s >= MIN_DURATION_S
        {
            let look = looks.at_last(now_s - since_s, &leads);
            for fault in alarms(&look.decision.faults) {
                self.note_after_beats(fault, look.span, now_s);
            }
        }
        self.absence = None;
        let is_seen = self
            .beats_seen_s
            .is_some_and(|it| it > now_s - WINDOW_S / 2.0);
        if !is_seen && now_s - self.floating_s >= WINDOW_S {
            let look = looks.whole();
            let is_quiet = now_s - self.restless_s >= WINDOW_S;
            let mut alarms = alarms(&look.decision.faults);
            let absence = alarms.find(|fault| is_quiet || oscillates(fault)).cloned();
            match absence {
                Some(fault) if self.beats_seen_s.is_some() => {
                    (fault.spans.iter()).for_each(|&span| self.remember(&fault, span));
                }
                _ => self.absence = absence,
            }
        }
    }

    fn note_after_beats(&mut self, fault: &Fault, stretch: Span, now_s: f64) {
        for &span in &fault.spans {
            let is_open = |episode: &Fault| episode.spans[0].end_s > span.start_s;
            let goes_on = self.floating_s < span.start_s && self.episodes.iter().any(is_open);
            if span.start_s > stretch.start_s + 0.2 || oscillates(fault) || goes_on {
                self.remember(fault, span);
            } else if let Some(seen_s) = self.beats_seen_s
                && fault.effect == Effect::Rejects
                && now_s - seen_s >= GLANCE_S
                && self.restless_s < seen_s
            {
                // Too few beats are left in the stretch for the gate to say when they stopped.
                self.remember(fault, Span::of(seen_s - GLANCE_S / 2.0..span.end_s));
            }
        }
    }

    fn remember(&mut self, fault: &Fault, span: Span) {
        let is_same = |episode: &&mut Fault| {
            let known = episode.spans[0];
            oscillates(episode) == oscillates(fault)
                && span.start_s
                    < known.end_s
                        + if oscillates(fault) {
                            SAME_EPISODE_S
                        } else {
                            0.0
                        }
                && known.start_s < span.end_s
        };
        match self.episodes.iter_mut().find(is_same) {
            Some(episode) => episode.spans[0].end_s = episode.spans[0].end_s.max(span.end_s),
            None => self.episodes.push(Fault {
                effect: Effect::Alarms,
                severity: crate::gate::Severity::Warning,
                ..fault.clone().during(vec![span])
            }),
        }
    }

    /// Whether the heart is failing at `now_s`, which then explains what the leads show.
    pub fn is_failing(&self, now_s: f64) -> bool {
        let goes_on = |episode: &Fault| episode.spans[0].end_s > now_s - 2.0 * SAME_EPISODE_S;
        self.absence.is_some() || self.episodes.iter().any(goes_on)
    }

    /// When the last episode ended.
    pub fn last_episode_s(&self) -> f64 {
        (self.episodes.iter().map(|it| it.spans[0].end_s)).fold(0.0, f64::max)
    }

    /// One fault for each kind of episode so far.
    pub fn faults(&self) -> Vec<Fault> {
        let mut faults: Vec<Fault> = self.absence.iter().cloned().collect();
        for mut episode in self.episodes.iter().cloned() {
            let beats_returned = (self.beats_seen_s)
                .is_some_and(|seen_s| seen_s > episode.spans[0].end_s + SAME_EPISODE_S);
            if beats_returned && !oscillates(&episode) {
                episode.cause = &pause::PAUSE;
            }
            match faults.iter_mut().find(|it| it.cause == episode.cause) {
                Some(fault) => fault.spans.extend(episode.spans),
                None => faults.push(episode),
            }
        }
        faults
    }
}

/// Leads that are exactly flat are a cable, since skin always carries some noise.
fn alarms(faults: &[Fault]) -> impl Iterator<Item = &Fault> {
    faults.iter().filter(|fault| {
        fault.cause.code == FindingCode::NoHeartbeat && *fault.cause != lead_off::ALL_LEADS_FLAT
    })
}

fn oscillates(fault: &Fault) -> bool {
    *fault.cause == oscillation::OSCILLATION
}
