//! The gate's checks on the last few beats: which leads show the heart, and what is wrong right now.

use std::iter::once;

use super::looks::{Standard, delay, end_s};
use super::tape::{Take, Tape};
use crate::gate::checks::{Effect, Fault, lead_off};
use crate::gate::measure::Measurements;
use crate::gate::measure::contact::joined;
use crate::gate::measure::features::LeadFeatures;
use crate::gate::scoring::Scores;
use crate::gate::verdict::Screening;
use crate::gate::window::Window;
use crate::gate::{FindingCode, Severity};
use crate::recording::{Electrode, Lead, Recording};

/// The shortest stretch that the measurements work on, in seconds.
pub(super) const GLANCE_S: f64 = 2.5;
/// This much holds two beats of the slowest heart.
const SLOW_GLANCE_S: f64 = 4.5;
/// A fault that ended longer ago than this is over.
const OVER_S: f64 = 1.0;
/// Noise that is shorter than this says nothing of an electrode's contact.
const PASSING_S: f64 = 0.9;

/// Noise below this, in mV and as a share of the QRS complex, may be what is left of an odd beat.
/// Neither it nor fainter hum says that an electrode is loose; a longer look reports them.
const PLAIN_NOISE: f32 = 0.2;
const PLAIN_HUM_MV: f32 = 0.1;
/// A lead that repeats one value for this long, while others go on, has lost its signal.
const FROZEN_S: f64 = 0.9;

/// The beats of a lead that shows the heart are at least this alike.
const BEATING_LIKENESS: f32 = 0.75;
/// An electrode on the skin picks up less hum than this, and a quiet lead less noise, in mV.
const FLOATING_HUM_MV: f32 = 0.15;
const QUIET_MV: f32 = 0.08;

/// What one lead holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Signal {
    /// Nothing that skin gives: it is frozen, cut off, or hums without beats.
    Floating,
    /// Large waves or noise.
    Restless,
    /// Faint noise, and no beats that can be relied on.
    Quiet,
    /// The heart, but not well enough to be read.
    Beating,
    Readable,
}

pub(super) struct Glance {
    /// For the recorded and derived leads, less the augmented ones where the others tell it all.
    pub signals: Vec<(Lead, Signal)>,
    /// Those of the electrodes and the link that are still going on.
    pub faults: Vec<Fault>,
}

impl Glance {
    pub fn at(tape: &Tape, standard: &Standard) -> Self {
        let take = tape.last(GLANCE_S, &standard.judged);
        let mut measured = measure(&take);
        mark_frozen_ends(&mut measured, &take.recording);
        let Screening { mut faults, scores } =
            Screening::of(standard.scorer(), &measured, &standard.expected);
        let mut signals = signals(&measured, &scores);
        if measured.beats_s.len() < 3 && !signals.iter().any(|it| it.1 == Signal::Readable) {
            let longer = measure(&tape.last(SLOW_GLANCE_S, &standard.judged));
            let scores = Screening::of(standard.scorer(), &longer, &[]).scores;
            for (own, slow) in signals.iter_mut().zip(self::signals(&longer, &scores)) {
                if own.1 != Signal::Floating {
                    own.1 = own.1.max(slow.1);
                }
            }
        }

        // One odd beat among three sinks a lead's score, and the checks would then look for the
        // faintest cause. Told that all is well, they report only what is plain.
        let benefit_of_doubt = Scores {
            leads: scores.leads.map(|score| score.and(Some(1.0))),
            has_heartbeat: true,
            ..scores
        };
        faults.add_by_score(&benefit_of_doubt, standard.scorer());
        let mut faults = faults.found;
        delay(&mut faults, take.start_s);
        for fault in &mut faults {
            // Before the electrodes are on, flat leads are no news of the patient.
            if *fault.cause == lead_off::ALL_LEADS_FLAT {
                fault.cause = &lead_off::LEAD_OFF;
            }
            if fault.effect == Effect::Rejects {
                fault.severity = Severity::Blocking;
            }
        }
        faults.retain_mut(|fault| {
            is_going_on(fault, tape.time_s()) && keep_what_is_plain(fault, &measured)
        });
        Self { signals, faults }
    }

    pub fn signal(&self, lead: Lead) -> Option<Signal> {
        let found = self.signals.iter().find(|(each, _)| *each == lead);
        found.map(|&(_, signal)| signal)
    }

