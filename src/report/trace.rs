//! Samples to a short SVG path that looks the same as all of them would.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

use super::paper::{MM_PER_MV, MM_PER_S};

/// Samples that fall within one stroke's width are drawn by their two extremes.
const COLUMN_MM: f64 = 0.2;
/// How far the drawn line may stray from a point that it leaves out, in steps.
const TOLERANCE: f64 = 0.6;

/// A position in steps: rightwards from the window's start, downwards from the lane's middle.
#[derive(Debug, Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

/// Displays as path data. The pen lifts where samples are missing or off the scale.
pub(super) struct Trace {
    strokes: Vec<Vec<Point>>,
    fits: bool,
}

impl Trace {
    /// Coordinates are whole steps, which keeps the text short.
    pub const STEPS_PER_MM: f64 = 10.0;

    /// Lays `samples_mv` out within `room_mm`, measured downwards from the lane's middle.
    pub fn new(samples_mv: &[f64], sample_rate_hz: f64, room_mm: RangeInclusive<f64>) -> Self {
        let centre_mv = centre(samples_mv);
        let mm_per_sample = MM_PER_S / sample_rate_hz;
        let per_column = (COLUMN_MM / mm_per_sample).ceil() as usize;
        let mut strokes = Vec::new();
        let mut stroke = Vec::new();
        let mut fits = true;
        // The edge of the room that the pen rests on, if it does.
        let mut edge = None;
        for (column, samples) in samples_mv.chunks(per_column).enumerate() {
            let Some(extremes) = extremes(samples) else {
                strokes.push(std::mem::take(&mut stroke));
                continue;
            };
            for (index, sample_mv) in extremes {
                let wanted_mm = (centre_mv - sample_mv) * MM_PER_MV;
                let y_mm = wanted_mm.clamp(*room_mm.start(), *room_mm.end());
                let reached = (y_mm != wanted_mm).then_some(y_mm);
                // A line along the edge would pass for a clipped or flat signal.
                if reached.is_some() && reached == edge {
                    strokes.push(std::mem::take(&mut stroke));
                }
                edge = reached;
                fits &= edge.is_none();
                stroke.push(Point {
                    x: (column * per_column + index) as f64 * mm_per_sample * Self::STEPS_PER_MM,
                    y: y_mm * Self::STEPS_PER_MM,
                });
            }
        }
        strokes.push(stroke);
        strokes.retain(|stroke| stroke.len() > 1);
        Self { strokes, fits }
    }

    /// Whether every sample lies within the room.
    pub fn fits(&self) -> bool {
        self.fits
    }
}

impl Display for Trace {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let whole = |point: Point| (point.x.round() as i32, point.y.round() as i32);
        for stroke in &self.strokes {
            let mut pen = whole(stroke[0]);
            write!(out, "M{} {}l", pen.0, pen.1)?;
            for (x, y) in corners(stroke).into_iter().map(whole) {
                // A minus sign separates numbers by itself.
                let gap = if y < pen.1 { "" } else { " " };
                write!(out, " {}{gap}{}", x - pen.0, y - pen.1)?;
                pen = (x, y);
            }
        }
        Ok(())
    }
}

/// The voltage to put in the lane's middle: halfway up the signal, but near its median, so that
/// no artefact pulls the baseline away from the lead's name.
fn centre(samples_mv: &[f64]) -> f64 {
    const MAX_SHIFT_MV: f64 = 0.5;
    let mut present: Vec<f64> = (samples_mv.iter().copied())
        .filter(|sample| sample.is_finite())
        .collect();
    let Some(last) = present.len().checked_sub(1) else {
        return 0.0;
    };
    let [low, median, high] = [last / 500, last / 2, last - last / 500]
        .map(|rank| *present.select_nth_unstable_by(rank, f64::total_cmp).1);
    f64::midpoint(low, high).clamp(median - MAX_SHIFT_MV, median + MAX_SHIFT_MV)
}

/// The lowest and highest sample with their positions, in time order. `None` if all are missing.
fn extremes(samples: &[f64]) -> Option<[(usize, f64); 2]> {
    let present = || (samples.iter().copied().enumerate()).filter(|(_, sample)| !sample.is_nan());
    let low = present().min_by(|a, b| a.1.total_cmp(&b.1))?;
    let high = present().max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(if low.0 <= high.0 {
        [low, high]
    } else {
        [high, low]
    })
}

/// The points after the first that a line must bend at to pass within [`TOLERANCE`] of them all
/// (the fan algorithm: extend a segment while some slope suits every point that it skips).
fn corners(stroke: &[Point]) -> Vec<Point> {
    const ANY_SLOPE: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);
    let mut corners = Vec::new();
    let (mut anchor, mut previous) = (stroke[0], stroke[0]);
    let (mut least, mut most) = ANY_SLOPE;
    for &point in stroke {
        if point.x <= previous.x {
            continue;
        }
        let slope = |from: Point, offset: f64| (point.y + offset - from.y) / (point.x - from.x);
        if !(least..=most).contains(&slope(anchor, 0.0)) {
            corners.push(previous);
            anchor = previous;
            (least, most) = ANY_SLOPE;
        }
        least = least.max(slope(anchor, -TOLERANCE));
        most = most.min(slope(anchor, TOLERANCE));
        previous = point;
    }
    corners.push(previous);
    corners
}
