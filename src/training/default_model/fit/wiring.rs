//! The rankers that tell how natural a beat looks.

use super::examples::{Examples, is_from_a_hospital};
use crate::classifiers::ranker::Ranker;
use crate::gate::measure::shape::FEATURE_SET;
use crate::gate::scoring::wiring::WiringModel;

const PENALTY: f32 = 0.04;

pub(super) fn model(examples: &[&Examples]) -> WiringModel {
    let [all_electrodes, limbs_only] = [0, 1].map(|set| ranker(examples, set));
    WiringModel {
        features: FEATURE_SET.into(),
        all_electrodes,
        limbs_only,
        knows_any_wiring: true,
    }
}

/// Learns that a recording looks more natural than it does miswired. Real swaps hide under the
/// label acceptable, above all in the Challenge, so a first pass on the hospitals weeds them out.
fn ranker(examples: &[&Examples], set: usize) -> Ranker {
    let fit = |keep: &dyn Fn(bool, &[Vec<f32>]) -> bool| {
        let groups = examples
            .iter()
            .map(|it| (is_from_a_hospital(it.source), &it.wirings[set][..]));
        let kept =
            groups.filter(|&(is_hospital, rows)| !rows.is_empty() && keep(is_hospital, rows));
        Ranker::fit(&kept.map(|(_, rows)| rows).collect::<Vec<_>>(), PENALTY)
    };
    let first = fit(&|is_hospital, _| is_hospital);
    fit(&|is_hospital, rows| {
        let bar = first.score(&rows[0]) + if is_hospital { 2.0 } else { 1.0 };
        rows[1..].iter().all(|row| first.score(row) < bar)
    })
}
