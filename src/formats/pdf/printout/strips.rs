//! A sheet's rows to strips: the part of a row that one label names, in seconds and mV.

use std::ops::Range;

use super::labels::{Label, Name, Naming};
use super::legend::Legend;
use super::rows::{self, Row, Rows};
use super::scale::Scale;
use super::sheet::{Sheet, span};
use crate::formats::pdf::page::Point;
use crate::formats::pdf::refusal::Refusal;
use crate::language::Sentence;
use crate::recording::Lead;

/// A median beat lasts up to 1.2 s, and a lead's turn at least 1.25 s.
const LONGEST_BEAT_S: f64 = 1.22;
// All in mm.
/// A line without a label is a logo or a signature if it is narrower than this.
const MIN_ORPHAN_WIDTH: f64 = 45.0;
/// How far a label may be from where its lead begins.
const LABEL_OFF: f64 = 15.0;
/// What is left out on either side where one line passes from a lead to the next.
const SEAM: f64 = 0.12;

pub(super) struct Strip {
    /// The lead's usual name.
    pub name: &'static str,
    /// Runs of points, with x in seconds from the page's start and y in mV.
    pub pieces: Vec<Vec<Point>>,
    pub page: usize,
    /// Whether it has its row to itself.
    pub fills_row: bool,
    /// Whether its zero is that of the lead's other strips.
    pub shares_zero: bool,
}

impl Strip {
    pub fn span_s(&self) -> Range<f64> {
        let ends = self
            .pieces
            .iter()
            .flat_map(|piece| [piece[0].x, piece[piece.len() - 1].x]);
        let (start, end) = span(ends).unwrap_or_default();
        start..end
    }

    fn delay(&mut self, seconds: f64) {
        self.pieces
            .iter_mut()
            .flatten()
            .for_each(|point| point.x += seconds);
    }
}

/// Whether `strips` hold all that a twelve-lead ECG measures.
pub(super) fn is_complete(strips: &[Strip]) -> bool {
    (Lead::INDEPENDENT.iter()).all(|lead| strips.iter().any(|strip| strip.name == lead.name()))
}

pub(super) struct PageOfStrips {
    /// Row by row from the top.
    pub strips: Vec<Strip>,
    pub notes: Vec<Sentence>,
}

pub(super) fn read(
    sheet: &Sheet,
    whole: &Legend,
    naming: &mut Naming<'_>,
) -> Result<PageOfStrips, Refusal> {
    let given = naming.labels(&sheet.traces);
    let Rows { rows, orphans } = labelled_rows(sheet, whole, given)?;
    let has_orphans = orphans.iter().any(|line| line.width() > MIN_ORPHAN_WIDTH);
    if rows.is_empty() && !has_orphans {
        let (strips, notes) = Default::default();
        return Ok(PageOfStrips { strips, notes });
    }
    let scale = Scale::settle(sheet, whole)?;
    let mut strips = Vec::new();
    for row in &rows {
        strips.extend(strips_of(row, sheet.number, &scale)?);
    }
    // Each row of a single lead starts its own time, though the first is indented for a pulse.
    let is_one_lead = strips.iter().all(|strip| strip.name == strips[0].name);
    let together = if is_one_lead { 1 } else { strips.len() };
    strips.chunks_mut(together).for_each(align);
    let mut notes: Vec<_> = scale.notes().collect();
    if has_orphans && !is_complete(&strips) {
        return Err(Refusal::Unlabelled);
    } else if has_orphans {
        notes.push(Sentence::new("pdf-unnamed-trace"));
    }
    Ok(PageOfStrips { strips, notes })
}

fn labelled_rows<'a>(
    sheet: &'a Sheet,
    whole: &Legend,
    given: Option<Vec<Label>>,
) -> Result<Rows<'a>, Refusal> {
    let assign = |labels: &[Label]| rows::assign(&sheet.traces, &sheet.scraps, labels);
    if let Some(labels) = given {
        return assign(&labels);
    }
    let printed = assign(&sheet.labels)?;
    // A single lead may run on through rows of which only the first is labelled, or none.
    let is_top_row = |row: &Row<'_>| {
        printed
            .orphans
            .iter()
            .all(|line| line.level < row.lines[0].level)
    };
    let only_name = match (&sheet.labels[..], &printed.rows[..]) {
        ([label], [row]) if !printed.orphans.is_empty() && is_top_row(row) => Some(label.name),
        ([], _) => (sheet.legend.lead.or(whole.lead)).map(Name::Standard),
        _ => None,
    };
    match only_name {
        Some(name) => assign(&Label::for_each_row(name, &sheet.traces)),
        None => Ok(printed),
    }
}

