//! The SVM's dual problem, by sequential minimal optimisation with second-order choice of the pair
//! (Fan, Chen and Lin 2005).

use nalgebra::DMatrix;

use super::grid::Solution;

/// How far the optimality conditions may be violated at the end.
const TOLERANCE: f64 = 1e-3;
const MAX_STEPS_PER_ROW: usize = 200;

/// The weights are yα, so each lies between 0 and yC, and they sum to 0.
pub(super) fn solve(kernel: &DMatrix<f64>, labels: &[f64], c: f64) -> Solution {
    let rows = labels.len();
    let column = |index: usize| &kernel.as_slice()[index * rows..][..rows];
    let diagonal: Vec<_> = (0..rows).map(|row| column(row)[row]).collect();
    let (floors, ceilings): (Vec<_>, Vec<_>) = labels
        .iter()
        .map(|y| ((y * c).min(0.0), (y * c).max(0.0)))
        .unzip();
    let mut weights = vec![0.0; rows];
    // Each label less its decision value, bias aside.
    let mut residuals = labels.to_vec();
    let mut bias = 0.0;

    for _ in 0..MAX_STEPS_PER_ROW * rows {
        let (mut rising, mut highest) = (0, f64::NEG_INFINITY);
        for row in 0..rows {
            if residuals[row] > highest && weights[row] < ceilings[row] {
                (rising, highest) = (row, residuals[row]);
            }
        }
        let rising_column = column(rising);
        let (mut falling, mut step, mut best_gain, mut lowest) = (0, 0.0, 0.0, f64::INFINITY);
        for row in (0..rows).filter(|&row| weights[row] > floors[row]) {
            lowest = lowest.min(residuals[row]);
            let slope = highest - residuals[row];
            let curvature =
                (diagonal[rising] + diagonal[row] - 2.0 * rising_column[row]).max(1e-12);
            if slope > 0.0 && slope * slope > best_gain * curvature {
                (falling, step, best_gain) = (row, slope / curvature, slope * slope / curvature);
            }
        }
        bias = highest.midpoint(lowest);
        if highest - lowest < TOLERANCE {
            break;
        }
        let step = step
            .min(ceilings[rising] - weights[rising])
            .min(weights[falling] - floors[falling]);
        weights[rising] += step;
        weights[falling] -= step;
        for ((residual, up), down) in residuals.iter_mut().zip(rising_column).zip(column(falling)) {
            *residual -= step * (up - down);
        }
    }
    // With one class alone there is no margin to place.
    Solution {
        weights,
        bias: if bias.is_finite() { bias } else { labels[0] },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Solves points on a line with the linear kernel.
    fn solve_line(points: &[f64], labels: &[f64], c: f64) -> Solution {
        solve(
            &DMatrix::from_fn(points.len(), points.len(), |i, j| points[i] * points[j]),
            labels,
            c,
        )
    }

    #[test]
    fn the_widest_margin_rests_on_the_two_nearest_points() {
        // The margin between 1 and 3 gives f(x) = x - 2.
        let Solution { weights, bias } =
            solve_line(&[-2.0, 1.0, 3.0, 7.0], &[-1.0, -1.0, 1.0, 1.0], 100.0);
        for (found, expected) in weights
            .iter()
            .chain([&bias])
            .zip([0.0, -0.5, 0.5, 0.0, -2.0])
        {
            assert!((found - expected).abs() < 1e-3, "{weights:?} {bias}");
        }
    }

    #[test]
    fn the_penalty_caps_the_weights() {
        assert_eq!(
            solve_line(&[1.0, 3.0], &[-1.0, 1.0], 0.1).weights,
            [-0.1, 0.1]
        );
    }

    #[test]
    fn one_class_alone_is_predicted_everywhere() {
        assert_eq!(solve_line(&[1.0, 3.0], &[-1.0, -1.0], 1.0).bias, -1.0);
    }
}
