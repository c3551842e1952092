//! Swapped cables, as algebra on the leads.

use super::{Electrode, Lead, limb};

/// The number of cables that carry signal: those of RA, LA and LL, then those of V1 to V6.
pub(crate) const CABLES: usize = 9;
pub(crate) const LIMB_CABLES: usize = 3;

/// A way to put those cables on the wrong electrodes: for each, the site where it sits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Swap(pub [usize; CABLES]);

impl Swap {
    pub const NONE: Self = Self([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    pub const LA_RA: Self = Self::pair(0, 1);
    pub const CHEST_REVERSED: Self = Self([0, 1, 2, 8, 7, 6, 5, 4, 3]);

    /// Every wrong order of the limb cables.
    pub const LIMBS: [Self; 5] = [
        Self::LA_RA,
        Self::pair(0, 2),
        Self::pair(1, 2),
        Self([1, 2, 0, 3, 4, 5, 6, 7, 8]),
        Self([2, 0, 1, 3, 4, 5, 6, 7, 8]),
    ];

    /// Each pair of neighbouring chest cables, and the reversed order.
    pub const CHEST: [Self; 6] = [
        Self::pair(3, 4),
        Self::pair(4, 5),
        Self::pair(5, 6),
        Self::pair(6, 7),
        Self::pair(7, 8),
        Self::CHEST_REVERSED,
    ];

    pub const fn pair(first: usize, second: usize) -> Self {
        let mut sites = Self::NONE.0;
        (sites[first], sites[second]) = (second, first);
        Self(sites)
    }

    /// The electrode that a cable belongs on.
    pub fn electrode(cable: usize) -> Electrode {
        match cable.checked_sub(LIMB_CABLES) {
            Some(chest) => Electrode::CHEST[chest],
            None => Electrode::LIMB[cable],
        }
    }

    /// The cables that are in the wrong place.
    pub fn moved(self) -> impl Iterator<Item = usize> {
        (0..CABLES).filter(move |&cable| self.0[cable] != cable)
    }

    pub fn electrodes(self) -> Vec<Electrode> {
        self.moved().map(Self::electrode).collect()
    }

    /// The swap that undoes this one.
    pub fn inverse(self) -> Self {
        let mut cables = self.0;
        for (cable, site) in self.0.into_iter().enumerate() {
            cables[site] = cable;
        }
        Self(cables)
    }

    /// The weight of each site's potential in what appears under the name `lead`.
    pub fn weights(self, lead: Lead) -> [f64; CABLES] {
        let mut weights = [0.0; CABLES];
        for (site, weight) in self.0.into_iter().zip(limb::electrode_weights(lead)) {
            weights[site] = weight;
        }
        if let Some(chest) = lead.index().checked_sub(6) {
            weights[self.0[LIMB_CABLES + chest]] = 1.0;
        }
        weights
    }

    pub fn changes(self, lead: Lead) -> bool {
        self.weights(lead) != Self::NONE.weights(lead)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn swapped_arms_invert_lead_i_and_trade_the_others() {
        let true_lead = |lead| Swap::NONE.weights(lead);
        assert_eq!(
            Swap::LA_RA.weights(Lead::I),
            true_lead(Lead::I).map(|it| -it)
        );
        assert_eq!(Swap::LA_RA.weights(Lead::II), true_lead(Lead::III));
        assert_eq!(Swap::LA_RA.weights(Lead::AVR), true_lead(Lead::AVL));
        assert!(!Swap::LA_RA.changes(Lead::AVF) && !Swap::LA_RA.changes(Lead::V1));
        assert_eq!(Swap::LA_RA.electrodes(), [Electrode::RA, Electrode::LA]);
    }

    #[test]
    fn a_limb_cable_on_the_chest_moves_the_reference_of_every_chest_lead() {
        let swap = Swap::pair(2, 3);
        let spared: Vec<Lead> = Lead::ALL
            .into_iter()
            .filter(|&it| !swap.changes(it))
            .collect();
        assert_eq!(spared, [Lead::I]);
    }

    #[test]
    fn the_inverse_undoes_a_swap() {
        for swap in Swap::LIMBS.into_iter().chain(Swap::CHEST) {
            assert_eq!(swap.inverse().0.map(|site| swap.0[site]), Swap::NONE.0);
        }
    }
}
