//! The single tree that CART and C4.5 grow and prune.

use super::split::Cut;
use super::{Counts, Sample, rule_list};
use crate::classifiers::rules::{Comparison, Condition, RuleList};

/// Deeper than any useful tree, and shallow enough for any stack.
pub(super) const MAX_DEPTH: usize = 100;

#[derive(Debug, Clone)]
pub(super) struct Tree {
    /// The training rows that reach this node.
    pub counts: Counts,
    pub branch: Option<Box<Branch>>,
}

#[derive(Debug, Clone)]
pub(super) struct Branch {
    /// Which rows go to the first side.
    pub test: Condition,
    pub sides: [Tree; 2],
}

/// Picks the cut for a node's rows, or none to make it a leaf.
type Choose = fn(&[Sample<'_>]) -> Option<Cut>;

impl Tree {
    pub fn leaf(counts: Counts) -> Self {
        Self {
            counts,
            branch: None,
        }
    }

    pub fn fork(counts: Counts, test: Condition, sides: [Self; 2]) -> Self {
        Self {
            counts,
            branch: Some(Box::new(Branch { test, sides })),
        }
    }

    pub fn grow(samples: &[Sample<'_>], choose: Choose) -> Self {
        Self::grow_within(MAX_DEPTH, samples, choose)
    }

    fn grow_within(depth: usize, samples: &[Sample<'_>], choose: Choose) -> Self {
        let counts = Counts::of(samples);
        let divisible = depth > 0 && counts.minority() > 0;
        let Some(cut) = divisible.then(|| choose(samples)).flatten() else {
            return Self::leaf(counts);
        };
        let test = Condition(cut.column, Comparison::AtMost, cut.threshold());
        let sides = divide(samples, test).map(|side| Self::grow_within(depth - 1, &side, choose));
        Self::fork(counts, test, sides)
    }

    /// The sum of `value` over the leaves.
    pub fn sum(&self, value: &impl Fn(Counts) -> f64) -> f64 {
        match &self.branch {
            Some(branch) => branch.sides.iter().map(|side| side.sum(value)).sum(),
            None => value(self.counts),
        }
    }

    pub fn errors(&self) -> f64 {
        self.sum(&|leaf| leaf.minority() as f64)
    }

    pub fn predicts_positive(&self, row: &[f64]) -> bool {
        match &self.branch {
            Some(branch) => {
                branch.sides[usize::from(!branch.test.holds(row))].predicts_positive(row)
            }
            None => self.counts.positives > self.counts.negatives,
        }
    }

    /// A rule for each leaf but the last, which is the default.
    pub fn to_rules(&self, samples: &[Sample<'_>]) -> RuleList {
        let mut paths = self.paths();
        paths.pop();
        rule_list(paths, samples)
    }

    /// Rules are tried in order, so a path need not repeat the tests that it failed.
    fn paths(&self) -> Vec<Vec<Condition>> {
        let Some(branch) = &self.branch else {
            return vec![Vec::new()];
        };
        let mut paths = branch.sides[0].paths();
        for path in &mut paths {
            // A later test of the same column is the tighter one.
            if path.iter().all(|later| later.0 != branch.test.0) {
                path.insert(0, branch.test);
            }
        }
        paths.extend(branch.sides[1].paths());
        paths
    }
}

/// The rows that pass `test`, and the rest.
pub(super) fn divide<'a>(samples: &[Sample<'a>], test: Condition) -> [Vec<Sample<'a>>; 2] {
    samples
        .iter()
        .partition::<Vec<_>, _>(|sample| test.holds(sample.row))
        .into()
}
