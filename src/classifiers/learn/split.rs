//! Dividing rows at a threshold on one column.

use super::{Counts, Sample, round};

/// One way to divide rows in two.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cut {
    pub column: usize,
    /// The neighbouring values between which it falls.
    gap: (f64, f64),
    pub below: Counts,
    pub above: Counts,
}

impl Cut {
    /// A short decimal near the middle of the gap.
    pub fn threshold(&self) -> f64 {
        let (low, high) = self.gap;
        let decimals = (1.0 - (high - low).log10()).ceil().max(0.0) as i32;
        let inside = |threshold: &f64| (low..high).contains(threshold);
        Some(round(low.midpoint(high), decimals))
            .filter(inside)
            .unwrap_or(low)
    }

    pub fn smaller_side(&self) -> usize {
        self.below.total().min(self.above.total())
    }
}

/// Every cut between two distinct values of `column`, in rising order.
pub(super) fn cuts(samples: &[Sample<'_>], column: usize) -> impl Iterator<Item = Cut> + use<> {
    let mut sorted: Vec<_> = samples
        .iter()
        .map(|sample| (sample.row[column], sample.positive))
        .collect();
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let (all, mut below) = (Counts::of(samples), Counts::default());
    (1..sorted.len()).filter_map(move |index| {
        let ((low, positive), (high, _)) = (sorted[index - 1], sorted[index]);
        below = below.with(positive);
        (low < high).then(|| Cut {
            column,
            gap: (low, high),
            below,
            above: all.without(below),
        })
    })
}

/// The Gini impurity of two sides, weighted by their rows.
pub(super) fn gini(below: Counts, above: Counts) -> f64 {
    let side = |counts: Counts| {
        (counts.positives * counts.negatives) as f64 / counts.total().max(1) as f64
    };
    2.0 * (side(below) + side(above))
}

/// The cut that leaves the least Gini impurity.
pub(super) fn purest(cuts: impl Iterator<Item = Cut>) -> Option<Cut> {
    least(cuts, |cut| gini(cut.below, cut.above))
}

/// The first of the items that cost least.
pub(super) fn least<T>(items: impl IntoIterator<Item = T>, cost: impl Fn(&T) -> f64) -> Option<T> {
    let priced = items.into_iter().map(|item| (cost(&item), item));
    Some(priced.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
}
