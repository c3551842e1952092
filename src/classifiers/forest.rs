//! Trees that vote.

use serde::{Deserialize, Serialize};

use super::scaling::Scaling;
use super::{check_column, check_probability, require};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Forest {
    /// Planes cut through z-scores; splits on one column need none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scaling: Option<Scaling>,
    /// Each tree's nodes, the root first.
    pub trees: Vec<Vec<Node>>,
}

/// A row at or below a node's threshold goes on to the next node, and any other to the node named.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Node {
    /// The share of positives.
    Leaf(f64),
    /// Column, threshold, node.
    Split(usize, f64, usize),
    /// Columns with their weights, threshold, node.
    Plane(Vec<(usize, f64)>, f64, usize),
}

impl Node {
    /// The node named, if `row` is above the threshold.
    pub fn jump(&self, row: &[f64]) -> Option<usize> {
        let (value, threshold, above) = match self {
            Self::Leaf(_) => return None,
            Self::Split(column, threshold, above) => (row[*column], threshold, above),
            Self::Plane(weights, threshold, above) => {
                let terms = weights.iter().map(|&(column, weight)| weight * row[column]);
                (terms.sum(), threshold, above)
            }
        };
        (value > *threshold).then_some(*above)
    }
}

impl Forest {
    pub fn check(&self, columns: usize) -> Result<(), String> {
        self.scaling
            .iter()
            .try_for_each(|scaling| scaling.check(columns))?;
        require(
            !self.trees.is_empty() && !self.trees.iter().any(Vec::is_empty),
            || "the forest or one of its trees is empty".into(),
        )?;
        self.trees
            .iter()
            .try_for_each(|tree| check_tree(tree, columns))
    }

    pub fn probability(&self, row: &[f64]) -> f64 {
        let scaled = self.scaling.as_ref().map(|scaling| scaling.apply(row));
        let row = scaled.as_deref().unwrap_or(row);
        self.trees.iter().map(|tree| walk(tree, row)).sum::<f64>() / self.trees.len() as f64
    }
}

/// Every branch must lead forward and stay inside the tree, so that each walk ends in a leaf.
fn check_tree(tree: &[Node], columns: usize) -> Result<(), String> {
    tree.iter().enumerate().try_for_each(|(index, node)| {
        let above = match node {
            Node::Leaf(share) => return check_probability(*share),
            Node::Split(column, _, above) => check_column(*column, columns).map(|()| above)?,
            Node::Plane(weights, _, above) => (weights.iter())
                .try_for_each(|(column, _)| check_column(*column, columns))
                .map(|()| above)?,
        };
        require((index + 1..tree.len()).contains(above), || {
            format!(
                "node {index} of a tree of {} points to node {above}",
                tree.len()
            )
        })
    })
}

fn walk(tree: &[Node], row: &[f64]) -> f64 {
    let mut index = 0;
    loop {
        match &tree[index] {
            Node::Leaf(share) => return *share,
            node => index = node.jump(row).unwrap_or(index + 1),
        }
    }
}
