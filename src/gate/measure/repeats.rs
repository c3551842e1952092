//! Samples that come again, noise and all.

use std::ops::Range;

use crate::gate::window::Window;
use crate::recording::Lead;

/// The lengths of buffer that are sought, and the time between the places that are tried, in seconds.
const LAGS_S: Range<f64> = 0.03..5.5;
const PROBE_EVERY_S: f64 = 0.9;
/// Two changes that differ by less than this are the same, in mV.
const SAME_MV: f64 = 0.0004;
/// Waves alone turn fewer times a second than this. More is noise, which never repeats by itself.
const MIN_TURNS_PER_S: f64 = 22.0;
const MIN_REPEAT_S: f64 = 0.8;

/// The longest stretch, in seconds, that every one of the `recorded` leads has had just before.
pub(super) fn longest(window: &Window, recorded: &[Lead]) -> Option<Range<f64>> {
    let leads: Vec<&[f64]> = recorded.iter().map(|&lead| window.source(lead).0).collect();
    let rate_hz = window.source(Lead::I).1;
    let samples = |seconds: f64| (seconds * rate_hz) as usize;
    let noisiest = *leads
        .iter()
        .max_by_key(|lead| turns(&lead[lead.len().saturating_sub(samples(1.0))..]))?;
    let probe_length = samples(0.1).min(48);
    let mut longest = 0..0;
    for probe in (1..noisiest.len().saturating_sub(probe_length))
        .rev()
        .step_by(samples(PROBE_EVERY_S))
    {
        if longest.contains(&probe) || turns(&noisiest[probe..][..probe_length]) < 2 {
            continue;
        }
        let repeats = |lead: &[f64], at: usize, lag: usize| {
            (lead[at] - lead[at - 1] - lead[at - lag] + lead[at - lag - 1]).abs() < SAME_MV
        };
        let all_repeat = |at: usize, lag: usize| leads.iter().all(|lead| repeats(lead, at, lag));
        let probed = || probe..probe + probe_length;
        let Some(lag) = (samples(LAGS_S.start)..samples(LAGS_S.end).min(probe)).find(|&lag| {
            probed().all(|at| repeats(noisiest, at, lag)) && probed().all(|at| all_repeat(at, lag))
        }) else {
            continue;
        };
        let before = (lag + 1..probe)
            .rev()
            .take_while(|&at| all_repeat(at, lag))
            .count();
        let after = (probe..noisiest.len())
            .take_while(|&at| all_repeat(at, lag))
            .count();
        let stretch = probe - before..probe + after;
        let is_noisy = turns(&noisiest[stretch.clone()]) as f64
            >= MIN_TURNS_PER_S * stretch.len() as f64 / rate_hz;
        if is_noisy && stretch.len() > longest.len() {
            longest = stretch;
        }
    }
    (longest.len() >= samples(MIN_REPEAT_S))
        .then(|| longest.start as f64 / rate_hz..longest.end as f64 / rate_hz)
}

/// How often `samples` turn from rising to falling or back.
fn turns(samples: &[f64]) -> usize {
    let (mut turns, mut was_rising) = (0, false);
    for pair in samples
        .windows(2)
        .filter(|pair| (pair[1] - pair[0]).abs() > SAME_MV)
    {
        turns += usize::from((pair[1] > pair[0]) != was_rising);
        was_rising = pair[1] > pair[0];
    }
    turns
}
