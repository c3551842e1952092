//! How each lead follows from the potentials of the three limb electrodes.

use super::Electrode;
use super::Lead;

/// The weights of RA, LA and LL in `lead`. A chest lead holds them through Wilson's terminal.
pub(crate) fn electrode_weights(lead: Lead) -> [f64; 3] {
    match lead {
        Lead::I => [-1.0, 1.0, 0.0],
        Lead::II => [-1.0, 0.0, 1.0],
        Lead::III => [0.0, -1.0, 1.0],
        Lead::AVR => [1.0, -0.5, -0.5],
        Lead::AVL => [-0.5, 1.0, -0.5],
        Lead::AVF => [-0.5, -0.5, 1.0],
        _ => [-1.0 / 3.0; 3],
    }
}

/// The weight of `electrode`'s potential in `lead`.
pub(crate) fn share(electrode: Electrode, lead: Lead) -> f64 {
    match Electrode::LIMB.iter().position(|&limb| limb == electrode) {
        Some(limb) => electrode_weights(lead)[limb],
        None => f64::from(lead.chest_electrode() == Some(electrode)),
    }
}

/// The `[a, b]` for which `lead = a * first + b * second`, if all three are limb leads and the
/// last two differ.
pub(crate) fn weights(lead: Lead, first: Lead, second: Lead) -> Option<[f64; 2]> {
    if !(lead.is_limb() && first.is_limb() && second.is_limb()) || first == second {
        return None;
    }
    // With RA as the reference, the LA and LL weights are a lead's coordinates in I and II.
    let cross = |p: Lead, q: Lead| {
        let ([_, p1, p2], [_, q1, q2]) = (electrode_weights(p), electrode_weights(q));
        p1 * q2 - p2 * q1
    };
    let determinant = cross(first, second);
    Some([
        cross(lead, second) / determinant,
        cross(first, lead) / determinant,
    ])
}
