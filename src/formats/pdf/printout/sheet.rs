//! One page, turned upright, with its traces picked out from all else that it draws.

use std::collections::HashSet;

use super::grid;
use super::labels::Label;
use super::legend::Legend;
use super::lines::{self, Line};
use super::pulse::{self, Pulse};
use super::words::{self, Phrase};
use crate::formats::pdf::page::{Page, Point};
use crate::formats::pdf::refusal::{Allowance, Refusal};

/// How far, in mm, a label or a pulse may be from the level of its trace.
pub(super) const NEAR: f64 = 25.0;
/// How far, in mm, a label may be to the left of its trace.
pub(super) const MARGIN: f64 = 30.0;

const PIECES: Allowance = Allowance::new(300_000, "separate lines");
const TRACES: Allowance = Allowance::new(1000, "traces on a page");
const LABELS: Allowance = Allowance::new(200, "lead names on a page");

#[derive(Default)]
pub(super) struct Sheet {
    /// Counted from 1.
    pub number: usize,
    /// The lines that are surely traces, sorted by their starts.
    pub traces: Vec<Line>,
    /// Flat or short lines in a trace's pen. One that fills a label's empty place is a trace too.
    pub scraps: Vec<Line>,
    /// Only those near the traces.
    pub labels: Vec<Label>,
    pub pulses: Vec<Pulse>,
    pub grid_pitch: Option<Point>,
    pub legend: Legend,
    /// All text but the labels.
    pub phrases: Vec<Phrase>,
}

impl Sheet {
    pub fn new(number: usize, mut page: Page) -> Result<Self, Refusal> {
        // The text shows which way is up, whatever rotation the page states.
        let readings = (0..4).rev().map(|turns| (turns, Text::read(&page, turns)));
        let best = readings.max_by_key(|(_, text)| text.weight());
        let (quarter_turns, text) = best.unwrap_or_default();
        for stroke in &mut page.strokes {
            stroke.clip = stroke.clip.turned(quarter_turns);
            (stroke.points.iter_mut()).for_each(|point| *point = point.turned(quarter_turns));
        }
        let mut sheet = Self {
            number,
            legend: text.legend,
            phrases: text.phrases,
            ..Self::default()
        };
        let lines = lines::assemble(&page.strokes, PIECES.left()).ok_or(PIECES.exceeded())?;
        let levels = lines.iter().filter(|line| line.is_dense());
        let Some(band) = span(levels.map(Line::middle)) else {
            return Ok(sheet);
        };
        sheet.grid_pitch = grid::pitch(&page.strokes);
        sheet.pulses = pulse::find(&page.strokes, &(band.0 - NEAR..=band.1 + NEAR));
        drop(page);
        sheet.pick_traces(lines)?;
        sheet.keep_labels_near_traces(text.labels)?;
        Ok(sheet)
    }

    pub fn has_traces(&self) -> bool {
        !self.traces.is_empty()
    }

    pub fn looks_like_an_ecg(&self) -> bool {
        let has_scale = !(self.legend.speeds_mm_per_s.is_empty() && self.pulses.is_empty());
        has_scale || self.grid_pitch.is_some() || !self.labels.is_empty()
    }

    fn pick_traces(&mut self, mut lines: Vec<Line>) -> Result<(), Refusal> {
        // Where every electrode was off, all traces are flat.
        let is_wavy = |line: &Line| line.is_dense() && !line.is_flat();
        let pens = |lines: &[Line], is_trace: fn(&Line) -> bool| -> HashSet<_> {
            lines
                .iter()
                .filter(|line| is_trace(line))
                .map(|line| line.pen)
                .collect()
        };
        let dense_pens = pens(&lines, Line::is_dense);
        lines.retain(|line| dense_pens.contains(&line.pen));
        pulse::cut_off(&self.pulses, &mut lines);
        let is_trace = if lines.iter().any(is_wavy) {
            is_wavy
        } else {
            Line::is_dense
        };
        let trace_pens = pens(&lines, is_trace);
        lines.retain(|line| trace_pens.contains(&line.pen));
        lines.sort_by(|a, b| a.start().total_cmp(&b.start()));

        let (traces, mut scraps): (Vec<_>, Vec<_>) = lines.into_iter().partition(is_trace);
        TRACES.check(traces.len())?;
        for line in traces.into_iter().map(Line::measured) {
            // Some printers draw a line twice to make it bold.
            if !self.traces.iter().any(|known| known.is_retraced_by(&line)) {
                self.traces.push(line);
            }
        }
        scraps.sort_by(|a, b| b.width().total_cmp(&a.width()));
        let widest = scraps.into_iter().take(TRACES.left());
        self.scraps = widest.map(Line::measured).collect();
        Ok(())
    }

    fn keep_labels_near_traces(&mut self, mut labels: Vec<Label>) -> Result<(), Refusal> {
        let lines = || {
            self.traces
                .iter()
                .chain(self.scraps.iter().filter(|line| line.width() > NEAR))
        };
        let across = span(lines().flat_map(|line| [line.start(), line.end()])).unwrap_or_default();
        let levels = span(lines().map(|line| line.level)).unwrap_or_default();
        labels.retain(|Label { origin, .. }| {
            (across.0 - MARGIN..across.1).contains(&origin.x)
                && (levels.0 - NEAR..levels.1 + NEAR).contains(&origin.y)
        });
        LABELS.check(labels.len())?;
        self.labels = labels;
        Ok(())
    }
}

/// The least and the greatest of `values`.
pub(super) fn span(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.fold(None, |span, value| {
        let (least, greatest) = span.unwrap_or((value, value));
        Some((value.min(least), value.max(greatest)))
    })
}

/// The text that reads in one direction.
#[derive(Default)]
struct Text {
    labels: Vec<Label>,
    phrases: Vec<Phrase>,
    legend: Legend,
}

impl Text {
    fn read(page: &Page, quarter_turns: u8) -> Self {
        let (mut text, mut label_texts) = (Self::default(), Vec::new());
        for phrase in words::phrases(&page.letters, quarter_turns) {
            match Label::read(&phrase) {
                Some(label) => {
                    text.labels.push(label);
                    label_texts.push(phrase.text);
                }
                None => text.phrases.push(phrase),
            }
        }
        let stated = Legend::read(words::lines(&text.phrases).iter().map(String::as_str));
        // A label's gain is its trace's alone.
        let beside_labels = Legend {
            gains: Vec::new(),
            ..Legend::read(label_texts.iter().map(String::as_str))
        };
        text.legend = Legend::merged([&stated, &beside_labels].into_iter());
        text
    }

    /// How likely this is the way that the traces run.
    fn weight(&self) -> (usize, usize, usize) {
        let speeds = self.legend.speeds_mm_per_s.len();
        (self.labels.len() + speeds, speeds, self.phrases.len())
    }
}
