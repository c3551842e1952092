//! Time and counter columns, and the sampling rate that they state.

use super::cell::{self, Notation};
use super::gaps::{self, Gap};
use super::grid::Row;
use super::layout::Layout;
use crate::dsp::order::median;
use crate::formats::lead_names::{is_among, unbracketed, words};
use crate::formats::vocabulary::english;
use crate::formats::{ErrorKind, ReadError};
use crate::language::Sentence;

const TIME_NAMES: &str = "time times t timestamp datetime date elapsed";
const COUNTER_NAMES: &str = "sample samples sampling index idx counter frame n no nr row";
const SECONDS_PER_DAY: f64 = 86_400.0;

/// A column that places each row in time.
pub(super) struct Axis {
    column: usize,
    values: Vec<f64>,
    kind: AxisKind,
    /// The lost rows that `values` holds beside the table's own.
    gaps: Vec<Gap>,
}

#[derive(Clone, Copy)]
enum AxisKind {
    Counter,
    Time { per_second: Option<f64> },
}

impl Axis {
    /// `None` if `values` are a signal: not named as a time, and not steadily rising.
    pub fn recognise(layout: &Layout<'_>, column: usize, values: Vec<f64>) -> Option<Self> {
        let label = &english(&layout.labels[column]);
        let is_named = |names| {
            words(label)
                .next()
                .is_some_and(|word| is_among(word, names))
        };
        let in_caption = |caption| cell::per_second(unbracketed(english(caption).trim()).trim());
        let per_second = (words(label).find_map(cell::per_second))
            .or_else(|| layout.captions(column).find_map(in_caption));
        let rises = values.windows(2).filter(|pair| pair[1] > pair[0]).count();
        let is_rising = rises >= 2 && rises * 10 >= (values.len() - 1) * 9;
        let kind = if is_named(COUNTER_NAMES)
            && per_second.is_none()
            && (is_rising || runs_backwards(&values))
        {
            AxisKind::Counter
        } else if is_rising || is_named(TIME_NAMES) {
            AxisKind::Time { per_second }
        } else {
            return None;
        };
        Some(Self {
            column,
            values,
            kind,
            gaps: Vec::new(),
        })
    }

    /// A column of times of day, or of numbers that each carry a unit of time.
    pub fn clock(layout: &Layout<'_>, column: usize) -> Self {
        let durations = layout.cells(column).filter_map(cell::duration);
        let (notation, _) = Notation::detect(durations.map(|(number, _)| number));
        let seconds = |cell| {
            let in_unit =
                |(number, per_second): (&str, f64)| Some(notation.number(number)? / per_second);
            cell::clock_seconds(cell).or_else(|| cell::duration(cell).and_then(in_unit))
        };
        let cells = layout.cells(column);
        let mut values: Vec<_> = cells
            .map(|cell| seconds(cell).unwrap_or(f64::NAN))
            .collect();
        let start = values.iter().copied().find(|value| !value.is_nan());
        for value in &mut values {
            if start.is_some_and(|start| *value < start - SECONDS_PER_DAY / 2.0) {
                *value += SECONDS_PER_DAY;
            }
        }
        let per_second = Some(1.0);
        Self {
            column,
            values,
            kind: AxisKind::Time { per_second },
            gaps: Vec::new(),
        }
    }

    /// Those of `gaps` across which it moves on by as many steps as rows are missing.
    pub fn confirm(&self, mut gaps: Vec<Gap>) -> Vec<Gap> {
        let lost: usize = gaps.iter().map(|gap| gap.count).sum();
        let span = self.values[self.values.len() - 1] - self.values[0];
        // Rounded times show their step only over a long span.
        let steps = [
            self.usual_step(),
            span / (self.values.len() - 1 + lost) as f64,
        ];
        gaps.retain(|gap| {
            let leap = self.values[gap.index] - self.values[gap.index - 1];
            let slack = if gap.count > 2 { 1.5 } else { 0.25 };
            let fits = |step: f64| (leap / step - 1.0 - gap.count as f64).abs() < slack;
            leap > 1.75 * steps[0] && steps.into_iter().any(fits)
        });
        gaps
    }

    pub fn restore(&mut self, gaps: &[Gap]) {
        self.values = gaps::filled(&self.values, gaps);
        self.gaps = gaps.to_vec();
    }

    fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }

    fn usual_step(&self) -> f64 {
        let steps = self.steps().filter(|step| !step.is_nan());
        median(steps.map(|step| step as f32)).into()
    }

    /// Refuses a table that has its newest row first.
    pub fn check_direction(&self, layout: &Layout<'_>) -> Result<(), ReadError> {
        if runs_backwards(&self.values) {
            return Err(ReadError::malformed(format!(
                "the times or the counter run backwards from {}; sort the rows with the oldest first",
                self.place(layout, 0)
            )));
        }
        Ok(())
    }

    /// A note on the first place where rows seem to be missing.
    pub fn jump(&self, layout: &Layout<'_>) -> Option<Sentence> {
        let usual = self.usual_step();
        let before = self
            .steps()
            .position(|step| usual > 0.0 && step > 2.5 * usual)?;
        let (row, column) = self.row(layout, before + 1).position(self.column);
        Some(
            Sentence::new("table-times-jump")
                .with("row", row)
                .with("column", column),
        )
    }

    /// The rate, with a note if the column's unit was inferred. `None` if the column cannot tell.
    pub fn sample_rate_hz(
        &self,
        layout: &Layout<'_>,
    ) -> Result<Option<(f64, Option<Sentence>)>, ReadError> {
        let AxisKind::Time { per_second } = self.kind else {
            return Ok(None);
        };
        let times = (self.values.iter().copied().enumerate()).filter(|(_, time)| !time.is_nan());
        let (Some((first_row, first)), Some((last_row, last))) =
            (times.clone().next(), times.clone().next_back())
        else {
            return Ok(None);
        };
        // Times are rounded, so only the whole span gives the step.
        let span = last - first;
        let step = span / (last_row - first_row) as f64;
        let steps = times.clone().zip(times.clone().skip(1));
        let steps = steps.map(|((row, time), (next_row, next))| {
            (next_row, (next - time) / (next_row - row) as f64)
        });
        let rises = steps
            .clone()
            .map(|(_, rise)| rise)
            .filter(|&rise| rise > 0.0);
        let resolution = rises.fold(f64::INFINITY, f64::min);
        let is_counter = per_second.is_none() && resolution == 1.0;
        let is_coarse = span >= 0.0 && resolution > step * 4.0 && resolution > span / 500.0;
        if !step.is_normal() || is_counter || is_coarse {
            return Ok(None);
        }
        let expected = |row: usize| first + step * (row - first_row) as f64;
        let errors = times.map(|(row, time)| (time - expected(row)).abs());
        let worst_error = errors.fold(0.0, f64::max);
        if step < 0.0 || worst_error > 1.5 * step.max(resolution) {
            let oddness = |(_, rise): &(usize, f64)| (rise - step.abs()).abs();
            let oddest = steps.max_by(|a, b| oddness(a).total_cmp(&oddness(b)));
            return Err(self.uneven(layout, oddest.map_or(0, |(row, _)| row)));
        }
        let (per_second, note) = match per_second {
            Some(stated) => (stated, None),
            None => infer_unit(step),
        };
        let rate = per_second / step;
        let uncertainty = rate * (2.0 * worst_error / span + 1e-6);
        let is_whole = (rate - rate.round()).abs() <= uncertainty;
        Ok(Some((if is_whole { rate.round() } else { rate }, note)))
    }

    /// The table's row for the value at `index`.
    fn row<'a>(&self, layout: &Layout<'a>, index: usize) -> Row<'a> {
        let without_gap =
            |index: usize, gap: &Gap| index - index.saturating_sub(gap.index).min(gap.count);
        layout
            .grid
            .row(layout.body.start + self.gaps.iter().fold(index, without_gap))
    }

    fn place(&self, layout: &Layout<'_>, index: usize) -> String {
        self.row(layout, index).place(self.column)
    }

    fn uneven(&self, layout: &Layout<'_>, row: usize) -> ReadError {
        let place = self.place(layout, row);
        ReadError::new(
            ErrorKind::MissingSampleRate,
            format!(
                "the times do not rise evenly at {place}, so rows are missing or out of order; \
                 correct them, or add the parameter `sample_rate_hz` (--sample-rate-hz) to take \
                 the rows as they are"
            ),
        )
    }
}

fn runs_backwards(values: &[f64]) -> bool {
    let falls = values.windows(2).filter(|pair| pair[1] < pair[0]);
    falls.count() >= 2 && !values.windows(2).any(|pair| pair[1] > pair[0])
}

/// Rates span less than a factor of 1000, so only one unit makes `step` a sampling interval.
fn infer_unit(step: f64) -> (f64, Option<Sentence>) {
    let (per_second, name) = match step {
        ..0.1 => (1.0, "seconds"),
        ..100.0 => (1e3, "milliseconds"),
        ..1e5 => (1e6, "microseconds"),
        _ => (1e9, "nanoseconds"),
    };
    let note = Sentence::new("table-time-unit").with("unit", name);
    (per_second, Some(note))
}
