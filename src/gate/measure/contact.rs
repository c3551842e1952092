//! Where a lead carries no signal, or sits at the limit of its amplifier.

use std::ops::Range;

use super::{lines, wraps};
use crate::dsp::bands::{BAND_RATE_HZ, TICK_S};
use crate::dsp::lanes::{Lanes, range, vectorised};
use crate::dsp::survey::Survey;
use crate::gate::window::Window;
use crate::recording::Lead;

/// A lead that stays within this range is still: one count of a coarse converter, and a little.
const STILL_MV: f32 = 0.008;
/// A shorter loss is bridged and forgotten.
const MIN_LOSS_S: f64 = 0.2;
/// Unless such gaps add up to this, as when a wireless link keeps dropping packets.
const SCATTERED_LOSS_S: f64 = 1.0;
/// With more than this share of a lead missing, even the shortest gaps count.
const MAX_BRIDGED_SHARE: f64 = 0.6;
/// Stillness this long is a loss whatever else happens: at 30 a minute a beat would have come.
const CERTAIN_LOSS_S: f64 = 2.0;
/// Stillness this long is a loss if it swallows a beat, or stops every lead at once.
const LIKELY_LOSS_S: f64 = 0.4;

/// A clipped peak stays this close to the limit, for this long, and is left this steeply.
const RAIL_MV: f64 = 0.005;
const RAIL_S: f64 = 0.008;
const RAIL_CORNER_MV: f64 = 0.1;
/// A converter with larger steps than this flattens every peak, and rests between the waves, in mV.
const COARSE_MV: f64 = 0.012;
/// Its clipped peak needs a corner on both sides, each this many steps high.
const RAIL_CORNER_STEPS: f64 = 3.5;

/// Stretches of time, in seconds into the window.
pub(crate) type Stretches = Vec<Range<f64>>;

/// The faults of one lead that need no model to see.
#[derive(Debug, Clone, Default)]
pub(crate) struct Contact {
    /// Where samples are missing, frozen or on a line, or the beats have faded.
    pub lost: Stretches,
    pub clipped: Stretches,
    pub wrapped: Stretches,
}

impl Contact {
    /// A lead that keeps returning to its limit is clipped, however long it stays there.
    pub fn keeps_clipping(&self) -> bool {
        self.clipped.len() >= 3
    }

    /// Whether nothing is lost during `stretch`, or within `margin_s` of it.
    pub fn holds(&self, stretch: &Range<f64>, margin_s: f64) -> bool {
        (self.lost.iter())
            .all(|lost| stretch.end < lost.start - margin_s || lost.end + margin_s < stretch.start)
    }
}

pub(crate) fn total_s(stretches: &[Range<f64>]) -> f64 {
    stretches.iter().map(|each| each.end - each.start).sum()
}

