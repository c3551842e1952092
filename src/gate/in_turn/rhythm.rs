//! The beats of turns that follow one another: their rate, and the gaps between them.

use super::heartbeat::{Sign, overlap};
use super::part::Part;
use crate::dsp::order::median;
use crate::gate::assessment::Span;

/// Cardiologists count a pause from this length, in seconds.
const MIN_PAUSE_S: f64 = 3.0;
/// With less time than this between two turns, the second goes on where the first ended.
const MAX_CHANGEOVER_S: f64 = 0.4;
/// Two detections that are closer than this are the halves of one complex, in seconds.
const MIN_INTERVAL_S: f64 = 0.22;
/// The edge of lost signal can pass for a beat this far from it, in seconds.
const LOSS_MARGIN_S: f64 = 0.1;
/// A rhythm is regular if its intervals differ by less than this share.
const REGULAR_SPREAD: f64 = 0.2;

/// Turns with no break in time between them.
pub(super) struct Run<'a> {
    pub parts: &'a [Part],
    signs: &'a [Sign],
    /// In the time of the whole recording.
    beats_s: Vec<f64>,
}

impl<'a> Run<'a> {
    pub(super) fn all(parts: &'a [Part], mut signs: &'a [Sign]) -> Vec<Self> {
        let follows =
            |a: &Part, b: &Part| (b.span().start_s - a.span().end_s).abs() <= MAX_CHANGEOVER_S;
        let run = |parts: &'a [Part]| {
            let own;
            (own, signs) = signs.split_at(parts.len());
            Self::of(parts, own)
        };
        parts.chunk_by(follows).map(run).collect()
    }

    fn of(parts: &'a [Part], signs: &'a [Sign]) -> Self {
        let mut beats_s = Vec::new();
        for (part, _) in parts
            .iter()
            .zip(signs)
            .filter(|(_, sign)| **sign == Sign::Beats)
        {
            beats_s.extend(
                part.measured
                    .beats_s
                    .iter()
                    .map(|it| part.span().start_s + it),
            );
        }
        beats_s.dedup_by(|next, kept| *next - *kept < MIN_INTERVAL_S);
        Self {
            parts,
            signs,
            beats_s,
        }
    }

    /// Where no beat is seen for as long as a pause lasts, for whatever reason.
    pub(super) fn gaps(&self) -> Vec<Span> {
        let start_s = self.parts[0].span().start_s;
        let end_s = self.parts[self.parts.len() - 1].span().end_s;
        let marks = [&[start_s][..], &self.beats_s, &[end_s]].concat();
        between(&marks)
            .filter(|gap| length_s(gap) >= MIN_PAUSE_S)
            .collect()
    }

    /// The gaps that reach from one turn with beats into the next, which neither can see whole.
    pub(super) fn pauses(&self) -> Vec<Span> {
        let mut gaps = self.gaps();
        gaps.retain(|&gap| self.turns_in(gap).count() > 1 && self.shows_beats_in(gap));
        gaps
    }

    fn turns_in(&self, span: Span) -> impl Iterator<Item = (&Part, &Sign)> {
        (self.parts.iter().zip(self.signs)).filter(move |(part, _)| overlap(part.span(), span))
    }

    /// Whether any beat during `span` would have been found.
    fn shows_beats_in(&self, span: Span) -> bool {
        self.turns_in(span).all(|(part, sign)| {
            let (measured, start_s) = (&part.measured, part.span().start_s);
            let own = span.start_s - start_s..span.end_s - start_s;
            let mut contacts = measured
                .present()
                .map(|(lead, _)| &measured.contact[lead.index()]);
            *sign == Sign::Beats && contacts.any(|contact| contact.holds(&own, LOSS_MARGIN_S))
        })
    }
}

/// The mean rate. Some carts take a moment to switch leads and do not say so. So in a regular
/// rhythm, an interval across two turns counts only if it is like those within them.
pub(super) fn rate_bpm(runs: &[Run]) -> Option<f64> {
    let (mut all_s, mut within_s) = (Vec::new(), Vec::new());
    for run in runs {
        for interval in between(&run.beats_s).filter(|&it| run.shows_beats_in(it)) {
            all_s.push(length_s(&interval));
            within_s.extend((run.turns_in(interval).count() == 1).then(|| length_s(&interval)));
        }
    }
    let usual_s = f64::from(median(within_s.iter().map(|&it| it as f32)));
    let is_usual = |length_s: &f64| (length_s - usual_s).abs() < REGULAR_SPREAD * usual_s;
    if within_s.len() >= 2 && within_s.iter().all(is_usual) {
        all_s.retain(is_usual);
    }
    (!all_s.is_empty()).then(|| 60.0 * all_s.len() as f64 / all_s.iter().sum::<f64>())
}

fn between(times_s: &[f64]) -> impl Iterator<Item = Span> {
    times_s.windows(2).map(|pair| Span::of(pair[0]..pair[1]))
}

fn length_s(span: &Span) -> f64 {
    span.end_s - span.start_s
}