    /// Whether at least half of the leads hold a signal that `is_wanted`.
    pub fn mostly(&self, is_wanted: impl Fn(Signal) -> bool) -> bool {
        let wanted = self.signals.iter().filter(|(_, signal)| is_wanted(*signal));
        2 * wanted.count() >= self.signals.len()
    }

    pub fn shows_the_heart(&self) -> bool {
        (self.signals.iter()).any(|(_, signal)| *signal == Signal::Readable)
    }
}

/// Whether `fault` leaves no signal, as opposed to a spoilt one.
pub(super) fn is_loss(fault: &Fault) -> bool {
    use FindingCode::{Dropout, LeadOff, MissingLeads};
    matches!(fault.cause.code, MissingLeads | LeadOff | Dropout)
}

fn is_going_on(fault: &Fault, now_s: f64) -> bool {
    let length_s: f64 = fault.spans.iter().map(|it| it.end_s - it.start_s).sum();
    fault.effect != Effect::Misleads
        && fault.cause.code != FindingCode::NoHeartbeat
        && end_s(fault) > now_s - OVER_S
        && (length_s > PASSING_S || is_loss(fault) && end_s(fault) > now_s - 0.1)
}

pub(super) fn is_hum(fault: &Fault) -> bool {
    fault.cause.code == FindingCode::MainsInterference
}

/// Whether `fault` is noise other than hum.
pub(super) fn is_noise(fault: &Fault) -> bool {
    use FindingCode::{BaselineWander, MotionArtifact, MuscleNoise, PoorSignal};
    matches!(
        fault.cause.code,
        BaselineWander | MotionArtifact | MuscleNoise | PoorSignal
    )
}

/// Narrows noise and hum to the leads in which they are beyond doubt. False if nothing is left.
fn keep_what_is_plain(fault: &mut Fault, measured: &Measurements) -> bool {
    if !is_noise(fault) && !is_hum(fault) {
        return true;
    }
    let is_plain = |lead: &LeadFeatures| {
        lead.mains_mv > PLAIN_HUM_MV || lead.noise_median_mv > PLAIN_NOISE * lead.qrs_mv.max(1.0)
    };
    (fault.leads).retain(|lead| measured.leads[lead.index()].as_ref().is_some_and(is_plain));
    let was_traced = !fault.electrodes.is_empty();
    let leads = &fault.leads;
    fault.electrodes.retain(|&electrode| {
        let own = Electrode::CHEST.contains(&electrode).then_some(electrode);
        leads.iter().any(|lead| lead.chest_electrode() == own)
    });
    !leads.is_empty() && was_traced != fault.electrodes.is_empty()
}

/// The measurements wait for a missed beat or for 2 s, which is too long for a lead that has just frozen.
fn mark_frozen_ends(measured: &mut Measurements, recording: &Recording) {
    let held_s = |samples: &[f64]| {
        let held = samples
            .iter()
            .rev()
            .take_while(|it| Some(*it) == samples.last());
        held.count() as f64 / recording.sample_rate_hz()
    };
    let held = || {
        recording
            .leads()
            .map(|(lead, samples)| (lead, held_s(samples)))
    };
    if held().all(|(_, held_s)| held_s >= FROZEN_S) {
        return;
    }
    let end_s = measured.duration_s();
    for (lead, held_s) in held().filter(|&(_, held_s)| held_s >= FROZEN_S) {
        let lost = &mut measured.contact[lead.index()].lost;
        *lost = joined(lost.drain(..).chain(once(end_s - held_s..end_s)), 0.0);
    }
}

fn measure(take: &Take) -> Measurements {
    Measurements::of(&take.recording, &Window::first(&take.recording))
}

fn signals(measured: &Measurements, scores: &Scores) -> Vec<(Lead, Signal)> {
    let signal = |lead: Lead, features: &LeadFeatures| {
        let beats = features.likeness_median > BEATING_LIKENESS && features.beat_contrast > 2.5;
        match () {
            () if features.lost_share + features.clipped_share > 0.5 => Signal::Floating,
            () if beats && scores.is_usable(lead) => Signal::Readable,
            () if beats && features.noise_median_to_qrs < 0.1 => Signal::Beating,
            () if features.mains_mv > FLOATING_HUM_MV => Signal::Floating,
            () if features.noise_median_mv < QUIET_MV => Signal::Quiet,
            () => Signal::Restless,
        }
    };
    let has_all_limbs = measured.leads[..3].iter().all(Option::is_some);
    (measured.present())
        .filter(|(lead, _)| !(has_all_limbs && lead.is_augmented()))
        .map(|(lead, features)| (lead, signal(lead, features)))
        .collect()
}
