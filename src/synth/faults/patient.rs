//! The heart itself stops or fibrillates. The electrodes stay on, and carry noise and drift.

use std::ops::Range;

use rand::RngExt;

use super::interference::{band, scaled, white};
use super::setting::Setting;
use super::traces::{ELECTRODES, Traces};

/// The time over which one signal gives way to another, in seconds.
const FADE_S: f64 = 0.06;
/// A P wave at each of the nine electrodes, in mV.
const P_WAVE_MV: [f64; 9] = [-0.08, 0.02, 0.06, 0.04, 0.06, 0.07, 0.07, 0.06, 0.05];

pub(super) fn pause(traces: &mut Traces, setting: &mut Setting) {
    let stretch = setting.stretch(traces, 4.0 * setting.strength);
    let still = still_heart(traces, setting);
    splice(traces, &still, stretch);
}

pub(super) fn arrest(traces: &mut Traces, setting: &mut Setting) {
    let still = still_heart(traces, setting);
    splice(traces, &still, to_the_end(traces, setting));
}

pub(super) fn standstill(traces: &mut Traces, setting: &mut Setting) {
    let mut atria = still_heart(traces, setting);
    let random = &mut setting.random;
    let (interval_s, width_s) = (
        random.random_range(0.55..1.1),
        random.random_range(0.018..0.028),
    );
    let wave = |index: usize| {
        let offset_s = (index as f64 / traces.rate_hz) % interval_s - 0.5 * interval_s;
        (-0.5 * (offset_s / width_s).powi(2)).exp()
    };
    let waves: Vec<f64> = (0..traces.sample_count()).map(wave).collect();
    for (electrode, mv) in ELECTRODES.into_iter().zip(P_WAVE_MV) {
        let size_mv = mv * setting.strength * random.random_range(0.7..1.3);
        atria.add(electrode, &scaled(&waves, size_mv));
    }
    splice(traces, &atria, to_the_end(traces, setting));
}

pub(super) fn fibrillation(traces: &mut Traces, setting: &mut Setting) {
    let mut fibrillating = still_heart(traces, setting);
    for _ in 0..3 {
        let mut wave = setting.noise(traces, [4.0, 5.5], 0.3);
        // Sharper edges to the band than one filter gives.
        super::filters::keep_band(&mut wave, traces.rate_hz, [3.0, 7.0]);
        fibrillating.spread(&wave, &mut setting.random);
    }
    splice(traces, &fibrillating, to_the_end(traces, setting));
}

fn to_the_end(traces: &Traces, setting: &Setting) -> Range<usize> {
    setting.stretch(traces, 0.0).start..traces.sample_count()
}

/// What electrodes in good contact carry with no heartbeat under them.
fn still_heart(traces: &Traces, setting: &mut Setting) -> Traces {
    let (mut still, length, random) = (traces.flat(), traces.sample_count(), &mut setting.random);
    for electrode in ELECTRODES {
        still.add(electrode, &scaled(&white(length, random), 0.006));
        let drift = band(length, traces.rate_hz, [0.25, 0.4], random);
        still.add(electrode, &scaled(&drift, 0.02));
    }
    still
}

/// Puts `other`, from its start, in place of `stretch`, on the baseline that was there.
pub(crate) fn splice(traces: &mut Traces, other: &Traces, stretch: Range<usize>) {
    let (fade, count) = (traces.samples(FADE_S) as f64, traces.sample_count());
    let around = stretch.start.saturating_sub(traces.samples(1.0))..(stretch.start + 9).min(count);
    for (lead, other) in traces.leads.iter_mut().zip(&other.leads) {
        let baseline = crate::dsp::order::median(lead[around.clone()].iter().map(|&it| it as f32));
        for (index, added) in stretch.clone().zip(other) {
            let since = if stretch.start == 0 {
                fade
            } else {
                (index - stretch.start) as f64
            };
            let until = if stretch.end == count {
                fade
            } else {
                (stretch.end - index) as f64
            };
            let share = (since.min(until) / fade).min(1.0);
            lead[index] += share * (f64::from(baseline) + added - lead[index]);
        }
    }
}
