//! Swapped cables: undo each possible swap, and see whether the heart then looks more natural.

use serde::{Deserialize, Serialize};

use crate::classifiers::ranker::Ranker;
use crate::dsp::lanes::Lanes;
use crate::gate::measure::shape::{ELECTRODES, FEATURE_SET, LIMB_ELECTRODES, Shape};
use crate::recording::Swap;

/// The cables as they are.
pub(crate) const AS_WIRED: [usize; ELECTRODES] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/// Scores of how natural a beat looks.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct SwapModel {
    pub features: String,
    pub all_electrodes: Ranker,
    /// For a device without chest leads, or when one of them is unusable.
    pub limbs_only: Ranker,
}

/// The log odds that `swap` needs. Swaps are rare, so the bar is highest where healthy hearts come
/// closest: LA-LL, V5-V6, and the rotations, which are a commoner swap plus LA-LL.
fn bar(swap: Swap) -> f32 {
    match swap.0 {
        [1, 0, 2, ..] | [2, 1, 0, ..] => 1.3,
        [0, 2, 1, ..] => 4.8,
        [1, 2, 0, ..] | [2, 0, 1, ..] => 4.2,
        [0, 1, 2, 8, ..] => 4.0,
        [.., 7] => 4.6,
        _ => 3.5,
    }
}

impl SwapModel {
    pub fn check(&self) -> Result<(), String> {
        if self.features != FEATURE_SET {
            return Err(format!(
                "unknown swap features `{}`",
                self.features.escape_debug()
            ));
        }
        let shape = Shape::of(&[Lanes::ZERO; crate::dsp::template::LENGTH], 60.0);
        self.all_electrodes.check(shape.features(&AS_WIRED).len())?;
        self.limbs_only
            .check(shape.features(&AS_WIRED[..LIMB_ELECTRODES]).len())
    }

    /// The swaps that `shape` shows: at most one of the limbs and, `with_chest`, one of the chest.
    pub fn find(&self, shape: &Shape, with_chest: bool) -> Vec<Swap> {
        let (ranker, cable_count, mut candidates) = match with_chest {
            true => (
                &self.all_electrodes,
                ELECTRODES,
                [&Swap::LIMBS[..], &Swap::CHEST].concat(),
            ),
            false => (&self.limbs_only, LIMB_ELECTRODES, Swap::LIMBS.to_vec()),
        };
        let naturalness =
            |cables: [usize; ELECTRODES]| ranker.score(&shape.features(&cables[..cable_count]));
        let (mut cables, mut found) = (AS_WIRED, Vec::new());
        loop {
            let current = naturalness(cables);
            let undone = |swap: Swap| swap.inverse().0.map(|site| cables[site]);
            // A second swap is rarer still, and the limbs alone mislead more often.
            let extra = 2.0 * found.len() as f32 + if with_chest { 0.0 } else { 0.7 };
            let best = (candidates.iter())
                .map(|&swap| {
                    (
                        swap,
                        naturalness(undone(swap)) - current - bar(swap) - extra,
                    )
                })
                .max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((swap, _)) = best.filter(|&(_, excess)| excess > 0.0) else {
                return found;
            };
            cables = undone(swap);
            candidates.retain(|other| Swap::LIMBS.contains(other) != Swap::LIMBS.contains(&swap));
            found.push(swap);
        }
    }
}
