//! Which row of labels each line belongs to.
//!
//! Makers put a label above its trace or below it, and a trace may wander into the next row. So
//! the traces of a column are paired with its labels in order, and by distance only where their
//! numbers differ.

use super::labels::Label;
use super::lines::Line;
use super::sheet::{MARGIN, NEAR, span};
use crate::dsp::order::median;
use crate::formats::pdf::refusal::Refusal;

// All in mm.
/// Labels whose baselines are this close are in one row, and lines that start so in one column.
const ALIGNED: f64 = 1.5;
/// How far a label may be to the right of its trace's start.
const INSET: f64 = 20.0;
/// How far two lines of one row may overlap.
const OVERLAP: f64 = 0.5;
/// Rows closer than this are not two rows of traces.
const MIN_PITCH: f64 = 5.0;
/// How far a flat line may be from where its label expects it.
const FLAT_LINE_OFF: f64 = 5.0;

pub(super) struct Row<'a> {
    pub y: f64,
    /// From left to right.
    pub labels: Vec<Label>,
    pub lines: Vec<&'a Line>,
}

impl Row<'_> {
    fn has_room_for(&self, line: &Line) -> bool {
        let is_clear = |held: &&Line| {
            held.end() <= line.start() + OVERLAP || line.end() <= held.start() + OVERLAP
        };
        self.labels[0].origin.x < line.end() && self.lines.iter().all(is_clear)
    }

    fn has_label_at(&self, start: f64) -> bool {
        (self.labels.iter()).any(|label| (start - MARGIN..start + INSET).contains(&label.origin.x))
    }
}

pub(super) struct Rows<'a> {
    /// From top to bottom.
    pub rows: Vec<Row<'a>>,
    /// The traces that belong to no label.
    pub orphans: Vec<&'a Line>,
}

/// `traces` are sorted by their starts.
pub(super) fn assign<'a>(
    traces: &'a [Line],
    scraps: &'a [Line],
    labels: &[Label],
) -> Result<Rows<'a>, Refusal> {
    let (mut rows, mut orphans) = (rows_of(labels), Vec::new());
    // How far a label is above its trace.
    let mut offset = None;
    for column in traces.chunk_by(|a, b| b.start() - a.start() < ALIGNED) {
        let mut column: Vec<_> = column.iter().collect();
        column.sort_by(|a, b| b.level.total_cmp(&a.level));
        let is_free = |&row: &usize| column.iter().any(|line| rows[row].has_room_for(line));
        let free: Vec<_> = (0..rows.len()).filter(is_free).collect();
        let starts_here = |&row: &usize| rows[row].has_label_at(column[0].start());
        let fresh: Vec<_> = free.iter().copied().filter(starts_here).collect();
        let heights = |chosen: &[usize]| chosen.iter().map(|&row| rows[row].y).collect::<Vec<_>>();
        let pairs_up = |chosen: &&Vec<usize>| {
            let usual = || usual_offset(&column, &heights(chosen));
            let pitch = pitch(&heights(chosen));
            chosen.len() == column.len()
                && offset.map_or(usual().abs() <= NEAR, |known: f64| {
                    (usual() - known).abs() < pitch
                })
        };
        if let Some(chosen) = [&fresh, &free].into_iter().find(pairs_up) {
            let heights = heights(chosen);
            let column = in_row_order(column, &heights)?;
            offset.get_or_insert(usual_offset(&column, &heights));
            (chosen.iter().zip(column)).for_each(|(&row, line)| rows[row].lines.push(line));
            continue;
        }
        let heights = heights(if fresh.len() >= column.len() {
            &fresh
        } else {
            &free
        });
        let Some(known) = offset.or_else(|| likeliest_offset(&column, &heights)) else {
            orphans.extend(column);
            continue;
        };
        let reach = pitch(&heights) / 2.0;
        let left = place_nearest(&mut rows, column, known, reach);
        offset = Some(known);
        orphans.extend(left);
    }
    if let (Some(offset), Some((left, right))) = (offset, extent(&rows, scraps)) {
        let is_inside =
            |line: &&Line| line.start() > left - ALIGNED && line.end() < right + ALIGNED;
        place_nearest(
            &mut rows,
            scraps.iter().filter(is_inside).collect(),
            offset,
            FLAT_LINE_OFF,
        );
    }
    rows.retain(|row| !row.lines.is_empty());
    (rows.iter_mut()).for_each(|row| row.lines.sort_by(|a, b| a.start().total_cmp(&b.start())));
    Ok(Rows { rows, orphans })
}

