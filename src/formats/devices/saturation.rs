//! Samples at the limits that a device states for itself.

use std::ops::Range;

/// Some writers state a signal's own extremes as its limits, which a peak or two then touch.
const MIN_RUN: usize = 3;

/// Where `counts` rest at or beyond the limits, if those make a range.
pub(super) fn at_limits(counts: &[f64], low: Option<f64>, high: Option<f64>) -> Vec<Range<usize>> {
    let Some((low, high)) = low.zip(high).filter(|(low, high)| low < high) else {
        return Vec::new();
    };
    let mut runs = runs(counts, |count| count <= low || count >= high);
    runs.retain(|run| run.len() >= MIN_RUN);
    runs
}

/// The runs of samples that are `past` a limit. Limits that most of a signal breaks are misstated.
pub(super) fn runs(samples: &[f64], past: impl Fn(f64) -> bool) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    for (at, _) in samples.iter().enumerate().filter(|(_, x)| past(**x)) {
        extend(&mut runs, at);
    }
    let total: usize = runs.iter().map(Range::len).sum();
    if 2 * total > samples.len() {
        runs.clear();
    }
    runs
}

/// Adds sample `at`, which comes after all of `runs`.
pub(super) fn extend(runs: &mut Vec<Range<usize>>, at: usize) {
    match runs.last_mut() {
        Some(last) if last.end == at => last.end += 1,
        _ => runs.push(at..at + 1),
    }
}
