//! Cables on the wrong electrodes.
//!
//! The trace is clean, and shows an axis, a scar or a loss of R waves that the patient does not have.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use crate::gate::assessment::FindingCode;
use crate::gate::scoring::{Scorer, Scores};
use crate::recording::{Electrode, Lead, Swap};

pub(crate) const CHECK: Check = Check {
    causes: &[ARMS_SWAPPED, CABLES_SWAPPED, CHEST_REVERSED, CABLES_MIXED],
    find: Find::ByScore(find),
};

const fn cause(name: &'static str, meaning: &'static str) -> Cause {
    Cause {
        name,
        code: FindingCode::ElectrodesSwapped,
        effect: Effect::Misleads,
        meaning,
    }
}

const ARMS_SWAPPED: Cause = cause(
    "arms_swapped",
    "The cables of the two arms look swapped, as they also do in dextrocardia",
);
const CABLES_SWAPPED: Cause = cause("cables_swapped", "Two other cables look swapped");
const CHEST_REVERSED: Cause = cause("chest_reversed", "V1 to V6 look to be in reverse order");
const CABLES_MIXED: Cause = cause("cables_mixed", "Three or more cables look mixed up");

/// The beats of a lead have to be this alike for its shape to tell anything.
const MIN_LIKENESS: f32 = 0.7;

fn find(evidence: &Evidence, scores: &Scores, scorer: &Scorer) -> Vec<Fault> {
    let measured = evidence.measured;
    let is_clean = |lead: &Lead| {
        let features = measured.leads[lead.index()].as_ref();
        scores.is_usable(*lead) && features.is_some_and(|it| it.likeness_median > MIN_LIKENESS)
    };
    // Any two of the three fix the frontal plane, and the third may be too small to judge.
    let limbs_tell = Lead::ALL[..3].iter().filter(|lead| is_clean(lead)).count() >= 2
        && Lead::ALL[..2].iter().all(|&lead| scores.is_usable(lead));
    if !limbs_tell {
        return Vec::new();
    }
    let swaps = (scorer.swaps).find(&measured.shape, Lead::ALL[6..].iter().all(is_clean));
    swaps
        .into_iter()
        .map(|swap| fault(evidence, swap))
        .collect()
}

fn fault(evidence: &Evidence, swap: Swap) -> Fault {
    let electrodes = swap.electrodes();
    let cause = match electrodes[..] {
        [Electrode::RA, Electrode::LA] => &ARMS_SWAPPED,
        [_, _] => &CABLES_SWAPPED,
        [Electrode::V1, ..] => &CHEST_REVERSED,
        _ => &CABLES_MIXED,
    };
    let leads = Lead::ALL
        .into_iter()
        .filter(|&lead| swap.changes(lead))
        .collect();
    evidence.fault(cause, leads).at(electrodes)
}
