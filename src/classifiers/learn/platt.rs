//! Platt scaling: a logistic curve through decision values, by damped Newton steps.

use nalgebra::{Matrix2, Vector2};

use crate::classifiers::kernel::Sigmoid;

const MAX_STEPS: usize = 100;

/// The best sigmoid for pairs of (is positive, decision value), and its cross-entropy.
pub(super) fn fit(decisions: &[(bool, f64)]) -> (Sigmoid, f64) {
    let positives = decisions.iter().filter(|(positive, _)| *positive).count() as f64;
    let negatives = decisions.len() as f64 - positives;
    // Targets short of 0 and 1 keep the slope finite when the classes separate.
    let targets = [
        1.0 / (negatives + 2.0),
        (positives + 1.0) / (positives + 2.0),
    ];
    let points = || {
        decisions
            .iter()
            .map(|&(positive, decision)| (decision, targets[usize::from(positive)]))
    };
    let loss = |curve: Sigmoid| -> f64 {
        let cross_entropy = |(decision, target): (f64, f64)| {
            let logit = curve.slope * decision + curve.offset;
            logit.max(0.0) + (-logit.abs()).exp().ln_1p() - target * logit
        };
        points().map(cross_entropy).sum()
    };

    let mut curve = Sigmoid {
        slope: 0.0,
        offset: ((positives + 1.0) / (negatives + 1.0)).ln(),
    };
    let mut lowest = loss(curve);
    for _ in 0..MAX_STEPS {
        let (mut gradient, mut hessian) = (Vector2::zeros(), Matrix2::identity() * 1e-9);
        for (decision, target) in points() {
            let (input, probability) = (Vector2::new(decision, 1.0), curve.probability(decision));
            gradient += input * (probability - target);
            hessian += input * input.transpose() * (probability * (1.0 - probability));
        }
        let step = hessian.try_inverse().unwrap_or_default() * gradient;
        let shortened = (0..20).map(|halvings| step / 2f64.powi(halvings));
        let better = shortened
            .map(|step| Sigmoid {
                slope: curve.slope - step.x,
                offset: curve.offset - step.y,
            })
            .map(|next| (next, loss(next)))
            .find(|(_, loss)| *loss < lowest - 1e-9);
        let Some(better) = better else { break };
        (curve, lowest) = better;
    }
    (curve, lowest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_curve_passes_through_the_observed_shares() {
        // 10 % are positive at -1 and 75 % at 2.
        let group = |decision, positives| (0..1000).map(move |row| (row < positives, decision));
        let (curve, _) = fit(&group(-1.0, 100).chain(group(2.0, 750)).collect::<Vec<_>>());
        assert!((curve.probability(-1.0) - 0.10).abs() < 0.002);
        assert!((curve.probability(2.0) - 0.75).abs() < 0.002);
    }
}
