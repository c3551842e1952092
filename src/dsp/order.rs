//! Medians and quantiles, of one series or of every lead at once.

use super::lanes::{Lanes, vectorised};

/// The position of the quantile `share` among `count` sorted values.
fn rank(count: usize, share: f32) -> usize {
    ((count - 1) as f32 * share + 0.5) as usize
}

/// The value below which `share` of `values` lie, or 0 if there are none.
pub(crate) fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> f32 {
    let mut values: Vec<f32> = values.into_iter().collect();
    if values.is_empty() {
        return 0.0;
    }
    let rank = rank(values.len(), share);
    *values.select_nth_unstable_by(rank, f32::total_cmp).1
}

pub(crate) fn median(values: impl IntoIterator<Item = f32>) -> f32 {
    quantile(values, 0.5)
}

/// Sorts each lane. Quadratic, but free of branches, and meant for a few dozen rows.
#[inline(always)]
pub(crate) fn sort_lanes(rows: &mut [Lanes]) {
    for next in 1..rows.len() {
        let mut largest = rows[next];
        for row in &mut rows[..next] {
            (*row, largest) = (row.min(largest), row.max(largest));
        }
        rows[next] = largest;
    }
}

/// Each lead's value at each of `shares`, or 0 if there are no rows.
pub(crate) fn quantiles<const N: usize>(
    rows: impl IntoIterator<Item = Lanes>,
    shares: [f32; N],
) -> [Lanes; N] {
    let mut rows: Vec<Lanes> = rows.into_iter().collect();
    if rows.is_empty() {
        return [Lanes::ZERO; N];
    }
    vectorised(
        #[inline(always)]
        || sort_lanes(&mut rows),
    );
    shares.map(|share| rows[rank(rows.len(), share)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lanes_and_single_series_agree() {
        let value = |row: usize, lane: usize| ((row * 7 + lane * 3) % 11) as f32;
        let rows = (0..11).map(|row| Lanes::from_fn(|lane| value(row, lane)));
        let expected = [0.0, 5.0, 8.0, 10.0];
        assert_eq!(
            quantiles(rows, [0.0, 0.5, 0.8, 1.0]),
            expected.map(Lanes::splat)
        );
        assert_eq!(quantile((0..11).map(|row| value(row, 2)), 0.8), 8.0);
        assert_eq!(median([]), 0.0);
    }
}
