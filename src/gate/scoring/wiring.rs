//! Wrong wiring: undo each possible fault, and see whether the heart then looks more natural.

use serde::{Deserialize, Serialize};

use crate::classifiers::ranker::Ranker;
use crate::dsp::lanes::Lanes;
use crate::gate::measure::shape::{Beat, FEATURE_SET, Shape};
use crate::recording::{CABLES, LIMB_CABLES, Lead, Swap};

/// Scores of how natural a beat looks.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct WiringModel {
    pub features: String,
    pub all_electrodes: Ranker,
    /// For a device without chest leads, or when one of them is unusable.
    pub limbs_only: Ranker,
    /// Whether it was trained on every [`Miswiring`], or on the common swaps alone.
    #[serde(default)]
    pub knows_any_wiring: bool,
}

/// One way for the leads to be other than their names say.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Miswiring {
    Swap(Swap),
    /// These leads are upside down. Two limb leads take the other four with them.
    Inverted(&'static [Lead]),
}

impl Miswiring {
    pub fn of_limbs() -> impl Iterator<Item = Self> {
        Swap::LIMBS.into_iter().map(Self::Swap)
    }

    /// Those of the limbs, and of neighbours on the chest.
    pub fn common() -> impl Iterator<Item = Self> {
        Self::of_limbs().chain(Swap::CHEST.map(Self::Swap))
    }

    /// Every other pair of cables, and errors of polarity.
    pub fn rare() -> impl Iterator<Item = Self> {
        let pairs =
            (0..CABLES).flat_map(|second| (0..second).map(move |first| Swap::pair(first, second)));
        let pairs = pairs.filter(|swap| !Swap::LIMBS.contains(swap) && !Swap::CHEST.contains(swap));
        let groups = [&Lead::ALL[..], &Lead::ALL[..6], &Lead::ALL[6..]];
        let channels = Lead::INDEPENDENT.as_slice().chunks(1);
        (pairs.map(Self::Swap)).chain(groups.into_iter().chain(channels).map(Self::Inverted))
    }

    pub fn inverse(self) -> Self {
        match self {
            Self::Swap(swap) => Self::Swap(swap.inverse()),
            inverted => inverted,
        }
    }

    /// What this makes of `beat`.
    pub fn applied_to(self, beat: &Beat) -> Beat {
        match self {
            Self::Swap(swap) => beat.swapped(swap),
            Self::Inverted(leads) => beat.inverted(leads),
        }
    }

    /// The features of that, given the `shape` of `beat` as it is.
    pub fn features(self, beat: &Beat, shape: &Shape, cable_count: usize) -> Vec<f32> {
        match self {
            // Wilson's terminal stays where it is, so the numbers only change places.
            Self::Swap(swap) if swap.0[..LIMB_CABLES].iter().all(|&site| site < LIMB_CABLES) => {
                shape.features(&swap.0[..cable_count])
            }
            _ => Shape::of(&self.applied_to(beat)).features(&Swap::NONE.0),
        }
    }
}

impl WiringModel {
    pub fn check(&self) -> Result<(), String> {
        if self.features != FEATURE_SET {
            return Err(format!(
                "unknown swap features `{}`",
                self.features.escape_debug()
            ));
        }
        let shape = Shape::of(&Beat::of(
            &[Lanes::ZERO; crate::dsp::template::LENGTH],
            60.0,
        ));
        self.all_electrodes
            .check(shape.features(&Swap::NONE.0).len())?;
        self.limbs_only
            .check(shape.features(&Swap::NONE.0[..LIMB_CABLES]).len())
    }

    /// Each fault that can be told, `with_chest` or without, and the log odds that `beat` has it.
    pub fn log_odds(&self, beat: &Beat, with_chest: bool) -> Vec<(Miswiring, f32)> {
        let (ranker, cable_count, candidates): (_, _, Vec<_>) = match with_chest {
            true => {
                let rare = Miswiring::rare().filter(|_| self.knows_any_wiring);
                (
                    &self.all_electrodes,
                    CABLES,
                    Miswiring::common().chain(rare).collect(),
                )
            }
            false => (
                &self.limbs_only,
                LIMB_CABLES,
                Miswiring::of_limbs().collect(),
            ),
        };
        let shape = Shape::of(beat);
        let as_it_is = ranker.score(&shape.features(&Swap::NONE.0[..cable_count]));
        let undone =
            |fault: Miswiring| ranker.score(&fault.inverse().features(beat, &shape, cable_count));
        candidates
            .into_iter()
            .map(|fault| (fault, undone(fault) - as_it_is))
            .collect()
    }
}
