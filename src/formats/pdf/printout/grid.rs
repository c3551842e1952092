//! The ruled grid, whose pitch shows whether a page was shrunk to fit its paper.

use crate::dsp::order::median;
use crate::formats::pdf::page::{Point, Stroke};

/// A rule is at least this long, in mm.
const MIN_LENGTH: f64 = 15.0;
/// Fewer rules than this may be a table's.
const MIN_RULES: usize = 12;
/// Rules closer than this, in mm, are one.
const SAME_RULE: f64 = 0.15;

/// The distance between neighbouring rules in each direction, in mm.
pub(super) fn pitch(strokes: &[Stroke]) -> Option<Point> {
    let steps = || strokes.iter().flat_map(|stroke| stroke.points.windows(2));
    let across = |quarter_turns: u8| {
        let turned = steps().map(|step| [0, 1].map(|end| step[end].turned(quarter_turns)));
        let rules =
            turned.filter(|[a, b]| (a.x - b.x).abs() < 0.01 && (a.y - b.y).abs() > MIN_LENGTH);
        even_step(rules.map(|[a, _]| a.x).collect())
    };
    let x = across(0)?;
    Some(Point {
        x,
        y: across(1).unwrap_or(x),
    })
}

/// The step of the longest even run among `places`.
fn even_step(mut places: Vec<f64>) -> Option<f64> {
    places.sort_by(f64::total_cmp);
    places.dedup_by(|next, kept| *next - *kept < SAME_RULE);
    let usual = f64::from(median(
        places.windows(2).map(|pair| (pair[1] - pair[0]) as f32),
    ));
    let runs = places.chunk_by(|a, b| (b - a - usual).abs() < 0.2 * usual);
    let run = runs.max_by_key(|run| run.len())?;
    (run.len() >= MIN_RULES).then(|| (run[run.len() - 1] - run[0]) / (run.len() - 1) as f64)
}
