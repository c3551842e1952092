//! Swapped cables, as algebra on the leads.

use super::{Electrode, Lead, limb};

/// A way to put the signal-carrying cables on the wrong electrodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Swap {
    /// The cables of RA, LA and LL sit on the limbs with these positions in [`Electrode::LIMB`].
    Limbs([usize; 3]),
    /// The cables of V1 to V6 sit on the sites with these positions in [`Electrode::CHEST`].
    Chest([usize; 6]),
}

impl Swap {
    pub const LA_RA: Self = Self::Limbs([1, 0, 2]);

    /// Every wrong order of the limb cables.
    pub const LIMBS: [Self; 5] = [
        Self::LA_RA,
        Self::Limbs([2, 1, 0]),
        Self::Limbs([0, 2, 1]),
        Self::Limbs([1, 2, 0]),
        Self::Limbs([2, 0, 1]),
    ];

    /// Each pair of neighbouring chest cables, and the reversed order.
    pub const CHEST: [Self; 6] = [
        Self::Chest([1, 0, 2, 3, 4, 5]),
        Self::Chest([0, 2, 1, 3, 4, 5]),
        Self::Chest([0, 1, 3, 2, 4, 5]),
        Self::Chest([0, 1, 2, 4, 3, 5]),
        Self::Chest([0, 1, 2, 3, 5, 4]),
        Self::Chest([5, 4, 3, 2, 1, 0]),
    ];

    /// The electrodes whose cables are in the wrong place.
    pub fn electrodes(self) -> Vec<Electrode> {
        let (electrodes, sites): (&[Electrode], &[usize]) = match &self {
            Self::Limbs(sites) => (&Electrode::LIMB, sites),
            Self::Chest(sites) => (&Electrode::CHEST, sites),
        };
        (0..sites.len())
            .filter(|&cable| sites[cable] != cable)
            .map(|cable| electrodes[cable])
            .collect()
    }

    /// The swap that undoes this one.
    pub fn inverse(self) -> Self {
        fn invert<const N: usize>(sites: [usize; N]) -> [usize; N] {
            let mut cables = sites;
            for (cable, site) in sites.into_iter().enumerate() {
                cables[site] = cable;
            }
            cables
        }
        match self {
            Self::Limbs(sites) => Self::Limbs(invert(sites)),
            Self::Chest(sites) => Self::Chest(invert(sites)),
        }
    }

    /// Where each cable sits: those of the three limbs, then those of the chest.
    pub fn sites(self) -> [usize; 9] {
        std::array::from_fn(|cable| match self {
            Self::Limbs(sites) if cable < 3 => sites[cable],
            Self::Chest(sites) if cable >= 3 => 3 + sites[cable - 3],
            _ => cable,
        })
    }

    /// The true lead, and its sign, that appears under the name `lead`.
    pub fn source(self, lead: Lead) -> (Lead, f64) {
        match self {
            Self::Chest(sites) if !lead.is_limb() => (Lead::ALL[6 + sites[lead.index() - 6]], 1.0),
            Self::Limbs(sites) if lead.is_limb() => {
                let mut weights = [0.0; 3];
                for (site, weight) in sites.into_iter().zip(limb::electrode_weights(lead)) {
                    weights[site] = weight;
                }
                let candidates = Lead::ALL[..6].iter().flat_map(|&l| [(l, 1.0), (l, -1.0)]);
                (candidates.into_iter())
                    .find(|&(l, sign)| limb::electrode_weights(l).map(|w| w * sign) == weights)
                    .unwrap_or((lead, 1.0))
            }
            _ => (lead, 1.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn swapped_arms_invert_lead_i_and_trade_the_others() {
        use Lead::*;
        let sources = [I, II, III, AVR, AVL, AVF, V1].map(|lead| Swap::LA_RA.source(lead));
        assert_eq!(
            sources.map(|(lead, _)| lead),
            [I, III, II, AVL, AVR, AVF, V1]
        );
        assert_eq!(sources.map(|(_, sign)| sign), [-1., 1., 1., 1., 1., 1., 1.]);
        assert_eq!(Swap::LA_RA.electrodes(), [Electrode::RA, Electrode::LA]);
    }

    #[test]
    fn every_swap_changes_a_lead_and_its_inverse_undoes_it() {
        for swap in Swap::LIMBS.into_iter().chain(Swap::CHEST) {
            assert!(Lead::ALL.iter().any(|&l| swap.source(l) != (l, 1.0)));
            for lead in Lead::ALL {
                let (swapped, first_sign) = swap.inverse().source(lead);
                let (restored, second_sign) = swap.source(swapped);
                assert_eq!((restored, first_sign * second_sign), (lead, 1.0));
            }
        }
    }
}
