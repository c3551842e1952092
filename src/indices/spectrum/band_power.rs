//! Integrates an autoregressive spectrum. Drift and hum make peaks far narrower than any fixed
//! grid, so intervals are halved until Gauss's rule agrees with itself.

use super::burg::Model;

/// The positive nodes of the eight-point Gauss-Legendre rule, with their weights.
const GAUSS: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];
const NODES: usize = 2 * GAUSS.len();
/// How well an interval must agree with its halves, which are far more exact still. It is relative
/// to the interval's own power, so that the flank of a peak always gives the peak away.
const TOLERANCE: f64 = 1e-5;
/// More halvings than this mean that rounding noise is being chased.
const MAX_HALVINGS: usize = 400;

/// The share of the model's power between two frequencies in radians a sample.
#[inline(always)]
pub(super) fn between(model: &Model, from: f64, to: f64) -> Option<f64> {
    // The variable is t, at frequency centre + 2 atan(t): points on the circle then need no sine.
    let centre = f64::midpoint(from, to).sin_cos();
    let reach = ((to - from) / 4.0).tan();
    let mut pending = Vec::with_capacity(32);
    pending.push((0.0, reach, f64::INFINITY));
    let mut total = 0.0;
    for _ in 0..MAX_HALVINGS {
        let Some((middle, radius, whole)) = pending.pop() else {
            return Some(total * model.error_share / std::f64::consts::PI);
        };
        let radius = radius / 2.0;
        let middles = [middle - radius, middle + radius];
        let [left, right] = integrals(model, centre, middles, radius);
        if (left + right - whole).abs() <= TOLERANCE * (left + right) {
            total += left + right;
        } else {
            pending.extend([(middles[0], radius, left), (middles[1], radius, right)]);
        }
    }
    None
}

/// The integrals of the filter's inverse squared gain over two intervals of t.
#[inline(always)]
fn integrals(model: &Model, (sin, cos): (f64, f64), middles: [f64; 2], radius: f64) -> [f64; 2] {
    let [mut points, mut weight] = [[0.0; 2 * NODES]; 2];
    for point in 0..2 * NODES {
        let (node, node_weight) = GAUSS[point % NODES / 2];
        let side = if point % 2 == 0 { -node } else { node };
        (points[point], weight[point]) = (middles[point / NODES] + side * radius, node_weight);
    }
    for (weight, t) in weight.iter_mut().zip(&points) {
        let slope = 2.0 / (1.0 + t * t);
        let (turn_re, turn_im) = (slope - 1.0, slope * t);
        let (z_re, z_im) = (cos * turn_re - sin * turn_im, sin * turn_re + cos * turn_im);
        let (mut re, mut im) = (0.0, 0.0);
        for coefficient in &model.filter {
            (re, im) = (re * z_re + coefficient - im * z_im, re * z_im + im * z_re);
        }
        *weight *= slope * radius / (re * re + im * im);
    }
    [weight[..NODES].iter().sum(), weight[NODES..].iter().sum()]
}
