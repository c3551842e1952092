//! How many millimetres of a page make a second and a mV.
//!
//! The text states them for a page at full size. The calibration pulse and the grid show whether
//! it is, and what disagrees is refused.

use std::ops::RangeInclusive;

use super::labels::{Label, Name};
use super::legend::{Gain, Group, Legend};
use super::lines::Line;
use super::pulse::Pulse;
use super::sheet::{MARGIN, Sheet};
use crate::formats::pdf::page::Point;
use crate::formats::pdf::refusal::Refusal;
use crate::language::Sentence;

const FULL_SIZE: Point = Point { x: 1.0, y: 1.0 };
/// What fitting a page to other paper does. A half or a double could as well be another gain.
const RESIZINGS: RangeInclusive<f64> = 0.55..=1.6;
const RULINGS_MM: [f64; 2] = [1.0, 5.0];
/// Coarse rulings, which say nothing of a resizing.
const COARSE_RULINGS_MM: [f64; 2] = [10.0, 25.0];
const USUAL_GAINS_MM_PER_MV: [f64; 5] = [10.0, 5.0, 20.0, 2.5, 40.0];
const PULSE_LENGTHS_S: [f64; 2] = [0.2, 0.1];
/// What a printer's dots may add to a length, in mm.
const ROUNDING: f64 = 0.12;
/// How far, in mm, a trace's own pulse may be from its level.
const SAME_ROW: f64 = 8.0;

pub(super) struct Scale<'a> {
    pub mm_per_s: f64,
    /// By how much the page was resized.
    size: Point,
    gains: &'a [Gain],
    pulses: &'a [Pulse],
    has_stated_gain: bool,
}

impl<'a> Scale<'a> {
    /// What `sheet` leaves unsaid is taken from the `whole` document.
    pub fn settle(sheet: &'a Sheet, whole: &'a Legend) -> Result<Self, Refusal> {
        let own = &sheet.legend;
        let speeds = if own.speeds_mm_per_s.is_empty() {
            whole
        } else {
            own
        };
        let speed = match speeds.speeds_mm_per_s[..] {
            [] => return Err(Refusal::NoSpeed),
            [speed] => speed,
            _ => return Err(Refusal::SeveralSpeeds),
        };
        let gains = &if own.gains.is_empty() { whole } else { own }.gains;
        let stated: Vec<_> = (gains.iter().map(|gain| gain.mm_per_mv))
            .chain(sheet.labels.iter().filter_map(|label| label.mm_per_mv))
            .collect();
        let size = match (&sheet.pulses[..], &stated[..]) {
            ([], []) => return Err(Refusal::NoGain),
            ([], _) => size_by_grid(sheet.grid_pitch).ok_or(Refusal::Resized)?,
            (_, []) => {
                size_by_pulse(sheet, &USUAL_GAINS_MM_PER_MV, speed).ok_or(Refusal::Resized)?
            }
            _ => size_by_pulse(sheet, &stated, speed).ok_or(Refusal::PulseDisagrees)?,
        };
        Ok(Self {
            mm_per_s: speed * size.x,
            size,
            gains,
            pulses: &sheet.pulses,
            has_stated_gain: !stated.is_empty(),
        })
    }

