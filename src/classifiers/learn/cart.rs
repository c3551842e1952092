//! CART (Breiman et al. 1984): Gini splits, then cost-complexity pruning by cross-validation.

use super::split::{self, Cut};
use super::tree::Tree;
use super::{Sample, columns, inner_folds, pick};
use crate::classifiers::rules::RuleList;

const MIN_LEAF_ROWS: usize = 2;

pub(super) fn fit(samples: &[Sample<'_>], seed: u64) -> RuleList {
    let tree = Tree::grow(samples, choose);
    let trials: Vec<_> = (inner_folds(samples, seed).iter())
        .map(|fold| {
            (
                Tree::grow(&pick(samples, &fold.train), choose),
                pick(samples, &fold.test),
            )
        })
        .collect();
    let held_out_errors = |&price: &f64| {
        let errors = |(tree, held_out): &(Tree, Vec<Sample<'_>>)| {
            let tree = prune(
                tree,
                price * tree.counts.total() as f64 / samples.len() as f64,
            );
            held_out
                .iter()
                .filter(|sample| tree.predicts_positive(sample.row) != sample.positive)
                .count()
        };
        trials.iter().map(errors).sum::<usize>() as f64
    };
    // From the highest price down, so that the smaller tree wins a tie.
    let price = split::least(prices(&tree).into_iter().rev(), held_out_errors);
    prune(&tree, price.unwrap_or(0.0)).to_rules(samples)
}

fn choose(samples: &[Sample<'_>]) -> Option<Cut> {
    let cuts = (0..columns(samples)).flat_map(|column| split::cuts(samples, column));
    split::purest(cuts.filter(|cut| cut.smaller_side() >= MIN_LEAF_ROWS))
}

/// The smallest subtree with the least errors + `price` × leaves.
fn prune(tree: &Tree, price: f64) -> Tree {
    let cost = |tree: &Tree| tree.sum(&|leaf| leaf.minority() as f64 + price);
    let leaf = Tree::leaf(tree.counts);
    (tree.branch.as_ref())
        .map(|branch| {
            Tree::fork(
                tree.counts,
                branch.test,
                branch.sides.each_ref().map(|side| prune(side, price)),
            )
        })
        .filter(|fork| cost(fork) < cost(&leaf) - 1e-9)
        .unwrap_or(leaf)
}

/// A price for each subtree in the nested sequence: the geometric mean of the range that yields it.
fn prices(tree: &Tree) -> Vec<f64> {
    let (mut tree, mut from, mut prices) = (prune(tree, 0.0), 0.0, Vec::new());
    while tree.branch.is_some() {
        let to = weakest_link(&tree);
        prices.push((from * to).sqrt());
        (tree, from) = (prune(&tree, to), to);
    }
    prices.push(tree.counts.total() as f64);
    prices
}

/// The lowest price at which some branch no longer pays for its leaves.
fn weakest_link(tree: &Tree) -> f64 {
    tree.branch.as_ref().map_or(f64::INFINITY, |branch| {
        let own = (tree.counts.minority() as f64 - tree.errors()) / (tree.sum(&|_| 1.0) - 1.0);
        branch.sides.iter().map(weakest_link).fold(own, f64::min)
    })
}
