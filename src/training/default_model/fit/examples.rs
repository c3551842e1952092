//! What one source gives to learn from.

use crate::classifiers::boosting::Sample;
use crate::gate::measure::features::Features;
use crate::gate::measure::over_leads;
use crate::gate::measure::shape::Shape;
use crate::gate::scoring::wiring::Miswiring;
use crate::recording::{CABLES, LIMB_CABLES};
use crate::training::default_model::cases::Case;
use crate::training::default_model::corpus::{Origin, Source};

pub(in crate::training) struct Examples<'a> {
    pub source: &'a Source,
    /// The source itself first.
    pub cases: Vec<Case>,
    /// The shape of its beat as it is and then miswired, with all cables and with the limbs alone.
    /// Empty unless it is a clean record of twelve leads.
    pub wirings: [Vec<Vec<f32>>; 2],
}

impl<'a> Examples<'a> {
    pub fn new(source: &'a Source, cases: Vec<Case>) -> Self {
        let measured = &cases[0].measured;
        let is_clean = source.acceptable == Some(true)
            && measured.present().count() == 12
            && over_leads(&measured.leads, 0.0, |lead| lead.likeness_median) > 0.9
            && over_leads(&measured.leads, 0.0, |lead| lead.qrs_mv) > 0.1;
        let shape = Shape::of(&measured.beat);
        let rows = |faults: &mut dyn Iterator<Item = Miswiring>, cable_count| {
            Miswiring::features(&faults.collect::<Vec<_>>(), &shape, cable_count)
        };
        // The rare faults are plain to see, so each record teaches a third of them.
        let rare = Miswiring::rare().skip(source.group as usize % 3).step_by(3);
        let wirings = match is_clean || is_from_a_hospital(source) {
            true => [
                rows(&mut Miswiring::common().chain(rare), CABLES),
                rows(&mut Miswiring::of_limbs(), LIMB_CABLES),
            ],
            false => Default::default(),
        };
        Self {
            source,
            cases,
            wirings,
        }
    }
}

pub(super) fn is_from_a_hospital(source: &Source) -> bool {
    source.origin.is_clinical() || source.origin == Origin::Synthetic
}

pub(super) fn sample(features: &impl Features, is_yes: bool, weight: f32) -> Sample {
    Sample {
        row: features.values(),
        is_yes,
        weight,
    }
}
