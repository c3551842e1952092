//! Burg's fit of an autoregressive model.

use crate::indices::series::{Series, sum_pairs};

pub(in crate::indices) const ORDER: usize = 16;
/// Sums taken from the autocorrelation cancel. Below this share of their terms, fewer than seven
/// digits are left.
const LEAST_SHARE_LEFT: f64 = 1e-9;
/// An error below this share of the power is rounding: no measured signal is so predictable.
const LEAST_ERROR_SHARE: f64 = 1e-20;

/// A filter that leaves only what cannot be predicted.
pub(in crate::indices) struct Model {
    /// The error at `n` is the sum of `filter[k] * x[n - k]`; `filter[0]` is 1.
    pub filter: [f64; ORDER + 1],
    /// The error's power as a share of the series'.
    pub error_share: f64,
}

impl Model {
    const EMPTY: Self = {
        let mut filter = [0.0; ORDER + 1];
        filter[0] = 1.0;
        Self {
            filter,
            error_share: 1.0,
        }
    };

    /// Levinson's step up to `order`. Fails once nothing but rounding is left to predict.
    #[inline(always)]
    fn extend(&mut self, order: usize, reflection: f64) -> Option<()> {
        let before = self.filter;
        for k in 1..=order {
            self.filter[k] -= reflection * before[order - k];
        }
        self.error_share *= 1.0 - reflection * reflection;
        (self.error_share > LEAST_ERROR_SHARE).then_some(())
    }
}

/// The model of `series` less its mean.
#[inline(always)]
pub(in crate::indices) fn fit(series: &Series<'_>) -> Option<Model> {
    if series.samples.len() <= 2 * ORDER || series.min == series.max {
        return None;
    }
    let (mut centred, mean) = (series.samples.to_vec(), series.mean);
    for sample in &mut centred {
        *sample -= mean;
    }
    match from_autocorrelation(&centred) {
        None => from_errors(centred),
        model => model,
    }
}

/// Burg's recursion without its passes over the errors: with zeros around the series, their sums
/// are quadratic forms of the autocorrelation, and the few errors that touch a zero are taken out
/// again. Gives up on a series so smooth that this would lose precision.
#[inline(always)]
fn from_autocorrelation(x: &[f64]) -> Option<Model> {
    let correlation = autocorrelation(x);
    // The end of the series, the zeros, and its start.
    let mut forward = [0.0; 3 * ORDER];
    forward[..ORDER].copy_from_slice(&x[x.len() - ORDER..]);
    forward[2 * ORDER..].copy_from_slice(&x[..ORDER]);
    let mut backward = forward;

    let mut model = Model::EMPTY;
    for order in 1..=ORDER {
        let mut filtered = [0.0; ORDER + 1];
        for (k, weight) in model.filter[..order].iter().enumerate() {
            for (sum, lagged) in filtered.iter_mut().zip(&correlation[ORDER - k..][..=ORDER]) {
                *sum += weight * lagged;
            }
        }
        backward.copy_within(..3 * ORDER - 1, 1);
        let (mut cross, mut energy, mut size) = (0.0, 0.0, 0.0);
        for (k, weight) in model.filter[..order].iter().enumerate() {
            cross += 2.0 * weight * filtered[order - k];
            energy += 2.0 * weight * filtered[k];
            size += weight * weight * correlation[ORDER];
            for edge in [ORDER + k, 2 * ORDER + k] {
                cross -= 2.0 * forward[edge] * backward[edge];
                energy -= forward[edge] * forward[edge] + backward[edge] * backward[edge];
            }
        }
        (energy > LEAST_SHARE_LEFT * size).then_some(())?;
        model.extend(order, cross / energy)?;
        reflect(&mut forward, &mut backward, cross / energy);
    }
    Some(model)
}

/// The sums of products at lags from -ORDER to ORDER, in one pass.
#[inline(always)]
fn autocorrelation(x: &[f64]) -> [f64; 2 * ORDER + 1] {
    const LANES: usize = 8;
    let mut sums = [[0.0; LANES]; ORDER + 1];
    let mut done = 0;
    for window in x.windows(ORDER + LANES).step_by(LANES) {
        for (lag, sums) in sums.iter_mut().enumerate() {
            for lane in 0..LANES {
                sums[lane] += window[lane] * window[lag + lane];
            }
        }
        done += LANES;
    }
    let mut correlation = [0.0; 2 * ORDER + 1];
    for (lag, sums) in sums.into_iter().enumerate() {
        let rest = x[done..].iter().zip(&x[done + lag..]).map(|(a, b)| a * b);
        correlation[ORDER + lag] = rest.chain(sums).sum();
        correlation[ORDER - lag] = correlation[ORDER + lag];
    }
    correlation
}

/// Burg's recursion on the forward and backward errors themselves.
#[inline(always)]
fn from_errors(mut forward: Vec<f64>) -> Option<Model> {
    let mut backward = forward.clone();
    let mut model = Model::EMPTY;
    for order in 1..=ORDER {
        let forward = &mut forward[order..];
        let cross = 2.0 * sum_pairs(forward, &backward, |f, b| f * b);
        let energy = sum_pairs(forward, &backward, |f, b| f * f + b * b);
        model.extend(order, cross / energy)?;
        reflect(forward, &mut backward, cross / energy);
    }
    Some(model)
}

/// Takes the errors one order up.
#[inline(always)]
fn reflect(forward: &mut [f64], backward: &mut [f64], reflection: f64) {
    for (f, b) in forward.iter_mut().zip(backward) {
        (*f, *b) = (*f - reflection * *b, *b - reflection * *f);
    }
}
