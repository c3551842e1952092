//! C4.5 (Quinlan 1993, with the 1996 correction for thresholds): gain ratio and error-based pruning.

use super::split::{self, Cut};
use super::tree::{Tree, divide};
use super::{Counts, Sample, columns};
use crate::classifiers::rules::RuleList;

/// Quinlan's confidence factor, and the normal quantile that goes with it.
const CONFIDENCE: f64 = 0.25;
const Z: f64 = 0.674_489_75;
/// The simpler tree wins unless it is expected to make this many more errors.
const SLACK: f64 = 0.1;

pub(super) fn fit(samples: &[Sample<'_>]) -> RuleList {
    prune(&Tree::grow(samples, choose), samples).to_rules(samples)
}

/// The best gain ratio among the columns with at least the average gain.
fn choose(samples: &[Sample<'_>]) -> Option<Cut> {
    let offers: Vec<_> = (0..columns(samples))
        .filter_map(|column| best_cut(samples, column))
        .collect();
    let average = offers.iter().map(|(_, gain)| gain).sum::<f64>() / offers.len() as f64;
    let contenders = offers
        .into_iter()
        .filter(|(_, gain)| *gain >= average - 1e-9);
    let ratio = |(cut, gain): &(Cut, f64)| gain / information(cut.below.total(), cut.above.total());
    Some(split::least(contenders, |offer| -ratio(offer))?.0)
}

/// A column's most informative cut and its gain in bits, less the bits that pick the threshold.
fn best_cut(samples: &[Sample<'_>], column: usize) -> Option<(Cut, f64)> {
    let min_rows = (samples.len() / 20).clamp(2, 25);
    let cuts: Vec<_> = split::cuts(samples, column)
        .filter(|cut| cut.smaller_side() >= min_rows)
        .collect();
    let bits = |counts: Counts| information(counts.positives, counts.negatives);
    let left = |cut: &Cut| bits(cut.below) + bits(cut.above);
    let cut = split::least(cuts.iter().copied(), left)?;
    let gain = bits(Counts::of(samples)) - left(&cut) - (cuts.len() as f64).log2();
    (gain > 0.0).then_some((cut, gain))
}

/// The bits that tell `a` rows from `b` others.
fn information(a: usize, b: usize) -> f64 {
    let term = |count: usize| count as f64 * (count.max(1) as f64).log2();
    term(a + b) - term(a) - term(b)
}

/// Replaces a branch by a leaf, or by its larger side, where that should make no more errors.
fn prune(tree: &Tree, samples: &[Sample<'_>]) -> Tree {
    let counts = Counts::of(samples);
    let Some(branch) = &tree.branch else {
        return Tree::leaf(counts);
    };
    let rows = divide(samples, branch.test);
    let sides = [0, 1].map(|side| prune(&branch.sides[side], &rows[side]));
    let raised = recount(&sides[usize::from(rows[1].len() > rows[0].len())], samples);
    let fork = Tree::fork(counts, branch.test, sides);
    let [as_fork, as_raised] = [&fork, &raised].map(|tree| tree.sum(&expected_errors));
    if expected_errors(counts) <= as_fork.min(as_raised) + SLACK {
        Tree::leaf(counts)
    } else if as_raised <= as_fork + SLACK {
        prune(&raised, samples)
    } else {
        fork
    }
}

/// The same tests, with the counts of other rows.
fn recount(tree: &Tree, samples: &[Sample<'_>]) -> Tree {
    let counts = Counts::of(samples);
    tree.branch.as_ref().map_or(Tree::leaf(counts), |branch| {
        let rows = divide(samples, branch.test);
        Tree::fork(
            counts,
            branch.test,
            [0, 1].map(|side| recount(&branch.sides[side], &rows[side])),
        )
    })
}

/// The upper confidence limit of a leaf's errors.
fn expected_errors(leaf: Counts) -> f64 {
    let rows = leaf.total() as f64;
    if leaf.minority() == 0 {
        return rows * (1.0 - CONFIDENCE.powf(rows.recip()));
    }
    let errors = leaf.minority() as f64 + 0.5;
    let spread = Z * (errors * (1.0 - errors / rows) + Z * Z / 4.0).sqrt();
    rows * (errors + Z * Z / 2.0 + spread) / (rows + Z * Z)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn error_limits_are_those_of_the_binomial() {
        // The rates at which so few errors have a probability of 0.25.
        for (positives, negatives, rate) in [(0, 6, 0.206), (0, 1, 0.750), (1, 15, 0.160)] {
            let leaf = Counts {
                positives,
                negatives,
            };
            assert!((expected_errors(leaf) / leaf.total() as f64 - rate).abs() < 0.006);
        }
    }

    #[test]
    fn a_split_that_saves_one_row_in_sixteen_is_pruned() {
        use crate::classifiers::rules::{Comparison, Condition};
        // Leaves of 6, 9 and 1 rows expect 3.27 errors, and a single leaf 2.5.
        let rows: Vec<_> = (0..16).map(|row| [f64::from(row)]).collect();
        let samples: Vec<_> = rows
            .iter()
            .map(|row| Sample {
                row,
                positive: row[0] == 6.0,
            })
            .collect();
        let leaf = || Tree::leaf(Counts::default());
        let fork = |at, above| {
            Tree::fork(
                Counts::default(),
                Condition(0, Comparison::AtMost, at),
                [leaf(), above],
            )
        };
        let tree = recount(&fork(5.5, fork(6.5, leaf())), &samples);
        assert!((tree.sum(&expected_errors) - 3.273).abs() < 0.001);
        assert!(prune(&tree, &samples).branch.is_none());
    }

    #[test]
    fn gain_ratio_prefers_the_lopsided_cut_that_gain_alone_would_not() {
        // Of 40 positives in 80 rows, column 0 splits them 32:8 against 8:32 (22.2 bits, ratio 0.28),
        // column 1 sets 16 apart (18.9 bits, ratio 0.33), and column 2 only lowers the average.
        let rows: Vec<_> = (0..80)
            .map(|row| {
                [!(32..72).contains(&row), row < 16, !(22..62).contains(&row)].map(f64::from)
            })
            .collect();
        let samples: Vec<_> = (rows.iter().zip(0..))
            .map(|(row, index)| Sample {
                row,
                positive: index < 40,
            })
            .collect();
        let gain = |column| best_cut(&samples, column).unwrap().1;
        assert!(gain(0) > gain(1));
        assert_eq!(choose(&samples).unwrap().column, 1);
    }
}
