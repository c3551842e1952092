//! Each definition written out plainly, with no thought for speed.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

pub fn mean(x: &[f64]) -> f64 {
    x.iter().sum::<f64>() / x.len() as f64
}

pub fn sd(x: &[f64]) -> f64 {
    let centre = mean(x);
    let squares: Vec<_> = x.iter().map(|x| (x - centre).powi(2)).collect();
    mean(&squares).sqrt()
}

/// A phrase grows until it is no part of the text before its last symbol.
pub fn lz_phrases<T: PartialEq>(text: &[T]) -> usize {
    let (mut phrases, mut start) = (0, 0);
    for end in 1..=text.len() {
        let phrase = &text[start..end];
        if end == text.len() || !text[..end - 1].windows(phrase.len()).any(|w| w == phrase) {
            (phrases, start) = (phrases + 1, end);
        }
    }
    phrases
}

pub fn binary_symbols(x: &[f64]) -> Vec<bool> {
    let centre = mean(x);
    x.iter().map(|&x| x >= centre).collect()
}

pub fn encoded_symbols(x: &[f64]) -> Vec<[bool; 3]> {
    let steps: Vec<_> = x.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mean_step = mean(&steps.iter().map(|step| step.abs()).collect::<Vec<_>>());
    let symbol = |(index, above): (usize, bool)| match index.checked_sub(1).map(|i| steps[i]) {
        None => [above, false, false],
        Some(step) => [
            above,
            step >= 0.0,
            (step >= 0.0) == (step.abs() >= mean_step),
        ],
    };
    binary_symbols(x)
        .into_iter()
        .enumerate()
        .map(symbol)
        .collect()
}

pub fn permutation_entropy(x: &[f64]) -> f64 {
    let mut counts = BTreeMap::new();
    for triple in x.windows(3) {
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| triple[a].partial_cmp(&triple[b]).unwrap());
        *counts.entry(order).or_insert(0.0) += 1.0 / (x.len() - 2) as f64;
    }
    -counts.values().map(|p: &f64| p * p.log(6.0)).sum::<f64>()
}

/// For each template of `m` samples, how many lie within `r` of it, itself included.
fn matches(x: &[f64], m: usize, r: f64) -> Vec<f64> {
    let near = |i: usize, j: usize| (0..m).all(|k| (x[i + k] - x[j + k]).abs() <= r);
    let starts = || 0..=x.len() - m;
    let count = |i| starts().filter(|&j| near(i, j)).count() as f64;
    starts().map(count).collect()
}

pub fn approximate_entropy(x: &[f64], r: f64) -> f64 {
    let phi = |m| {
        let counts = matches(x, m, r);
        let templates = counts.len() as f64;
        counts.iter().map(|c| (c / templates).ln()).sum::<f64>() / templates
    };
    phi(2) - phi(3)
}

pub fn sample_entropy(x: &[f64], r: f64) -> Option<f64> {
    if x.len() < 3 {
        return None;
    }
    let others = |x, m| matches(x, m, r).iter().map(|c| c - 1.0).sum::<f64>();
    let (b, a) = (others(&x[..x.len() - 1], 2), others(x, 3));
    (a > 0.0).then(|| -(a / b).ln())
}

/// The `a` of `x[n] = sum of a[k] x[n - 1 - k]`.
pub fn burg(x: &[f64], order: usize) -> Vec<f64> {
    let centre = mean(x);
    let x: Vec<_> = x.iter().map(|x| x - centre).collect();
    let mut a: Vec<f64> = Vec::new();
    for m in 1..=order {
        let (mut cross, mut energy) = (0.0, 0.0);
        for n in m..x.len() {
            let f = x[n] - (1..m).map(|k| a[k - 1] * x[n - k]).sum::<f64>();
            let b = x[n - m] - (1..m).map(|k| a[k - 1] * x[n - m + k]).sum::<f64>();
            (cross, energy) = (cross + 2.0 * f * b, energy + f * f + b * b);
        }
        let k = cross / energy;
        let lower = a.iter().zip(a.iter().rev()).map(|(a, b)| a - k * b);
        a = lower.chain([k]).collect();
    }
    a
}

/// The high and the low power ratio of a model at 500 Hz, by the midpoint rule.
pub fn power_ratios(a: &[f64], points_per_band: usize) -> [f64; 2] {
    let density = |hz: f64| {
        let (mut re, mut im) = (1.0, 0.0);
        for (lag, a) in (1..).zip(a) {
            let (sin, cos) = (TAU * hz / 500.0 * f64::from(lag)).sin_cos();
            (re, im) = (re - a * cos, im + a * sin);
        }
        1.0 / (re * re + im * im)
    };
    let power = |from: f64, to: f64| {
        let step = (to - from) / points_per_band as f64;
        let midpoints = (0..points_per_band).map(|i| from + (i as f64 + 0.5) * step);
        midpoints.map(density).sum::<f64>() * step
    };
    let normal = power(0.05, 1.0) + power(1.0, 100.0);
    [power(10.0, 250.0) / normal, power(0.0, 1.0) / normal]
}