fn rows_of<'a>(labels: &[Label]) -> Vec<Row<'a>> {
    let mut labels = labels.to_vec();
    labels.sort_by(|a, b| b.origin.y.total_cmp(&a.origin.y));
    let row = |labels: &[Label]| {
        let mut labels = labels.to_vec();
        labels.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
        // Bold text may be the same text twice.
        labels.dedup_by(|a, b| a.name == b.name && a.origin.is_within(ALIGNED, b.origin));
        let (y, lines) = (labels[0].origin.y, Vec::new());
        Row { y, labels, lines }
    };
    labels
        .chunk_by(|a, b| a.origin.y - b.origin.y < ALIGNED)
        .map(row)
        .collect()
}

/// From where to where the traces run. A whole column may be flat, and is then no wider than another.
fn extent(rows: &[Row<'_>], scraps: &[Line]) -> Option<(f64, f64)> {
    let lines = || rows.iter().flat_map(|row| &row.lines);
    let widest = lines().map(|line| line.width()).fold(0.0, f64::max);
    let is_labelled = |scrap: &&Line| {
        (scrap.width() - widest).abs() < ALIGNED
            && rows.iter().any(|row| row.has_label_at(scrap.start()))
    };
    let all = lines().copied().chain(scraps.iter().filter(is_labelled));
    span(all.flat_map(|line| [line.start(), line.end()]))
}

/// The usual distance between rows at these `heights`.
fn pitch(heights: &[f64]) -> f64 {
    let gaps = heights.windows(2).map(|pair| pair[0] - pair[1]);
    let gaps: Vec<_> = gaps
        .filter(|&gap| gap > MIN_PITCH)
        .map(|gap| gap as f32)
        .collect();
    if gaps.is_empty() {
        NEAR
    } else {
        f64::from(median(gaps)).min(2.0 * NEAR)
    }
}

fn usual_offset(column: &[&Line], heights: &[f64]) -> f64 {
    median((column.iter().zip(heights)).map(|(line, y)| (y - line.level) as f32)).into()
}

/// `by_level` in the order of their rows. Where traces cross, the order of drawing decides.
fn in_row_order<'a>(by_level: Vec<&'a Line>, heights: &[f64]) -> Result<Vec<&'a Line>, Refusal> {
    let fitting = |column: &[&Line]| {
        let (offset, reach) = (usual_offset(column, heights), 0.4 * pitch(heights));
        let pairs = column.iter().zip(heights);
        pairs
            .filter(|(line, y)| (*y - line.level - offset).abs() < reach)
            .count()
    };
    let is_as_drawn = by_level.is_sorted_by_key(|line| line.order);
    if is_as_drawn || fitting(&by_level) == by_level.len() {
        return Ok(by_level);
    }
    let mut downwards = by_level.clone();
    downwards.sort_by_key(|line| line.order);
    let upwards: Vec<_> = downwards.iter().rev().copied().collect();
    let as_drawn = if fitting(&upwards) > fitting(&downwards) {
        upwards
    } else {
        downwards
    };
    let fits = fitting(&as_drawn);
    (2 * fits > as_drawn.len() && fits >= fitting(&by_level))
        .then_some(as_drawn)
        .ok_or(Refusal::Entangled)
}

/// The offset that gives the most lines a row, and among equals the least.
fn likeliest_offset(column: &[&Line], heights: &[f64]) -> Option<f64> {
    let (column, pitch) = (&column[..column.len().min(16)], pitch(heights));
    let offsets = column
        .iter()
        .flat_map(|line| heights.iter().map(|y| y - line.level));
    let offsets: Vec<_> = offsets.filter(|offset| offset.abs() <= NEAR).collect();
    let merit = |offset: f64| {
        let has_row = |line: &&&Line| {
            heights
                .iter()
                .any(|y| (y - line.level - offset).abs() < 0.3 * pitch)
        };
        column.iter().filter(has_row).count() as f64 - offset.abs() / pitch
    };
    let rated = offsets.into_iter().map(|offset| (merit(offset), offset));
    Some(rated.max_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

/// Gives each line the nearest row within `reach` that has room, and returns those left over.
fn place_nearest<'a>(
    rows: &mut [Row<'a>],
    lines: Vec<&'a Line>,
    offset: f64,
    reach: f64,
) -> Vec<&'a Line> {
    let mut pairs = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let distances = rows.iter().map(|row| (row.y - offset - line.level).abs());
        let near = distances
            .enumerate()
            .filter(|&(_, distance)| distance < reach);
        pairs.extend(near.map(|(row, distance)| (distance, index, row)));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left: Vec<_> = lines.into_iter().map(Some).collect();
    for (_, index, row) in pairs {
        let line = left[index].take_if(|line| rows[row].has_room_for(line));
        rows[row].lines.extend(line);
    }
    left.into_iter().flatten().collect()
}