    /// The gain of the trace that starts with `line`.
    pub fn mm_per_mv(&self, label: &Label, line: &Line) -> Result<f64, Refusal> {
        let group = match label.name {
            Name::Standard(lead) if lead.is_limb() => Group::Limb,
            Name::InvertedAvr => Group::Limb,
            _ => Group::Chest,
        };
        let stated_for = |group: Option<Group>| {
            let gains = self.gains.iter().filter(move |gain| gain.group == group);
            gains.map(|gain| gain.mm_per_mv * self.size.y)
        };
        let heights = || {
            self.pulses
                .iter()
                .flat_map(|pulse| pulse.heights.iter().copied())
        };
        let stated = || self.gains.iter().map(|gain| gain.mm_per_mv * self.size.y);
        let are_pulses_explained = heights().all(|height| stated().any(|gain| agree(gain, height)));
        let is_ahead = |pulse: &&Pulse| {
            (-1.0..MARGIN).contains(&(line.start() - pulse.fall.x))
                && (pulse.fall.y - line.level).abs() < SAME_ROW
        };
        let own_pulse = || {
            self.pulses
                .iter()
                .filter(is_ahead)
                .flat_map(|pulse| pulse.heights.clone())
        };
        let by_text = only(stated_for(Some(group))).or_else(|| only(stated_for(None)));
        (label.mm_per_mv.map(|gain| gain * self.size.y))
            .or(by_text.filter(|_| are_pulses_explained))
            .or_else(|| only(stated().chain(heights())))
            .or_else(|| only(own_pulse()))
            .ok_or(Refusal::SeveralGains)
    }

    /// What the scale rests on, where that is less than the text and a pulse at full size.
    pub fn notes(&self) -> impl Iterator<Item = Sentence> {
        let percent = (self.size.x * 100.0).round();
        let notes = [
            (percent != 100.0).then(|| Sentence::new("pdf-resized").with("percent", percent)),
            (!self.has_stated_gain).then(|| Sentence::new("pdf-gain-from-pulse")),
        ];
        notes.into_iter().flatten()
    }
}

fn agree(a: f64, b: f64) -> bool {
    (a - b).abs() <= ROUNDING
}

/// The first of `lengths`, if all agree.
fn only(mut lengths: impl Iterator<Item = f64>) -> Option<f64> {
    let first = lengths.next()?;
    lengths.all(|length| agree(length, first)).then_some(first)
}

/// The sizes that a page with this grid may have.
fn sizes_by_grid(pitch: Point) -> [Point; 2] {
    let snapped = |size: f64| {
        if (size - 1.0).abs() < 0.002 {
            1.0
        } else {
            size
        }
    };
    RULINGS_MM.map(|ruling| Point {
        x: snapped(pitch.x / ruling),
        y: snapped(pitch.y / ruling),
    })
}

fn size_by_grid(pitch: Option<Point>) -> Option<Point> {
    let Some(pitch) = pitch.filter(|pitch| !COARSE_RULINGS_MM.iter().any(|&mm| agree(mm, pitch.x)))
    else {
        return Some(FULL_SIZE);
    };
    let is_likely = |size: &Point| RESIZINGS.contains(&size.x) && RESIZINGS.contains(&size.y);
    sizes_by_grid(pitch).into_iter().find(is_likely)
}

/// The size at which a pulse is as tall as one of `gains`, if something else bears that size out.
fn size_by_pulse(sheet: &Sheet, gains: &[f64], mm_per_s: f64) -> Option<Point> {
    let tallest = |pulse: &Pulse| pulse.heights.iter().copied().fold(0.0, f64::max);
    let fits = |size: &Point| {
        let mut heights = sheet.pulses.iter().flat_map(|pulse| &pulse.heights);
        heights.any(|&height| gains.iter().any(|gain| agree(gain * size.y, height)))
    };
    let mut by_grid = sheet
        .grid_pitch
        .into_iter()
        .flat_map(sizes_by_grid)
        .filter(fits);
    // Without a stated gain, a grid of 1 mm is also one of 5 mm on a far smaller page.
    let by_grid = by_grid.find(|size| (0.3..=2.5).contains(&size.x));
    let by_width = || {
        let pulse = sheet.pulses.first()?;
        let sizes = gains.iter().map(|gain| tallest(pulse) / gain);
        let is_as_wide = |size: &f64| {
            let seconds = pulse.width() / (size * mm_per_s);
            PULSE_LENGTHS_S
                .iter()
                .any(|usual| (seconds / usual - 1.0).abs() < 0.03)
        };
        let size = sizes
            .filter(|size| RESIZINGS.contains(size))
            .find(is_as_wide)?;
        Some(Point { x: size, y: size })
    };
    by_grid.or(Some(FULL_SIZE).filter(fits)).or_else(by_width)
}