/// `stretches` in order, with those joined that are less than `gap_s` apart.
pub(crate) fn joined(stretches: impl IntoIterator<Item = Range<f64>>, gap_s: f64) -> Stretches {
    let mut sorted: Stretches = stretches.into_iter().collect();
    sorted.sort_by(|a, b| a.start.total_cmp(&b.start));
    sorted.dedup_by(|next, kept| {
        let touches = next.start <= kept.end + gap_s;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    sorted
}

/// The contact of each lead. `beats` are indices into the bands.
pub(super) fn inspect(
    window: &Window,
    ticks: &[[Lanes; 2]],
    beats: &[usize],
    fades: &[Stretches; 12],
) -> [Contact; 12] {
    let present = window.leads().map(|lead| lead.is_some());
    let ranges_mv = range(ticks.as_flattened());
    let straight = straight_stretches(window);
    let still = Lead::ALL.map(|lead| {
        let lines = straight[lead.index()].iter().cloned();
        joined(
            still_stretches(ticks, lead.index())
                .into_iter()
                .chain(lines),
            -TICK_S,
        )
    });
    let swallows_beat = |stretch: &Range<f64>| {
        let inside = stretch.start + 0.1..stretch.end - 0.1;
        (beats.iter()).any(|&beat| inside.contains(&(beat as f64 / BAND_RATE_HZ)))
    };
    // A signal with no noise at all rests after every slow beat, and that is no loss.
    let stops_every_lead = |stretch: &Range<f64>| {
        let middle = stretch.start.midpoint(stretch.end);
        let stops = |still: &Stretches| still.iter().any(|each| each.contains(&middle));
        let leads = || {
            (0..12)
                .filter(|&lane| present[lane])
                .map(|lane| &still[lane])
        };
        leads().all(stops) && leads().any(|still| still.len() <= 2)
    };
    Lead::ALL.map(|lead| {
        let survey = window.survey(lead);
        let frozen = still[lead.index()].iter().filter(|stretch| {
            let length_s = stretch.end - stretch.start;
            let is_fine = !(COARSE_MV..1.0).contains(&survey.smallest_step);
            let is_suspect = || swallows_beat(stretch) || stops_every_lead(stretch) && is_fine;
            length_s >= CERTAIN_LOSS_S || length_s >= LIKELY_LOSS_S && is_suspect()
        });
        let lost = frozen.chain(&fades[lead.index()]).cloned();
        let (samples, rate_hz) = window.source(lead);
        Contact {
            lost: joined(lost.chain(missing(window, lead)), 2.0 * TICK_S),
            clipped: clipped(samples, rate_hz, survey),
            wrapped: wraps::find(samples, rate_hz, survey, ranges_mv[lead.index()].into()),
        }
    })
}

/// The gaps worth a word. A few samples between two gaps do not make a signal.
fn missing(window: &Window, lead: Lead) -> Stretches {
    let (gaps, span) = (window.missing(lead), window.span());
    let is_mostly_gaps = total_s(gaps) > MAX_BRIDGED_SHARE * (span.end_s - span.start_s);
    let unbridgeable =
        (gaps.iter()).filter(|gap| is_mostly_gaps || gap.end - gap.start > TICK_S / 2.0);
    let mut gaps = joined(unbridgeable.cloned(), TICK_S);
    if total_s(&gaps) < SCATTERED_LOSS_S {
        gaps.retain(|gap| gap.end - gap.start >= MIN_LOSS_S);
    }
    gaps
}

/// Where each lead is a straight line, as when an app bridges lost packets.
fn straight_stretches(window: &Window) -> [Stretches; 12] {
    let mut straight = Lead::ALL.map(|lead| {
        let (samples, rate_hz) = window.source(lead);
        lines::straight(samples, rate_hz, window.survey(lead))
    });
    // A lead that the device worked out from two rounded lines need not be straight any more.
    let overlaps = straight[0].iter().flat_map(|one| {
        let overlap = |two: &Range<f64>| one.start.max(two.start)..one.end.min(two.end);
        straight[1].iter().map(overlap).filter(|it| !it.is_empty())
    });
    let in_both: Stretches = overlaps.collect();
    for lead in &Lead::ALL[2..6] {
        let (samples, rate_hz) = window.source(*lead);
        let is_derived = |line: &&Range<f64>| lines::is_roughly_straight(samples, rate_hz, line);
        straight[lead.index()].extend(in_both.iter().filter(is_derived).cloned());
    }
    straight
}

fn still_stretches(ticks: &[[Lanes; 2]], lane: usize) -> Stretches {
    let mut stretches = Vec::new();
    let mut start = 0;
    while start < ticks.len() {
        let (mut lowest, mut highest) = (f32::MAX, f32::MIN);
        let length = (ticks[start..].iter())
            .take_while(|[low, high]| {
                (lowest, highest) = (lowest.min(low[lane]), highest.max(high[lane]));
                highest - lowest <= STILL_MV
            })
            .count();
        if length as f64 * TICK_S >= MIN_LOSS_S {
            stretches.push(start as f64 * TICK_S..(start + length) as f64 * TICK_S);
        }
        start += length.max(1);
    }
    stretches
}

/// The flat tops at the lead's highest or lowest value that are entered or left by a sharp corner.
fn clipped(samples: &[f64], rate_hz: f64, survey: &Survey) -> Stretches {
    let reach = (RAIL_S * rate_hz).ceil() as usize;
    let mut stretches = Vec::new();
    for rail in rails(samples, survey) {
        let step_mv = survey.smallest_step.min(0.3);
        let distance = |index: usize| samples.get(index).map_or(0.0, |x| (x - rail).abs());
        let mut start = 0;
        for run in
            samples.chunk_by(|a, b| ((a - rail).abs() <= RAIL_MV) == ((b - rail).abs() <= RAIL_MV))
        {
            let end = start + run.len();
            let corners = [
                distance(start.wrapping_sub(reach)),
                distance(end + reach - 1),
            ];
            let has_corner = match step_mv > COARSE_MV {
                true => corners
                    .iter()
                    .all(|&mv| mv > RAIL_CORNER_MV.max(RAIL_CORNER_STEPS * step_mv)),
                false => corners.iter().any(|&mv| mv > RAIL_CORNER_MV),
            };
            // A level that is held at either end is padding, however far the signal lies from it.
            let is_padding = (start == 0 || end == samples.len())
                && (run.len() as f64) < LIKELY_LOSS_S * rate_hz;
            let is_flat_top = distance(start) <= RAIL_MV && run.len() > reach.max(2);
            if is_flat_top && has_corner && !is_padding {
                stretches.push(start as f64 / rate_hz..end as f64 / rate_hz);
            }
            start = end;
        }
    }
    joined(stretches, 0.0)
}

/// Those of the lowest and highest value that enough samples share to be a limit.
fn rails(samples: &[f64], survey: &Survey) -> impl Iterator<Item = f64> {
    let (lowest, highest) = (survey.lowest, survey.highest);
    let counts = vectorised(
        #[inline(always)]
        move || {
            let (mut low, mut high) = (0_u64, 0_u64);
            for sample in samples {
                low += u64::from(sample - lowest <= RAIL_MV);
                high += u64::from(highest - sample <= RAIL_MV);
            }
            [low, high]
        },
    );
    // Two shortest flat tops in 10 s.
    let enough = samples.len().div_ceil(625).max(3) as u64;
    let rails = [lowest, highest].into_iter().zip(counts);
    rails.filter_map(move |(rail, count)| (count >= enough).then_some(rail))
}
