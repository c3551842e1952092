//! A heart that stops, for a while or for good, anywhere in the recording.
//!
//! That is just what the reader has to see, so it never rejects. The beats of the best window say
//! how large this heart is in each lead. A pause is where electrodes that are in contact show
//! nothing of that size: only noise, drift, or P waves with no QRS complex.

use std::ops::Range;

use super::check::{Cause, Check, Effect, Evidence, Fault, Find, Watch};
use crate::dsp::lanes::Lanes;
use crate::dsp::order::{median, quantile, quantiles};
use crate::gate::assessment::FindingCode;
use crate::gate::measure::Measurements;
use crate::gate::measure::strip::{MOMENT_S, Moment, Strip};

pub(crate) const CHECK: Check = Check {
    causes: &[PAUSE, BEATS_STOPPED],
    find: Find::OverTheRecording(find),
};

pub(crate) const PAUSE: Cause = Cause {
    name: "pause",
    code: FindingCode::NoHeartbeat,
    effect: Effect::Alarms,
    meaning: "No beat comes for 3 s or more, anywhere in the recording",
};
const BEATS_STOPPED: Cause = Cause {
    name: "beats_stopped",
    code: FindingCode::NoHeartbeat,
    effect: Effect::Alarms,
    meaning: "The beats stop and do not return, while the electrodes stay in contact",
};

/// Cardiologists count a pause from 3 s between beats. Each beat takes a moment or two of that.
const MIN_PAUSE: usize = (2.75 / MOMENT_S) as usize + 1;
/// A lead shows a beat where it has this share of its usual one: in the QRS band, or in all.
const SHARP_SHARE: f32 = 0.33;
const SWING_SHARE: f32 = 0.5;
/// A T wave, however tall, is over this many moments after its beat.
const T_WAVE: usize = 5;
/// A lead can vouch for stillness if its beats stand this many times above what lies between them.
const MIN_CONTRAST: f32 = 3.0;
/// An electrode floats if it picks up hum of this share of a beat, and this many times its usual.
const FLOATING_SHARE: f32 = 0.3;
const FLOATING_RISE: f32 = 5.0;

fn find(evidence: &Evidence, watch: &Watch) -> Vec<Fault> {
    let strip = watch.strip;
    let Some(usual) = UsualBeat::of(evidence.measured, strip) else {
        return Vec::new();
    };
    let mut pauses = usual.pauses(strip);
    pauses.retain(|pause| !usual.beats_on_in_one_lead(&strip.moments[pause.clone()]));
    // What follows may be a pulled cable, or hands on the patient.
    let beats_return = |pause: &Range<usize>| {
        let mut later = strip.moments.iter().skip(pause.end);
        later.any(|moment| usual.state(moment) == State::Beat)
    };
    let last = pauses
        .iter()
        .position(|pause| pause.start > 0 && !beats_return(pause));
    let stopped = pauses.split_off(last.unwrap_or(pauses.len()));
    let fault = |(cause, pauses): (&'static Cause, Vec<Range<usize>>)| {
        let spans: Vec<_> = pauses.into_iter().map(|pause| strip.span(pause)).collect();
        (!spans.is_empty()).then(|| Fault::new(cause, evidence.leads.clone(), spans))
    };
    let kinds = [(&BEATS_STOPPED, stopped), (&PAUSE, pauses)];
    kinds.into_iter().filter_map(fault).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Beat,
    /// As large as a beat, but blunt: a T wave, a wide complex or movement.
    Wave,
    Still,
    NoContact,
}

/// This heart's beat, in the leads that show it well.
struct UsualBeat {
    lanes: Vec<usize>,
    sharp_mv: Lanes,
    swing_mv: Lanes,
    floating_mv: Lanes,
}

