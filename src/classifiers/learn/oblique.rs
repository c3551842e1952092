//! The oblique random forest (Zhang and Suganthan 2015). At each node a multi-surface proximal SVM
//! finds two planes, each near one class and far from the other, and one of their bisectors splits.

use nalgebra::{DMatrix, DVector};

use super::{Counts, Sample, forest, round, split, z_scores};
use crate::classifiers::forest::{Forest, Node};

/// Added to each diagonal, since deep in a tree a class has fewer rows than columns.
const TIKHONOV: f64 = 0.01;
const DECIMALS: i32 = 3;

pub(super) fn fit(samples: &[Sample<'_>], seed: u64) -> Forest {
    let (scaling, rows) = z_scores(samples);
    let scaled: Vec<_> = (samples.iter().zip(&rows))
        .map(|(&sample, row)| Sample { row, ..sample })
        .collect();
    let splitter: forest::Splitter = |samples, columns| {
        bisect(samples, columns).or_else(|| forest::split_on_a_column(samples, columns))
    };
    Forest {
        scaling: Some(scaling),
        ..forest::fit(&scaled, splitter, seed)
    }
}

/// The purer of the two bisectors, unless both leave every row on one side.
fn bisect(samples: &[Sample<'_>], columns: &[usize]) -> Option<Node> {
    let [first, second] = proximal_planes(samples, columns)?;
    let all = Counts::of(samples);
    let candidates = [&first + &second, &first - &second]
        .into_iter()
        .filter_map(|plane| {
            let plane = normalised(plane)?.map(|value| round(value, DECIMALS));
            let weights = columns.iter().copied().zip(plane.iter().copied());
            let node = Node::Plane(
                weights.filter(|(_, weight)| *weight != 0.0).collect(),
                plane[columns.len()],
                0,
            );
            let above = Counts::of(
                samples
                    .iter()
                    .filter(|sample| node.jump(sample.row).is_some()),
            );
            (1..all.total())
                .contains(&above.total())
                .then(|| (node, split::gini(all.without(above), above)))
        });
    Some(split::least(candidates, |(_, impurity)| *impurity)?.0)
}

/// The planes w·x = γ, as (w, γ), nearest to the positives and to the negatives: the two extreme
/// eigenvectors of G z = λ H z, which H = L Lᵀ turns into a symmetric problem.
fn proximal_planes(samples: &[Sample<'_>], columns: &[usize]) -> Option<[DVector<f64>; 2]> {
    let [g, h] = [true, false].map(|class| moments(samples, columns, class));
    let l = h.cholesky()?.unpack();
    let symmetric = l.solve_lower_triangular(&l.solve_lower_triangular(&g)?.transpose())?;
    let eigen = symmetric.try_symmetric_eigen(f64::EPSILON, 1000)?;
    let plane = |index| normalised(l.tr_solve_lower_triangular(&eigen.eigenvectors.column(index))?);
    Some([
        plane(eigen.eigenvalues.imin())?,
        plane(eigen.eigenvalues.imax())?,
    ])
}

/// [A -1]ᵀ [A -1] + δI, for the rows A of one class.
fn moments(samples: &[Sample<'_>], columns: &[usize], class: bool) -> DMatrix<f64> {
    let size = columns.len() + 1;
    let (mut sums, mut point) = (vec![0.0; size * size], vec![-1.0; size]);
    for sample in samples.iter().filter(|sample| sample.positive == class) {
        for (value, &column) in point.iter_mut().zip(columns) {
            *value = sample.row[column];
        }
        for (line, a) in sums.chunks_exact_mut(size).zip(&point) {
            line.iter_mut()
                .zip(&point)
                .for_each(|(sum, b)| *sum += a * b);
        }
    }
    DMatrix::from_vec(size, size, sums) + DMatrix::identity(size, size) * TIKHONOV
}

/// The same plane with a normal of length 1.
fn normalised(plane: DVector<f64>) -> Option<DVector<f64>> {
    let length = plane.rows(0, plane.len() - 1).norm();
    (length > 1e-9).then(|| plane / length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_planes_of_two_crossing_lines_are_those_lines() {
        // Positives lie on y = x + 1 and negatives on y = -2x.
        let xs = (-10..=10).map(f64::from);
        let rows: Vec<_> = xs
            .flat_map(|x| [([x, x + 1.0], true), ([x, -2.0 * x], false)])
            .collect();
        let samples: Vec<_> = rows
            .iter()
            .map(|(row, positive)| Sample {
                row,
                positive: *positive,
            })
            .collect();
        let planes = proximal_planes(&samples, &[0, 1]).unwrap();
        for (plane, line) in planes.iter().zip([[-1.0, 1.0, 1.0], [2.0, 1.0, 0.0]]) {
            let error = plane / plane[1] - DVector::from_row_slice(&line);
            assert!(error.norm() < 0.01, "{plane}");
        }
    }
}
