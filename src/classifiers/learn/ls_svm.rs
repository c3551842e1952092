//! The least-squares SVM (Suykens and Vandewalle 1999), whose dual is a linear system.

use nalgebra::{DMatrix, DVector};

use super::grid::Solution;

/// Solves (K + I/C) w + b = y with Σw = 0, where the weights w are yα. Eliminating the bias leaves
/// two positive definite systems with one matrix.
pub(super) fn solve(kernel: &DMatrix<f64>, labels: &[f64], c: f64) -> Solution {
    let mut system = kernel.clone();
    system.set_diagonal(&kernel.diagonal().add_scalar(c.recip()));
    let factor = system
        .cholesky()
        .expect("a kernel matrix plus I/C is positive definite");
    let for_labels = factor.solve(&DVector::from_row_slice(labels));
    let for_ones = factor.solve(&DVector::repeat(labels.len(), 1.0));
    let bias = for_labels.sum() / for_ones.sum();
    Solution {
        weights: (for_labels - for_ones * bias).data.into(),
        bias,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_linear_kernel_gives_ridge_regression() {
        // About their means (2 and -1/3), Σxy = 6 and Σx² = 14; with 1/C = 2 the slope is 6/16.
        let points = [0.0, 1.0, 5.0];
        let kernel = DMatrix::from_fn(3, 3, |i, j| points[i] * points[j]);
        let Solution { weights, bias } = solve(&kernel, &[-1.0, -1.0, 1.0], 0.5);
        let slope: f64 = weights
            .iter()
            .zip(points)
            .map(|(weight, x)| weight * x)
            .sum();
        assert!((slope - 0.375).abs() < 1e-12);
        assert!((bias - (-1.0 / 3.0 - 0.75)).abs() < 1e-12);
        assert!(weights.iter().sum::<f64>().abs() < 1e-12);
    }
}
