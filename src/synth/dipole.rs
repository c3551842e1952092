//! One heartbeat as a dipole, and how each lead sees it.
//!
//! ECGSYN (McSharry et al. 2003) drives one voltage with a Gaussian event per wave as a point
//! circles a limit cycle. Its equation integrates to a sum of Gaussians, which is evaluated here
//! directly, with a vector in place of each height. The axes point left, down and back.

use rand::{Rng, RngExt};

/// The part of the cycle that a wave belongs to, which sets how it follows the heart rate.
#[derive(Clone, Copy)]
enum Phase {
    Atrial,
    Qrs,
    Recovery,
}

/// A Gaussian event, timed from the R wave.
#[derive(Clone, Copy)]
struct Wave {
    phase: Phase,
    centre_s: f64,
    width_s: f64,
    moment_mv: [f64; 3],
}

impl Wave {
    const fn new(phase: Phase, centre_s: f64, width_s: f64, moment_mv: [f64; 3]) -> Self {
        Self {
            phase,
            centre_s,
            width_s,
            moment_mv,
        }
    }
}

/// A normal beat at 60 bpm: P (right and left atrium), Q, R (apex and free wall), S, ST, and a
/// T wave in two parts, since it falls faster than it rises.
const NORMAL_BEAT: [Wave; 9] = [
    Wave::new(Phase::Atrial, -0.182, 0.018, [0.05, 0.075, -0.05]),
    Wave::new(Phase::Atrial, -0.146, 0.018, [0.085, 0.055, 0.015]),
    Wave::new(Phase::Qrs, -0.026, 0.007, [-0.16, -0.07, -0.19]),
    Wave::new(Phase::Qrs, -0.006, 0.009, [0.85, 0.20, -0.16]),
    Wave::new(Phase::Qrs, 0.007, 0.009, [0.78, 0.58, 0.44]),
    Wave::new(Phase::Qrs, 0.024, 0.009, [-0.20, -0.08, 0.50]),
    Wave::new(Phase::Recovery, 0.150, 0.065, [0.03, 0.02, -0.06]),
    Wave::new(Phase::Recovery, 0.250, 0.045, [0.19, 0.08, -0.11]),
    Wave::new(Phase::Recovery, 0.292, 0.028, [0.18, 0.08, -0.07]),
];

/// How a lead sees the dipole.
pub(super) struct View {
    vector: [f64; 3],
    /// Excitation passes under the chest electrodes in turn. Without this lag the eight leads
    /// would span three dimensions, which no real recording does.
    lag_s: f64,
}

/// I, II and V1-V6, with Dower's lead vectors.
pub(super) const VIEWS: [View; 8] = {
    const fn view(vector: [f64; 3], lag_s: f64) -> View {
        View { vector, lag_s }
    }
    [
        view([0.632, -0.235, 0.059], 0.0),
        view([0.235, 1.066, -0.132], 0.0),
        view([-0.515, 0.157, -0.917], -0.001),
        view([0.044, 0.164, -1.387], -0.003),
        view([0.882, 0.098, -1.277], -0.001),
        view([1.213, 0.127, -0.601], 0.001),
        view([1.125, 0.127, -0.086], 0.001),
        view([0.831, 0.076, 0.230], 0.0),
    ]
};

/// A Gaussian is below a millionth of its height beyond this many widths.
const REACH: f64 = 5.3;

/// The beat of one heart at one rate.
pub(super) struct Beat([Wave; 9]);

impl Beat {
    /// A normal beat, with the size and direction of each wave varied a little.
    pub fn new(rr_s: f64, rng: &mut impl Rng) -> Self {
        let size = rng.random_range(0.9..1.15);
        Self(NORMAL_BEAT.map(|wave| {
            // Bazett's law, which overstates the intervals of a slow heart.
            let stretch = match wave.phase {
                Phase::Atrial => rr_s.sqrt().min(1.05),
                Phase::Qrs => rr_s.powf(0.1).min(1.0),
                Phase::Recovery => rr_s.sqrt().min(rr_s.cbrt()),
            };
            let moment_mv = (wave.moment_mv).map(|mv| mv * size * rng.random_range(0.9..1.1));
            let (centre_s, width_s) = (wave.centre_s * stretch, wave.width_s * stretch);
            Wave::new(wave.phase, centre_s, width_s, moment_mv)
        }))
    }

    /// Adds the beat, times `gain` and with its R wave at `time_s`, to a lead.
    pub fn add_to(&self, lead_mv: &mut [f64], rate_hz: f64, view: &View, time_s: f64, gain: f64) {
        for wave in &self.0 {
            let along = |axis: usize| wave.moment_mv[axis] * view.vector[axis];
            let height_mv = gain * (along(0) + along(1) + along(2));
            let centre = (time_s + view.lag_s + wave.centre_s) * rate_hz;
            let width = wave.width_s * rate_hz;
            let clip = |position: f64| (position.ceil() as usize).min(lead_mv.len());
            let (start, end) = (clip(centre - REACH * width), clip(centre + REACH * width));
            for (index, sample) in (start..).zip(&mut lead_mv[start..end]) {
                let distance = (index as f64 - centre) / width;
                *sample += height_mv * (-0.5 * distance * distance).exp();
            }
        }
    }
}