impl UsualBeat {
    fn of(measured: &Measurements, strip: &Strip) -> Option<Self> {
        let at_beats = |value: fn(&Moment) -> Lanes| {
            let heights = measured.beats_s.iter().map(|beat_s| {
                let at = |shift_s| strip.moment_at(measured.span.start_s + beat_s + shift_s);
                value(&strip.moments[at(-0.04)]).max(value(&strip.moments[at(0.04)]))
            });
            quantiles(heights, [0.4])[0]
        };
        let window = strip.moment_at(measured.span.start_s)..strip.moment_at(measured.span.end_s);
        let between_beats = |value: fn(&Moment) -> Lanes| {
            quantiles(
                strip.moments[window.clone()].iter().step_by(3).map(value),
                [0.2],
            )[0]
        };
        let (sharp_mv, swing_mv) = (at_beats(|it| it.sharp_mv), at_beats(|it| it.swing_mv));
        let contrast = sharp_mv / between_beats(|it| it.sharp_mv);
        let lanes = || strip.leads.iter().map(|lead| lead.index());
        let largest_mv = lanes().map(|lane| sharp_mv[lane]).fold(0.0, f32::max);
        // A fast heart leaves little between its beats, so the best leads will always do.
        let min_contrast = MIN_CONTRAST.min(quantile(lanes().map(|lane| contrast[lane]), 0.7));
        let shows_it =
            |&lane: &usize| contrast[lane] >= min_contrast && sharp_mv[lane] > 0.1 * largest_mv;
        let lanes: Vec<usize> = lanes().filter(shows_it).collect();
        (!lanes.is_empty()).then(|| Self {
            floating_mv: (swing_mv * FLOATING_SHARE)
                .max(between_beats(|it| it.range_mv) * FLOATING_RISE),
            lanes,
            sharp_mv,
            swing_mv,
        })
    }

    /// What most of the leads that are in contact show.
    fn state(&self, moment: &Moment) -> State {
        let (mut live, mut sharp, mut swinging) = (0, 0, 0);
        for &lane in &self.lanes {
            let hum_mv = moment.range_mv[lane] - 4.0 * moment.swing_mv[lane];
            if moment.lost[lane] == 0.0 && hum_mv < self.floating_mv[lane] {
                live += 1;
                sharp += usize::from(moment.sharp_mv[lane] > SHARP_SHARE * self.sharp_mv[lane]);
                swinging += usize::from(moment.swing_mv[lane] > SWING_SHARE * self.swing_mv[lane]);
            }
        }
        match () {
            () if live == 0 || 3 * live < self.lanes.len() => State::NoContact,
            () if 2 * sharp >= live => State::Beat,
            () if 2 * swinging >= live => State::Wave,
            () => State::Still,
        }
    }

    fn pauses(&self, strip: &Strip) -> Vec<Range<usize>> {
        let (mut pauses, mut start, mut t_wave_end) = (Vec::new(), 0, 0);
        let states = strip.moments.iter().map(|moment| self.state(moment));
        for (index, state) in states.chain([State::NoContact]).enumerate() {
            if state == State::Still || state == State::Wave && index < t_wave_end {
                continue;
            }
            if index - start >= MIN_PAUSE {
                pauses.push(start..index);
            }
            start = index + 1;
            if state == State::Beat {
                t_wave_end = start + T_WAVE;
            }
        }
        pauses
    }

    /// A limb electrode that comes off can silence every lead but one. And with one or two leads,
    /// beats that take another path through the heart can be small in all of them.
    fn beats_on_in_one_lead(&self, pause: &[Moment]) -> bool {
        let smallest = if self.lanes.len() <= 2 { 0.21 } else { 0.6 };
        let beats_on = |&lane: &usize| {
            let shares = |moments| shares_of(moments, lane, self.sharp_mv[lane]);
            let beat = (3.5 * median(shares(pause))).max(smallest)..1.6;
            // Its ends may hold part of a beat in any lead.
            let mut stretches = pause[2..pause.len() - 2].chunks_exact(20);
            stretches.all(|moments| shares(moments).any(|share| beat.contains(&share)))
        };
        self.lanes.iter().any(beats_on)
    }
}

fn shares_of(moments: &[Moment], lane: usize, usual_mv: f32) -> impl Iterator<Item = f32> {
    moments
        .iter()
        .map(move |moment| moment.sharp_mv[lane] / usual_mv)
}
