//! Breiman's random forest: unpruned trees on bootstrap samples, a few random columns per node.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;

use super::tree::MAX_DEPTH;
use super::{Counts, Sample, columns, round, split};
use crate::classifiers::forest::{Forest, Node};

const TREES: usize = 300;

/// Makes a node that sends rows both ways by the given columns, if they allow it. The node that it
/// points to is filled in later.
pub(super) type Splitter = fn(&[Sample<'_>], &[usize]) -> Option<Node>;

pub(super) fn fit(samples: &[Sample<'_>], splitter: Splitter, seed: u64) -> Forest {
    // Each tree has its own generator, so the order in which threads run changes nothing.
    let mut seeds = Pcg64::seed_from_u64(seed);
    let generators: Vec<_> = (0..TREES).map(|_| Pcg64::from_rng(&mut seeds)).collect();
    let plant = |mut random: Pcg64| {
        let bootstrap: Vec<_> = (0..samples.len())
            .map(|_| samples[random.random_range(0..samples.len())])
            .collect();
        let mut grower = Grower {
            splitter,
            random,
            nodes: Vec::new(),
        };
        grower.grow(&bootstrap, MAX_DEPTH);
        grower.nodes
    };
    Forest {
        scaling: None,
        trees: generators.into_par_iter().map(plant).collect(),
    }
}

pub(super) fn split_on_a_column(samples: &[Sample<'_>], columns: &[usize]) -> Option<Node> {
    let cut = split::purest(
        columns
            .iter()
            .flat_map(|&column| split::cuts(samples, column)),
    )?;
    Some(Node::Split(cut.column, cut.threshold(), 0))
}

struct Grower {
    splitter: Splitter,
    random: Pcg64,
    nodes: Vec<Node>,
}

impl Grower {
    fn grow(&mut self, samples: &[Sample<'_>], depth: usize) {
        let counts = Counts::of(samples);
        let divisible = depth > 0 && counts.minority() > 0;
        let Some(node) = divisible.then(|| self.split(samples)).flatten() else {
            let share = counts.positives as f64 / counts.total() as f64;
            return self.nodes.push(Node::Leaf(round(share, 3)));
        };
        let (above, below): (Vec<_>, Vec<_>) = samples
            .iter()
            .partition(|sample| node.jump(sample.row).is_some());
        let index = self.nodes.len();
        self.nodes.push(node);
        self.grow(&below, depth - 1);
        let next = self.nodes.len();
        if let Node::Split(.., target) | Node::Plane(.., target) = &mut self.nodes[index] {
            *target = next;
        }
        self.grow(&above, depth - 1);
    }

    /// Draws the square root of the columns, and draws again while those are all constant.
    fn split(&mut self, samples: &[Sample<'_>]) -> Option<Node> {
        let mut order: Vec<_> = (0..columns(samples)).collect();
        order.shuffle(&mut self.random);
        let drawn = (order.len() as f64).sqrt().round().max(1.0) as usize;
        order
            .chunks(drawn)
            .find_map(|columns| (self.splitter)(samples, columns))
    }
}
