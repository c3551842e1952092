//! How all leads together bend and step at each sample.

use crate::dsp::bands::narrow;
use crate::dsp::lanes::vectorised;

/// A step stands out from this ratio on, to the bends of this many samples on each side.
const CLEAR: f32 = 1.3;
const NEIGHBOURS: usize = 4;
/// A lone sample this far from both its neighbours is a spike, in mV.
const SPIKE_MV: f32 = 0.4;
/// So many samples take every lead while they are in the first-level cache.
const STRETCH: usize = 512;

/// For each run of four samples, as a root mean square over the leads.
pub(super) struct Profile {
    /// How the first three bend.
    bends: Vec<f32>,
    /// See [`step`].
    pub steps: Vec<f32>,
    /// The samples at which no lead changes.
    pub held: usize,
    /// The spikes that are in one lead alone.
    pub lone_spikes: usize,
}

/// The change between the middle two samples, less the mean of the changes beside it.
#[inline(always)]
pub(super) fn step(run: &[f32; 4]) -> f32 {
    (run[2] - run[1]) * 1.5 - (run[3] - run[0]) * 0.5
}

impl Profile {
    pub fn of(leads: &[&[f64]], length: usize) -> Self {
        let (count, present) = (length.saturating_sub(3), leads.len() as f32);
        let (mut bends, mut steps) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let (mut held, mut lone_spikes) = (0, 0);
        vectorised(
            #[inline(always)]
            || {
                let mut samples = [0.0; STRETCH + 3];
                for start in (0..count).step_by(STRETCH) {
                    let [mut bent, mut stepped, mut moved, mut spikes] = [[0.0_f32; STRETCH]; 4];
                    for lead in leads {
                        narrow(&mut samples, lead, start);
                        for at in 0..STRETCH {
                            let run = [0, 1, 2, 3].map(|later| samples[at + later]);
                            let (up, down) = (run[1] - run[0], run[1] - run[2]);
                            bent[at] += (up + down) * (up + down);
                            stepped[at] += step(&run) * step(&run);
                            moved[at] += up.abs();
                            spikes[at] += f32::from(up * down > SPIKE_MV * SPIKE_MV);
                        }
                    }
                    let (mut own_held, mut own_spikes) = (0_u32, 0_u32);
                    let own = STRETCH.min(count - start);
                    for at in 0..own {
                        bent[at] = (bent[at] / present).sqrt();
                        stepped[at] = (stepped[at] / present).sqrt();
                        own_held += u32::from(moved[at] == 0.0);
                        own_spikes += u32::from((bent[at] > SPIKE_MV / 2.0) & (spikes[at] == 1.0));
                    }
                    bends.extend_from_slice(&bent[..own]);
                    steps.extend_from_slice(&stepped[..own]);
                    held += own_held as usize;
                    lone_spikes += own_spikes as usize;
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

    /// The position of each step that stands out, and how far, with `floor_mv` added to the bends.
    pub fn clear_steps(&self, floor_mv: f32) -> Vec<(usize, f32)> {
        let steps = self.steps.get(NEIGHBOURS..).unwrap_or_default();
        let around = self.bends.array_windows::<{ 2 * NEIGHBOURS + 2 }>();
        let mut ratios = vec![0.0; around.len().saturating_sub(1)];
        vectorised(
            #[inline(always)]
            || {
                for ((ratio, step), bends) in ratios.iter_mut().zip(steps).zip(around) {
                    let mut nearby = 0.0;
                    for side in 0..NEIGHBOURS {
                        for bend in [bends[side], bends[NEIGHBOURS + 2 + side]] {
                            nearby = if nearby > bend { nearby } else { bend };
                        }
                    }
                    *ratio = step / (nearby + floor_mv);
                }
            },
        );
        let each = (NEIGHBOURS..).zip(ratios);
        each.filter(|&(_, ratio)| ratio > CLEAR).collect()
    }

    /// How many samples lie in runs of at least `shortest` that bend by less than `bend_mv`.
    pub fn unbent(&self, bend_mv: f32, shortest: usize) -> usize {
        let (mut run, mut total) = (0, 0);
        for &bend in &self.bends {
            run = (run + 1) * usize::from(bend < bend_mv);
            if run >= shortest {
                total += if run == shortest { shortest } else { 1 };
            }
        }
        total
    }
}