fn strips_of(row: &Row<'_>, page: usize, scale: &Scale<'_>) -> Result<Vec<Strip>, Refusal> {
    let cells = cells(row)?;
    let mut strips = Vec::new();
    for (label, range) in &cells {
        let lines: Vec<_> = row
            .lines
            .iter()
            .filter_map(|line| line.within(range.clone()))
            .collect();
        let (name, sign) = match label.name {
            _ if lines.is_empty() => continue,
            Name::Standard(lead) => (lead.name(), 1.0),
            Name::InvertedAvr => (Lead::AVR.name(), -1.0),
            Name::Extra(name) => (name, 1.0),
            Name::Skipped => continue,
            Name::Unclear => return Err(Refusal::SeveralGains),
        };
        let mm_per_mv = sign * scale.mm_per_mv(label, &lines[0])?;
        let scaled = |point: &Point| Point {
            x: point.x / scale.mm_per_s,
            y: (point.y - row.y) / mm_per_mv,
        };
        strips.push(Strip {
            name,
            pieces: lines
                .iter()
                .map(|line| line.points.iter().map(scaled).collect())
                .collect(),
            page,
            fills_row: cells.len() == 1,
            shares_zero: label.is_printed,
        });
    }
    let is_rhythm = |strip: &Strip| strip.span_s().end - strip.span_s().start > LONGEST_BEAT_S;
    if !strips.iter().any(is_rhythm) {
        strips.clear();
    }
    Ok(strips)
}

/// The labels of `row`, each with the stretch of x that it names.
fn cells(row: &Row<'_>) -> Result<Vec<(Label, Range<f64>)>, Refusal> {
    let (start, end) = (row.lines[0].start(), row.lines[row.lines.len() - 1].end());
    let beyond = row
        .labels
        .partition_point(|label| label.origin.x < end - LABEL_OFF / 3.0);
    let labels = &row.labels[..beyond.max(1)];
    let (mut cells, mut from) = (Vec::new(), f64::NEG_INFINITY);
    for (index, pair) in (1_u16..).zip(labels.windows(2)) {
        let x = pair[1].origin.x;
        let like_first = x - (labels[0].origin.x - start);
        let even = start + (end - start) * f64::from(index) / labels.len() as f64;
        let starts = row.lines.iter().map(|line| line.start());
        let off = |start: f64| {
            (start - x)
                .abs()
                .min((start - like_first).abs() + LABEL_OFF / 2.0)
        };
        let nearest = starts.min_by(|&a, &b| off(a).total_cmp(&off(b)));
        let (until, next) = match nearest.filter(|&start| off(start) < LABEL_OFF) {
            Some(start) => (start - 1e-6, start),
            None if (even - x).abs() < LABEL_OFF => (even - SEAM, even + SEAM),
            None => (like_first - SEAM, like_first + SEAM),
        };
        cells.push((pair[0], from..until));
        from = next;
    }
    cells.push((labels[labels.len() - 1], from..f64::INFINITY));

    // A cell far wider than the others holds a further lead, whose label was not understood.
    let spacing = labels
        .windows(2)
        .map(|pair| pair[1].origin.x - pair[0].origin.x);
    let narrowest = spacing.fold(end - start, f64::min);
    let width = |range: &Range<f64>| range.end.min(end) - range.start.max(start);
    let is_late = labels[0].origin.x - start > 0.6 * narrowest;
    if is_late
        || cells
            .iter()
            .any(|(_, range)| width(range) > 1.7 * narrowest)
    {
        return Err(Refusal::Unlabelled);
    }
    Ok(cells)
}

/// Moves `strips` so that time starts at 0, and passes over blank paper between whole columns.
fn align(strips: &mut [Strip]) {
    const TURN_S: f64 = 1.25;
    const SLACK_S: f64 = 0.015;
    let mut spans: Vec<_> = strips.iter().map(Strip::span_s).enumerate().collect();
    spans.sort_by(|(_, a), (_, b)| a.start.total_cmp(&b.start));
    let Some(mut delay) = spans.first().map(|(_, span)| -span.start) else {
        return;
    };
    let mut drawn_until = 0.0_f64;
    for (index, span) in spans {
        // A gap after a turn of a round length is spacing. Any other is time that was left undrawn.
        let round = (drawn_until / TURN_S).round() * TURN_S;
        if (drawn_until - round).abs() < SLACK_S
            && span.start + delay > round + SLACK_S
            && round > 0.0
        {
            delay = round - span.start;
        }
        strips[index].delay(delay);
        drawn_until = drawn_until.max(span.end + delay);
    }
}
