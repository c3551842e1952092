//! What happens from one sample to the next, before any filter smooths it over.
//!
//! A heart's signal is continuous. Where pieces of it are left out or repeated, every lead steps at
//! the same instant, and often at whole multiples of one packet's length.

use super::lines::smallest_step_mv;
use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::bands::side_by_side;
use crate::dsp::lanes::{Lanes, vectorised};
use crate::dsp::order::median;
use crate::gate::window::Window;
use crate::recording::Lead;

/// Above this rate the resampled leads tell as much, for less, in Hz.
const MAX_RATE_HZ: f64 = 1100.0;
/// A step is compared with the bends of this many samples on each side, plus this, in mV.
const NEIGHBOURS: usize = 4;
const FLOOR_MV: f32 = 0.004;
/// A step stands out from this ratio on. So many of the clearest are tried against packet lengths.
const CLEAR: f32 = 1.3;
const TRIED: usize = 14;
/// Two steps this close, each from its own beat, are at the same point of it, in seconds.
const SAME_POINT_S: f64 = 0.012;
/// A lone sample this far from both its neighbours is a spike, in mV.
const SPIKE_MV: f32 = 0.4;

#[derive(Debug, Clone, Default)]
pub(crate) struct Steps {
    /// The time of each step that stands out, and how far, the clearest first.
    pub clearest: Vec<(f64, f32)>,
    /// The negative logarithm of the chance that so many of them would share one grid.
    pub on_a_grid: f32,
    /// In how many of the leads the clearest steps show, as a share.
    pub breadth: f32,
    /// The shares of the samples at which no lead changes, and at which none bends for 20 ms.
    pub held_share: f32,
    pub unbent_share: f32,
    /// The spikes that are in one lead alone, as those of a pacemaker are not.
    pub lone_spikes: f32,
    /// The converter's step in each lead, in mV.
    pub resolution_mv: Lanes,
    pub rate_hz: f64,
}

impl Steps {
    /// `beats_s` are the times of the beats.
    pub fn of(window: &Window, beats_s: &[f64]) -> Self {
        let source_rate_hz = window.source(Lead::I).1;
        let source = Lead::ALL.map(|lead| Some(window.source(lead).0).filter(|it| !it.is_empty()));
        let (leads, rate_hz) = match source_rate_hz <= MAX_RATE_HZ {
            true => (source, source_rate_hz),
            false => (window.leads(), ANALYSIS_RATE_HZ),
        };
        let (rows, present) = (side_by_side(&leads), leads.iter().flatten().count() as f32);
        let resolution =
            |lane: usize| Some(smallest_step_mv(source.get(lane).copied()??).min(1.0) as f32);
        let resolution_mv = Lanes::from_fn(|lane| resolution(lane).unwrap_or(0.0));
        let Profile {
            bends,
            steps,
            held,
            lone_spikes,
        } = Profile::of(&rows, present);

        let floor_mv = FLOOR_MV + 0.4 * median((0..12).filter_map(resolution));
        let mut clearest: Vec<(usize, f32)> = Vec::new();
        for at in (NEIGHBOURS..steps.len().saturating_sub(NEIGHBOURS + 2))
            .filter(|&at| steps[at] > CLEAR * floor_mv)
        {
            let nearby = bends[at - NEIGHBOURS..at]
                .iter()
                .chain(&bends[at + 2..][..NEIGHBOURS]);
            let ratio = steps[at] / (nearby.fold(0.0, |a: f32, &b| a.max(b)) + floor_mv);
            clearest.extend((ratio > CLEAR).then_some((at, ratio)));
        }
        drop_those_of_the_beat(&mut clearest, beats_s, rate_hz);
        clearest.sort_by(|a, b| b.1.total_cmp(&a.1));
        let tried: Vec<usize> = clearest.iter().take(TRIED).map(|&(at, _)| at).collect();
        let breadth = |&at: &usize| {
            let step = Profile::step(&rows[at..]).abs();
            step.exceeds(Lanes::splat(0.3 * steps[at])).total() / present
        };
        let unbent = bends.chunk_by(|a, b| (*a < 0.25 * floor_mv) == (*b < 0.25 * floor_mv));
        let unbent =
            unbent.filter(|run| run[0] < 0.25 * floor_mv && run.len() as f64 >= 0.02 * rate_hz);
        Self {
            on_a_grid: on_a_grid(&tried, rate_hz),
            breadth: median(tried.iter().take(5).map(breadth)),
            held_share: held / rows.len() as f32,
            unbent_share: unbent.map(<[f32]>::len).sum::<usize>() as f32 / rows.len() as f32,
            clearest: (clearest
                .into_iter()
                .map(|(at, ratio)| ((at + 2) as f64 / rate_hz, ratio)))
            .collect(),
            lone_spikes,
            resolution_mv,
            rate_hz,
        }
    }
}

/// For each run of four samples, as a root mean square over the leads.
struct Profile {
    /// How the first three bend.
    bends: Vec<f32>,
    /// The change between the middle two, less the mean of the changes beside it.
    steps: Vec<f32>,
    held: f32,
    lone_spikes: f32,
}

impl Profile {
    fn of(rows: &[Lanes], present: f32) -> Self {
        let count = rows.len().saturating_sub(3);
        let (mut bends, mut steps) = (vec![0.0; count], vec![0.0; count]);
        let (mut held, mut lone_spikes) = (0.0, 0.0);
        vectorised(
            #[inline(always)]
            || {
                for ((run, bend), step) in rows.windows(4).zip(&mut bends).zip(&mut steps) {
                    let (up, down) = (run[1] - run[0], run[1] - run[2]);
                    *bend = ((up + down).squared().total() / present).sqrt();
                    *step = (Self::step(run).squared().total() / present).sqrt();
                    held += f32::from(up == Lanes::ZERO);
                    if *bend > SPIKE_MV / 2.0 {
                        let spikes = (up * down).exceeds(Lanes::splat(SPIKE_MV * SPIKE_MV));
                        lone_spikes += f32::from(spikes.total() == 1.0);
                    }
                }
            },
        );
        Self {
            bends,
            steps,
            held,
            lone_spikes,
        }
    }

    #[inline(always)]
    fn step(run: &[Lanes]) -> Lanes {
        (run[2] - run[1]) * 1.5 - (run[3] - run[0]) * 0.5
    }
}

/// A pacemaker steps at the same point of every beat, and a link does not.
fn drop_those_of_the_beat(steps: &mut Vec<(usize, f32)>, beats_s: &[f64], rate_hz: f64) {
    let times_s: Vec<f64> = steps.iter().map(|&(at, _)| at as f64 / rate_hz).collect();
    let has_step_near = |time_s: f64| {
        let next = times_s.partition_point(|&it| it < time_s - SAME_POINT_S);
        times_s
            .get(next)
            .is_some_and(|&it| it <= time_s + SAME_POINT_S)
    };
    steps.retain(|&(at, _)| {
        let offsets_s = beats_s.iter().map(|beat_s| at as f64 / rate_hz - beat_s);
        let offset_s = offsets_s
            .min_by(|a, b| a.abs().total_cmp(&b.abs()))
            .unwrap_or(0.0);
        let alike = beats_s
            .iter()
            .filter(|&beat_s| has_step_near(beat_s + offset_s))
            .count();
        alike < 4 || 5 * alike < 2 * beats_s.len()
    });
}

/// Tries each packet length from 16 to 260 ms.
fn on_a_grid(steps: &[usize], rate_hz: f64) -> f32 {
    let ln_choose = |n: usize, k: usize| {
        (0..k)
            .map(|i| ((n - i) as f32 / (i + 1) as f32).ln())
            .sum::<f32>()
    };
    let surprise = |length: usize| {
        let mut counts = vec![0; length];
        steps.iter().for_each(|step| counts[step % length] += 1);
        let most = counts.into_iter().max().filter(|&most| most >= 3)?;
        Some((most - 1) as f32 * (length as f32).ln() - ln_choose(steps.len(), most))
    };
    let lengths = ((0.016 * rate_hz) as usize).max(3)..=(0.26 * rate_hz) as usize;
    lengths.filter_map(surprise).fold(0.0, f32::max)
}
